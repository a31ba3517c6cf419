/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The words in which a PIXXI widget keeps its state. A host may read and change any of them. */
#ifndef TFTD_GADGETS_RAM_H
#define TFTD_GADGETS_RAM_H

#include "raster.h"

enum {
	WIDGET_XPOS, WIDGET_YPOS, WIDGET_WIDTH, WIDGET_HEIGHT, WIDGET_XOTHER, WIDGET_YOTHER,
	WIDGET_FLAGS, WIDGET_TAG, WIDGET_TAG2, WIDGET_VAL1, WIDGET_DELAY, WIDGET_FRAMES,
	WIDGET_WORDS
};

/* The vendor's examples leave out the words that only flash widgets use. */
#define WIDGET_LEAST_WORDS	WIDGET_DELAY

#define WIDGET_F_TOUCH_ENABLE	0x8000
#define WIDGET_F_INTERNAL	0x4000	/* the next drawing starts afresh */
#define WIDGET_F_INITIALISED	0x2000
#define WIDGET_F_UNDRAW_ONLY	0x1000

/* tftd's own, among the bits that the PIXXI reserves. */
#define WIDGET_F_DISABLED	0x0100
#define WIDGET_F_X_SET		0x0040	/* the host has overridden the block's x */
#define WIDGET_F_Y_SET		(WIDGET_F_X_SET << WIDGET_YPOS)

/* On the canvas. */
static inline struct area ram_area(const uint16_t *ram)
{
	return area_at(gfx_point((int16_t)ram[WIDGET_XPOS], (int16_t)ram[WIDGET_YPOS]),
		       (int16_t)ram[WIDGET_WIDTH], (int16_t)ram[WIDGET_HEIGHT]);
}

#endif
