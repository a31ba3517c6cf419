// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Finds where the newest picture differs from the panel's memory, has the
 * planner cover that, and records the outcome.
 */
#include <linux/string.h>
#include <linux/unaligned.h>

#include "tftkit_shadow.h"

static size_t image_size(unsigned int width, unsigned int height)
{
	return ((size_t)width * height * sizeof(u16) + 7) & ~7UL;
}

size_t tftkit_shadow_size(unsigned int width, unsigned int height)
{
	return 2 * image_size(width, height) + height * sizeof(struct tftkit_span) +
	       tftkit_plan_size(width, height);
}

/* @zeroed: tftkit_shadow_size() bytes, all that the shadow will ever use. */
void tftkit_shadow_init(struct tftkit_shadow *shadow, void *zeroed, unsigned int width,
			unsigned int height)
{
	size_t size = image_size(width, height);

	shadow->frame = (struct tftkit_image){ zeroed, width, height };
	shadow->memory = (struct tftkit_image){ zeroed + size, width, height };
	shadow->changed = zeroed + 2 * size;
	tftkit_plan_init(&shadow->plan, shadow->changed + height, width, height);
	tftkit_shadow_forget_all(shadow);
}

/* Makes the next plan cover @rect, changed or not. */
void tftkit_shadow_forget(struct tftkit_shadow *shadow, struct tftkit_rect rect)
{
	shadow->unknown = shadow->unknown.x2 ? tftkit_rect_enclose(shadow->unknown, rect) : rect;
}

void tftkit_shadow_forget_all(struct tftkit_shadow *shadow)
{
	shadow->unknown = (struct tftkit_rect){ 0, 0, shadow->memory.width, shadow->memory.height };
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

/* Appends a span that starts no further left than the last; returns the new count. */
static unsigned int push_span(struct tftkit_span *spans, unsigned int count, size_t x1, size_t x2)
{
	if (count && x1 < (size_t)spans[count - 1].x2 + TFTKIT_JOIN_PIXELS) {
		spans[count - 1].x2 = max_t(size_t, spans[count - 1].x2, x2);
		return count;
	}
	spans[count] = (struct tftkit_span){ x1, x2 };
	return count + 1;
}

static unsigned int push_differences(struct tftkit_span *spans, unsigned int count,
				     const u16 *a, const u16 *b, size_t x, size_t end)
{
	while ((x = first_difference(a, b, x, end)) < end) {
		size_t x2 = span_end(a, b, x + 1, end);

		count = push_span(spans, count, x, x2);
		x = x2;
	}
	return count;
}

static unsigned int find_spans(struct tftkit_shadow *shadow, unsigned int y)
{
	const u16 *new = tftkit_image_row(&shadow->frame, y);
	const u16 *old = tftkit_image_row(&shadow->memory, y);
	struct tftkit_span *spans = shadow->plan.spans, look = shadow->changed[y];
	struct tftkit_rect unknown = shadow->unknown;
	unsigned int count;

	if (y < unknown.y1 || y >= unknown.y2)
		return push_differences(spans, 0, new, old, look.x1, look.x2);

	count = push_differences(spans, 0, new, old, look.x1, min(look.x2, unknown.x1));
	count = push_span(spans, count, unknown.x1, unknown.x2);
	return push_differences(spans, count, new, old, max(look.x1, unknown.x2), look.x2);
}

static void copy_window(struct tftkit_shadow *shadow, struct tftkit_rect r)
{
	unsigned int y;

	for (y = r.y1; y < r.y2; y++)
		memcpy(tftkit_image_row(&shadow->memory, y) + r.x1,
		       tftkit_image_row(&shadow->frame, y) + r.x1, (r.x2 - r.x1) * sizeof(u16));
}

/**
 * tftkit_shadow_update - Plan the way to the newest picture
 * @shadow: The shadow
 * @costs: What the bus charges
 *
 * The caller must then send each window of @shadow->plan from @shadow->memory,
 * or else forget it. @shadow->frame is free to change meanwhile.
 */
void tftkit_shadow_update(struct tftkit_shadow *shadow, const struct tftkit_costs *costs)
{
	struct tftkit_plan *plan = &shadow->plan;
	unsigned int y, i, count;

	tftkit_plan_begin(plan, costs);
	for (y = 0; y < shadow->memory.height; y++) {
		count = find_spans(shadow, y);
		if (count)
			tftkit_plan_row(plan, y, count);
	}
	tftkit_plan_finish(plan);

	for (i = 0; i < plan->count; i++)
		copy_window(shadow, plan->windows[i]);
	memset(shadow->changed, 0, shadow->memory.height * sizeof(*shadow->changed));
	shadow->unknown = (struct tftkit_rect){};
}
