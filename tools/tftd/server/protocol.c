// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * One line in, one reply out. A batch is only checked as it comes and is run at
 * its end, so that a client that stalls half-way holds up no frame but its own.
 */
#include <string.h>

#include "canvas.h"
#include "protocol.h"

#define MAX_BATCH_BYTES	(8 << 20)

/* Whose line is being answered. It is NULL within a batch's run. */
static struct talk *speaker;

/* Returns the words of @line, valid until the next call, or NULL. */
static char **split(char *line, GError **error)
{
	static GPtrArray *words;

	words = words ?: g_ptr_array_new();
	if (words_split(line, words, error) < 0)
		return NULL;
	g_ptr_array_add(words, NULL);
	return (char **)words->pdata;
}

/* Adds a command's result to the batch's as one word, so that a client can tell them apart. */
static bool gather(struct call *call, GString *result)
{
	if (result->len)
		reply_text(call, result->str);
	g_string_truncate(result, 0);

	return call->result->len <= MAX_BATCH_BYTES ||
	       fail(call->error, "the results are over their limit of %d bytes", MAX_BATCH_BYTES);
}

static bool run_lines(struct call *call, char *lines)
{
	g_autoptr(GString) result = g_string_new("");
	int number = 0;

	for (char *line; (line = strsep(&lines, "\n"));) {
		char **words = split(line, call->error);

		number++;
		if (!words || (*words && !command_run(call->session, words, result, call->error)) ||
		    !gather(call, result)) {
			g_prefix_error(call->error, "line %d: ", number);
			return false;
		}
	}
	return true;
}

static bool run_batch(struct call *call, char *lines)
{
	const struct module * const *module;
	bool good;

	canvas_save();
	for (module = modules(); *module; module++)
		if ((*module)->save)
			(*module)->save();

	good = run_lines(call, lines);

	if (!good)
		canvas_restore();
	for (module = modules(); *module; module++)
		if ((*module)->finish)
			(*module)->finish(!good);
	return good;
}

static bool begin(struct call *call)
{
	if (!speaker)
		return fail(call->error, "batches do not nest");

	speaker->batch = g_string_new("");
	speaker->batch_lines = 0;
	return true;
}

static bool end_batch(struct call *call)
{
	struct talk *talk = g_steal_pointer(&speaker);
	g_autoptr(GString) batch = talk ? g_steal_pointer(&talk->batch) : NULL;

	if (!batch)
		return fail(call->error, "there is no batch to end; begin starts one");
	if (!talk->batch_error)
		return run_batch(call, batch->str);

	g_propagate_error(call->error, g_steal_pointer(&talk->batch_error));
	return false;
}

static bool subscribe(struct call *call)
{
	if (!speaker)
		return fail(call->error, "events cannot be part of a batch");

	speaker->events = call->count && call->args[0].number ? EVENTS_AS_JSON : EVENTS_AS_WORDS;
	return true;
}

static void reply(struct talk *talk, const char *result, const GError *error, GString *out)
{
	if (!error) {
		g_string_append(out, *result ? "ok " : "ok");
		g_string_append(out, result);
	} else {
		g_string_append(out, "error ");
		escaped_append(out, error->message, "");
	}
	g_string_append_c(out, '\n');

	if (error && talk->batch && !talk->batch_error)
		fail(&talk->batch_error, "line %d: %s", talk->batch_lines, error->message);
}

static bool keep(struct talk *talk, const char *line, size_t length, GError **error)
{
	if (talk->batch->len + length >= MAX_BATCH_BYTES)
		return fail(error, "the batch is over its limit of %d bytes", MAX_BATCH_BYTES);

	g_string_append_len(talk->batch, line, (gssize)length);
	g_string_append_c(talk->batch, '\n');
	return true;
}

static void answer(struct talk *talk, char *line, size_t length, GString *result, GError **error)
{
	size_t before = talk->batch ? talk->batch->len : 0;
	g_autoptr(GError) overflow = NULL;
	const char *bad;
	char **words;

	if (!text_check(line, length, &bad, error))
		return;
	if (talk->batch)
		keep(talk, line, length, &overflow);

	words = split(line, error);
	if (!words)
		return;

	if (*words && (!talk->batch || !g_ascii_strcasecmp(*words, "end"))) {
		if (talk->batch)
			g_string_truncate(talk->batch, before);
		speaker = talk;
		command_run(talk->session, words, result, error);
		speaker = NULL;
	} else if (overflow) {
		g_propagate_error(error, g_steal_pointer(&overflow));
	} else if (*words) {
		command_check(words, error);
	}
}

void talk_line(struct talk *talk, char *line, size_t length, GString *out)
{
	g_autoptr(GString) result = g_string_new("");
	g_autoptr(GError) error = NULL;
	size_t mark;

	line[length] = '\0';
	mark = g_str_has_prefix(line, "\xef\xbb\xbf") ? 3 : 0;
	talk->batch_lines += !!talk->batch;

	answer(talk, line + mark, length - mark, result, &error);
	reply(talk, result->str, error, out);
}

void talk_line_too_long(struct talk *talk, GString *out)
{
	g_autoptr(GError) error = NULL;

	talk->batch_lines += !!talk->batch;
	fail(&error, "the line is longer than the limit of %d bytes", MAX_LINE_BYTES);
	reply(talk, "", error, out);
}

void talk_clear(struct talk *talk)
{
	if (talk->batch)
		g_string_free(talk->batch, TRUE);
	g_clear_error(&talk->batch_error);
	session_free(talk->session);
}

static const struct command commands[] = {
	{ "begin", "", "Starts a batch: lines are checked now and run at its end.", begin },
	{ "end", "", "Runs the batch as one frame, or none of it; gives each result as one word.",
	  end_batch },
	{ "events", "[form:words|json]", "Sends this connection a line for each event from now on.",
	  subscribe },
	{ }
};

static const struct module protocol_module = {
	.title = "Service",
	.stage = STAGE_FRONT_END,
	.commands = commands,
};

TFTD_MODULE(protocol_module);
