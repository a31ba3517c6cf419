/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Puts images and clips on the canvas, under the gfx_ settings. */
#ifndef TFTD_PLAYER_H
#define TFTD_PLAYER_H

#include "image.h"

/* For the IMG_ system registers. */
struct last_image {
	int width, height, delay_ms, frame_count, frame;
};

struct last_image player_last_image(void);

/* Both take over @image, even if they fail. */
bool player_show(struct image *image, int x, int y, int frame, GError **error);
/* Shows the first frame now. With @loops 0 it plays until it is stopped. */
bool player_play(struct image *image, int x, int y, int loops, GError **error);
/* Whether the clip that was started at @x, @y has yet to end. */
bool player_playing(int x, int y);

#endif
