// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdlib.h>
#include <string.h>

#include "argument.h"

static void set_type(struct parameter *parameter, const char *type)
{
	static const char * const names[] = {
		[TYPE_INT] = "int", [TYPE_REAL] = "real", [TYPE_COLOUR] = "colour",
		[TYPE_TEXT] = "text", [TYPE_BYTES] = "bytes", [TYPE_LIST] = "list",
		[TYPE_CHOICE] = "", [TYPE_REST] = "rest",
	};

	parameter->min = G_MININT;
	parameter->max = G_MAXINT;

	if (g_str_has_prefix(type, "int(")) {
		parameter->min = (int)strtol(type + strlen("int("), NULL, 0);
		parameter->max = (int)strtol(strstr(type, "..") + 2, NULL, 0);
		type = "int";
	}
	for (size_t i = 0; i < G_N_ELEMENTS(names); i++) {
		parameter->type = i;
		if (!strcmp(type, names[i]))
			return;
	}
	parameter->type = TYPE_CHOICE;
	parameter->choices = g_strsplit(type, "|", -1);
}

void signature_init(struct signature *signature, const struct command *command)
{
	g_auto(GStrv) declared = g_strsplit(command->args ?: "", " ", -1);

	signature->command = command;
	signature->count = (int)g_strv_length(declared);
	signature->parameters = g_new0(struct parameter, signature->count);
	g_assert(signature->count <= COMMAND_MAX_ARGS);

	for (int i = 0; i < signature->count; i++) {
		struct parameter *parameter = &signature->parameters[i];
		char *type = strchr(declared[i], ':');

		g_assert(type);
		*type++ = '\0';
		type[strcspn(type, "]")] = '\0';
		parameter->optional = declared[i][0] == '[';
		parameter->name = g_ascii_strup(declared[i] + parameter->optional, -1);
		set_type(parameter, type);
	}
}

char *signature_usage(const struct signature *signature)
{
	GString *usage = g_string_new(signature->command->name);

	for (int i = 0; i < signature->count; i++) {
		const struct parameter *p = &signature->parameters[i];
		g_autofree char *name = p->choices ? g_strjoinv("|", p->choices) :
			g_strdup(p->name);

		g_string_append_printf(usage, " %s%s%s%s", p->optional ? "[" : "", name,
				       p->type == TYPE_LIST || p->type == TYPE_REST ? "..." : "",
				       p->optional ? "]" : "");
	}
	return g_string_free(usage, FALSE);
}

static bool parse_choice(char **choices, const char *word, int *index, GError **error)
{
	struct nearest nearest = { .wrong = word };

	for (*index = 0; choices[*index]; ++*index)
		if (caseless_equal(word, choices[*index]))
			return true;

	if (g_ascii_isdigit(*word) && parse_int(word, index, NULL) &&
	    *index < (int)g_strv_length(choices))
		return true;

	for (; *choices; choices++)
		nearest_offer(&nearest, *choices);
	return nearest_fail(&nearest, "choice", error);
}

static bool parse_bytes(struct arg *arg, GPtrArray *scratch, GError **error)
{
	size_t length = strlen(arg->text);
	uint8_t *bytes;

	if (length % 2 || strspn(arg->text, G_CSET_DIGITS "abcdefABCDEF") != length)
		return fail(error, "it must be pairs of hexadecimal digits");

	bytes = g_malloc(length / 2 + 1);
	g_ptr_array_add(scratch, bytes);
	for (size_t i = 0; i < length; i += 2)
		bytes[i / 2] = g_ascii_xdigit_value(arg->text[i]) << 4 |
			       g_ascii_xdigit_value(arg->text[i + 1]);
	arg->bytes = bytes;
	arg->number = (int)(length / 2);
	return true;
}

static bool parse_list(struct arg *arg, char **words, int count, GPtrArray *scratch, GError **error)
{
	int *list;

	if (count < 0 || count > (int)g_strv_length(words))
		return fail(error, "it needs %d numbers", count);

	list = g_new(int, count + 1);
	g_ptr_array_add(scratch, list);
	arg->list = list;
	for (arg->number = 0; arg->number < count; arg->number++)
		if (!parse_int(words[arg->number], &list[arg->number], error))
			return false;
	return true;
}

/* Returns how many words it took, or -1. */
static int parse_one(struct call *call, const struct parameter *parameter, char **words,
		     GPtrArray *scratch)
{
	struct arg *arg = &call->args[call->count];
	GError **error = call->error;
	bool good = true;

	arg->text = *words;
	switch (parameter->type) {
	case TYPE_INT:
		good = parse_int(*words, &arg->number, error);
		if (good && (arg->number < parameter->min || arg->number > parameter->max))
			good = fail(error, "%d is not from %d to %d", arg->number, parameter->min,
				    parameter->max);
		break;
	case TYPE_REAL:
		good = parse_real(*words, &arg->real, error);
		break;
	case TYPE_COLOUR:
		good = colour_parse(*words, &arg->colour, error);
		break;
	case TYPE_CHOICE:
		good = parse_choice(parameter->choices, *words, &arg->number, error);
		break;
	case TYPE_BYTES:
		good = parse_bytes(arg, scratch, error);
		break;
	case TYPE_LIST:
		return parse_list(arg, words, call->args[0].number, scratch, error) ? arg->number :
		-1;
	case TYPE_REST:
		arg->words = words;
		arg->number = (int)g_strv_length(words);
		return arg->number;
	case TYPE_TEXT:
		break;
	}
	return good ? 1 : -1;
}

static bool wrong_count(const struct signature *signature, const char *what, const char *fault,
			GError **error)
{
	g_autofree char *usage = signature_usage(signature);

	return fail(error, "%.64s is %s; usage: %s", what, fault, usage);
}

bool arguments_parse(struct call *call, const struct signature *signature, char **words,
		     GPtrArray *scratch)
{
	for (; call->count < signature->count; call->count++) {
		const struct parameter *parameter = &signature->parameters[call->count];
		int taken;

		if (!*words && parameter->type != TYPE_REST && parameter->type != TYPE_LIST)
			return parameter->optional ||
			       wrong_count(signature, parameter->name, "missing", call->error);

		taken = parse_one(call, parameter, words, scratch);
		if (taken < 0) {
			g_prefix_error(call->error, "%s %s: ", signature->command->name,
				       parameter->name);
			return false;
		}
		words += taken;
	}
	return !*words || wrong_count(signature, *words, "one word too many", call->error);
}
