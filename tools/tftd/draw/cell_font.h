/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Three fixed fonts with the PIXXI's cell sizes. */
#ifndef TFTD_CELL_FONT_H
#define TFTD_CELL_FONT_H

#include "gfx.h"

#include <glib.h>

#define CELL_FONT_COUNT		3

struct cell_style {
	int font, x_scale, y_scale;
	bool bold, italic;
	uint32_t colour;
};

/* Of a cell, after scaling. */
int cell_width(const struct cell_style *style);
int cell_height(const struct cell_style *style);
/* Draws only the strokes. A character that the fonts lack is a hollow box. */
void cell_draw(struct box clip, const struct cell_style *style, struct point at,
	       gunichar character);

/* Fails if @text is longer than the PIXXI takes. */
bool cell_text_check(const char *text, GError **error);

#endif
