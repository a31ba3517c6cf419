/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Text as people write it: files in any of their encodings, lines of words, and typing errors. */
#ifndef TFTKIT_WORDS_H
#define TFTKIT_WORDS_H

#include <glib.h>
#include <stdbool.h>

#define MAX_LINE_BYTES	65536

/* Sets @error, unless it is NULL, and returns false. */
bool fail(GError **error, const char *format, ...) G_GNUC_PRINTF(2, 3);

/*
 * Returns UTF-8 with LF line ends and no byte-order mark, from UTF-8 or UTF-16.
 * Any other encoding is an error that begins "line N: ".
 */
char *text_decode(const char *bytes, size_t size, GError **error);
/* A serial host's string has no stated encoding: it is UTF-8 if it can be, or else Latin-1. */
char *text_from_host(const char *bytes);
/* "UTF-16LE" or the like if @bytes begin that way, or else NULL. */
const char *text_wide_encoding(const char *bytes, size_t size);
/* Fails, pointing @bad at the byte, unless this is UTF-8 without NUL. */
bool text_check(const char *text, size_t size, const char **bad, GError **error);

/* Splits @line in place. Returns how many words there are, or -1. */
int words_split(char *line, GPtrArray *words, GError **error);
/* Appends @word so that words_split() gives it back, with no control characters. */
void words_append(GString *line, const char *word);
/* Appends @text with its control characters, and those in @also, escaped. */
void escaped_append(GString *line, const char *text, const char *also);
/* Appends @text as a JSON string. */
void json_append(GString *line, const char *text);

/* Finds the valid name that a wrong one was meant to be. Start with { .wrong = word }. */
struct nearest {
	const char *wrong, *best;
	unsigned int distance;
};

void nearest_offer(struct nearest *nearest, const char *name);
/* Fails with "unknown WHAT 'wrong'; the nearest is 'best'". */
bool nearest_fail(const struct nearest *nearest, const char *what, GError **error);

#endif
