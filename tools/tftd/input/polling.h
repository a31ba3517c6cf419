/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The PIXXI's touch_ commands. */
#ifndef TFTD_POLLING_H
#define TFTD_POLLING_H

#include <stdbool.h>

enum { REGION_LEFT, REGION_TOP, REGION_RIGHT, REGION_BOTTOM, REGION_EDGES };

/* The edges of the region in which touch_Get sees presses. They are part of it. */
int polling_region_edge(int edge);
void polling_set_region_edge(int edge, int position);
/* The point that goes with the state that touch_Get last returned; false before any. */
bool polling_point(int *x, int *y);

#endif
