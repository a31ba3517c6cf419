/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The settings and positions that the gfx_ and txt_ commands share. */
#ifndef TFTD_GFX_H
#define TFTD_GFX_H

#include "canvas.h"

/* The PIXXI's numbers for txt_Set and gfx_Set. */
enum setting {
	TXT_COLOUR, TXT_BACKGROUND, TXT_FONT, TXT_WIDTH, TXT_HEIGHT, TXT_XGAP, TXT_YGAP,
	TXT_PRINT_DELAY, TXT_OPACITY, TXT_BOLD, TXT_ITALIC, TXT_INVERSE, TXT_UNDERLINE,
	TXT_ATTRIBUTES, TXT_WRAP,
	GFX_PEN = 16, GFX_BACKGROUND, GFX_OBJECT_COLOUR, GFX_CLIPPING, GFX_TRANSPARENT_COLOUR,
	GFX_TRANSPARENCY, GFX_FRAME_DELAY, GFX_SCREEN_MODE, GFX_OUTLINE_COLOUR, GFX_CONTRAST,
	GFX_LINE_PATTERN, GFX_COLOUR_MODE, GFX_BEVEL_WIDTH, GFX_BEVEL_SHADOW, GFX_X_ORIGIN,
	GFX_Y_ORIGIN,
	SETTING_COUNT
};

enum { PEN_SOLID, PEN_OUTLINE };

/* Wide enough for any sum of a few ints. */
struct point {
	int64_t x, y;
};

/* Its corners are inclusive, and it is empty if they cross. */
struct area {
	int64_t left, top, right, bottom;
};

/* It holds no pointers, so that a copy undoes a batch. */
struct gfx_state {
	int settings[SETTING_COUNT];	/* colours are 0xRRGGBB */
	struct area clip_window;
	struct area last;		/* around the last thing drawn, before clipping */
	int pen_x, pen_y;		/* where text and gfx_LineTo start, from the origin */
	int margin;			/* the pen_x at which a new line of text starts */
};

extern struct gfx_state gfx;

/* The part of the canvas that may be drawn on. */
struct box gfx_clip(void);
/* Where a command's coordinates are on the canvas. */
struct point gfx_point(int x, int y);
/* Includes the settings that follow from other state: the attributes and the screen mode. */
int gfx_setting(enum setting setting);
void gfx_clear_attributes(void);

#endif
