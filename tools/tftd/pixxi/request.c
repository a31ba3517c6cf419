// SPDX-License-Identifier: GPL-2.0-or-later
/* Turns a request's bytes into the words of a command. */
#include <string.h>

#include "big_endian.h"
#include "gfx.h"
#include "opcodes.h"
#include "raw_card.h"

#define OPCODE_BYTES	2
#define FULL_CONTRAST	15

/* One byte is enough to tell that most noise is noise. */
static enum request_state find(struct request *request, const uint8_t *bytes, size_t size)
{
	for (const struct opcode *opcode = opcodes; opcode->name; opcode++) {
		if (opcode->code >> 8 != bytes[0])
			continue;
		if (size < OPCODE_BYTES)
			return REQUEST_PARTIAL;
		if (opcode->code != word_at(bytes))
			continue;

		request->opcode = opcode;
		if (opcode->code == load_from_flash.code && size > OPCODE_BYTES &&
		    !bytes[OPCODE_BYTES])
			request->opcode = &load_from_flash;
		return REQUEST_WHOLE;
	}
	return REQUEST_UNKNOWN;
}

/* For all but text and pixels. */
static size_t fixed_bytes(char field, int count)
{
	switch (field) {
	case 'b':
		return 1;
	case 'B':
		return count;
	case 'W':
	case 'I':
		return 2 * (size_t)count;
	case 'S':
		return SECTOR_BYTES;
	default:
		return 2;
	}
}

/* For text that has not ended, one more than there is. */
static uint64_t field_bytes(char field, int count, const uint8_t *at, size_t left)
{
	if (field == 't' || field == 'r')
		return strnlen((const char *)at, left) + 1;
	if (field == 'P')
		return 2ULL * word_at(at - 4) * word_at(at - 2);
	return fixed_bytes(field, count);
}

/* The kind of field that gfx_Set's or txt_Set's value is, for that setting. */
static char setting_field(int setting)
{
	switch (setting) {
	case TXT_OPACITY ... TXT_UNDERLINE:
	case GFX_CLIPPING:
	case GFX_TRANSPARENCY:
		return 'o';
	case GFX_CONTRAST:
		return 'c';
	case GFX_X_ORIGIN:
	case GFX_Y_ORIGIN:
		return 'i';
	default:
		return 'w';
	}
}

static int number(const struct request *request, char field, const uint8_t *at)
{
	switch (field == 'v' ? setting_field(request->first[0]) : field) {
	case 'b':
		return at[0];
	case 'l':
		return at[1];
	case 'o':
		return !!word_at(at);
	case 'c':
		return MIN(word_at(at), FULL_CONTRAST);
	case 'i':
	case 'I':
		return (int16_t)word_at(at);
	default:
		return word_at(at);
	}
}

static char *hexadecimal(const uint8_t *bytes, size_t size)
{
	static const char digits[] = "0123456789abcdef";
	char *text = g_malloc(2 * size + 1);

	for (size_t i = 0; i < size; i++) {
		text[2 * i] = digits[bytes[i] >> 4];
		text[2 * i + 1] = digits[bytes[i] & 15];
	}
	text[2 * size] = '\0';
	return text;
}

static void add_words(GPtrArray *words, const struct request *request, char field,
		      const uint8_t *at, size_t size)
{
	if (field == 't')
		g_ptr_array_add(words, text_from_host((const char *)at));
	else if (field == 'r')
		g_ptr_array_add(words, g_strdup((const char *)at));
	else if (strchr("BSP", field))
		g_ptr_array_add(words, hexadecimal(at, size));
	else
		for (size_t i = 0; i < size; i += 2)
			g_ptr_array_add(words,
					g_strdup_printf("%d", number(request, field, at + i)));
}

enum request_state request_parse(struct request *request, const uint8_t *bytes, size_t size,
				 GPtrArray *words)
{
	enum request_state state;

	*request = (struct request){ .size = OPCODE_BYTES };
	state = find(request, bytes, size);
	if (state != REQUEST_WHOLE)
		return state;
	if (words)
		g_ptr_array_add(words, g_strdup(request->opcode->name));

	for (size_t i = 0; request->opcode->request[i]; i++) {
		char field = request->opcode->request[i];
		const uint8_t *at = bytes + request->size;
		uint64_t length = field_bytes(field, request->count, at, size - request->size);

		if (length > (strchr("tr", field) ? REQUEST_MAX_TEXT_BYTES + 1 : REQUEST_MAX_BYTES))
			return REQUEST_TOO_LONG;
		if (length > size - request->size)
			return REQUEST_PARTIAL;

		if (field == 'n')
			request->count = word_at(at);
		if (i < G_N_ELEMENTS(request->first) && strchr("wi", field))
			request->first[i] = number(request, field, at);
		if (words)
			add_words(words, request, field, at, length);
		request->size += length;
	}
	if (words)
		g_ptr_array_add(words, NULL);
	return REQUEST_WHOLE;
}

size_t request_reply_bytes(const struct request *request)
{
	size_t size = 0;

	for (const char *field = request->opcode->reply; *field; field++)
		size += fixed_bytes(*field, request->count);
	return size;
}
