/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The test pattern. Everything is in pixels of the output's picture, which is never turned. */
#ifndef TFTD_PATTERN_H
#define TFTD_PATTERN_H

#include "matrix.h"

#define PATTERN_TARGETS	5

struct pattern {
	bool has_targets;
	int touched;				/* how many have been */
	struct spot hits[PATTERN_TARGETS];	/* where each touch landed */
};

struct spot pattern_target(int index);
void pattern_draw(cairo_t *cr, const struct pattern *pattern);

#endif
