/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The text protocol: what one connection's lines mean. */
#ifndef TFTD_PROTOCOL_H
#define TFTD_PROTOCOL_H

#include "module.h"

enum subscription { EVENTS_NONE, EVENTS_AS_WORDS, EVENTS_AS_JSON };

struct talk {
	struct session *session;
	enum subscription events;

	/* Between begin and end: the lines so far, or else the first fault among them. */
	GString *batch;
	int batch_lines;
	GError *batch_error;
};

/* Each appends one line to @out. @line has room for a NUL after it, and is used up. */
void talk_line(struct talk *talk, char *line, size_t length, GString *out);
void talk_line_too_long(struct talk *talk, GString *out);
void talk_clear(struct talk *talk);

#endif
