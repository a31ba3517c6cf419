/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The arguments that a command's row declares, and how words become them. */
#ifndef TFTD_ARGUMENT_H
#define TFTD_ARGUMENT_H

#include "command.h"

enum parameter_type {
	TYPE_INT, TYPE_REAL, TYPE_COLOUR, TYPE_TEXT, TYPE_BYTES, TYPE_LIST, TYPE_CHOICE, TYPE_REST,
};

struct parameter {
	char *name;
	enum parameter_type type;
	bool optional;
	int min, max;
	char **choices;
};

struct signature {
	const struct command *command;
	struct parameter *parameters;
	int count;
};

void signature_init(struct signature *signature, const struct command *command);
/* Such as "gfx_Circle X Y RADIUS COLOUR". Free it. */
char *signature_usage(const struct signature *signature);

/* Fills in @call from the words after the name. Memory that it needs is added to @scratch. */
bool arguments_parse(struct call *call, const struct signature *signature, char **words,
		     GPtrArray *scratch);

/* command.c */
const struct signature *command_find(const char *name, GError **error);

/* For tables that match names in any letter case. */
guint caseless_hash(gconstpointer name);
gboolean caseless_equal(gconstpointer a, gconstpointer b);

#endif
