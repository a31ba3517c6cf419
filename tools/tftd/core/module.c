// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "module.h"

#define MAX_MODULES	64

static const struct module *all[MAX_MODULES + 1];

/* Within a stage by title, so that the order owes nothing to the linker's. */
static bool comes_after(const struct module *a, const struct module *b)
{
	return a->stage != b->stage ? a->stage > b->stage : strcmp(a->title, b->title) > 0;
}

void module_register(const struct module *module)
{
	static unsigned int count;
	unsigned int at = count++;

	g_assert(count <= MAX_MODULES);
	for (; at && comes_after(all[at - 1], module); at--)
		all[at] = all[at - 1];
	all[at] = module;
}

const struct module * const *modules(void)
{
	return all;
}
