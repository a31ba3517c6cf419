/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A seven-segment digit and its point, in whole pixels. */
#ifndef TFTD_SEGMENTS_H
#define TFTD_SEGMENTS_H

#include "numerals.h"
#include "raster.h"

#define SEGMENTS_POINT	0x80
/* Gives the point a tail, lit or not. */
#define SEGMENTS_COMMA	0x100

/* The natural width and height for a PIXXI's digit size. */
struct point segments_size(int size);
void segments_draw(struct box clip, struct area cell, int segments, uint32_t on, uint32_t off);

#endif
