// SPDX-License-Identifier: GPL-2.0-or-later
/* Numbers, and the constants that may stand for them. */
#include <math.h>
#include <string.h>

#include "argument.h"
#include "module.h"

guint caseless_hash(gconstpointer name)
{
	guint hash = 0;

	for (const char *at = name; *at; at++)
		hash = hash * 31 + (*at | ' ');
	return hash;
}

gboolean caseless_equal(gconstpointer a, gconstpointer b)
{
	return !g_ascii_strcasecmp(a, b);
}

static bool parse_constant(const char *word, int *value, GError **error)
{
	struct nearest nearest = { .wrong = word };

	/* The second round is only for the error. */
	for (int round = 0; round < 2; round++) {
		for (const struct module * const *module = modules(); *module; module++) {
			for (const struct constant *c = (*module)->constants; c && c->name; c++) {
				if (round) {
					nearest_offer(&nearest, c->name);
				} else if (caseless_equal(word, c->name)) {
					*value = c->value;
					return true;
				}
			}
		}
	}
	return nearest_fail(&nearest, "number or constant", error);
}

bool parse_int(const char *word, int *value, GError **error)
{
	const char *digits = word + (*word == '-' || *word == '+');
	bool hexadecimal = digits[0] == '0' && g_ascii_tolower(digits[1]) == 'x';
	gint64 number;
	char *end;

	if (g_ascii_isalpha(*word))
		return parse_constant(word, value, error);

	number = g_ascii_strtoll(word, &end, hexadecimal ? 16 : 10);
	if (!g_ascii_isdigit(*digits) || *end)
		return fail(error, "'%.64s' is not a whole number", word);
	if (number < G_MININT || number > G_MAXINT)
		return fail(error, "%.64s does not fit 32 bits", word);
	*value = (int)number;
	return true;
}

bool parse_real(const char *word, double *value, GError **error)
{
	char *end;
	double number = g_ascii_strtod(word, &end);

	if (*end == ',')
		return fail(error, "'%.64s' is not a number; write decimals with a point", word);
	if (end == word || *end || !isfinite(number))
		return fail(error, "'%.64s' is not a number", word);
	*value = number;
	return true;
}
