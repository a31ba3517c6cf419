// SPDX-License-Identifier: GPL-2.0-or-later
/* An input is a byte for host_send()'s manner, one that picks a screen, and then a host's bytes. */
#include <fcntl.h>
#include <unistd.h>

#include "fuzz.h"
#include "serial.h"

#define PREAMBLE_BYTES	2

/* From the protocol, and not from tftd's header, so that the two can disagree. */
enum {
	READ = 0x00, WRITE = 0x01, STRING = 0x02, WIDE_STRING = 0x03, CONTRAST = 0x04,
	REPORT = 0x05, EVENT = 0x07, MAGIC_BYTES = 0x08, MAGIC_WORDS = 0x09, LABEL = 0x0c,
};

#define REPORT_BYTES	6

static int screen_count;

static uint8_t checksum(const uint8_t *bytes, size_t size)
{
	uint8_t sum = 0;

	for (size_t i = 0; i < size; i++)
		sum ^= bytes[i];
	return sum;
}

static size_t request_bytes(const uint8_t *bytes, size_t left)
{
	static const struct { uint8_t fixed, item; } layouts[UINT8_MAX + 1] = {
		[READ] = { 4 }, [WRITE] = { 6 }, [CONTRAST] = { 3 }, [STRING] = { 4, 1 },
		[LABEL] = { 4, 1 }, [MAGIC_BYTES] = { 4, 1 }, [WIDE_STRING] = { 4, 2 },
		[MAGIC_WORDS] = { 4, 2 },
	};

	return (layouts[*bytes].fixed ?: 1) + layouts[*bytes].item * (left > 2 ? bytes[2] : 0);
}

/* A frame that went out in two pieces fails here. */
static void check_frame(const uint8_t *frame, size_t size)
{
	if (*frame == SERIAL_ACK || *frame == SERIAL_NAK)
		require(size == 1, "%02x came with %zu more bytes", *frame, size - 1);
	else
		require((*frame == REPORT || *frame == EVENT) && size == REPORT_BYTES &&
			!checksum(frame, size), "a frame %02x of %zu bytes is wrong", *frame, size);
}

/* Steps over events. Returns NULL if no answer is left. */
static const uint8_t *next_answer(const GByteArray *reply, size_t *at)
{
	while (*at < reply->len) {
		const uint8_t *frame = reply->data + *at;

		*at += *frame == REPORT || *frame == EVENT ? REPORT_BYTES : 1;
		if (*frame != EVENT)
			return frame;
	}
	return NULL;
}

static void check_answer(const uint8_t *request, size_t size, const uint8_t *answer)
{
	require(answer, "frame %02x has no answer", *request);
	if (*answer == SERIAL_NAK)
		return;
	require(size > 1 && !checksum(request, size), "a damaged frame %02x was obeyed", *request);
	if (*request == READ)
		require(*answer == REPORT && answer[1] == request[1] && answer[2] == request[2],
			"a read of object %d, %d has another's answer", request[1], request[2]);
	else
		require(*answer == SERIAL_ACK, "frame %02x was answered with a report", *request);
}

static void check(const uint8_t *bytes, size_t size, const GByteArray *reply)
{
	size_t answered = 0;

	for (size_t at = 0, length; at < size; at += length) {
		length = request_bytes(bytes + at, size - at);
		require(length <= size - at, "part of a frame %02x was taken", bytes[at]);
		check_answer(bytes + at, length, next_answer(reply, &answered));
	}
	require(!next_answer(reply, &answered), "there are more answers than requests");
}

static void check_silence(size_t left, const GByteArray *reply)
{
	require(!next_answer(reply, &(size_t){ 0 }) == !left,
		"silence after %zu untaken bytes was answered with %u", left, reply->len);
}

/* Otherwise nearly every mutation would end at a NAK. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t room, unsigned int seed)
{
	size = LLVMFuzzerMutate(data, size, room);
	for (size_t at = PREAMBLE_BYTES, length; seed % 8 && at < size; at += length) {
		length = request_bytes(data + at, size - at);
		if (length > 1 && length <= size - at)
			data[at + length - 1] = checksum(data + at, length - 1);
	}
	return size;
}

static bool screen_exists(int number)
{
	g_autofree char *name = g_strdup_printf("%d.yaml", number);
	int fd = session_open(NULL, name, O_RDONLY, NULL);

	return fd >= 0 && !close(fd);
}

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
	static const struct host host = { "genie", check, check_frame, check_silence };

	host_start(&host);
	while (screen_exists(screen_count))
		screen_count++;
	require(screen_count, "the scratch directory has no screen files");
	return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	int screen;

	if (size < PREAMBLE_BYTES)
		return 0;
	service_begin();
	/* One number is left over for having no screen at all. */
	screen = data[1] % (screen_count + 1);
	if (screen < screen_count)
		service_do("load %d.yaml", screen);
	host_send(data + PREAMBLE_BYTES, size - PREAMBLE_BYTES, data[0]);
	service_end();
	return 0;
}
