// SPDX-License-Identifier: GPL-2.0-or-later
/* Finds commands among the modules' rows, runs them, and gathers their results. */
#include <string.h>

#include "argument.h"
#include "module.h"

static GHashTable *table(void)
{
	static GHashTable *by_name;

	if (by_name)
		return by_name;

	by_name = g_hash_table_new(caseless_hash, caseless_equal);
	for (const struct module * const *module = modules(); *module; module++) {
		for (const struct command *row = (*module)->commands; row && row->name; row++) {
			struct signature *signature = g_new(struct signature, 1);

			signature_init(signature, row);
			if (!g_hash_table_insert(by_name, (char *)row->name, signature))
				g_error("two commands are named %s", row->name);
		}
	}
	return by_name;
}

const struct signature *command_find(const char *name, GError **error)
{
	const struct signature *signature = g_hash_table_lookup(table(), name);
	struct nearest nearest = { .wrong = name };

	if (signature)
		return signature;

	for (const struct module * const *module = modules(); *module; module++)
		for (const struct command *row = (*module)->commands; row && row->name; row++)
			nearest_offer(&nearest, row->name);
	nearest_fail(&nearest, "command", error);
	return NULL;
}

static bool parse_and_run(struct call *call, char **words, bool run)
{
	const struct signature *signature = command_find(words[0], call->error);
	g_autoptr(GPtrArray) scratch = g_ptr_array_new_with_free_func(g_free);

	if (!signature)
		return false;
	call->command = signature->command;
	return arguments_parse(call, signature, words + 1, scratch) &&
	       (!run || call->command->run(call));
}

bool command_run(struct session *session, char **words, GString *result, GError **error)
{
	g_autoptr(GString) unwanted = result ? NULL : g_string_new("");
	struct call call = { .session = session, .result = result ?: unwanted, .error = error };

	return parse_and_run(&call, words, true);
}

bool command_run_binary(char **words, GString *result, GError **error)
{
	struct call call = { .result = result, .binary = true, .error = error };

	return parse_and_run(&call, words, true);
}

bool command_check(char **words, GError **error)
{
	struct call call = { .error = error };

	return parse_and_run(&call, words, false);
}

static GString *next_word(struct call *call)
{
	return call->result->len ? g_string_append_c(call->result, ' ') : call->result;
}

static bool reply_raw(struct call *call, const void *bytes, size_t size)
{
	g_string_append_len(call->result, bytes, (gssize)size);
	return true;
}

bool reply_int(struct call *call, long long value)
{
	uint16_t word = GUINT16_TO_BE(value);

	if (call->binary)
		return reply_raw(call, &word, sizeof(word));
	g_string_append_printf(next_word(call), "%lld", value);
	return true;
}

/* Enough digits for any value that a person set, and too few to show binary fractions. */
void real_append(GString *line, double value)
{
	char text[G_ASCII_DTOSTR_BUF_SIZE];

	g_string_append(line, g_ascii_formatd(text, sizeof(text), "%.12g", value + 0.0));
}

bool reply_real(struct call *call, double value)
{
	real_append(next_word(call), value);
	return true;
}

bool reply_text(struct call *call, const char *text)
{
	if (call->binary)
		return reply_int(call, (long long)strlen(text)) &&
		       reply_raw(call, text, strlen(text));
	words_append(next_word(call), text);
	return true;
}

bool reply_counted_text(struct call *call, const char *text)
{
	g_autofree char *valid = g_utf8_make_valid(text, -1);

	if (call->binary)
		return reply_text(call, text);
	return reply_int(call, (long long)strlen(valid)) && reply_text(call, valid);
}

bool reply_bytes(struct call *call, const uint8_t *bytes, size_t size)
{
	GString *result;

	if (call->binary)
		return reply_raw(call, bytes, size);

	result = next_word(call);
	if (!size)
		words_append(result, "");
	while (size--)
		g_string_append_printf(result, "%02x", *bytes++);
	return true;
}
