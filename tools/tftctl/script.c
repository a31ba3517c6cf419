// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Runs a script. A file is one batch. From a pipe or a terminal, each burst of
 * lines is one, so that a program can keep a screen up to date.
 */
#include <err.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "link.h"

/* A burst ends at a pause this long, or at this age or size. */
#define PAUSE_MS	40
#define BURST_US	1000000
#define BURST_BYTES	((size_t)4 << 20)

/* UTF-16 cannot be cut at a byte, and a line cannot be cut at all. */
#define MAX_UNCUT_BYTES	((size_t)8 << 20)

struct script {
	int fd;
	bool is_file, ended;
	GString *unread;
	GString *batch;
	int first_line, lines;	/* of the batch */
	int begun_at;		/* the line of the script's own open "begin", or 0 */
	size_t begun_offset;	/* where that is in the batch */
};

/* Returns how many of the bytes read so far make a burst. */
static size_t read_burst(struct script *script)
{
	struct pollfd input = { script->fd, POLLIN };
	GString *unread = script->unread;
	gint64 deadline_us = 0;
	char bytes[65536], *cut;

	for (;;) {
		ssize_t got = read(script->fd, bytes, sizeof(bytes));

		if (got < 0)
			err(EXIT_USAGE, "standard input");
		script->ended = !got;
		if (!got)
			return unread->len;

		g_string_append_len(unread, bytes, got);
		deadline_us = deadline_us ?: g_get_monotonic_time() + BURST_US;
		cut = text_wide_encoding(unread->str, unread->len) ? NULL :
		      memrchr(unread->str, '\n', unread->len);

		if (!cut && unread->len > MAX_UNCUT_BYTES)
			errx(1, "line %d: a line may have %d bytes, and a UTF-16 script %zu",
			     script->first_line + script->lines, MAX_LINE_BYTES, MAX_UNCUT_BYTES);
		if (cut && (unread->len > BURST_BYTES || !poll(&input, 1, PAUSE_MS) ||
			    (!script->is_file && g_get_monotonic_time() > deadline_us)))
			return cut + 1 - unread->str;
	}
}

/* @message begins "line N: ", counted from @first_line. */
static void G_GNUC_NORETURN stop_at(int first_line, const char *message)
{
	char *rest;
	long line;

	if (!g_str_has_prefix(message, "line "))
		errx(1, "%s", message);
	line = strtol(message + strlen("line "), &rest, 10);
	errx(1, "line %ld%s", first_line + line - 1, rest);
}

/* Runs all lines but those of a "begin" that is still open. */
static void run_batch(struct script *script)
{
	int lines = script->begun_at ? script->begun_at - script->first_line : script->lines;
	size_t size = script->begun_at ? script->begun_offset : script->batch->len;
	g_autoptr(GString) text = g_string_new("begin\n");
	g_autoptr(GPtrArray) results = g_ptr_array_new();
	char *reply;

	if (!lines)
		return;

	g_string_append_len(text, script->batch->str, (gssize)size);
	g_string_append(text, "end\n");
	reply = link_exchange(text->str, text->len, lines + 2);
	if (g_str_has_prefix(reply, "error "))
		stop_at(script->first_line, reply + strlen("error "));

	words_split(reply, results, NULL);
	for (guint i = 1; i < results->len; i++)
		print_result(results->pdata[i]);
	if (fflush(stdout))
		err(1, "standard output");

	g_string_erase(script->batch, 0, (gssize)size);
	script->begun_offset = 0;
	script->first_line += lines;
	script->lines -= lines;
}

static bool is_command(const char *line, const char *name, int number)
{
	g_autoptr(GPtrArray) words = NULL;
	g_autofree char *copy = NULL;

	if (!strcasestr(line, name))
		return false;

	words = g_ptr_array_new();
	copy = g_strdup(line);
	if (words_split(copy, words, NULL) < 1 || g_ascii_strcasecmp(words->pdata[0], name))
		return false;
	if (words->len > 1)
		errx(1, "line %d: %s takes no arguments", number, name);
	return true;
}

/* The script's own begin and end only keep lines together; blank lines keep the count. */
static void add_line(struct script *script, const char *line)
{
	int number = script->first_line + script->lines++;
	bool begin = is_command(line, "begin", number), end = is_command(line, "end", number);

	if ((begin && script->begun_at) || (end && !script->begun_at))
		errx(1, "line %d: %s", number, begin ? "batches do not nest" : "end has no begin");

	if (begin)
		script->begun_offset = script->batch->len;
	if (begin || end)
		script->begun_at = begin ? number : 0;
	else
		g_string_append(script->batch, line);
	g_string_append_c(script->batch, '\n');

	if (script->batch->len > 2 * MAX_UNCUT_BYTES)
		errx(1, "line %d: the batch is over its limit of %zu bytes", number,
		     MAX_UNCUT_BYTES);
}

static void add_burst(struct script *script, size_t size)
{
	GError *error = NULL;
	g_autofree char *text = text_decode(script->unread->str, size, &error);

	if (!text)
		stop_at(script->first_line + script->lines, error->message);
	g_string_erase(script->unread, 0, (gssize)size);

	for (char *rest = text; rest && *rest;)
		add_line(script, strsep(&rest, "\n"));
}

int run_script(int fd)
{
	static struct script script = { .first_line = 1 };
	struct stat status;

	script.fd = fd;
	script.is_file = !fstat(fd, &status) && S_ISREG(status.st_mode);
	script.unread = g_string_new("");
	script.batch = g_string_new("");

	while (!script.ended) {
		add_burst(&script, read_burst(&script));
		if (script.ended && script.begun_at)
			errx(1, "line %d: begin has no end", script.begun_at);
		if (!script.is_file || !script.begun_at)
			run_batch(&script);
	}
	return 0;
}
