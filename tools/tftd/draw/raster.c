// SPDX-License-Identifier: GPL-2.0-or-later
#include "raster.h"

#include <glib.h>
#include <math.h>
#include <stdlib.h>

struct area area_between(struct point a, struct point b)
{
	return (struct area){ MIN(a.x, b.x), MIN(a.y, b.y), MAX(a.x, b.x), MAX(a.y, b.y) };
}

struct area area_around(const struct point *points, int count)
{
	struct area area = area_between(points[0], points[0]);

	for (int i = 1; i < count; i++) {
		area.left = MIN(area.left, points[i].x);
		area.top = MIN(area.top, points[i].y);
		area.right = MAX(area.right, points[i].x);
		area.bottom = MAX(area.bottom, points[i].y);
	}
	return area;
}

struct area area_at(struct point corner, int64_t width, int64_t height)
{
	return (struct area){ corner.x, corner.y, corner.x + width - 1, corner.y + height - 1 };
}

struct area area_inset(struct area area, int64_t margin)
{
	return (struct area){ area.left + margin, area.top + margin,
			      area.right - margin, area.bottom - margin };
}

struct box area_within(struct area area, struct box box)
{
	int64_t left = MAX(area.left, box.x), right = MIN(area.right, box.x + box.width - 1);
	int64_t top = MAX(area.top, box.y), bottom = MIN(area.bottom, box.y + box.height - 1);

	if (left > right || top > bottom)
		return (struct box){ 0 };
	return (struct box){ (int)left, (int)top, (int)(right - left + 1),
			     (int)(bottom - top + 1) };
}

struct box raster_begin(struct area area)
{
	gfx.last = area;
	return area_within(area, gfx_clip());
}

void raster_end(struct box clip)
{
	if (!box_empty(clip))
		canvas_damage(clip);
}

void raster_fill(struct box clip, struct area area, uint32_t colour)
{
	struct box box = area_within(area, clip);

	for (int y = box.y; y < box.y + box.height; y++) {
		uint32_t *row = raster_pixel(box.x, y);

		for (int x = 0; x < box.width; x++)
			row[x] = colour;
	}
}

/* The whole number nearest to @step / @steps of the way from @from to @to. */
static int64_t interpolate(int64_t from, int64_t to, uint64_t step, uint64_t steps)
{
	int64_t part;

	if (!steps)
		return from;
	/* Both factors are below 2^32, which leaves room for the half that rounds. */
	part = (int64_t)(((uint64_t)llabs(to - from) * step + steps / 2) / steps);
	return to < from ? from - part : from + part;
}

static struct point transposed(struct point point)
{
	return (struct point){ point.y, point.x };
}

/* Returns the number of steps from @from to @to, by which the pattern's @phase moves on. */
static int64_t line(struct box clip, struct point from, struct point to, uint32_t colour,
		    uint16_t pattern, int64_t phase)
{
	bool steep = llabs(to.y - from.y) > llabs(to.x - from.x);
	struct point low, high;
	int64_t last;

	if (steep) {
		from = transposed(from);
		to = transposed(to);
		clip = (struct box){ clip.y, clip.x, clip.height, clip.width };
	}
	/* Always working from the same end gives both directions the same pixels. */
	low = from.x < to.x ? from : to;
	high = from.x < to.x ? to : from;
	last = MIN(high.x, clip.x + clip.width - 1);
	for (int64_t x = MAX(low.x, clip.x); x <= last; x++) {
		int64_t y = interpolate(low.y, high.y, x - low.x, high.x - low.x);
		bool gap = pattern & 0x8000 >> (phase + llabs(x - from.x)) % 16;

		if (!gap && y >= clip.y && y < clip.y + clip.height)
			*(steep ? raster_pixel(y, x) : raster_pixel(x, y)) = colour;
	}
	return high.x - low.x;
}

void raster_path(struct box clip, const struct point *points, int count, bool closed,
		 uint32_t colour, uint16_t pattern)
{
	int64_t phase = 0;

	for (int i = 0; i < (closed ? count : count - 1); i++)
		phase += line(clip, points[i], points[(i + 1) % count], colour, pattern, phase);
}

static int compare_crossings(const void *a, const void *b)
{
	int64_t first = *(const int64_t *)a, second = *(const int64_t *)b;

	return (first > second) - (first < second);
}

/* An edge leaves out its lowest row, so that a corner between two edges counts once. */
static int find_crossings(const struct point *points, int count, int y, int64_t *crossings)
{
	int found = 0;

	for (int i = 0; i < count; i++) {
		struct point a = points[i], b = points[(i + 1) % count];
		struct point top = a.y < b.y ? a : b, bottom = a.y < b.y ? b : a;

		if (y >= top.y && y < bottom.y)
			crossings[found++] = interpolate(top.x, bottom.x, y - top.y,
							 bottom.y - top.y);
	}
	qsort(crossings, found, sizeof(*crossings), compare_crossings);
	return found;
}

void raster_polygon(struct box clip, const struct point *points, int count, uint32_t colour)
{
	int64_t crossings[RASTER_MAX_CORNERS];

	for (int y = clip.y; y < clip.y + clip.height; y++) {
		int found = find_crossings(points, count, y, crossings);

		for (int i = 0; i + 1 < found; i += 2)
			raster_fill(clip, (struct area){ crossings[i], y, crossings[i + 1], y },
				    colour);
	}
	raster_path(clip, points, count, true, colour, PATTERN_SOLID);
}

/* How far the row @rise from the centre reaches each way; -1 beyond the ellipse. */
static int64_t half_width(int64_t x_radius, int64_t y_radius, int64_t rise)
{
	double a = (double)x_radius + 0.5, b = (double)y_radius + 0.5, y = (double)rise;

	return rise > y_radius ? -1 : (int64_t)(a / b * sqrt((b - y) * (b + y)));
}

void raster_ellipse(struct box clip, struct area bounds, bool filled, uint32_t colour)
{
	int64_t x_radius = (bounds.right - bounds.left) / 2, x = bounds.left + x_radius;
	int64_t y_radius = (bounds.bottom - bounds.top) / 2;

	clip = area_within(bounds, clip);
	for (int y = clip.y; y < clip.y + clip.height; y++) {
		int64_t rise = llabs(y - bounds.top - y_radius);
		int64_t outer = half_width(x_radius, y_radius, rise);
		int64_t inner = filled ? 0 : half_width(x_radius, y_radius, rise + 1) + 1;

		inner = MIN(inner, outer);
		raster_fill(clip, (struct area){ x - outer, y, x - inner, y }, colour);
		raster_fill(clip, (struct area){ x + inner, y, x + outer, y }, colour);
	}
}
