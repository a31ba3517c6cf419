// SPDX-License-Identifier: GPL-2.0-or-later
/* Lays the newest picture over the panel's scrolled memory, to compare or to copy. */
#include <linux/string.h>
#include <linux/unaligned.h>

#include "tftkit_shadow.h"

/* A sideways scroll cuts each row into a header, two parts of the area, and a footer. */
#define STRETCHES	4

/* Part of a row of the memory, and where in the picture's row it shows. */
struct stretch {
	int x1, x2;
	int shift;
};

static void cut_row(struct stretch *stretches, const struct tftkit_shadow *shadow,
		    struct tftkit_scroll scroll)
{
	int width = (int)shadow->memory.width, wrap, end;

	if (!shadow->motion.sideways || !scroll.offset)
		scroll = (struct tftkit_scroll){};
	wrap = scroll.start + scroll.offset;
	end = scroll.start + scroll.lines;

	stretches[0] = (struct stretch){ 0, scroll.start, 0 };
	stretches[1] = (struct stretch){ scroll.start, wrap, scroll.lines - scroll.offset };
	stretches[2] = (struct stretch){ wrap, end, -scroll.offset };
	stretches[3] = (struct stretch){ end, width, 0 };
}

static size_t first_difference(const u16 *a, const u16 *b, size_t x, size_t end)
{
	while (x + WORD_PIXELS <= end && get_unaligned((const unsigned long *)(a + x)) ==
					 get_unaligned((const unsigned long *)(b + x)))
		x += WORD_PIXELS;
	while (x < end && a[x] == b[x])
		x++;
	return x;
}

/*
 * Returns the end of the span that has reached @x. Looking back from the
 * furthest pixel that could extend it skips most of a densely changed row.
 */
static size_t span_end(const u16 *a, const u16 *b, size_t x, size_t end)
{
	for (;;) {
		size_t probe = min(x + TFTKIT_JOIN_PIXELS, end);

		while (probe > x && a[probe - 1] == b[probe - 1])
			probe--;
		if (probe == x)
			return x;
		x = probe;
	}
}

/* Appends the spans of @length pixels that begin at @x in the memory; returns the new count. */
static unsigned int find_spans(struct tftkit_span *spans, unsigned int count, size_t x,
			       const u16 *new, const u16 *old, size_t length, bool deep)
{
	size_t cells = length << deep, start, end = 0;

	while ((start = first_difference(new, old, end, cells)) < cells) {
		struct tftkit_span span;

		end = span_end(new, old, start + 1, cells);
		span = (struct tftkit_span){ x + (start >> deep), x + ((end + deep) >> deep) };

		/* The span before may be close if it is of another stretch, or counted in cells. */
		if (count && span.x1 < spans[count - 1].x2 + TFTKIT_JOIN_PIXELS)
			spans[count - 1].x2 = span.x2;
		else
			spans[count++] = span;
	}
	return count;
}

static unsigned int compare_row(struct tftkit_span *spans, const struct stretch *stretch,
				const u16 *new, const u16 *old, struct tftkit_span look, bool deep)
{
	unsigned int count = 0, i;

	for (i = 0; i < STRETCHES; i++, stretch++) {
		int x1 = max(stretch->x1, look.x1 - stretch->shift);
		int x2 = min(stretch->x2, look.x2 - stretch->shift);

		if (x1 < x2)
			count = find_spans(spans, count, x1, new + ((x1 + stretch->shift) << deep),
					   old + (x1 << deep), x2 - x1, deep);
	}
	return count;
}

/* Plans what must be sent of @rows for the glass to show the frame under @scroll. */
void tftkit_compare(struct tftkit_shadow *shadow, const struct tftkit_costs *costs,
		    struct tftkit_scroll scroll, enum tftkit_rows rows)
{
	/* What has changed is known only for the scroll that the glass has. */
	bool everywhere = memcmp(&scroll, &shadow->scroll, sizeof(scroll)) != 0;
	struct tftkit_span whole = { 0, shadow->frame.width };
	unsigned int step = rows == TFTKIT_ALL_ROWS ? 1 : 2, y;
	struct tftkit_plan *plan = &shadow->plan;
	struct stretch stretches[STRETCHES];

	cut_row(stretches, shadow, scroll);
	tftkit_plan_begin(plan, costs);

	for (y = rows == TFTKIT_ODD_ROWS; y < shadow->memory.height; y += step) {
		unsigned int row = tftkit_picture_row(shadow, scroll, y), count;
		struct tftkit_span look = everywhere ? whole : shadow->changed[row];

		if (tftkit_span_empty(look))
			continue;
		count = compare_row(plan->spans, stretches, tftkit_image_row(&shadow->frame, row),
				    tftkit_image_row(&shadow->memory, y), look, shadow->frame.deep);
		if (count)
			tftkit_plan_row(plan, y, count);
	}
	tftkit_plan_finish(plan);
}

/* Copies a window of the memory from the frame, or with @spoil makes each of its pixels differ. */
void tftkit_copy_window(struct tftkit_shadow *shadow, struct tftkit_rect window, bool spoil)
{
	struct stretch stretches[STRETCHES], *stretch;
	bool deep = shadow->frame.deep;
	unsigned int y;
	int x;

	cut_row(stretches, shadow, shadow->scroll);

	for (stretch = stretches; stretch < stretches + STRETCHES; stretch++) {
		int x1 = max_t(int, stretch->x1, window.x1),
			x2 = min_t(int, stretch->x2, window.x2);

		for (y = window.y1; x1 < x2 && y < window.y2; y++) {
			unsigned int row = tftkit_picture_row(shadow, shadow->scroll, y);
			const u16 *from = tftkit_image_row(&shadow->frame, row);
			u16 *to = tftkit_image_row(&shadow->memory, y);

			memcpy(to + (x1 << deep), from + ((x1 + stretch->shift) << deep),
			       ((x2 - x1) << deep) * sizeof(*to));
			for (x = x1; spoil && x < x2; x++)
				to[x << deep] ^= 1;
		}
	}
}
