/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A range of values laid along a line or round a circle, and the numbers written beside it. */
#ifndef TFTD_AXIS_H
#define TFTD_AXIS_H

#include "paint.h"

#define AXIS_TEXT_SIZE		10
#define AXIS_TEXT_HEIGHT	12
#define AXIS_TEXT_BYTES		32
#define AXIS_MARK_LENGTH	5
/* Across a horizontal axis, for its marks and numbers. */
#define AXIS_SCALE_HEIGHT	(AXIS_MARK_LENGTH + 2 + AXIS_TEXT_HEIGHT)

struct range {
	double min, max;
};

/* Round numbers within a range. */
struct ticks {
	double first, step;
	int count;
	int parts;		/* into which small marks divide a step */
};

/* It runs from the left of @box to the right, or from the bottom to the top. */
struct axis {
	struct range range;
	struct box box;
	bool vertical;
};

/* Angles are as in paint.h, and the middle of the range is straight up. */
struct dial {
	struct range range;
	struct point centre;
	double radius, sweep;
};

static inline struct range widget_range(const struct widget *widget)
{
	return (struct range){ widget->min, widget->max };
}

/* From 0 to 1, whatever the numbers are. */
double range_fraction(struct range range, double value);
/* At least two ticks, and at most @steps steps between them. */
struct ticks range_ticks(struct range range, double steps);
/* Short, as in "2.5" or "40k". Returns @text. */
char *tick_format(struct ticks ticks, int index, char text[AXIS_TEXT_BYTES]);
int ticks_text_width(struct ticks ticks);

static inline int axis_length(struct axis axis)
{
	return axis.vertical ? axis.box.height : axis.box.width;
}

static inline int axis_thickness(struct axis axis)
{
	return axis.vertical ? axis.box.width : axis.box.height;
}

/* In pixels from its start. */
int axis_offset(struct axis axis, double value);
/* What lies between two offsets. */
struct box axis_part(struct axis axis, int from, int to);
/* How much room axis_draw_scale() needs beside it. */
int axis_scale_depth(struct axis axis);
/* In @room, which lies along any one side of it. Numbers are moved in to stay within @room. */
void axis_draw_scale(cairo_t *cr, struct axis axis, struct box room, uint32_t mark, uint32_t ink);

/* The largest that fits in @box, with at least @below of its radius free under its centre. */
struct dial dial_fit(struct range range, struct box box, double sweep, double below);
double dial_angle(struct dial dial, double value);
/* Inwards from its radius. */
void dial_draw_scale(cairo_t *cr, struct dial dial, uint32_t mark, uint32_t ink);

#endif
