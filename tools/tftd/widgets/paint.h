/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * What all widget classes draw with, so that they look like one product.
 * Empty boxes and radii of 0 or less draw nothing. Angles are in degrees,
 * clockwise from straight up, so the usual dial runs from -135 to 135.
 */
#ifndef TFTD_PAINT_H
#define TFTD_PAINT_H

#include <math.h>

#include "font.h"
#include "widget.h"

#define PAINT_WHITE		0xffffffU
#define PAINT_BLACK		0x000000U

#define PAINT_CARD_RADIUS	10
#define PAINT_CONTROL_RADIUS	8
#define PAINT_CAPTION_SIZE	12
#define PAINT_LABEL_SIZE	15
#define PAINT_DIAL_START	(-135.0)
#define PAINT_DIAL_SWEEP	270.0
#define PAINT_VALUE_BYTES	96

struct point {
	double x, y;
};

/* Geometry. No box comes back with a negative side. */

static inline struct box widget_area(const struct widget *widget)
{
	return (struct box){ 0, 0, widget->box.width, widget->box.height };
}

static inline struct point box_centre(struct box box)
{
	return (struct point){ box.x + box.width / 2.0, box.y + box.height / 2.0 };
}

static inline int box_short_side(struct box box)
{
	return MIN(box.width, box.height);
}

static inline bool box_holds(struct box box, int x, int y)
{
	return x >= box.x && y >= box.y && x < box.x + box.width && y < box.y + box.height;
}

struct box box_inset(struct box box, int across, int down);
/* One of this size, or as much of it as fits, in the middle of @box. */
struct box box_centred(struct box box, int width, int height);
/* Each takes a strip off @box and returns the strip. */
struct box box_cut_top(struct box *box, int height);
struct box box_cut_bottom(struct box *box, int height);
struct box box_cut_left(struct box *box, int width);
struct box box_cut_right(struct box *box, int width);

struct point point_on_circle(struct point centre, double radius, double degrees);

/* Colours */

void paint_colour(cairo_t *cr, uint32_t rgb);
void paint_colour_alpha(cairo_t *cr, uint32_t rgb, double alpha);
/* @from at 0, @to at 1. */
uint32_t paint_mix(uint32_t from, uint32_t to, double amount);
/* White or near black, whichever reads better on @fill. */
uint32_t paint_ink_on(uint32_t fill);

/* Paths, to be filled, stroked or clipped to. The radius is cut down to what fits. */

void paint_rounded_path(cairo_t *cr, double x, double y, double width, double height,
			double radius);
void paint_arc_path(cairo_t *cr, struct point centre, double radius, double from, double to);

/* Shapes */

void paint_rounded(cairo_t *cr, struct box box, double radius, uint32_t rgb);
/* A line one pixel wide, just inside @box. */
void paint_outline(cairo_t *cr, struct box box, double radius, uint32_t rgb);
void paint_disc(cairo_t *cr, struct point centre, double radius, uint32_t rgb);
/* Lines and arcs have round ends. */
void paint_line(cairo_t *cr, struct point from, struct point to, double width, uint32_t rgb);
void paint_arc(cairo_t *cr, struct point centre, double radius, double from, double to,
	       double width, uint32_t rgb);
/* @count radial marks between two radii, the first at @from and the last at @to. */
void paint_ticks(cairo_t *cr, struct point centre, double inner, double outer, double from,
		 double to, int count, double width, uint32_t rgb);
/* Goes under a shape. It reaches 2 pixels to the sides, 1 above and 3 below. */
void paint_shadow(cairo_t *cr, const struct theme *theme, double x, double y, double width,
		  double height, double radius);
/* What a finger drags. When pressed it has a halo, out to 1.5 times @radius. */
void paint_thumb(cairo_t *cr, const struct theme *theme, struct point centre, double radius,
		 uint32_t accent, bool pressed);

/* Cards */

/* What the card leaves free: inside its padding, and under its caption if there is room for one. */
struct box paint_card_inner(const struct widget *widget, bool captioned);
/* Fills the widget with a card and returns paint_card_inner(). @caption may be NULL or "". */
struct box paint_card(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		      const char *caption);
/* The same with @reading at the right of the caption's line, which either of them brings. */
struct box paint_card_reading(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			      const char *caption, const char *reading);

/* Text: centred from top to bottom, and shrunk to fit. Too small to read is not drawn. */

void paint_text(cairo_t *cr, struct box box, const char *text, double size, enum align across,
		uint32_t rgb);
void paint_bold(cairo_t *cr, struct box box, const char *text, double size, enum align across,
		uint32_t rgb);
/* With the widget's decimals, and never as "-0". Returns @text. */
char *paint_format(const struct widget *widget, double value, bool with_unit,
		   char text[PAINT_VALUE_BYTES]);
/* The widget's value in bold, of at most @size, and its unit smaller and fainter after it. */
void paint_value(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		 struct box box, double size, enum align across);

/* Calls the class's draw(), faded if the widget is disabled. It is for the screen, not classes. */
void paint_widget(const struct widget *widget, cairo_t *cr, const struct theme *theme);

#endif
