// SPDX-License-Identifier: GPL-2.0-or-later
/* The kernel's log, where a driver says why it failed. Reading it takes nothing out. */
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <syslog.h>
#include <unistd.h>

#include "doctor.h"

#define MAX_RECORD_BYTES	8192

struct message {
	gint64 time_us;
	const char *text;
};

/* DRM and input each announce a new device, and name its parent. Errors begin "DRIVER DEVICE: ". */
static void forget_mended(GArray *errors, const char *text)
{
	if (!strstr(text, "[drm] Initialized tftkit") && !strstr(text, "input: tftkit"))
		return;

	for (guint i = errors->len; i--;) {
		const char *name = strchr(g_array_index(errors, struct message, i).text, ' ');
		const char *end = name ? strstr(++name, ": ") : NULL;

		if (end && (strstr(text, text_of(" for %.*s ", (int)(end - name), name)) ||
			    strstr(text, text_of("/%.*s/", (int)(end - name), name))))
			g_array_remove_index(errors, i);
	}
}

/* A record is "priority,sequence,microseconds,flags;text", and more lines. */
static void keep_if_error(GArray *errors, char *record)
{
	g_auto(GStrv) fields = g_strsplit(record, ",", 4);
	const char *text = strchr(record, ';');
	struct message message;

	/* What user space wrote has a facility, and so a larger number. */
	if (!text || g_strv_length(fields) < 4 || strtol(record, NULL, 10) > LOG_WARNING)
		return;
	message.time_us = g_ascii_strtoll(fields[2], NULL, 10);
	message.text = text_of("%.*s", (int)strcspn(text + 1, "\n"), text + 1);
	g_array_append_val(errors, message);
}

static GArray *read_errors(void)
{
	GArray *errors = g_array_new(FALSE, FALSE, sizeof(struct message));
	int fd = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	char record[MAX_RECORD_BYTES];
	ssize_t got;

	if (fd < 0) {
		report_unchecked("the kernel's log");
		return errors;
	}

	/* EPIPE says that records were overwritten meanwhile. */
	while ((got = read(fd, record, sizeof(record) - 1)) > 0 || (got && errno == EPIPE)) {
		record[MAX(got, 0)] = '\0';
		forget_mended(errors, record);
		keep_if_error(errors, record);
	}
	close(fd);
	return errors;
}

const char *log_last_error(const char *words, int age_s)
{
	gint64 since_us = g_get_monotonic_time() - (gint64)age_s * G_USEC_PER_SEC;
	static GArray *errors;

	errors = errors ?: read_errors();
	for (guint i = errors->len; i--;) {
		const struct message *message = &g_array_index(errors, struct message, i);

		if (message->time_us >= since_us && strstr(message->text, words))
			return message->text;
	}
	return NULL;
}
