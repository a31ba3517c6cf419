// SPDX-License-Identifier: GPL-2.0-or-later
/* Text files as editors save them. */
#include <string.h>

#include "words.h"

#define UTF8_BOM	"\xef\xbb\xbf"

const char *text_wide_encoding(const char *bytes, size_t size)
{
	if (size >= 4 && !memcmp(bytes, "\xff\xfe\0\0", 4))
		return "UTF-32LE";
	if (size >= 4 && !memcmp(bytes, "\0\0\xfe\xff", 4))
		return "UTF-32BE";
	if (size < 2)
		return NULL;

	/* Without a mark: commands and keys begin in ASCII. */
	if (!memcmp(bytes, "\xff\xfe", 2) || (bytes[0] && !bytes[1]))
		return "UTF-16LE";
	if (!memcmp(bytes, "\xfe\xff", 2) || (!bytes[0] && bytes[1]))
		return "UTF-16BE";
	return NULL;
}

static GString *with_plain_line_ends(const char *text, size_t size)
{
	GString *plain = g_string_sized_new(size);

	for (size_t i = size >= 3 && !memcmp(text, UTF8_BOM, 3) ? 3 : 0; i < size; i++) {
		if (text[i] != '\r')
			g_string_append_c(plain, text[i]);
		else if (i + 1 == size || text[i + 1] != '\n')
			g_string_append_c(plain, '\n');
	}
	return plain;
}

bool text_check(const char *text, size_t size, const char **bad, GError **error)
{
	if (g_utf8_validate_len(text, size, bad))
		return true;
	if (!**bad)
		return fail(error,
			    "it holds a NUL byte; it may be binary, or UTF-16 on the socket");
	return fail(error,
		    "byte 0x%02x is not UTF-8; it may be Windows-1252, Latin-1 or another legacy encoding, so save it as UTF-8",
		    (unsigned char)**bad);
}

char *text_decode(const char *bytes, size_t size, GError **error)
{
	const char *encoding = text_wide_encoding(bytes, size), *bad;
	g_autofree char *narrow = NULL;
	GString *text;
	int line = 1;

	if (encoding) {
		narrow = g_convert(bytes, (gssize)size, "UTF-8", encoding, NULL, &size, NULL);
		if (!narrow) {
			fail(error, "line 1: it begins as %s, but is damaged or binary", encoding);
			return NULL;
		}
	}

	text = with_plain_line_ends(narrow ?: bytes, size);
	if (text_check(text->str, text->len, &bad, error))
		return g_string_free(text, FALSE);

	for (const char *at = text->str; at < bad; at++)
		line += *at == '\n';
	g_prefix_error(error, "line %d: ", line);
	g_string_free(text, TRUE);
	return NULL;
}

char *text_from_host(const char *bytes)
{
	GString *text;

	if (g_utf8_validate(bytes, -1, NULL))
		return g_strdup(bytes);

	text = g_string_new("");
	for (const unsigned char *at = (const unsigned char *)bytes; *at; at++)
		g_string_append_unichar(text, *at);
	return g_string_free(text, FALSE);
}
