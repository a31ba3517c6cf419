// SPDX-License-Identifier: GPL-2.0-or-later
/* Which valid name a wrong one is nearest to. */
#include <string.h>

#include "words.h"

/* Only this much of a name is compared, or shown. */
#define MAX_NAME	64

/* Counts insertions, deletions, changes and swaps of neighbours, whatever the case. */
static unsigned int distance(const char *a, const char *b)
{
	size_t rows = strnlen(a, MAX_NAME), columns = strnlen(b, MAX_NAME);
	unsigned char cost[MAX_NAME + 1][MAX_NAME + 1] = {};

	for (size_t i = 0; i <= rows; i++) {
		for (size_t j = 0; j <= columns; j++) {
			int best = (int)MAX(i, j);

			if (i && j)
				best = MIN(MIN(cost[i - 1][j], cost[i][j - 1]) + 1,
					   cost[i - 1][j - 1] +
					   !!g_ascii_strncasecmp(a + i - 1, b + j - 1, 1));
			if (i > 1 && j > 1 && !g_ascii_strncasecmp(a + i - 1, b + j - 2, 1) &&
			    !g_ascii_strncasecmp(a + i - 2, b + j - 1, 1))
				best = MIN(best, cost[i - 2][j - 2] + 1);
			cost[i][j] = best;
		}
	}
	return cost[rows][columns];
}

void nearest_offer(struct nearest *nearest, const char *name)
{
	unsigned int cost = 2 * distance(nearest->wrong, name);

	/* A name that was cut short, or lost its prefix, is nearer than its letters say. */
	if (strlen(nearest->wrong) > 3 && strcasestr(name, nearest->wrong))
		cost = MIN(cost, 3 + cost / 8);

	if (!nearest->best || cost < nearest->distance) {
		nearest->best = name;
		nearest->distance = cost;
	}
}

bool nearest_fail(const struct nearest *nearest, const char *what, GError **error)
{
	if (!nearest->best)
		return fail(error, "unknown %s '%.*s'; there are none", what, MAX_NAME,
			    nearest->wrong);
	return fail(error, "unknown %s '%.*s'; the nearest is '%s'", what, MAX_NAME, nearest->wrong,
		    nearest->best);
}
