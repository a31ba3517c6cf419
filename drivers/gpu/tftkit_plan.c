// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Covers changed pixels with windows at the least cost it can find in one
 * sweep from top to bottom.
 *
 * Spans that touch from row to row grow into strips. A strip ends when the
 * unchanged pixels it has taken in would have paid for starting afresh, and then
 * merges with recent windows wherever one window is cheaper than two. The work
 * for each span is bounded, so the whole is linear in the picture's size.
 */
#include "tftkit_plan.h"

/* How many of the latest windows a finished strip is tried against. */
#define MERGE_REACH		32

/* A picture that breaks into more strips than one for this many pixels gets a hasty plan. */
#define PIXELS_PER_STRIP	128
#define HASTY_MERGE_REACH	2

/* More windows than one for this many pixels are dearer than a full frame on SPI. */
#define PIXELS_PER_WINDOW	64

/* Strips and spans of one row that touch each other, directly or in a chain. */
struct cluster {
	const struct tftkit_strip *strips;
	const struct tftkit_span *spans;
	unsigned int strip_count, span_count;
	struct tftkit_strip joined;
};

static unsigned int max_spans(unsigned int width)
{
	return width / (TFTKIT_JOIN_PIXELS + 1) + 1;
}

static unsigned int max_windows(unsigned int width, unsigned int height)
{
	return width * height / PIXELS_PER_WINDOW + height;
}

size_t tftkit_plan_size(unsigned int width, unsigned int height)
{
	return max_spans(width) * (2 * sizeof(struct tftkit_strip) + sizeof(struct tftkit_span)) +
	       max_windows(width, height) * sizeof(struct tftkit_rect);
}

/* @memory: tftkit_plan_size() bytes, all that the plan will ever use. */
void tftkit_plan_init(struct tftkit_plan *plan, void *memory, unsigned int width,
		      unsigned int height)
{
	plan->strips = memory;
	plan->next_strips = plan->strips + max_spans(width);
	plan->spans = (struct tftkit_span *)(plan->next_strips + max_spans(width));
	plan->windows = (struct tftkit_rect *)(plan->spans + max_spans(width));
	plan->pixels = width * height;
	plan->capacity = max_windows(width, height);
}

u64 tftkit_window_cost_ns(const struct tftkit_costs *costs, struct tftkit_rect window)
{
	u32 pixels = tftkit_rect_area(window);
	u32 pieces = (pixels + costs->piece_pixels - 1) / costs->piece_pixels;

	return costs->window_ns + (u64)pieces * costs->piece_ns + (u64)pixels * costs->pixel_ns;
}

void tftkit_plan_begin(struct tftkit_plan *plan, const struct tftkit_costs *costs)
{
	plan->costs = *costs;
	plan->window_pixels = (costs->window_ns + costs->piece_ns) /
			      (costs->pixel_ns + costs->piece_ns / costs->piece_pixels);
	plan->count = 0;
	plan->strip_count = 0;
	plan->overflowed = false;
	plan->patience = plan->pixels / PIXELS_PER_STRIP + MERGE_REACH;
}

/* Returns the recent window that gains most by merging with @rect, if any gains. */
static struct tftkit_rect *best_partner(struct tftkit_plan *plan, struct tftkit_rect rect)
{
	unsigned int reach = plan->patience ? MERGE_REACH : HASTY_MERGE_REACH;
	unsigned int i = plan->count > reach ? plan->count - reach : 0;
	s32 alone = (s32)(tftkit_rect_area(rect) + plan->window_pixels);
	struct tftkit_rect *best = NULL;
	s32 best_gain = -1;

	for (; i < plan->count; i++) {
		struct tftkit_rect *other = &plan->windows[i];
		s32 gain = alone + (s32)tftkit_rect_area(*other) -
			   (s32)tftkit_rect_area(tftkit_rect_enclose(rect, *other));

		if (gain > best_gain) {
			best_gain = gain;
			best = other;
		}
	}
	return best;
}

static void add_window(struct tftkit_plan *plan, struct tftkit_rect rect)
{
	struct tftkit_rect *partner;

	plan->bounds = plan->count ? tftkit_rect_enclose(plan->bounds, rect) : rect;
	if (plan->overflowed)
		return;
	plan->patience -= !!plan->patience;

	while ((partner = best_partner(plan, rect))) {
		rect = tftkit_rect_enclose(rect, *partner);
		for (plan->count--; partner < plan->windows + plan->count; partner++)
			partner[0] = partner[1];
	}

	if (plan->count < plan->capacity)
		plan->windows[plan->count++] = rect;
	else
		plan->overflowed = true;
}

