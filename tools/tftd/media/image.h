/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Decoded pictures and clips: PNG, JPEG, GIF, and the PIXXI's stored format. */
#ifndef TFTD_IMAGE_H
#define TFTD_IMAGE_H

#include <cairo.h>

#include "session.h"

struct image {
	int width, height;
	int frame_count;	/* 1 for a still */
};

/* The format is told from the content. Errors name @path. */
struct image *image_load(struct session *session, const char *path, GError **error);
void image_free(struct image *image);

/* A whole frame, ARGB32 or RGB24. It is the image's, until the next call for that image. */
cairo_surface_t *image_frame(struct image *image, int frame);
int image_delay_ms(const struct image *image, int frame);

#endif
