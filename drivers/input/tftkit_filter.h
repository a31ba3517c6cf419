/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TFTKIT_FILTER_H
#define TFTKIT_FILTER_H

#include <linux/types.h>

/* Positions, plate voltages and pressure all have 12 bits. */
#define TFTKIT_FULL_SCALE	4095

/* With no contact the Z1 voltage is 0, give or take noise. */
#define TFTKIT_MIN_Z1		16

/* The contact resistance that gives half the full pressure. */
#define TFTKIT_HALF_OHMS	300

/* No finger presses the plates this close; it is a fault of the wiring or noise. */
#define TFTKIT_MIN_OHMS		8

/* How many samples in a row it takes to believe a press or a release. */
#define TFTKIT_FILTER_DEPTH	3

/* A pressure of 0 means no contact, or none that can be believed. */
struct tftkit_sample {
	u16 x, y, pressure;
};

struct tftkit_filter {
	u16 min_pressure;
	/* Samples without contact are being left out, so spikes far apart in time adjoin. */
	bool gaps_hidden;

	/* The result. */
	bool down;
	struct tftkit_sample point;

	/* private: */
	u16 x[TFTKIT_FILTER_DEPTH], y[TFTKIT_FILTER_DEPTH], pressure[TFTKIT_FILTER_DEPTH];
	u16 firm;		/* the pressure of late, before any lifting */
	u8 doubts;		/* samples in a row that spoke against @down */
};

static inline u16 tftkit_pressure_from_ohms(u32 ohms)
{
	if (ohms < TFTKIT_MIN_OHMS)
		return 0;
	return TFTKIT_FULL_SCALE * TFTKIT_HALF_OHMS / (TFTKIT_HALF_OHMS + ohms);
}

/* @x_plate_ohms is at most 4096, which keeps this within 32 bits. */
static inline u16 tftkit_pressure_from_plates(u32 x_plate_ohms, u32 x, u32 z1, u32 z2)
{
	if (z1 < TFTKIT_MIN_Z1 || z2 <= z1)
		return 0;
	return tftkit_pressure_from_ohms(x * (z2 - z1) / z1 * x_plate_ohms /
					 (TFTKIT_FULL_SCALE + 1));
}

void tftkit_filter_feed(struct tftkit_filter *filter, struct tftkit_sample sample);
void tftkit_filter_reset(struct tftkit_filter *filter);

#endif
