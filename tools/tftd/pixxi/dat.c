// SPDX-License-Identifier: GPL-2.0-or-later
#include "dat.h"

#include <string.h>

#define BLANKS		" \t"
#define MAX_DIGITS	8	/* as a negative coordinate has */

static bool parse_word(const char **at, const char *what, uint16_t *word, GError **error)
{
	const char *start = *at + strspn(*at, BLANKS);
	size_t digits = strspn(start, G_CSET_DIGITS "abcdefABCDEF");

	if (!*start)
		return fail(error, "%s is missing", what);
	if (!digits || digits > MAX_DIGITS || !strchr(BLANKS, start[digits]))
		return fail(error, "%s is not a hexadecimal number", what);
	*word = g_ascii_strtoull(start, NULL, 16);
	*at = start + digits;
	return true;
}

static bool parse_line(const char *text, struct dat_line *line, GError **error)
{
	const char *at = *text == '"' ? strchr(text + 1, '"') : NULL;

	if (!at)
		return fail(error, "it must begin with a name in double quotes");
	at++;
	return parse_word(&at, "the offset's low word", &line->low, error) &&
	       parse_word(&at, "the offset's high word", &line->high, error) &&
	       parse_word(&at, "x", &line->x, error) && parse_word(&at, "y", &line->y, error);
}

/* The vendor's tools write names in a Windows code page, and nothing here depends on a name. */
static char *decode(const char *bytes, size_t size, GError **error)
{
	g_autofree char *plain = NULL, *text = NULL;

	if (text_wide_encoding(bytes, size) || memchr(bytes, 0, size))
		return text_decode(bytes, size, error);
	plain = g_strndup(bytes, size);
	text = text_from_host(plain);
	return text_decode(text, strlen(text), error);
}

GArray *dat_parse(const char *bytes, size_t size, GError **error)
{
	g_autoptr(GArray) lines = g_array_new(FALSE, FALSE, sizeof(struct dat_line));
	g_autofree char *text = decode(bytes, size, error);
	char *rest = text;

	if (!text)
		return NULL;
	for (int number = 1; rest; number++) {
		const char *one = g_strstrip(strsep(&rest, "\n"));
		struct dat_line line;

		if (!*one)
			continue;
		if (!parse_line(one, &line, error)) {
			g_prefix_error(error, "line %d: ", number);
			return NULL;
		}
		g_array_append_val(lines, line);
	}
	return g_steal_pointer(&lines);
}
