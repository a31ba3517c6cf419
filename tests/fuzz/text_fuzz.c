// SPDX-License-Identifier: GPL-2.0-or-later
/* An input is a script, as tftctl reads one, or else the bytes on one connection. */
#include <string.h>
#include <sys/socket.h>

#include "../../tools/tftd/server/protocol.h"
#include "canvas.h"
#include "fuzz.h"
#include "serial.h"

#define PAUSE_MS	30

/* Only for a session to learn its client's rights from. */
static int pair[2];

static uint32_t *before;
static size_t canvas_bytes;

static void check_quoting(const char *word)
{
	g_autoptr(GPtrArray) words = g_ptr_array_new();
	g_autoptr(GString) line = g_string_new("ok ");

	words_append(line, word);
	require_one_line(line->str, line->len);
	require(words_split(line->str, words, NULL) == 2 && g_str_equal(words->pdata[1], word),
		"'%s' does not come back from being quoted", word);
}

/* Returns whether it is "ok". */
static bool check_reply(GString *reply)
{
	g_autoptr(GPtrArray) words = g_ptr_array_new();

	require(g_str_has_suffix(reply->str, "\n"), "a reply does not end: %s", reply->str);
	g_string_truncate(reply, reply->len - 1);
	require_one_line(reply->str, reply->len);
	if (g_str_has_prefix(reply->str, "error "))
		return false;
	require(words_split(reply->str, words, NULL) > 0 && g_str_equal(words->pdata[0], "ok"),
		"a reply is neither an error nor ok and words: %s", reply->str);
	return true;
}

static void say(struct talk *talk, const char *bytes, size_t length)
{
	g_autofree char *line = memcpy(g_malloc0(length + 1), bytes, length);
	g_autoptr(GString) reply = g_string_new("");

	if (g_utf8_validate_len(line, length, NULL))
		check_quoting(line);
	memcpy(before, canvas.pixels, canvas_bytes);
	talk_line(talk, line, length, reply);
	require(check_reply(reply) || !memcmp(before, canvas.pixels, canvas_bytes),
		"the picture changed, in spite of: %s", reply->str);
	clock_advance(PAUSE_MS);
}

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
	service_start();
	/* Some commands and events are only for a Genie host. */
	require(serial_protocol("genie", NULL)->start(NULL), "Genie does not start");
	canvas_bytes = sizeof(*before) * canvas.width * canvas.height;
	before = g_malloc(canvas_bytes);
	require(!socketpair(AF_UNIX, SOCK_STREAM, 0, pair), "cannot make a pair of sockets");
	return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	g_autofree char *script = text_decode((const char *)data, size, NULL);
	const char *at = script ?: (const char *)data;
	const char *end = at + (script ? strlen(script) : size);
	struct talk talk = { .session = session_new(pair[0], NULL) };

	service_begin();
	command_run(talk.session, (char *[]){ "cd", "/", NULL }, NULL, NULL);
	while (at < end) {
		const char *newline = memchr(at, '\n', end - at) ?: end;

		say(&talk, at, newline - at);
		at = newline + (newline < end);
	}
	talk_clear(&talk);
	service_end();
	return 0;
}
