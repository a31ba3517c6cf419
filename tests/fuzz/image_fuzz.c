// SPDX-License-Identifier: GPL-2.0-or-later
/* An input is a file, and is read as each kind of image, as a DAT file and as a WAV file. */
#include <fcntl.h>
#include <string.h>
#include <zlib.h>

#include "dat.h"
#include "fuzz.h"
#include "image.h"
#include "wav.h"

#define NAME		"input"
#define MAX_FRAMES_SEEN	6

#define PNG_SIGNATURE	"\x89PNG\r\n\x1a\n"
/* A chunk has a length, a type, its content and a CRC. */
#define PNG_WORD	sizeof(uint32_t)

static void check_outcome(const void *result, const GError *error)
{
	require(!result != !error, "%s", error ? error->message : "a failure has no error");
}

static unsigned long frame_sum(struct image *image, int frame)
{
	cairo_surface_t *surface = image_frame(image, frame);

	require(cairo_image_surface_get_width(surface) == image->width &&
		cairo_image_surface_get_height(surface) == image->height,
		"frame %d is not of the image's size", frame);
	require(image_delay_ms(image, frame) > 0 || image->frame_count == 1,
		"frame %d takes no time", frame);
	return crc32(0, cairo_image_surface_get_data(surface),
		     cairo_image_surface_get_stride(surface) * image->height);
}

static void check_image(struct image *image, GError **error)
{
	unsigned long sums[MAX_FRAMES_SEEN];
	int count;

	check_outcome(image, *error);
	g_clear_error(error);
	if (!image)
		return;
	require(MIN(image->width, image->height) > 0 && image->frame_count > 0 &&
		MAX(image->width, image->height) <= IMAGE_MAX_SIDE &&
		image->width * image->height <= IMAGE_MAX_PIXELS,
		"an image has %d frames of %dx%d", image->frame_count, image->width, image->height);

	count = MIN(image->frame_count, MAX_FRAMES_SEEN);
	for (int i = 0; i < count; i++)
		sums[i] = frame_sum(image, i);
	for (int i = count - 2; i >= 0; i--)
		require(sums[i] == frame_sum(image, i), "frame %d depends on the order of play", i);
	image_free(image);
}

static void read_dat(const uint8_t *data, size_t size)
{
	g_autoptr(GError) error = NULL;
	g_autoptr(GArray) lines = dat_parse((const char *)data, size, &error);

	check_outcome(lines, error);
	require(lines || g_str_has_prefix(error->message, "line "), "an error names no line: %s",
		error->message);
}

static void read_wav(int fd)
{
	int16_t samples[WAV_MAX_READ_FRAMES * WAV_MAX_CHANNELS];
	g_autoptr(GError) error = NULL;
	enum wav_fault fault;
	struct wav *wav = wav_open(fd, &fault, &error);
	int64_t frames = 0;

	check_outcome(wav, error);
	if (!wav)
		return;
	for (int got = 1; got; frames += got)
		got = wav_read(wav, frames, samples, WAV_MAX_READ_FRAMES);
	require(frames == wav->frames && wav_blocks(wav, 0) > 0 && !wav_blocks(wav, frames),
		"a sound gave %lld of its %lld frames", (long long)frames, (long long)wav->frames);
	wav_unref(wav);
}

/* Otherwise libpng would refuse nearly every mutation before tftd's code saw it. */
static void mend_png(uint8_t *data, size_t size)
{
	size_t at = strlen(PNG_SIGNATURE);

	if (size < at || memcmp(data, PNG_SIGNATURE, at) != 0)
		return;
	while (size - at >= 3 * PNG_WORD) {
		uint32_t length, crc;

		memcpy(&length, data + at, PNG_WORD);
		length = GUINT32_FROM_BE(length);
		if (length > size - at - 3 * PNG_WORD)
			return;
		crc = crc32(0, data + at + PNG_WORD, PNG_WORD + length);
		at += 3 * PNG_WORD + length;
		memcpy(data + at - PNG_WORD, &(uint32_t){ GUINT32_TO_BE(crc) }, PNG_WORD);
	}
}

size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned int seed)
{
	size = LLVMFuzzerMutate(data, size, room);
	if (seed % 8)
		mend_png(data, size);
	return size;
}

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
	service_start();
	return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	GError *error = NULL;
	int fd;

	scratch_write(NAME, data, size);
	check_image(image_load(NULL, NAME, &error), &error);
	read_dat(data, size);

	/* In a GCI file, images start anywhere. */
	fd = session_open(NULL, NAME, O_RDONLY, NULL);
	check_image(image_load_stored(fd, size ? data[0] : 0, &error), &error);
	read_wav(fd);
	return 0;
}
