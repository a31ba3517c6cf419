// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>

#include "link.h"
#include "options.h"

void options_parse(const char *command, char **words, const GOptionEntry options[],
		   const char *summary)
{
	g_autoptr(GOptionContext) context = g_option_context_new(NULL);
	g_autoptr(GStrvBuilder) builder = g_strv_builder_new();
	g_autofree char *name = g_strconcat("tftctl ", command, NULL);
	g_auto(GStrv) arguments = NULL;
	GError *error = NULL;

	g_strv_builder_add(builder, name);
	g_strv_builder_addv(builder, (const char **)words);
	arguments = g_strv_builder_end(builder);

	g_set_prgname(name);
	g_option_context_set_summary(context, summary);
	g_option_context_add_main_entries(context, options, NULL);
	if (!g_option_context_parse_strv(context, &arguments, &error))
		errx(EXIT_USAGE, "%s; try %s --help", error->message, name);
	if (arguments[1])
		errx(EXIT_USAGE, "'%s' is not an option; try %s --help", arguments[1], name);
}
