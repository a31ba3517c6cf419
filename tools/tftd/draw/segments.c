// SPDX-License-Identifier: GPL-2.0-or-later
#include "segments.h"

#include <glib.h>

/* Of a digit and its point, for each step of size. */
#define CELL_WIDTH	13
#define CELL_HEIGHT	21

struct point segments_size(int size)
{
	return (struct point){ CELL_WIDTH * size + 1, CELL_HEIGHT * size + 1 };
}

/* From just after one joint to just before another, which is to its right or below it. */
static void draw_segment(struct box clip, struct point from, struct point to, int64_t half,
			 uint32_t colour)
{
	int64_t across = to.x > from.x, down = !across;
	struct point start = { from.x + across, from.y + down };
	struct point end = { to.x - across, to.y - down };
	const struct point corners[] = {
		start, { start.x + half, start.y + (down - across) * half },
		{ end.x + (down - across) * half, end.y - half },
		end, { end.x - half, end.y + (across - down) * half },
		{ start.x + (across - down) * half, start.y + half },
	};

	raster_polygon(clip, corners, G_N_ELEMENTS(corners), colour);
}

void segments_draw(struct box clip, struct area cell, int segments, uint32_t on, uint32_t off)
{
	/* The joints are numbered as text is read, two to a row. */
	static const uint8_t ends[][2] = {
		{ 0, 1 }, { 1, 3 }, { 3, 5 }, { 4, 5 }, { 2, 4 }, { 0, 2 }, { 2, 3 },
	};
	int64_t half = MIN((cell.right - cell.left + 1) / CELL_WIDTH,
			   (cell.bottom - cell.top + 1) / CELL_HEIGHT);
	int64_t dot = MAX(2 * half, 1);
	const int64_t xs[] = { cell.left + half, cell.right - dot - 1 - half };
	const int64_t ys[] = {
		cell.top + half, cell.top + (cell.bottom - cell.top) / 2, cell.bottom - half,
	};
	struct area mark = { cell.right - dot + 1, cell.bottom - dot + 1, cell.right, cell.bottom };
	uint32_t mark_colour = segments & SEGMENTS_POINT ? on : off;

	for (size_t i = 0; i < G_N_ELEMENTS(ends); i++)
		draw_segment(clip, (struct point){ xs[ends[i][0] % 2], ys[ends[i][0] / 2] },
			     (struct point){ xs[ends[i][1] % 2], ys[ends[i][1] / 2] }, half,
			     segments >> i & 1 ? on : off);
	if (segments & SEGMENTS_COMMA) {
		struct area tail = { mark.right - dot / 3, mark.top, mark.right, mark.bottom };

		raster_fill(clip, tail, mark_colour);
		mark.top -= dot;
		mark.bottom -= dot;
	}
	raster_fill(clip, mark, mark_colour);
}
