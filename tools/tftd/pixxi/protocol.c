// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Answers a PIXXI's host. Hosts take a NAK for a broken link, and many then stop, so a command
 * that fails is acknowledged as the PIXXI does it: with the failure in its reply.
 */
#include <string.h>

#include "event.h"
#include "opcodes.h"
#include "player.h"
#include "serial.h"

#define PROBE		'X'
#define SETTLE_MS	100
#define CLIP_POLL_MS	20

/* The reply that is being kept back, if any. */
static struct request waiting;
static guint timer;
static bool nak_owed;

static void send_byte(uint8_t byte)
{
	serial_send(&byte, 1);
}

static void release(void)
{
	waiting.opcode = NULL;
	g_clear_handle_id(&timer, g_source_remove);
	serial_hold(false);
}

static void give_up(void)
{
	bool asleep = waiting.opcode && waiting.opcode->wait == UNTIL_AWAKE;

	release();
	if (asleep)
		command_run(NULL, (char *[]){ "wake", NULL }, NULL, NULL);
}

static gboolean check_wait(gpointer unused)
{
	if (waiting.opcode->wait != UNTIL_PLAYED ||
	    !player_playing(waiting.first[0], waiting.first[1])) {
		release();
		send_byte(SERIAL_ACK);
	}
	return G_SOURCE_CONTINUE;
}

static void listen_for_waking(const char *words, const char *json)
{
	int seconds;

	if (waiting.opcode && waiting.opcode->wait == UNTIL_AWAKE &&
	    g_str_has_prefix(words, "wake ") &&
	    parse_int(words + strlen("wake "), &seconds, NULL)) {
		release();
		serial_send((uint8_t[]){ SERIAL_ACK, seconds >> 8, seconds }, 3);
	}
}

static void keep_back(const struct request *request)
{
	enum wait wait = request->opcode->wait;

	waiting = *request;
	serial_hold(true);
	/* A clip may also be stopped or replaced, and no event tells of that. */
	if (wait != UNTIL_AWAKE)
		timer = g_timeout_add(wait == UNTIL_PLAYED ? CLIP_POLL_MS : SETTLE_MS, check_wait,
				      NULL);
}

static void run(struct request *request, const uint8_t *bytes)
{
	g_autoptr(GPtrArray) words = g_ptr_array_new_with_free_func(g_free);
	g_autoptr(GString) reply = g_string_new((char[]){ SERIAL_ACK, 0 });
	const struct opcode *opcode = request->opcode;
	uint16_t failure = GUINT16_TO_BE(opcode->failure);
	size_t size = 1 + request_reply_bytes(request);
	g_autoptr(GError) error = NULL;

	request_parse(request, bytes, request->size, words);
	if (command_run_binary((char **)words->pdata, reply, &error)) {
		if (opcode->wait) {
			keep_back(request);
			return;
		}
	} else {
		serial_log("%s failed: %s", opcode->name, error->message);
		g_string_truncate(reply, 1);
		/* An ACK would take the host to a rate that the port is not at. */
		if (opcode->wait == UNTIL_SETTLED)
			reply->str[0] = SERIAL_NAK;
		if (*opcode->reply)
			g_string_append_len(reply, (char *)&failure, sizeof(failure));
	}

	while (reply->len < size)
		g_string_append_c(reply, 0);
	serial_send(reply->str, reply->len);
}

/* The fields of a request that is not understood must not be run as requests. */
static size_t refuse_the_rest(size_t size)
{
	nak_owed = true;
	serial_discard();
	return size;
}

static size_t take_unknown(const uint8_t *bytes, size_t size)
{
	if (bytes[0] == PROBE) {
		send_byte(SERIAL_NAK);
		return size > 1 && bytes[1] == PROBE ? 2 : 1;
	}
	/* Some hosts find a boundary by sending zeros until they read this. */
	if (size > 1 && !bytes[0] && !bytes[1]) {
		serial_send((uint8_t[]){ SERIAL_ACK, 0, 9 }, 3);
		return 2;
	}

	serial_log("NAK: no opcode begins with %02x%s%.*x; is the baud rate right?", bytes[0],
		   size > 1 ? " " : "", size > 1 ? 2 : 0, size > 1 ? bytes[1] : 0);
	return refuse_the_rest(size);
}

static size_t take(const uint8_t *bytes, size_t size)
{
	struct request request;

	switch (request_parse(&request, bytes, size, NULL)) {
	case REQUEST_PARTIAL:
		return 0;
	case REQUEST_UNKNOWN:
		return take_unknown(bytes, size);
	case REQUEST_TOO_LONG:
		serial_log("NAK: %s is over the limit of %d bytes of text or %zu of pixels",
			   request.opcode->name, REQUEST_MAX_TEXT_BYTES, REQUEST_MAX_BYTES);
		return refuse_the_rest(size);
	case REQUEST_WHOLE:
		break;
	}

	if (request.opcode->gap) {
		serial_log("NAK: %s is not supported. %s", request.opcode->name,
			   request.opcode->gap);
		send_byte(SERIAL_NAK);
	} else {
		run(&request, bytes);
	}
	return request.size;
}

/* Half a request gets no NAK: a host that has restarted would take it for its first reply. */
static void silence(size_t left)
{
	if (left)
		serial_log("dropped %zu bytes of an unfinished request", left);
	if (nak_owed)
		send_byte(SERIAL_NAK);
	nak_owed = false;
}

static bool start(GError **error)
{
	event_listen(listen_for_waking);
	return true;
}

static const struct protocol pixxi_protocol = {
	.name = "pixxi",
	.take = take,
	.silence = silence,
	.release = give_up,
	.start = start,
	.stop = release,
};

SERIAL_PROTOCOL(pixxi_protocol);

/* From 128000 up, hosts use the rates that a PIXXI's divider really gives. */
static bool run_set_baud(struct call *call)
{
	static const int bauds[] = {
		110, 300, 600, 1200, 2400, 4800, 9600, 14400, 19200, 31250, 38400, 56000, 57600,
		115200, 133928, 281250, 312500, 401785, 562500, 703125,
	};

	return serial_set_baud(bauds[call->args[0].number], call->error);
}

static const struct command commands[] = {
	{ "setbaudWait", "index:int(0..19)",
	  "Sets the rate of --serial by the PIXXI's number for it, such as 13 for 115200.",
	  run_set_baud },
	{ }
};

static const struct module baud_module = {
	.title = "System",
	.stage = STAGE_DEVICES,
	.commands = commands,
};

TFTD_MODULE(baud_module);
