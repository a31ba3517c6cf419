// SPDX-License-Identifier: GPL-2.0-or-later
/* Tells the formats apart, and keeps every decoder within the limits. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "decoder.h"

static const struct format {
	const char *signature;
	bool (*decode)(struct decoder *decoder, GBytes *file, GError **error);
} formats[] = {
	{ "\x89PNG", decode_png },
	{ "\xff\xd8\xff", decode_jpeg },
	{ "GIF8", decode_gif },
};

static size_t reserved_bytes;

bool decoder_reserve(struct decoder *decoder, size_t bytes, GError **error)
{
	if (bytes > IMAGE_MAX_MEMORY_BYTES - reserved_bytes) {
		fail(error, "it needs %zu more bytes, and images already hold %zu; the limit is %d",
		     bytes, reserved_bytes, IMAGE_MAX_MEMORY_BYTES);
		errno = ENOMEM;
		return false;
	}
	reserved_bytes += bytes;
	decoder->reserved_bytes += bytes;
	return true;
}

bool decoder_allocate(struct decoder *decoder, unsigned int width, unsigned int height,
		      cairo_format_t format, GError **error)
{
	if (!width || !height || width > IMAGE_MAX_SIDE || height > IMAGE_MAX_SIDE ||
	    width * height > IMAGE_MAX_PIXELS) {
		fail(error, "it is %ux%u; the limits are 1 to %d a side and %d pixels", width,
		     height, IMAGE_MAX_SIDE, IMAGE_MAX_PIXELS);
		errno = ENOMEM;
		return false;
	}
	if (!decoder_reserve(decoder, sizeof(uint32_t) * width * height, error))
		return false;

	decoder->image = (struct image){ (int)width, (int)height, 1 };
	decoder->surface = cairo_image_surface_create(format, (int)width, (int)height);
	return !cairo_surface_status(decoder->surface) ||
	       fail(error, "there is no memory for %ux%u pixels", width, height);
}

uint32_t *decoder_row(const struct decoder *decoder, int y)
{
	return (uint32_t *)(cairo_image_surface_get_data(decoder->surface) +
			    (size_t)y * cairo_image_surface_get_stride(decoder->surface));
}

static bool decode_whole(struct decoder *decoder, const struct format *format, int fd,
			 GError **error)
{
	g_autoptr(GBytes) file = NULL;
	struct stat status;
	ssize_t got;
	void *data;

	if (fstat(fd, &status))
		return fail(error, "%s", g_strerror(errno));
	if (status.st_size > IMAGE_MAX_FILE_BYTES)
		return fail(error, "it has %lld bytes; the limit is %d", (long long)status.st_size,
			    IMAGE_MAX_FILE_BYTES);

	data = g_malloc(status.st_size);
	got = pread(fd, data, status.st_size, 0);
	file = g_bytes_new_take(data, MAX(got, 0));
	return got < 0 ? fail(error, "%s", g_strerror(errno)) :
			 format->decode(decoder, file, error);
}

static bool decode(struct decoder *decoder, int fd, GError **error)
{
	uint8_t header[STORED_HEADER_BYTES] = { };
	ssize_t got = pread(fd, header, sizeof(header), 0);

	if (got <= 0)
		return fail(error, "%s", got ? g_strerror(errno) : "the file is empty");

	for (size_t i = 0; i < G_N_ELEMENTS(formats); i++)
		if (!memcmp(header, formats[i].signature, strlen(formats[i].signature)))
			return decode_whole(decoder, &formats[i], fd, error);
	if (stored_plausible(header))
		return decode_stored(decoder, fd, 0, error);
	return fail(error, "it is not a PNG, JPEG, GIF or PIXXI stored image");
}

static struct image *finish(struct decoder *decoder, bool good)
{
	int cause = errno;

	if (good) {
		cairo_surface_mark_dirty(decoder->surface);
		return &decoder->image;
	}
	image_free(&decoder->image);
	errno = cause;
	return NULL;
}

struct image *image_load(struct session *session, const char *path, GError **error)
{
	int fd = session_open(session, path, O_RDONLY, error);
	struct decoder *decoder;
	bool good;

	if (fd < 0)
		return NULL;

	decoder = g_new0(struct decoder, 1);
	good = decode(decoder, fd, error);
	close(fd);
	if (!good)
		g_prefix_error(error, "%s: ", path);
	return finish(decoder, good);
}

struct image *image_load_stored(int fd, int64_t offset, GError **error)
{
	struct decoder *decoder = g_new0(struct decoder, 1);

	return finish(decoder, decode_stored(decoder, fd, offset, error));
}

void image_free(struct image *image)
{
	struct decoder *decoder = (struct decoder *)image;

	if (!decoder)
		return;
	if (decoder->clip)
		decoder->release(decoder->clip);
	cairo_surface_destroy(decoder->surface);
	reserved_bytes -= decoder->reserved_bytes;
	g_free(decoder);
}

cairo_surface_t *image_frame(struct image *image, int frame)
{
	struct decoder *decoder = (struct decoder *)image;

	frame = CLAMP(frame, 0, image->frame_count - 1);
	if (frame != decoder->shown) {
		cairo_surface_flush(decoder->surface);
		decoder->render(decoder, frame);
		cairo_surface_mark_dirty(decoder->surface);
		decoder->shown = frame;
	}
	return decoder->surface;
}

int image_delay_ms(const struct image *image, int frame)
{
	const struct decoder *decoder = (const struct decoder *)image;

	return decoder->clip ? decoder->delay_ms(decoder, CLAMP(frame, 0, image->frame_count - 1)) :
			       0;
}

int64_t image_stored_bytes(const struct image *image)
{
	return ((const struct decoder *)image)->stored_bytes;
}
