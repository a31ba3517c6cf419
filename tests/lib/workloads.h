/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The animations that the speed targets are stated for. */
#ifndef TESTS_WORKLOADS_H
#define TESTS_WORKLOADS_H

#include "kms.h"

struct workload {
	const char *name;
	void (*draw)(struct picture *picture, int frame);
};

/* Averages for one frame. All are counted, none timed. */
struct traffic {
	double wire_us, bytes, changed_pixels;
	int wrong_pixels;
};

/* Ends with an empty entry. */
extern const struct workload workloads[];

const struct workload *workload_named(const char *name);
/* Flips to each frame once the one before is on the glass, so that none is dropped. */
struct traffic workload_measure(const struct workload *workload, struct screen *screen, int frames);

#endif
