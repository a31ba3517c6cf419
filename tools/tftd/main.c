// SPDX-License-Identifier: GPL-2.0-or-later
/* tftd: a smart display's commands on top of /dev/dri. */
#include <glib-unix.h>
#include <locale.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>

#include "loop.h"
#include "module.h"

static bool parse_options(int argc, char **argv, GError **error)
{
	g_autoptr(GOptionContext) context = g_option_context_new("- draw on a panel by commands");

	for (const struct module * const *module = modules(); *module; module++)
		if ((*module)->options)
			g_option_context_add_main_entries(context, (*module)->options, NULL);

	if (!g_option_context_parse(context, &argc, &argv, error))
		return false;
	return argc == 1 || fail(error, "'%s' is not an option; try --help", argv[1]);
}

static gboolean quit(gpointer unused)
{
	loop_end(EXIT_SUCCESS);
	return G_SOURCE_CONTINUE;
}

int main(int argc, char **argv)
{
	const struct module * const *module = modules();
	g_autoptr(GError) error = NULL;
	bool good;

	setlocale(LC_CTYPE, "");
	signal(SIGPIPE, SIG_IGN);
	/* A limit on the size of files is then one more way for a write to fail. */
	signal(SIGXFSZ, SIG_IGN);

	good = parse_options(argc, argv, &error);
	g_unix_signal_add(SIGTERM, quit, NULL);
	g_unix_signal_add(SIGINT, quit, NULL);
	g_unix_signal_add(SIGHUP, quit, NULL);

	for (; good && *module; module += good)
		good = !(*module)->start || (*module)->start(&error);
	if (good) {
		loop_run(NULL);
	} else if (error) {
		fprintf(stderr, "tftd: %s\n", error->message);
		loop_end(EXIT_FAILURE);
	}

	for (; module > modules(); module--)
		if (module[-1]->stop)
			module[-1]->stop();
	return loop_status();
}
