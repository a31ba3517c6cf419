/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Between image.c and the formats. */
#ifndef TFTD_DECODER_H
#define TFTD_DECODER_H

#include "image.h"
#include "words.h"

struct decoder {
	struct image image;
	cairo_surface_t *surface;
	size_t reserved_bytes;
	int shown;		/* the frame that the surface holds */

	/* Only for clips. */
	void *clip;
	void (*render)(struct decoder *decoder, int frame);
	int (*delay_ms)(const struct decoder *decoder, int frame);
	void (*release)(void *clip);

	int64_t stored_bytes;
};

/* Checks the limits, and only then makes the surface. */
bool decoder_allocate(struct decoder *decoder, unsigned int width, unsigned int height,
		      cairo_format_t format, GError **error);
/* Counts other memory that the image will keep against the limit. */
bool decoder_reserve(struct decoder *decoder, size_t bytes, GError **error);
uint32_t *decoder_row(const struct decoder *decoder, int y);

/* Each leaves the first frame in the surface. After a failure, image_free() cleans up. */
bool decode_png(struct decoder *decoder, GBytes *file, GError **error);
bool decode_jpeg(struct decoder *decoder, GBytes *file, GError **error);
bool decode_gif(struct decoder *decoder, GBytes *file, GError **error);
bool decode_stored(struct decoder *decoder, int fd, int64_t offset, GError **error);

#define STORED_HEADER_BYTES	6

/* The stored format has no signature, so this can only say that it might be one. */
bool stored_plausible(const uint8_t header[STORED_HEADER_BYTES]);

#endif
