/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A shadow, and a panel that its plans are applied to. */
#ifndef UNIT_RIG_H
#define UNIT_RIG_H

#include <kselftest_harness.h>

#include "tftkit_shadow.h"
#include "util.h"

static const struct tftkit_costs spi_32mhz = { 83800, 500, 15000, 3000 };

struct rig {
	struct tftkit_shadow shadow;
	int width, height;
	u16 *panel;		/* changed only by applying plans */
	uint32_t seed;
	struct tftkit_freedom freedom;
	bool partial;
};

static inline void rig_open(struct rig *rig, int width, int height, bool sideways)
{
	struct tftkit_image shape = { NULL, width, height };

	rig->width = width;
	rig->height = height;
	rig->panel = must_have(malloc(sizeof(u16) * width * height), "panel");
	memset(rig->panel, 0x5a, sizeof(u16) * width * height);
	tftkit_shadow_init(&rig->shadow, must_have(calloc(1, tftkit_shadow_size(shape)), "shadow"),
			   shape, sideways);
}

static inline void rig_close(struct rig *rig)
{
	free(rig->shadow.frame.pixels);
	free(rig->panel);
}

/* Changes every @step_x'th pixel of every @step_y'th row, or @percent of those. */
static inline void change(struct rig *rig, struct tftkit_rect r, int step_x, int step_y,
			  int percent)
{
	for (int y = r.y1; y < r.y2; y += step_y) {
		for (int x = r.x1; x < r.x2; x += step_x)
			if (random_below(&rig->seed, 100) < percent)
				tftkit_image_row(&rig->shadow.frame, y)[x]++;
		tftkit_span_add(&rig->shadow.changed[y], (struct tftkit_span){ r.x1, r.x2 });
	}
}

static inline struct tftkit_rect random_rect(struct rig *rig)
{
	int reach = 2 << random_below(&rig->seed, 9);
	int x = random_below(&rig->seed, rig->width), y = random_below(&rig->seed, rig->height);

	return (struct tftkit_rect) {
		x, y, x + 1 + random_below(&rig->seed, min(reach, rig->width - x)),
		y + 1 + random_below(&rig->seed, min(reach, rig->height - y))
	};
}

static inline void change_at_random(struct rig *rig)
{
	for (int n = random_below(&rig->seed, 1 << random_below(&rig->seed, 7)); n >= 0; n--) {
		int steps = random_below(&rig->seed, 2) ? 1 : 20;
		struct tftkit_rect r = random_rect(rig);
		int step_x = 1 + random_below(&rig->seed, steps);
		int step_y = 1 + random_below(&rig->seed, steps);

		change(rig, r, step_x, step_y, 1 << random_below(&rig->seed, 8));
	}
}

/* Plans, applies the plan to the panel, and returns what its windows cost. */
static inline u64 update(struct rig *rig, const struct tftkit_costs *costs)
{
	const struct tftkit_plan *plan = &rig->shadow.plan;
	u64 cost_ns = 0;

	rig->partial = tftkit_shadow_update(&rig->shadow, costs, rig->freedom);
	for (const struct tftkit_rect *r = plan->windows; r < plan->windows + plan->count; r++) {
		if (r->x1 >= r->x2 || r->y1 >= r->y2 || r->x2 > rig->width || r->y2 > rig->height)
			errx(1, "bad window %d,%d to %d,%d", r->x1, r->y1, r->x2, r->y2);
		for (int y = r->y1; y < r->y2; y++)
			for (int x = r->x1; x < r->x2; x++)
				rig->panel[y * rig->width + x] =
					tftkit_image_row(&rig->shadow.memory, y)[x];
		cost_ns += tftkit_window_cost_ns(costs, *r);
	}
	return cost_ns;
}

static inline int line_shown(struct tftkit_scroll s, int line)
{
	bool inside = line >= s.start && line < s.start + s.lines;

	return inside ? s.start + (line - s.start + s.offset) % s.lines : line;
}

/* Whether the glass, scrolled as the shadow asks, shows the frame. */
static inline bool exact(const struct rig *rig)
{
	const struct tftkit_shadow *shadow = &rig->shadow;

	for (int y = 0; y < rig->height; y++) {
		for (int x = 0; x < rig->width; x++) {
			int column = shadow->motion.sideways ? line_shown(shadow->scroll, x) : x;
			int row = shadow->motion.sideways ? y : line_shown(shadow->scroll, y);

			if (rig->panel[row * rig->width + column] !=
			    tftkit_image_row(&shadow->frame, y)[x])
				return false;
		}
	}
	return true;
}

static inline struct tftkit_rect whole(const struct rig *rig)
{
	return (struct tftkit_rect){ 0, 0, rig->width, rig->height };
}

#endif
