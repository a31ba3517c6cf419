// SPDX-License-Identifier: GPL-2.0-or-later
/* The opcodes as the manual's page. */
#include <stdio.h>
#include <stdlib.h>

#include "argument.h"
#include "module.h"
#include "opcodes.h"

static gboolean wanted;

static void print_gap(const struct opcode *opcode)
{
	if (opcode->gap)
		printf("| `%04X` | `%s` | %s |\n", opcode->code, opcode->name, opcode->gap);
}

static bool list_and_exit(GError **error)
{
	const struct opcode *opcode;

	if (!wanted)
		return true;

	printf("# PIXXI opcodes\n\nGenerated from the opcode table by `make docs`. %s\n\n",
	       "[Serial displays](serial.md) has the link.");
	printf("## Answered with NAK\n\n| Opcode | Command | Reason |\n|---|---|---|\n");
	for (opcode = opcodes; opcode->name; opcode++)
		print_gap(opcode);
	print_gap(&load_from_flash);

	printf("\n## Working\n\nEach runs the [command](commands.md) of its name.\n\n");
	printf("| Opcode | Command |\n|---|---|\n");
	for (opcode = opcodes; opcode->name; opcode++) {
		if (opcode->gap)
			continue;
		if (!command_find(opcode->name, error))
			return false;
		printf("| `%04X` | `%s` |\n", opcode->code, opcode->name);
	}
	exit(0);
}

static const GOptionEntry options[] = {
	{ "list-opcodes", 0, 0, G_OPTION_ARG_NONE, &wanted,
	  "Print which PIXXI serial commands work, and exit" },
	{ }
};

static const struct module opcode_page_module = {
	.title = "Serial",
	.stage = STAGE_OFFLINE,
	.options = options,
	.start = list_and_exit,
};

TFTD_MODULE(opcode_page_module);
