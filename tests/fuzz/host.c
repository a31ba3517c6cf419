// SPDX-License-Identifier: GPL-2.0-or-later
/* Stands in for the serial link, and holds a protocol to what serial.h asks of it. */
#include "canvas.h"
#include "event.h"
#include "fuzz.h"
#include "serial.h"
#include "wraps.h"

/* The low bits of a manner are the longest piece, or 0 for all at once. */
#define MANNER_PIECE	0x3f
#define MANNER_TOUCH	0x40
#define MANNER_SILENCE	0x80

#define PAUSE_MS	30
#define PATIENCE_MS	500
#define PATIENCE_TURNS	4

static const struct host *host;
static const struct protocol *protocol;
static GByteArray *sent;
static bool held, discarding;

void wrap_serial_send(const void *bytes, size_t size)
{
	if (!host)
		return;
	require(size, "an empty frame was sent");
	if (host->check_frame)
		host->check_frame(bytes, size);
	g_byte_array_append(sent, bytes, size);
}

void wrap_serial_hold(bool hold)
{
	held = hold;
}

void wrap_serial_discard(void)
{
	discarding = true;
}

bool wrap_serial_set_baud(int baud, GError **error)
{
	return true;
}

void host_start(const struct host *new_host)
{
	g_autoptr(GError) error = NULL;

	service_start();
	host = new_host;
	sent = g_byte_array_new();
	protocol = serial_protocol(host->protocol, &error);
	require(protocol && (!protocol->start || protocol->start(&error)), "%s", error->message);
}

static void touch(GRand *dice, enum touch_phase phase)
{
	int x = g_rand_int_range(dice, 0, canvas.width);

	touch_publish((struct touch){ phase, x, g_rand_int_range(dice, 0, canvas.height) });
}

/* Returns false if the host gave up and went, as it may during a long clip. */
static bool await_reply(GRand *dice)
{
	for (int i = 0; held && i < PATIENCE_TURNS; i++)
		clock_advance(PATIENCE_MS);
	if (held)
		touch(dice, TOUCH_PRESS);
	if (!held)
		return true;

	protocol->release();
	require(!held, "release() did not end the hold");
	return false;
}

static void fall_silent(size_t left)
{
	bool noise = discarding;

	discarding = false;
	if (!noise)
		g_byte_array_set_size(sent, 0);
	if (protocol->silence)
		protocol->silence(left);
	if (noise)
		require(sent->len == 1 && sent->data[0] == SERIAL_NAK,
			"noise was answered with %u bytes, and not with one NAK", sent->len);
	else
		host->check_silence(left, sent);
}

/* The copy ends where the bytes do, so that ASan sees a look beyond them. */
static size_t offer(const uint8_t *bytes, size_t size, GRand *dice)
{
	g_autofree uint8_t *copy = g_memdup2(bytes, size);
	size_t taken;

	g_byte_array_set_size(sent, 0);
	taken = protocol->take(copy, size);
	require(taken <= size, "take() claims %zu bytes of %zu", taken, size);
	if (!taken) {
		require(!sent->len && !held && !discarding, "take() acted on half a request");
		return 0;
	}

	if (discarding)
		fall_silent(0);
	else if (await_reply(dice))
		host->check(bytes, taken, sent);
	return taken;
}

void host_send(const uint8_t *bytes, size_t size, uint8_t manner)
{
	g_autoptr(GRand) dice = g_rand_new_with_seed(manner);
	int longest = manner & MANNER_PIECE;
	size_t at = 0, given = 0;

	while (given < size) {
		given += longest ? (size_t)g_rand_int_range(dice, 1, longest + 1) : size;
		given = MIN(given, size);

		for (size_t taken = 1; taken && at < given; at += taken) {
			taken = offer(bytes + at, given - at, dice);
			if (taken && manner & MANNER_TOUCH) {
				touch(dice, g_rand_int_range(dice, TOUCH_PRESS, TOUCH_RELEASE + 1));
				clock_advance(PAUSE_MS);
			}
		}
		if (manner & MANNER_SILENCE && !g_rand_int_range(dice, 0, 16)) {
			fall_silent(given - at);
			at = given;
		}
	}
	fall_silent(size - at);
}
