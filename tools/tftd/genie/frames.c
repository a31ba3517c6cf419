// SPDX-License-Identifier: GPL-2.0-or-later
/* Finds the host's frames in the bytes from the link, and answers each once. */
#include <string.h>

#include "big_endian.h"
#include "genie.h"
#include "serial.h"

#define MAX_CONTRAST		15
/* Frames that have come together are drawn together, up to this many. */
#define FRAMES_PER_FLUSH	32

/* The count that the Pi library puts in every magic frame is 1 or 2, whatever follows. */
#define MAX_PI_COUNT		2

/* A copy of what take() has left with the link, since silence() is not given it. */
static uint8_t untaken[MAX_FRAME_BYTES];
static size_t untaken_size;

static void answer(uint8_t byte)
{
	serial_send(&byte, 1);
}

static size_t item_bytes(uint8_t code)
{
	return code == FRAME_WIDE_STRING || code == FRAME_MAGIC_WORDS ? 2 : 1;
}

/* As far as @size bytes tell. It is 1 for a code that no host sends. */
static size_t frame_size(const uint8_t *bytes, size_t size)
{
	size_t count = size < HEADER_BYTES ? 0 : bytes[2];

	switch (bytes[0]) {
	case FRAME_CONTRAST:
		return 3;
	case FRAME_READ:
		return 4;
	case FRAME_WRITE:
		return 6;
	case FRAME_STRING:
	case FRAME_WIDE_STRING:
	case FRAME_LABEL:
	case FRAME_MAGIC_BYTES:
	case FRAME_MAGIC_WORDS:
		return HEADER_BYTES + count * item_bytes(bytes[0]) + 1;
	default:
		return 1;
	}
}

static bool obey(const uint8_t *frame, size_t size, GError **error)
{
	const uint8_t *items = frame + HEADER_BYTES;
	g_autofree char *text = NULL;
	uint16_t value;
	int contrast;

	switch (frame[0]) {
	case FRAME_READ:
		if (!genie_read(frame[1], frame[2], &value, error))
			return false;
		report_value(FRAME_REPORT, frame[1], frame[2], value);
		return true;
	case FRAME_WRITE:
		return genie_write(frame[1], frame[2], word_at(frame + 3), error);
	case FRAME_CONTRAST:
		contrast = MIN(frame[1], MAX_CONTRAST);
		return genie_command("gfx_Contrast", &contrast, NULL, error);
	case FRAME_MAGIC_BYTES:
	case FRAME_MAGIC_WORDS:
		magic_publish(frame[1], frame[0] == FRAME_MAGIC_WORDS, items,
			      size - HEADER_BYTES - 1);
		return true;
	default:
		text = frame[0] == FRAME_WIDE_STRING ? text_from_words(items, frame[2]) :
						       text_from_bytes(items, frame[2]);
		return genie_write_text(frame[0] == FRAME_LABEL ? OBJECT_LABEL : OBJECT_STRINGS,
					frame[1], text, error);
	}
}

static void run(const uint8_t *frame, size_t size)
{
	g_autoptr(GError) error = NULL;

	if (!obey(frame, size, &error)) {
		serial_log("%s", error->message);
		answer(SERIAL_NAK);
	} else if (frame[0] != FRAME_READ) {
		answer(SERIAL_ACK);
	}
}

static bool has_pi_header(const uint8_t *bytes, size_t size)
{
	return size > HEADER_BYTES && size <= MAX_FRAME_BYTES && bytes[2] &&
	       bytes[2] <= MAX_PI_COUNT &&
	       (bytes[0] == FRAME_MAGIC_BYTES || bytes[0] == FRAME_MAGIC_WORDS);
}

/* Its checksum starts from the code for bytes, even in a frame of words. */
static bool is_pi_magic(const uint8_t *bytes, size_t size)
{
	size_t payload = size - HEADER_BYTES - 1, each = item_bytes(bytes[0]);

	return has_pi_header(bytes, size) && payload % each == 0 &&
	       payload / each <= GENIE_MAX_ITEMS &&
	       genie_checksum(bytes + 1, size - 1) == FRAME_MAGIC_BYTES;
}

/* Returns the bytes used, or 0 to wait for more. With @silent, there will be none. */
static size_t take_frame(const uint8_t *bytes, size_t size, bool silent)
{
	size_t length = frame_size(bytes, size);

	if (length == 1) {
		/* Hosts probe with these on purpose, so there is nothing to log. */
		answer(SERIAL_NAK);
		return 1;
	}
	if (length <= size && !genie_checksum(bytes, length)) {
		run(bytes, length);
		return length;
	}

	/* Only the pause in which that library waits for its ACK shows where its frame ends. */
	if (!silent && (length > size || has_pi_header(bytes, size)))
		return 0;
	if (silent && is_pi_magic(bytes, size)) {
		run(bytes, size);
		return size;
	}

	if (length > size)
		serial_log("frame %02x stopped after %zu bytes", bytes[0], size);
	else
		serial_log("frame %02x has a wrong checksum", bytes[0]);
	answer(SERIAL_NAK);
	return MIN(length, size);
}

static size_t take(const uint8_t *bytes, size_t size)
{
	size_t used = 0;

	untaken_size = 0;
	for (int frames = 0; frames < FRAMES_PER_FLUSH && used < size; frames++) {
		size_t length = take_frame(bytes + used, size - used, false);

		if (!length) {
			untaken_size = size - used;
			memcpy(untaken, bytes + used, untaken_size);
			break;
		}
		used += length;
	}
	view_flush();
	return used;
}

static void silence(size_t left)
{
	for (size_t used = 0; left && used < untaken_size;)
		used += take_frame(untaken + used, untaken_size - used, true);
	untaken_size = 0;
	view_flush();
}

static bool start(GError **error)
{
	reports_start();
	return true;
}

static void stop(void)
{
	wide_settle();
	reports_stop();
}

static const struct protocol genie_protocol = {
	.name = "genie",
	.take = take,
	.silence = silence,
	.start = start,
	.stop = stop,
};

SERIAL_PROTOCOL(genie_protocol);
