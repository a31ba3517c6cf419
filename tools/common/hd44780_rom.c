// SPDX-License-Identifier: GPL-2.0-or-later
/* Between Unicode and the HD44780's usual character ROM, A00. */
#include "hd44780.h"

#define ROM_YEN			0x5c
#define ROM_RIGHT_ARROW		0x7e
#define ROM_LEFT_ARROW		0x7f
#define ROM_KANA		0xa1
#define ROM_DEGREE		0xdf
#define ROM_SYMBOLS		0xe0

/* Unicode's half-width forms are in the ROM's order. */
#define HALF_WIDTH_KANA		0xff61

static const char custom_glyphs[] = "⓪①②③④⑤⑥⑦";
static const char symbols[] = "αäβεμσρg√⁻jˣ¢£ñöpqθ∞ΩüΣπẋy千万円÷ █";

/* Near enough to be read, where dropping an accent would do worse or cannot be done. */
static const struct {
	gunichar wanted, shown;
} stand_ins[] = {
	{ U'ß', U'β' }, { U'Ä', U'ä' }, { U'Ö', U'ö' }, { U'Ü', U'ü' }, { U'Ñ', U'ñ' },
	{ U'º', U'°' }, { U'·', U'･' }, { U'•', U'･' }, { U'∑', U'Σ' },
	{ U'■', U'█' }, { U'‘', '\'' }, { U'’', '\'' }, { U'“', '"' }, { U'”', '"' },
	{ U'–', '-' }, { U'—', '-' }, { U'−', '-' }, { U'×', 'x' }, { U'⁄', '/' },
	/* The mark that turns "ha" into "pa" is the ring that everyone uses for degrees. */
	{ U'ﾟ', U'°' }, { 0x309a, U'°' },
};

static gunichar character_at(const char *text, int index)
{
	return g_utf8_get_char(g_utf8_offset_to_pointer(text, index));
}

gunichar hd44780_decode(uint8_t code)
{
	switch (code) {
	case 0 ... 2 * HD44780_GLYPHS - 1:
		return character_at(custom_glyphs, code % HD44780_GLYPHS);
	case ROM_YEN:
		return U'¥';
	case ROM_RIGHT_ARROW:
		return U'→';
	case ROM_LEFT_ARROW:
		return U'←';
	case ROM_KANA ... ROM_DEGREE - 1:
		return HALF_WIDTH_KANA + code - ROM_KANA;
	case ROM_DEGREE:
		return U'°';
	case ROM_SYMBOLS ... UINT8_MAX:
		return character_at(symbols, code - ROM_SYMBOLS);
	default:
		return g_ascii_isprint(code) ? code : ' ';
	}
}

static gunichar full_width(gunichar kana)
{
	g_unichar_fully_decompose(kana, TRUE, &kana, 1);
	return kana;
}

/* Returns -1 if the ROM has no such character. */
static int find_code(gunichar character)
{
	for (size_t i = 0; i < G_N_ELEMENTS(stand_ins); i++)
		if (stand_ins[i].wanted == character)
			character = stand_ins[i].shown;
	if (character <= ROM_LEFT_ARROW)
		return (int)character;

	for (int code = 0; code <= UINT8_MAX; code++) {
		gunichar shown = hd44780_decode(code);

		if (shown == character ||
		    (code >= ROM_KANA && code < ROM_DEGREE && full_width(shown) == character))
			return code;
	}
	return -1;
}

static bool append_exactly(GString *codes, gunichar character)
{
	int code = find_code(character);

	if (code >= 0)
		g_string_append_c(codes, (char)code);
	return code >= 0;
}

/* An accent is dropped, and a letter such as "æ" is spelt out. */
static bool append_spelling(GString *codes, gunichar character)
{
	g_autofree char *ascii = NULL;
	char text[8] = "";

	if (g_unichar_iszerowidth(character))
		return true;
	g_unichar_to_utf8(character, text);
	ascii = g_str_to_ascii(text, "C");
	g_string_append(codes, ascii);
	return *ascii != '?';
}

static bool append_character(GString *codes, gunichar character)
{
	gunichar parts[G_UNICHAR_MAX_DECOMPOSITION_LENGTH];
	bool found = true;
	size_t count;

	if (append_exactly(codes, character))
		return true;

	count = g_unichar_fully_decompose(character, TRUE, parts, G_N_ELEMENTS(parts));
	for (size_t i = 0; i < count; i++)
		found &= append_exactly(codes, parts[i]) || append_spelling(codes, parts[i]);
	return found;
}

gunichar hd44780_encode(GString *codes, const char *text)
{
	gunichar missing = 0;

	while (*text) {
		g_autofree char *composed = NULL;
		const char *end;

		g_utf8_validate(text, -1, &end);
		composed = g_utf8_normalize(text, end - text, G_NORMALIZE_NFC);
		for (const char *at = composed; *at; at = g_utf8_next_char(at))
			if (!append_character(codes, g_utf8_get_char(at)) && !missing)
				missing = g_utf8_get_char(at);

		/* Scripts that know the ROM write its codes, as in printf '\337'. */
		if (*end)
			g_string_append_len(codes, end++, 1);
		text = end;
	}
	return missing;
}
