/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The ticks of straight and round scales. */
#ifndef TFTD_MARKS_H
#define TFTD_MARKS_H

#include "brush.h"

/* Evenly spaced ticks, numbered from 0 to @last. */
struct marks {
	int last;		/* -1 if there are none */
	int major_every;
};

/* @parts between major ticks, with @minors ticks in each, cut down to what can be told apart. */
struct marks marks_plan(int parts, int minors);

static inline bool marks_major(struct marks marks, int number)
{
	return number % marks.major_every == 0;
}

/* A row of ticks beside a straight gadget's direction of travel. */
struct comb {
	struct marks marks;
	int start, length;	/* along the gadget, with a tick at each end */
	int root;		/* across it */
	bool backwards;		/* they reach up or to the left from there */
	int major_length, minor_length;
	uint16_t major_colour, minor_colour;
};

void comb_draw(struct gadget *gadget, const struct comb *comb);

#endif
