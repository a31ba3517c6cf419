// SPDX-License-Identifier: GPL-2.0-or-later
/* The strings that hosts send, with or without a terminator, as UTF-8. */
#include <string.h>

#include "big_endian.h"
#include "genie.h"

#define REPLACEMENT		0xfffd
#define SIGN_EXTENDED		0xff80
#define LAST_NARROW_KANA	0xff9f
#define WIDE_YEN		0xffe5

/* Hosts end lines in every way, and other control characters would be drawn as boxes. */
static char *tidy(const gunichar *characters, size_t count)
{
	GString *text = g_string_new("");

	for (size_t i = 0; i < count; i++) {
		gunichar character = characters[i];

		if (character == '\n' && i && characters[i - 1] == '\r')
			continue;
		if (character == '\r' || character == '\t')
			character = character == '\r' ? '\n' : ' ';
		if (character != '\n' && g_unichar_iscntrl(character))
			continue;
		if (text->len + g_unichar_to_utf8(character, NULL) >= WIDGET_TEXT_BYTES)
			break;
		g_string_append_unichar(text, character);
	}
	return g_string_free(text, FALSE);
}

char *text_from_bytes(const uint8_t *bytes, size_t count)
{
	const char *text = (const char *)bytes, *end = text + strnlen(text, count);
	bool utf8 = g_utf8_validate_len(text, end - text, NULL);
	gunichar characters[GENIE_MAX_ITEMS];

	for (count = 0; text < end; text = utf8 ? g_utf8_next_char(text) : text + 1)
		characters[count++] = utf8 ? g_utf8_get_char(text) : (uint8_t)*text;
	return tidy(characters, count);
}

/*
 * The Pi library sends each char of a C string as one unit, with its sign extended on some
 * processors. A few Japanese characters look the same, and are likelier than the Latin-1.
 */
static bool is_widened(const gunichar *units, const uint8_t *low_bytes, size_t count)
{
	bool japanese = false;

	for (size_t i = 0; i < count; i++) {
		if (units[i] > UINT8_MAX && units[i] < SIGN_EXTENDED)
			return false;
		japanese |= units[i] == WIDE_YEN ||
			    (units[i] >= SIGN_EXTENDED && units[i] <= LAST_NARROW_KANA);
	}
	return !japanese || g_utf8_validate_len((const char *)low_bytes, count, NULL);
}

char *text_from_words(const uint8_t *bytes, size_t count)
{
	uint8_t low_bytes[GENIE_MAX_ITEMS] = { };
	gunichar units[GENIE_MAX_ITEMS];
	size_t length = 0, joined = 0;

	for (; length < count && (bytes[0] || bytes[1]); length++, bytes += 2) {
		units[length] = word_at(bytes);
		low_bytes[length] = bytes[1];
	}
	if (is_widened(units, low_bytes, length))
		return text_from_bytes(low_bytes, length);

	/* By hand, because GLib gives up on the whole string at one stray surrogate. */
	for (size_t i = 0; i < length; i++) {
		gunichar character = units[i];

		if (character >> 10 == 0xd800 >> 10 && i + 1 < length &&
		    units[i + 1] >> 10 == 0xdc00 >> 10)
			character = 0x10000 + ((character & 0x3ff) << 10 | (units[++i] & 0x3ff));
		units[joined++] = g_unichar_validate(character) ? character : REPLACEMENT;
	}
	return tidy(units, joined);
}
