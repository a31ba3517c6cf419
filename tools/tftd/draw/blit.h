/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Pictures drawn under the gfx_ settings. */
#ifndef TFTD_BLIT_H
#define TFTD_BLIT_H

#include "canvas.h"

/* The settings as they were when a picture or a clip began. */
struct blit {
	struct box clip;
	int origin_x, origin_y;
	bool transparent;
	uint32_t transparent_colour;
};

/* Takes the settings and, as every image or clip does, turns gfx_Transparency off. */
struct blit blit_begin(void);
/* Draws an ARGB32 or RGB24 image surface and reports the damage. Any int coordinates are safe. */
void blit_frame(const struct blit *blit, cairo_surface_t *surface, int x, int y);
/* Both of the above, for a still. */
void blit_surface(cairo_surface_t *surface, int x, int y);

/* As set by gfx_FrameDelay; 0 leaves a clip its own pace. */
int blit_frame_delay_ms(void);

#endif
