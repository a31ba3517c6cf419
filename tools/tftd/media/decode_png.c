// SPDX-License-Identifier: GPL-2.0-or-later
/* PNG. cairo's own reader would allocate before the size could be checked. */
#include <png.h>
#include <string.h>

#include "decoder.h"

#if G_BYTE_ORDER == G_LITTLE_ENDIAN
#define CAIRO_LAYOUT	PNG_FORMAT_BGRA
#else
#define CAIRO_LAYOUT	PNG_FORMAT_ARGB
#endif

static uint32_t premultiplied(uint32_t pixel)
{
	uint32_t alpha = pixel >> 24, result = alpha << 24;

	for (int shift = 0; shift < 24; shift += 8)
		result |= ((pixel >> shift & 0xff) * alpha + 127) / 255 << shift;
	return result;
}

static void premultiply(struct decoder *decoder)
{
	for (int y = 0; y < decoder->image.height; y++) {
		uint32_t *row = decoder_row(decoder, y);

		for (int x = 0; x < decoder->image.width; x++)
			row[x] = premultiplied(row[x]);
	}
}

static bool refuse(const png_image *png, GError **error)
{
	if (strstr(png->message, "beyond end"))
		return fail(error, "the PNG is truncated");
	return fail(error, "the PNG is damaged: %s", png->message);
}

bool decode_png(struct decoder *decoder, GBytes *file, GError **error)
{
	png_image png = { .version = PNG_IMAGE_VERSION };
	bool alpha;

	if (!png_image_begin_read_from_memory(&png, g_bytes_get_data(file, NULL),
					      g_bytes_get_size(file)))
		return refuse(&png, error);

	alpha = png.format & PNG_FORMAT_FLAG_ALPHA;
	if (!decoder_allocate(decoder, png.width, png.height,
			      alpha ? CAIRO_FORMAT_ARGB32 : CAIRO_FORMAT_RGB24, error)) {
		png_image_free(&png);
		return false;
	}

	png.format = CAIRO_LAYOUT;
	/* Without this, libpng takes untagged 16-bit samples as linear, and lightens them. */
	png.flags |= PNG_IMAGE_FLAG_16BIT_sRGB;
	if (!png_image_finish_read(&png, NULL, decoder_row(decoder, 0),
				   cairo_image_surface_get_stride(decoder->surface), NULL))
		return refuse(&png, error);
	if (alpha)
		premultiply(decoder);
	return true;
}
