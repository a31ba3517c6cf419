/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The serial link, and the protocols that can be spoken on it. */
#ifndef TFTD_SERIAL_H
#define TFTD_SERIAL_H

#include "log.h"
#include "module.h"

#define SERIAL_ACK	0x06
#define SERIAL_NAK	0x15

/* Requests run with tftd's own rights, so none may name a path of its choice. */
struct protocol {
	const char *name;

	/*
	 * Answers the request at the start of @bytes and returns its length, or returns 0
	 * and does nothing if it is not all there.
	 */
	size_t (*take)(const uint8_t *bytes, size_t size);

	/* The rest are optional. */

	/*
	 * The line was closed, or has fallen silent after serial_discard() or with @left bytes
	 * that take() would not have. Those are dropped, and the next byte starts a request.
	 */
	void (*silence)(size_t left);
	/* The host has gone or given up during a serial_hold(), which this must end. */
	void (*release)(void);
	/* After the screen file is loaded. */
	bool (*start)(GError **error);
	void (*stop)(void);
};

void serial_register(const struct protocol *protocol);
const struct protocol *serial_protocol(const char *name, GError **error);

#define SERIAL_PROTOCOL(protocol)						\
	static void __attribute__((constructor)) register_##protocol(void)	\
	{									\
		serial_register(&(protocol));					\
	}

/* Queues a frame, to go out in one piece. It is dropped whole if no host is reading. */
void serial_send(const void *bytes, size_t size);
/* Keeps requests waiting, and then lets them go on, for a reply that comes later. */
void serial_hold(bool hold);
/* For take(): drops all that follows, until the line has been quiet for a moment. */
void serial_discard(void);
bool serial_set_baud(int baud, GError **error);

extern struct log_topic serial_topic;
#define serial_log(...) log_limited(&serial_topic, __VA_ARGS__)

#endif
