// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Moves the link's bytes without ever waiting for the host. Neither protocol has a start
 * marker, so silence is the only sure sign of where a request begins.
 */
#include <errno.h>
#include <poll.h>
#include <unistd.h>

#include "link.h"

#define READ_BYTES		65536
#define TURN_US			10000
#define BITS_PER_BYTE		10

/* A UART hands over bytes in lumps, with up to its FIFO's worth of time between. */
#define LUMP_BYTES		16
#define NOISE_GAP_US		5000
/* So many single bytes, each after a pause, are a host that is feeling for a boundary. */
#define LONE_BYTES		3

/* With this much unread, requests wait; with twice as much, events are dropped. */
#define MAX_UNREAD_BYTES	((size_t)128 << 10)

static struct link {
	GSource source;
	gpointer tag;
	int fd;
	const struct protocol *protocol;
	void (*ended)(void);
	GString *in, *out;
	gint64 heard_us;
	bool backlog;		/* @in may hold whole requests */
	bool held, discarding;
	int lone_bytes;
	bool listening;		/* the last poll asked for input */
	bool deaf, said_all;
} *wire;

static gint64 lump_us, gap_us;

void link_set_timing(int baud, int gap_ms)
{
	lump_us = (gint64)LUMP_BYTES * BITS_PER_BYTE * G_USEC_PER_SEC / baud;
	gap_us = gap_ms * G_TIME_SPAN_MILLISECOND;
}

static gint64 silent_at_us(void)
{
	return wire->heard_us + (wire->discarding ? lump_us + NOISE_GAP_US : MAX(lump_us, gap_us));
}

static bool midway(void)
{
	return wire->in->len || wire->discarding;
}

static bool may_answer(void)
{
	return !wire->held && wire->out->len < MAX_UNREAD_BYTES;
}

static bool may_receive(void)
{
	return wire->held ? wire->in->len < READ_BYTES : may_answer() && !wire->backlog;
}

static void fall_silent(void)
{
	size_t left = wire->in->len;

	g_string_truncate(wire->in, 0);
	wire->discarding = false;
	if (wire->protocol->silence)
		wire->protocol->silence(left);
}

static void give_up_holding(void)
{
	if (wire->held && wire->protocol->release)
		wire->protocol->release();
}

/* Whether @count bytes that have just come begin afresh, whatever was going on. */
static bool is_fresh_start(ssize_t count)
{
	gint64 now_us = g_get_monotonic_time();
	bool lone = count == 1 && now_us - wire->heard_us > NOISE_GAP_US + lump_us / LUMP_BYTES;

	wire->lone_bytes = lone && wire->discarding ? wire->lone_bytes + 1 : 0;
	/* A host that speaks while it is owed a reply has restarted, or has given up on it. */
	return wire->lone_bytes >= LONE_BYTES || (wire->held && now_us >= silent_at_us());
}

static void receive(void)
{
	char bytes[READ_BYTES];
	ssize_t got = read(wire->fd, bytes, sizeof(bytes));

	if (got <= 0) {
		wire->said_all = !got || errno != EAGAIN;
		return;
	}
	if (is_fresh_start(got)) {
		give_up_holding();
		fall_silent();
	}
	g_string_append_len(wire->in, bytes, got);
	wire->heard_us = g_get_monotonic_time();
	wire->backlog = true;
}

static void answer(void)
{
	gint64 deadline_us = g_get_monotonic_time() + TURN_US;
	size_t at = 0;

	while (wire->backlog && may_answer() && g_get_monotonic_time() < deadline_us) {
		size_t left = wire->in->len - at;
		size_t taken = wire->discarding || !left ? left :
			       wire->protocol->take((uint8_t *)wire->in->str + at, left);

		wire->backlog = taken;
		at += taken;
	}
	g_string_erase(wire->in, 0, (gssize)at);
}

static void transmit(void)
{
	ssize_t sent = 0;

	if (wire->out->len && !wire->deaf)
		sent = write(wire->fd, wire->out->str, wire->out->len);
	g_string_erase(wire->out, 0, wire->deaf || (sent < 0 && errno != EAGAIN) ? -1 :
										   MAX(sent, 0));
}

static void schedule(void)
{
	gint64 due_us = -1;

	if (may_answer() && wire->backlog)
		due_us = 0;
	else if (may_answer() && midway())
		due_us = silent_at_us();
	g_source_set_ready_time(&wire->source, due_us);
	wire->listening = wire->held ? may_receive() : may_answer();
	g_source_modify_unix_fd(&wire->source, wire->tag,
				(wire->listening ? G_IO_IN : 0) | (wire->out->len ? G_IO_OUT : 0));
}

static bool still_hung_up(void)
{
	return poll(&(struct pollfd){ wire->fd }, 1, 0) > 0;
}

static gboolean dispatch(GSource *source, GSourceFunc unused, gpointer data)
{
	GIOCondition state = g_source_query_unix_fd(source, wire->tag);
	bool gone = state & (G_IO_HUP | G_IO_ERR);
	void (*ended)(void) = wire->ended;

	/* What a host sent before it went is still carried out, but not waited for. */
	if (gone)
		give_up_holding();

	/* Reading comes first, so that tftd's own delay is never taken for the host's silence. */
	if (may_receive()) {
		/* If the host had left nothing, what is there now is the next one's. */
		wire->said_all = gone && wire->listening && !(state & G_IO_IN);
		if (!wire->said_all)
			receive();
		if (wire->said_all ||
		    (!wire->backlog && midway() && g_get_monotonic_time() >= silent_at_us()))
			fall_silent();
	}
	wire->deaf = gone && still_hung_up();
	answer();
	transmit();

	if (wire->said_all) {
		link_stop();
		ended();
	} else {
		schedule();
	}
	return G_SOURCE_CONTINUE;
}

void link_start(int fd, const struct protocol *protocol, void (*ended)(void))
{
	static GSourceFuncs functions = { .dispatch = dispatch };

	wire = (struct link *)g_source_new(&functions, sizeof(*wire));
	wire->fd = fd;
	wire->protocol = protocol;
	wire->ended = ended;
	wire->listening = true;
	wire->in = g_string_new("");
	wire->out = g_string_new("");
	wire->tag = g_source_add_unix_fd(&wire->source, fd, G_IO_IN);
	g_source_attach(&wire->source, NULL);
}

void link_stop(void)
{
	if (!wire)
		return;
	g_string_free(wire->in, TRUE);
	g_string_free(wire->out, TRUE);
	g_source_destroy(&wire->source);
	g_source_unref(&g_steal_pointer(&wire)->source);
}

static void wake_link(void)
{
	if (g_main_current_source() != &wire->source)
		g_source_set_ready_time(&wire->source, 0);
}

void link_send(const void *bytes, size_t size)
{
	if (!wire || wire->out->len > 2 * MAX_UNREAD_BYTES)
		return;
	g_string_append_len(wire->out, bytes, (gssize)size);
	wake_link();
}

void serial_hold(bool hold)
{
	if (!wire)
		return;
	wire->held = hold;
	wake_link();
}

void serial_discard(void)
{
	if (wire)
		wire->discarding = true;
}
