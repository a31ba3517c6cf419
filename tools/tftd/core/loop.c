// SPDX-License-Identifier: GPL-2.0-or-later
#include "loop.h"

#include <glib.h>

static int exit_status = -1;

bool loop_run(const bool *done)
{
	while (exit_status < 0 && !(done && *done))
		g_main_context_iteration(NULL, TRUE);
	return exit_status < 0;
}

void loop_end(int status)
{
	exit_status = MAX(exit_status, status);
}

int loop_status(void)
{
	return exit_status;
}
