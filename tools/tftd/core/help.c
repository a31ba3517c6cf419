// SPDX-License-Identifier: GPL-2.0-or-later
/* The command table as help, as a list for completion, and as the manual's reference page. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "argument.h"
#include "module.h"

enum form { AS_NAMES, AS_HELP, AS_MARKDOWN };

static void append_row(GString *text, const struct command *row, enum form form)
{
	g_autofree char *usage = signature_usage(command_find(row->name, NULL));
	g_autoptr(GString) cells = g_string_new("");

	if (form == AS_NAMES) {
		g_string_append_printf(text, "%s\n", row->name);
	} else if (form == AS_HELP) {
		g_string_append_printf(text, "  %s\n      %s\n", usage, row->help);
	} else {
		g_string_printf(cells, "`%s`\t%s", usage, row->help);
		g_string_replace(cells, "|", "\\|", 0);
		g_string_replace(cells, "\t", " | ", 0);
		g_string_append_printf(text, "| %s |\n", cells->str);
	}
}

static void append_section(GString *text, const char *title, enum form form)
{
	if (form == AS_HELP)
		g_string_append_printf(text, "%s%s\n", text->len ? "\n" : "", title);
	else if (form == AS_MARKDOWN)
		g_string_append_printf(text, "\n## %s\n\n| Command | Effect |\n|---|---|\n", title);

	for (const struct module * const *module = modules(); *module; module++)
		for (const struct command *row = (*module)->commands; row && row->name; row++)
			if (!strcmp((*module)->title, title))
				append_row(text, row, form);
}

static void append_constants(GString *text)
{
	g_string_append(text, "\n## Constants\n\nThese may stand for a whole number.\n\n");
	for (const struct module * const *module = modules(); *module; module++) {
		for (const struct constant *c = (*module)->constants; c && c->name; c++)
			g_string_append_printf(text, "%s`%s` %d%s",
					       c == (*module)->constants ? "- " : "",
					       c->name, c->value, c[1].name ? ", " : "\n");
	}
}

static char *describe_all(enum form form)
{
	g_autoptr(GHashTable) titles = g_hash_table_new(g_str_hash, g_str_equal);
	GString *text = g_string_new(form != AS_MARKDOWN ? "" :
		"# Commands\n\nGenerated from the command table by `make docs`. [tftd](tftd.md) has the syntax.\n");

	for (const struct module * const *module = modules(); *module; module++)
		if ((*module)->commands && g_hash_table_add(titles, (char *)(*module)->title))
			append_section(text, (*module)->title, form);
	if (form == AS_MARKDOWN)
		append_constants(text);
	return g_strchomp(g_string_free(text, FALSE));
}

static bool help(struct call *call)
{
	const struct signature *signature;
	g_autofree char *text = NULL, *usage = NULL;

	if (!call->count) {
		text = describe_all(call->command->data);
		return reply_text(call, text);
	}

	signature = command_find(call->args[0].text, call->error);
	if (!signature)
		return false;
	usage = signature_usage(signature);
	text = g_strdup_printf("%s\n    %s", usage, signature->command->help);
	return reply_text(call, text);
}

static const struct command commands[] = {
	{ "help", "[command:text]", "Describes every command, or one.", help, AS_HELP },
	{ "commands", "", "Gives the name of every command, one a line.", help, AS_NAMES },
	{ }
};

static char *list_as;

static bool list_and_exit(GError **error)
{
	static const char * const forms[] = { "names", "help", "markdown" };

	for (size_t form = 0; list_as && form < G_N_ELEMENTS(forms); form++) {
		if (!strcmp(list_as, forms[form])) {
			char *text = describe_all(form);

			puts(text);
			g_free(text);
			exit(0);
		}
	}
	return !list_as ||
	       fail(error, "--list-commands is '%s'; it takes names, help or markdown", list_as);
}

static const GOptionEntry options[] = {
	{ "list-commands", 0, 0, G_OPTION_ARG_STRING, &list_as, "Print the commands and exit",
	  "names|help|markdown" },
	{ }
};

static const struct module help_module = {
	.title = "Service",
	.stage = STAGE_OFFLINE,
	.commands = commands,
	.options = options,
	.start = list_and_exit,
};

TFTD_MODULE(help_module);
