/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Anti-aliased UTF-8 text in any installed font. */
#ifndef TFTD_FONT_H
#define TFTD_FONT_H

#include "canvas.h"
#include "words.h"

#define FONT_MAX_SIZE		1000
#define FONT_MAX_NAME_BYTES	127

enum align { ALIGN_START, ALIGN_CENTRE, ALIGN_END };

struct text_style {
	const char *font;	/* such as "DejaVu Serif:italic"; NULL for the default */
	double size;		/* in pixels */
	bool bold;
	enum align across, down;
	bool wrap;		/* at spaces; or else a long line ends in an ellipsis */
	bool shrink;		/* first try smaller sizes, down to half */
};

/*
 * Draws in @cr's source colour, within @box. Newlines break lines, and the last
 * line that fits ends in an ellipsis if more would follow.
 */
void font_draw(cairo_t *cr, const struct text_style *style, struct box box, const char *text);
/* Of the longest line, unwrapped. */
double font_width(const struct text_style *style, const char *text);
/* From one baseline to the next, in whole pixels. */
int font_line_height(const struct text_style *style);
/* Fails unless @name is installed. Drawing does not fail: it uses the closest font. */
bool font_check(const char *name, GError **error);

#endif
