/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * What gadgets draw with. Colours are RGB565, as blocks hold them. Angles are in degrees,
 * clockwise from the right. No edge is smoothed, so drawing a shape again erases it exactly.
 */
#ifndef TFTD_BRUSH_H
#define TFTD_BRUSH_H

#include "gadget.h"

enum {
	GRAD_DOWN = 0x20, GRAD_RIGHT = 0x30, GRAD_UP = 0x40, GRAD_LEFT = 0x50,
	GRAD_WAVE_VER = 0x60, GRAD_WAVE_HOR = 0x70
};

/* As three words of a block. */
struct gradient {
	uint16_t from, to, style;
};

/* The half of a shape that lies on one side of a ray: its half width at distances along it. */
struct profile {
	int count;
	struct { int distance, half_width; } steps[3];
};

struct point area_centre(struct area area);
struct point point_towards(struct point centre, double degrees, double distance);

/* Returns the part of @area that may be drawn on, and counts it as changed. */
struct box brush_claim(struct gadget *gadget, struct area area);

void brush_fill(struct gadget *gadget, struct area area, uint16_t colour);
void brush_gradient(struct gadget *gadget, struct area area, struct gradient gradient);
void brush_polygon(struct gadget *gadget, const struct point *points, int count, uint16_t colour);
/* A disc is 2 * @radius + 1 pixels across, and there is none unless @radius is positive. */
void brush_disc(struct gadget *gadget, struct point centre, int radius, uint16_t colour);
void brush_gradient_disc(struct gadget *gadget, struct point centre, int radius,
			 struct gradient gradient);
/* The part of a ring that lies between two angles, in either order. */
void brush_ring(struct gadget *gadget, struct point centre, int inner, int outer, double from,
		double to, uint16_t colour);
void brush_ray(struct gadget *gadget, struct point centre, double degrees, struct profile profile,
	       uint16_t colour);

static inline struct profile profile_bar(int from, int to, int half_width)
{
	return (struct profile){ 2, { { from, half_width }, { to, half_width } } };
}

static inline struct profile profile_wedge(int base, int tip, int half_width)
{
	return (struct profile){ 2, { { base, half_width }, { tip, 0 } } };
}

#endif
