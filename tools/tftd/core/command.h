/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The command table, from which parsing, help, completion and the reference page all come. */
#ifndef TFTD_COMMAND_H
#define TFTD_COMMAND_H

#include "colour.h"
#include "session.h"

#define COMMAND_MAX_ARGS	12

/* Which member is set follows from the argument's type. */
struct arg {
	int number;		/* int; for a choice its index; for a list or bytes their count */
	double real;
	uint32_t colour;
	const char *text;	/* text, in UTF-8; also the word that any other came from */
	const int *list;
	const uint8_t *bytes;
	char **words;		/* rest: ends with NULL */
};

/* All of it lasts until the handler returns. */
struct call {
	const struct command *command;
	struct session *session;
	struct arg args[COMMAND_MAX_ARGS];
	int count;		/* how many were given */
	GString *result;
	bool binary;		/* the result takes the form that it has on a PIXXI's wire */
	GError **error;
};

/**
 * struct command - One row of the table
 * @name: As it is shown. It is matched in any letter case.
 * @args: "name:type" for each argument, with spaces between; "[name:type]" if optional.
 *   int         a 32-bit number, decimal or 0x, or a constant that a module declares
 *   int(A..B)   one in that range
 *   real        a finite number
 *   colour      see colour_parse()
 *   text        one word, quoted if need be
 *   bytes       pairs of hexadecimal digits
 *   list        as many ints as the first argument says
 *   a|b|c       one of these words, or its index
 *   rest        all remaining words, none included
 * @help: One sentence, which also says what comes back.
 * @run: Does it and returns true, or changes nothing and returns fail(call->error, ...).
 * @data: For a handler that serves several rows.
 */
struct command {
	const char *name, *args, *help;
	bool (*run)(struct call *call);
	int data;
};

/* Each adds one word to the result and returns true. */
bool reply_int(struct call *call, long long value);
bool reply_real(struct call *call, double value);
bool reply_text(struct call *call, const char *text);
bool reply_bytes(struct call *call, const uint8_t *bytes, size_t size);
/* Two words: the length, and the text. It need not be UTF-8. */
bool reply_counted_text(struct call *call, const char *text);

void real_append(GString *line, double value);

/* Parse as arguments of these types are parsed. */
bool parse_int(const char *word, int *value, GError **error);
bool parse_real(const char *word, double *value, GError **error);

/* Runs one command, as a module may need to. @words ends with NULL. */
bool command_run(struct session *session, char **words, GString *result, GError **error);
/*
 * The same for a serial host. Numbers come back as 16 bits with the high byte first, text as
 * its length and its bytes, and bytes as they are.
 */
bool command_run_binary(char **words, GString *result, GError **error);
/* Only checks its name and arguments. */
bool command_check(char **words, GError **error);

#endif
