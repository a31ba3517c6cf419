/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Decoded pictures and clips: PNG, JPEG, GIF, and the PIXXI's stored format. */
#ifndef TFTD_IMAGE_H
#define TFTD_IMAGE_H

#include <cairo.h>
#include <stdint.h>

#include "session.h"

#define IMAGE_MAX_SIDE		4096
#define IMAGE_MAX_PIXELS	(2048 * 2048)
/* Of PNG, JPEG and GIF files. Stored clips stay on the disk, and may be of any length. */
#define IMAGE_MAX_FILE_BYTES	(16 << 20)
/* Of all images that are loaded at one time. */
#define IMAGE_MAX_MEMORY_BYTES	(64 << 20)

struct image {
	int width, height;
	int frame_count;	/* 1 for a still */
};

/* The format is told from the content. Errors name @path. */
struct image *image_load(struct session *session, const char *path, GError **error);
/* The stored image or clip at @offset of @fd, which stays the caller's. Sets errno too. */
struct image *image_load_stored(int fd, int64_t offset, GError **error);
void image_free(struct image *image);

/* A whole frame, ARGB32 or RGB24. It is the image's, until the next call for that image. */
cairo_surface_t *image_frame(struct image *image, int frame);
int image_delay_ms(const struct image *image, int frame);

/* How many bytes of its file an image from image_load_stored() takes up. */
int64_t image_stored_bytes(const struct image *image);
/* Part of an RGB24 surface, which must hold all of it, as a stored image. */
GBytes *image_store(cairo_surface_t *surface, int x, int y, int width, int height);

#endif
