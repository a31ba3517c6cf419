/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the classes that take touches have in common. */
#ifndef TFTD_WIDGETS_INPUT_H
#define TFTD_WIDGETS_INPUT_H

#include "paint.h"

struct dial {
	struct point centre;
	double radius, start_degrees, sweep_degrees;
};

static inline bool input_inside(const struct widget *widget, struct touch touch)
{
	return box_holds(widget_area(widget), touch.x, touch.y);
}

/* Keeps @inside up to date for draw(), and returns true if @touch completes a tap. */
bool input_tap(struct widget *widget, struct touch touch, bool *inside);
/* Which of @count equal parts of a length holds @at, or the nearest. */
int input_part(double at, double start, double length, int count);
/* Part @index of @count, with no gap between neighbours. */
struct box input_column(struct box box, int index, int count);
struct box input_row(struct box box, int index, int count);

/* An init(). Without a step, a finger would give values finer than the decimals show. */
bool input_default_step(struct widget *widget, GError **error);
void input_change_fraction(struct widget *widget, double fraction);
/* From -180 to 180. */
double input_degrees(struct point centre, struct touch touch);
/*
 * Turns a dial to the finger, once that has come near its arc and @gripped it.
 * A drag stops at either end, and does not leap to the other.
 */
void input_turn(struct widget *widget, struct touch touch, struct dial dial, bool *gripped);

/* A card whose label goes to the left if it is low and wide, and otherwise above with @reading. */
void input_card(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		const char *reading);
struct box input_card_inner(const struct widget *widget);

/* @fill, as it looks under a finger. */
uint32_t input_pressed(const struct theme *theme, uint32_t fill, bool pressed);
/* A tint of the accent on @ground, and the ink for it. */
uint32_t input_soft(const struct widget *widget, const struct theme *theme, uint32_t ground);
uint32_t input_soft_ink(const struct widget *widget, const struct theme *theme);
/* The raised disc of a knob. */
void input_paint_cap(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		     struct point centre, double radius);
/* A button's label, as large as suits @box. */
void input_paint_label(cairo_t *cr, struct box box, const char *label, uint32_t ink);

/* Makes user space that of @image, scaled to fit in the middle of the widget. */
cairo_matrix_t input_image_space(const struct widget *widget, const struct image *image);
/* With its middle at @centre. @image may be NULL. */
void input_paint_image(cairo_t *cr, struct image *image, struct point centre, double alpha);

#endif