static void end_strips(struct tftkit_plan *plan, const struct tftkit_strip *strips,
		       unsigned int count)
{
	while (count--)
		add_window(plan, strips++->rect);
}

/* Takes into @c the leftmost of its strips and spans, and all that are chained to it. */
static void gather(struct cluster *c, unsigned int y, const struct tftkit_strip *strips_end,
		   const struct tftkit_span *spans_end)
{
	const struct tftkit_strip *strip = c->strips;
	const struct tftkit_span *span = c->spans;
	struct tftkit_rect all = { U16_MAX, y, 0, y + 1 };
	u32 used = 0, reach = U16_MAX;

	if (strip < strips_end)
		reach = strip->rect.x1;
	if (span < spans_end && span->x1 < reach)
		reach = span->x1;

	for (;; reach = all.x2 + TFTKIT_JOIN_PIXELS - 1) {
		if (strip < strips_end && strip->rect.x1 <= reach) {
			all = tftkit_rect_enclose(all, strip->rect);
			used += tftkit_rect_area(strip->rect) - strip->waste;
			strip++;
		} else if (span < spans_end && span->x1 <= reach) {
			all.x1 = min(all.x1, span->x1);
			all.x2 = max(all.x2, span->x2);
			used += span->x2 - span->x1;
			span++;
		} else {
			break;
		}
	}

	c->strip_count = strip - c->strips;
	c->span_count = span - c->spans;
	c->joined = (struct tftkit_strip){ all, tftkit_rect_area(all) - used };
}

static bool worth_joining(const struct tftkit_plan *plan, const struct cluster *c)
{
	u32 windows_saved = c->strip_count + c->span_count - 1;

	return c->span_count && c->joined.waste <= windows_saved * plan->window_pixels;
}

/**
 * tftkit_plan_row - Take in the changes of one row
 * @plan: The plan, with the row's spans in @plan->spans: from left to right, and
 *        at least TFTKIT_JOIN_PIXELS apart
 * @y: The row. Rows come in rising order; those without changes may be left out.
 * @span_count: How many spans there are
 */
void tftkit_plan_row(struct tftkit_plan *plan, unsigned int y, unsigned int span_count)
{
	struct cluster c = { .strips = plan->strips, .spans = plan->spans };
	const struct tftkit_strip *strips_end = c.strips + plan->strip_count;
	const struct tftkit_span *spans_end = c.spans + span_count;
	struct tftkit_strip *next = plan->next_strips;
	unsigned int i;

	if (plan->strip_count && c.strips->rect.y2 != y) {
		end_strips(plan, c.strips, plan->strip_count);
		c.strips = strips_end;
	}

	while (c.strips < strips_end || c.spans < spans_end) {
		gather(&c, y, strips_end, spans_end);
		if (worth_joining(plan, &c)) {
			*next++ = c.joined;
		} else {
			end_strips(plan, c.strips, c.strip_count);
			for (i = 0; i < c.span_count; i++)
				*next++ = (struct tftkit_strip) {
					.rect = { c.spans[i].x1, y, c.spans[i].x2, y + 1 },
				};
		}
		c.strips += c.strip_count;
		c.spans += c.span_count;
	}

	plan->strip_count = next - plan->next_strips;
	swap(plan->strips, plan->next_strips);
}

/* Completes the result, which is never dearer than one window around all changes. */
void tftkit_plan_finish(struct tftkit_plan *plan)
{
	unsigned int i;
	u64 single_ns;

	end_strips(plan, plan->strips, plan->strip_count);

	plan->cost_ns = 0;
	if (!plan->count)
		return;
	for (i = 0; i < plan->count; i++)
		plan->cost_ns += tftkit_window_cost_ns(&plan->costs, plan->windows[i]);

	single_ns = tftkit_window_cost_ns(&plan->costs, plan->bounds);
	if (plan->overflowed || single_ns <= plan->cost_ns) {
		plan->windows[0] = plan->bounds;
		plan->count = 1;
		plan->cost_ns = single_ns;
	}
}
