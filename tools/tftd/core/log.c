// SPDX-License-Identifier: GPL-2.0-or-later
#include "log.h"
#include "words.h"

#include <stdio.h>

#define BURST		20
#define PERIOD_US	(10 * G_TIME_SPAN_SECOND)

void log_limited(struct log_topic *topic, const char *format, ...)
{
	g_autoptr(GString) line = NULL;
	g_autofree char *text = NULL;
	va_list args;

	if (g_get_monotonic_time() >= topic->period_end_us) {
		topic->period_end_us = g_get_monotonic_time() + PERIOD_US;
		topic->count = 0;
	}
	if (topic->count > BURST)
		return;

	va_start(args, format);
	text = g_strdup_vprintf(format, args);
	va_end(args);
	line = g_string_new("");
	escaped_append(line, topic->count++ < BURST ? text : "too many messages; dropping some",
		       "");
	fprintf(stderr, "tftd: %s: %s\n", topic->name, line->str);
}
