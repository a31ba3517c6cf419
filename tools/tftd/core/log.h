/* SPDX-License-Identifier: GPL-2.0-or-later */
/* For messages whose cause can repeat without end. */
#ifndef TFTD_LOG_H
#define TFTD_LOG_H

#include <glib.h>

/* The messages that share a ration. */
struct log_topic {
	const char *name;
	gint64 period_end_us;
	int count;
};

/* One line on standard error, unless @topic has had too many of late. */
void log_limited(struct log_topic *topic, const char *format, ...) G_GNUC_PRINTF(2, 3);

#endif
