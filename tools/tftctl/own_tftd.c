// SPDX-License-Identifier: GPL-2.0-or-later
/* Running tftd for a user who has none running. */
#include <err.h>
#include <signal.h>
#include <stdlib.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "link.h"
#include "pattern.h"
#include "sysfs.h"

#define POLL_US			20000
#define SERVICE_CALIBRATION	"/var/lib/tftd/calibration.rules"

static char *directory;
static pid_t child;

void exec_tftd(char **argv)
{
	execv(text_of("%s/tftd", parent_of(link_target("/proc/self", "exe") ?: "/")), argv);
	execvp("tftd", argv);
}

/* The display is free again by the time that the shell's prompt is back. */
static void stop_own_tftd(void)
{
	if (child > 0 && !kill(child, SIGTERM))
		waitpid(child, NULL, 0);
	rmdir(directory);
}

static void G_GNUC_NORETURN become_tftd(const char *socket, const char *card, const char *touch)
{
	g_autoptr(GStrvBuilder) argv = g_strv_builder_new();

	g_strv_builder_add_many(argv, "tftd", "--socket", socket, NULL);
	if (card)
		g_strv_builder_add_many(argv, "--card", card, NULL);
	if (touch)
		g_strv_builder_add_many(argv, "--touch", touch, NULL);
	if (!access(SERVICE_CALIBRATION, R_OK))
		g_strv_builder_add_many(argv, "--calibration", SERVICE_CALIBRATION, NULL);

	/* Ctrl-C is for tftctl alone, and even its sudden death must free the display. */
	setsid();
	prctl(PR_SET_PDEATHSIG, SIGTERM);
	exec_tftd(g_strv_builder_end(argv));
	warn("cannot run tftd");
	_exit(1);
}

void start_own_tftd(const char *card, const char *touch)
{
	GError *error = NULL;
	const char *socket;

	directory = g_dir_make_tmp("tftctl-XXXXXX", &error);
	if (!directory)
		errx(1, "%s", error->message);
	socket = text_of("%s/socket", directory);
	atexit(stop_own_tftd);

	child = fork();
	if (child < 0)
		err(1, "cannot run tftd");
	if (!child)
		become_tftd(socket, card, touch);

	while (!link_open(socket)) {
		if (waitpid(child, NULL, WNOHANG)) {
			child = 0;
			errx(1, "the pattern cannot be shown; tftctl doctor looks for the cause");
		}
		g_usleep(POLL_US);
	}
	unlink(socket);
	rmdir(directory);
}
