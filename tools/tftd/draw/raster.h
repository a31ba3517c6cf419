/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Shapes without anti-aliasing, in the canvas's coordinates. cairo cannot promise
 * which pixels those get, nor take coordinates beyond 24 bits. Each costs no more
 * than @clip does, however far it reaches.
 */
#ifndef TFTD_RASTER_H
#define TFTD_RASTER_H

#include "gfx.h"

#define RASTER_MAX_CORNERS	1024
#define PATTERN_SOLID		0

struct area area_between(struct point a, struct point b);
struct area area_around(const struct point *points, int count);
struct area area_at(struct point corner, int64_t width, int64_t height);
struct area area_inset(struct area area, int64_t margin);
struct box area_within(struct area area, struct box box);

/* Notes @area as the last thing drawn, and returns the part of it that can be. */
struct box raster_begin(struct area area);
void raster_end(struct box clip);

static inline uint32_t *raster_pixel(int64_t x, int64_t y)
{
	return &canvas.pixels[y * canvas.width + x];
}

void raster_fill(struct box clip, struct area area, uint32_t colour);
/*
 * From each point to the next, and back to the first if @closed. Neighbours are less
 * than 2^32 apart. @pattern repeats from bit 15 down, and a set bit is a gap.
 */
void raster_path(struct box clip, const struct point *points, int count, bool closed,
		 uint32_t colour, uint16_t pattern);
/* By the even-odd rule, and with every pixel of its closed path. */
void raster_polygon(struct box clip, const struct point *points, int count, uint32_t colour);
/* The one that touches each side of @bounds, which is an odd number of pixels each way. */
void raster_ellipse(struct box clip, struct area bounds, bool filled, uint32_t colour);

#endif
