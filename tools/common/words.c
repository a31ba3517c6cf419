// SPDX-License-Identifier: GPL-2.0-or-later
/* Lines of words, as the socket and scripts have them. */
#include <stdarg.h>
#include <string.h>

#include "words.h"

#define BLANKS	" \t\r"

bool fail(GError **error, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	if (error && !*error)
		*error = g_error_new_valist(g_quark_from_static_string("tftkit"), 0, format, args);
	va_end(args);
	return false;
}

/* @in is at a backslash. Returns the last character of the escape, or NULL. */
static char *unescape(char *in, char **out, GError **error)
{
	static const char letters[] = "nrt\\\"'", meanings[] = "\n\r\t\\\"'";
	const char *letter = in[1] ? strchr(letters, in[1]) : NULL;
	gunichar code = 0;

	if (letter) {
		*(*out)++ = meanings[letter - letters];
		return in + 1;
	}

	for (int i = 2; in[1] == 'u' && i < 6 && g_ascii_isxdigit(in[i]); i++) {
		code = code << 4 | g_ascii_xdigit_value(in[i]);
		if (i == 5 && code && g_unichar_validate(code)) {
			*out += g_unichar_to_utf8(code, *out);
			return in + 5;
		}
	}
	fail(error, "a backslash in double quotes needs n, r, t, \\, \" or uXXXX after it");
	return NULL;
}

/* @in is at a quote. Leaves the word there, and returns what follows it, or NULL. */
static char *unquote(char *in, GError **error)
{
	char quote = *in, *out = in;

	for (in++; in && *in != quote; in = in ? in + 1 : NULL) {
		if (!*in) {
			fail(error, "the quote %c is not closed", quote);
			return NULL;
		}
		if (*in == '\\' && quote == '"')
			in = unescape(in, &out, error);
		else
			*out++ = *in;
	}
	if (!in)
		return NULL;

	*out = '\0';
	if (in[1] && !strchr(BLANKS, in[1])) {
		fail(error, "a space must follow the closing quote");
		return NULL;
	}
	return in + 1;
}

/* A colour also begins with '#', so after the first word a comment needs a space. */
static bool starts_comment(const char *at, bool first)
{
	return at[0] == '#' && (first || !at[1] || strchr(BLANKS, at[1]));
}

int words_split(char *line, GPtrArray *words, GError **error)
{
	g_ptr_array_set_size(words, 0);

	for (;;) {
		line += strspn(line, BLANKS);
		if (!*line || starts_comment(line, !words->len))
			return (int)words->len;

		g_ptr_array_add(words, line);
		if (*line == '"' || *line == '\'')
			line = unquote(line, error);
		else
			line += strcspn(line, BLANKS);
		if (!line)
			return -1;
		if (*line)
			*line++ = '\0';
	}
}

/* Some readers also end a line at U+0085, U+2028 and U+2029. */
static bool is_control(gunichar c)
{
	return g_unichar_iscntrl(c) || c == 0x2028 || c == 0x2029;
}

void escaped_append(GString *line, const char *text, const char *also)
{
	g_autofree char *valid = g_utf8_make_valid(text, -1);

	for (const char *at = valid; *at; at = g_utf8_next_char(at)) {
		gunichar c = g_utf8_get_char(at);

		if (c == '\n')
			g_string_append(line, "\\n");
		else if (is_control(c))
			g_string_append_printf(line, "\\u%04x", c);
		else if (strchr(also, *at))
			g_string_append_printf(line, "\\%c", *at);
		else
			g_string_append_unichar(line, c);
	}
}

void json_append(GString *line, const char *text)
{
	g_string_append_c(line, '"');
	escaped_append(line, text, "\"\\");
	g_string_append_c(line, '"');
}

void words_append(GString *line, const char *word)
{
	bool plain = *word && !strchr("#'", *word);

	for (const char *at = word; plain && *at; at++)
		plain = g_ascii_isgraph(*at) && *at != '"' && *at != '\\';

	if (plain ||
	    (word[0] == '#' && word[1] && !word[1 + strspn(word + 1, G_CSET_DIGITS "abcdef")]))
		g_string_append(line, word);
	else
		json_append(line, word);
}
