// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The PIXXI's stored images and clips: width, height, a depth byte, a delay byte, a frame
 * count if that delay is not 0, and then RGB565 pixels. Words have their high byte first.
 */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "big_endian.h"
#include "colour.h"
#include "decoder.h"

enum { AT_WIDTH = 0, AT_HEIGHT = 2, AT_DEPTH = 4, AT_DELAY = 5, AT_FRAME_COUNT = 6 };

#define CLIP_HEADER_BYTES	8
#define DEPTH_BITS		16

struct clip {
	int fd;
	int64_t offset;		/* of the first pixel */
	int delay_ms;
};

bool stored_plausible(const uint8_t header[STORED_HEADER_BYTES])
{
	return header[AT_DEPTH] == DEPTH_BITS && word_at(header + AT_WIDTH) &&
	       word_at(header + AT_HEIGHT);
}

static int64_t frame_bytes(const struct image *image)
{
	return (int64_t)image->width * image->height * 2;
}

/* The frame is read into the surface's first half, and widened from its end backwards. */
static bool read_frame(struct decoder *decoder, int fd, int64_t offset)
{
	int64_t size = frame_bytes(&decoder->image);
	uint32_t *pixels = decoder_row(decoder, 0);
	uint8_t *bytes = (uint8_t *)pixels;
	ssize_t got = pread(fd, bytes, size, offset);

	got = MAX(got, 0);
	memset(bytes + got, 0, size - got);
	for (int64_t i = size / 2 - 1; i >= 0; i--)
		pixels[i] = colour_from_565(word_at(bytes + 2 * i));
	return got == size;
}

/* If the file has shrunk since it was loaded, what is missing is black. */
static void render(struct decoder *decoder, int frame)
{
	const struct clip *clip = decoder->clip;

	read_frame(decoder, clip->fd, clip->offset + frame * frame_bytes(&decoder->image));
}

static int delay_ms(const struct decoder *decoder, int frame)
{
	return ((const struct clip *)decoder->clip)->delay_ms;
}

static void release(void *data)
{
	close(((struct clip *)data)->fd);
	g_free(data);
}

static bool keep_clip(struct decoder *decoder, struct clip clip, GError **error)
{
	clip.fd = fcntl(clip.fd, F_DUPFD_CLOEXEC, 0);
	if (clip.fd < 0)
		return fail(error, "%s", g_strerror(errno));

	decoder->clip = g_memdup2(&clip, sizeof(clip));
	decoder->render = render;
	decoder->delay_ms = delay_ms;
	decoder->release = release;
	return true;
}

static bool because(int cause)
{
	errno = cause;
	return false;
}

bool decode_stored(struct decoder *decoder, int fd, int64_t offset, GError **error)
{
	int64_t left = lseek(fd, 0, SEEK_END) - offset;
	uint8_t header[CLIP_HEADER_BYTES] = { };
	int header_bytes, frames;
	bool moving;

	if (pread(fd, header, sizeof(header), offset) < CLIP_HEADER_BYTES)
		return fail(error, "the stored image is truncated") || because(ENODATA);

	moving = header[AT_DELAY];
	header_bytes = moving ? CLIP_HEADER_BYTES : STORED_HEADER_BYTES;
	frames = moving ? word_at(header + AT_FRAME_COUNT) : 1;
	if (!stored_plausible(header) || !frames)
		return fail(error, "it is not a 16-bit stored image or clip") || because(EILSEQ);
	if (!decoder_allocate(decoder, word_at(header + AT_WIDTH), word_at(header + AT_HEIGHT),
			      CAIRO_FORMAT_RGB24, error))
		return false;

	decoder->image.frame_count = frames;
	decoder->stored_bytes = header_bytes + frames * frame_bytes(&decoder->image);
	if (decoder->stored_bytes > left)
		return fail(error, "the stored image is truncated: it needs %lld bytes, not %lld",
			    (long long)decoder->stored_bytes, (long long)left) || because(ENODATA);
	if (!read_frame(decoder, fd, offset + header_bytes))
		return fail(error, "the stored image cannot be read") || because(EIO);
	return !moving ||
	       keep_clip(decoder, (struct clip){ fd, offset + header_bytes, header[AT_DELAY] },
			 error);
}

GBytes *image_store(cairo_surface_t *surface, int x, int y, int width, int height)
{
	size_t size = STORED_HEADER_BYTES + (size_t)width * height * 2;
	size_t stride = cairo_image_surface_get_stride(surface);
	uint8_t *bytes = g_malloc(size);
	uint8_t *at = put_word(put_word(put_word(bytes, width), height), DEPTH_BITS << 8);

	cairo_surface_flush(surface);
	for (int row = y; row < y + height; row++) {
		const uint32_t *pixels = (uint32_t *)(cairo_image_surface_get_data(surface) +
						      row * stride);

		for (int column = x; column < x + width; column++)
			at = put_word(at, colour_to_565(pixels[column]));
	}
	return g_bytes_new_take(bytes, size);
}
