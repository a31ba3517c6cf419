// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Turns a resistive panel's samples into presses that can be trusted. It makes
 * no kernel calls and knows no time, only the order of samples.
 */
#include <linux/minmax.h>

#include "tftkit_filter.h"

/* Further than a finger moves between two samples, when it has only just landed. */
#define MAX_STEP		320

static void push(u16 *history, u16 value)
{
	history[2] = history[1];
	history[1] = history[0];
	history[0] = value;
}

static u16 median(const u16 *history)
{
	u16 low = min(history[0], history[1]), high = max(history[0], history[1]);

	return history[2] < low ? low : min(high, history[2]);
}

static bool near(u16 a, u16 b)
{
	return max(a, b) - min(a, b) <= MAX_STEP;
}

/* A plate that floats, or is not touched, reads as one of the rails. */
static bool is_contact(const struct tftkit_filter *filter, struct tftkit_sample s)
{
	return s.pressure && s.pressure >= filter->min_pressure &&
	       s.x && s.x < TFTKIT_FULL_SCALE && s.y && s.y < TFTKIT_FULL_SCALE;
}

static void take(struct tftkit_filter *filter, struct tftkit_sample s)
{
	/*
	 * Positions wander while a finger lifts, and the pressure falls first. The
	 * held position goes in instead, so that spikes far apart cannot add up.
	 */
	bool hold = filter->down && 4 * s.pressure < 3 * filter->firm;

	push(filter->x, hold ? filter->point.x : s.x);
	push(filter->y, hold ? filter->point.y : s.y);
	push(filter->pressure, s.pressure);

	filter->point = (struct tftkit_sample) {
		median(filter->x), median(filter->y), median(filter->pressure)
	};

	/* It sinks slowly, so that a finger that only eases off is soon followed again. */
	filter->firm = filter->down ? filter->firm - filter->firm / 16 : 0;
	filter->firm = max(filter->firm, filter->point.pressure);
}

void tftkit_filter_feed(struct tftkit_filter *filter, struct tftkit_sample s)
{
	bool contact = is_contact(filter, s);

	if (contact == filter->down)
		filter->doubts = 0;
	else if (contact && !(near(s.x, filter->x[0]) && near(s.y, filter->y[0])))
		filter->doubts = 1;
	else
		filter->doubts++;

	if (contact) {
		take(filter, s);
	} else if (filter->down) {
		push(filter->x, filter->point.x);
		push(filter->y, filter->point.y);
	}

	/* Three spikes agree by chance once in a thousand times, and six all but never. */
	if (filter->doubts >= TFTKIT_FILTER_DEPTH * (contact && filter->gaps_hidden ? 2 : 1)) {
		filter->down = contact;
		filter->doubts = 0;
	}
}

void tftkit_filter_reset(struct tftkit_filter *filter)
{
	filter->down = false;
	filter->doubts = 0;
}
