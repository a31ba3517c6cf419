// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The firmware is a header and then records: an opcode, a count, and that many
 * parameters. A NOP with one parameter is a delay of that many milliseconds.
 */
#include <string.h>

#include "firmware.h"

#define SIGNATURE	"MIPI DBI"
#define VERSION		1
#define RECORD_BYTES	2	/* without parameters */
#define OPCODE_NOP	0x00

/* No controller needs more, so a longer one is likely to be in microseconds. */
#define MAX_DELAY_MS	10000

static const char header[16] = { 'M', 'I', 'P', 'I', ' ', 'D', 'B', 'I', [15] = VERSION };

bool is_firmware(const GString *file)
{
	return g_str_has_prefix(file->str, SIGNATURE);
}

static unsigned int base_of(const char *word)
{
	switch (word[0] == '0' ? g_ascii_tolower(word[1]) : 0) {
	case 'x':
		return 16;
	case 'o':
		return 8;
	case 'b':
		return 2;
	default:
		return 10;
	}
}

static bool all_of(const char *word, const char *characters)
{
	return *word && !word[strspn(word, characters)];
}

/* Too large a number comes out as G_MAXUINT64. */
static bool parse_number(const char *word, guint64 *value, GError **error)
{
	static const char hex_digits[] = G_CSET_DIGITS "abcdefABCDEF";
	unsigned int base = base_of(word);
	const char *digits = base == 10 ? word : word + strlen("0x");
	char *end;

	*value = g_ascii_strtoull(digits, &end, base);
	if (all_of(digits, hex_digits) && !*end && !(base == 10 && *word == '0' && *value))
		return true;

	/* Datasheets write hexadecimal bare, and C takes a leading zero for octal. */
	if (strlen(word) == 2 && all_of(word, hex_digits))
		return fail(error, "'%s' is ambiguous; if it is hexadecimal, write 0x%s", word,
			    word);
	return fail(error, "'%.32s' is not a number such as 17, 0x11 or 0b10001", word);
}

static bool add_command(GString *firmware, char **words, GError **error)
{
	guint count = g_strv_length(words);
	guint64 value;

	if (!count)
		return fail(error, "command needs an opcode, as in 'command 0x11'");
	if (count - 1 > G_MAXUINT8)
		return fail(error, "the command has %u parameters, and may have %u", count - 1,
			    G_MAXUINT8);

	for (guint i = 0; i < count; i++) {
		if (!parse_number(words[i], &value, error))
			return false;
		if (value > G_MAXUINT8)
			return fail(error, "%.32s does not fit in a byte; give each byte singly",
				    words[i]);
		g_string_append_c(firmware, (char)value);
		if (!i)
			g_string_append_c(firmware, (char)(count - 1));
	}
	return true;
}

static bool add_delay(GString *firmware, char **words, GError **error)
{
	guint64 left_ms;

	if (g_strv_length(words) != 1)
		return fail(error, "delay takes one number, of milliseconds, as in 'delay 120'");
	if (!parse_number(*words, &left_ms, error))
		return false;
	if (left_ms > MAX_DELAY_MS)
		return fail(error, "the delay is %.32s ms, and may be %d", *words, MAX_DELAY_MS);

	do {
		guint8 record[] = { OPCODE_NOP, 1, MIN(left_ms, G_MAXUINT8) };

		g_string_append_len(firmware, (char *)record, sizeof(record));
		left_ms -= record[RECORD_BYTES];
	} while (left_ms);
	return true;
}

/* Not words_split(): here any '#' begins a comment. Commas come with tables pasted from C. */
static char **split_line(const char *line)
{
	g_autoptr(GStrvBuilder) words = g_strv_builder_new();
	g_autofree char *copy = g_strndup(line, strcspn(line, "#"));
	char *word = copy;

	for (char *at = copy, *next; *at; at = next) {
		next = g_utf8_next_char(at);
		if (*at != ',' && !g_unichar_isspace(g_utf8_get_char(at)))
			continue;
		*at = '\0';
		if (*word)
			g_strv_builder_add(words, word);
		word = next;
	}
	if (*word)
		g_strv_builder_add(words, word);
	return g_strv_builder_end(words);
}

static bool add_line(GString *firmware, const char *line, GError **error)
{
	g_auto(GStrv) words = split_line(line);
	struct nearest nearest = { .wrong = *words };

	if (!*words)
		return true;
	if (!g_ascii_strcasecmp(*words, "command"))
		return add_command(firmware, words + 1, error);
	if (!g_ascii_strcasecmp(*words, "delay"))
		return add_delay(firmware, words + 1, error);
	if (g_ascii_isdigit(**words))
		return fail(error,
			    "it begins with a number; write 'command', the opcode and all its parameters on one line");

	nearest_offer(&nearest, "command");
	nearest_offer(&nearest, "delay");
	return nearest_fail(&nearest, "word", error);
}

GString *firmware_from_text(const GString *file, GError **error)
{
	g_autoptr(GString) firmware = g_string_new_len(header, sizeof(header));
	g_autofree char *text = text_decode(file->str, file->len, error);
	char *rest = text;

	if (!text)
		return NULL;

	for (int line = 1; rest; line++) {
		if (!add_line(firmware, strsep(&rest, "\n"), error)) {
			g_prefix_error(error, "line %d: ", line);
			return NULL;
		}
	}
	if (firmware->len == sizeof(header)) {
		fail(error, "it has no commands, and the drivers need at least one");
		return NULL;
	}
	return g_steal_pointer(&firmware);
}

static bool check_header(const GString *file, GError **error)
{
	const size_t version_at = sizeof(header) - 1;

	if (!is_firmware(file))
		return fail(error, "it is not firmware, which begins with '" SIGNATURE "'");
	if (file->len < sizeof(header) || memcmp(file->str, header, version_at) != 0)
		return fail(error, "its header is damaged; compile it again from its text");
	if (file->str[version_at] != VERSION)
		return fail(error, "its format is version %u, and only %d is known",
			    (guint8)file->str[version_at], VERSION);
	if (file->len == sizeof(header))
		return fail(error, "it has no commands, and the drivers need at least one");
	return true;
}

static void append_record(GString *text, const guint8 *record)
{
	if (record[0] == OPCODE_NOP && record[1] == 1) {
		g_string_append_printf(text, "delay %u\n", record[RECORD_BYTES]);
		return;
	}

	g_string_append_printf(text, "command 0x%02x", record[0]);
	for (int i = 0; i < record[1]; i++)
		g_string_append_printf(text, " 0x%02x", record[RECORD_BYTES + i]);
	g_string_append_c(text, '\n');
}

GString *firmware_to_text(const GString *file, GError **error)
{
	g_autoptr(GString) text = g_string_new("");
	const guint8 *bytes = (guint8 *)file->str;

	if (!check_header(file, error))
		return NULL;

	for (size_t at = sizeof(header); at < file->len; at += RECORD_BYTES + bytes[at + 1]) {
		size_t left = file->len - at;

		if (left < RECORD_BYTES || left - RECORD_BYTES < bytes[at + 1]) {
			fail(error, "offset %zu: the file ends inside command 0x%02x", at,
			     bytes[at]);
			return NULL;
		}
		append_record(text, bytes + at);
	}
	return g_steal_pointer(&text);
}
