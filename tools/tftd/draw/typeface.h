/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Installed fonts and their glyphs, measured in ems so that one cache serves every size. */
#ifndef TFTD_TYPEFACE_H
#define TFTD_TYPEFACE_H

#include <cairo.h>
#include <glib.h>
#include <stdbool.h>

struct font_file;
struct typeface;

struct glyph {
	struct font_file *file;
	unsigned int index;
	float advance_em, indent_em;
};

/* NULL only if no font is installed. It and its glyphs last until the next call. */
struct typeface *typeface_get(const char *name, bool bold);
const cairo_font_extents_t *typeface_extents_em(const struct typeface *typeface);
/* From the next best font if this one lacks it, and the "missing" box if all do. */
const struct glyph *typeface_glyph(struct typeface *typeface, gunichar character);
void font_file_select(const struct font_file *file, cairo_t *cr, double size);

/* Sorted, each name once. */
GPtrArray *typeface_families(void);
void typefaces_free(void);

#endif
