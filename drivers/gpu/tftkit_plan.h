/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TFTKIT_PLAN_H
#define TFTKIT_PLAN_H

#include "tftkit_image.h"

/* What the bus charges. */
struct tftkit_costs {
	u32 window_ns;		/* to address a window and start writing it */
	u32 pixel_ns;
	u32 piece_ns;		/* for each piece of a window's pixels ... */
	u32 piece_pixels;	/* ... which holds at most this many */
};

/* Changes this close in a row count as one span. */
#define TFTKIT_JOIN_PIXELS	8

/* A window that may still grow downwards. */
struct tftkit_strip {
	struct tftkit_rect rect;
	u32 waste;		/* unchanged pixels it took in to get this far */
};

struct tftkit_plan {
	/* The result. Windows may overlap. */
	struct tftkit_rect *windows;
	unsigned int count;
	u64 cost_ns;

	/* Room for the caller to gather one row's spans in. */
	struct tftkit_span *spans;

	/* private: */
	struct tftkit_costs costs;
	u32 window_pixels;		/* a window costs as much as this many pixels */
	unsigned int pixels, capacity;
	unsigned int patience;		/* strips left that get a thorough search */
	bool overflowed;
	struct tftkit_rect bounds;
	struct tftkit_strip *strips, *next_strips;
	unsigned int strip_count;
};

size_t tftkit_plan_size(unsigned int width, unsigned int height);
void tftkit_plan_init(struct tftkit_plan *plan, void *memory, unsigned int width,
		      unsigned int height);
void tftkit_plan_begin(struct tftkit_plan *plan, const struct tftkit_costs *costs);
void tftkit_plan_row(struct tftkit_plan *plan, unsigned int y, unsigned int span_count);
void tftkit_plan_finish(struct tftkit_plan *plan);
u64 tftkit_window_cost_ns(const struct tftkit_costs *costs, struct tftkit_rect window);

#endif
