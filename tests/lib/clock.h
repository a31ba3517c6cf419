/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Under --virtual-time idle time is skipped, even that spent waiting for the host's
 * files, and hours can pass in one read. Between these two calls the guest is never idle.
 */
#ifndef TESTS_CLOCK_H
#define TESTS_CLOCK_H

#include <sched.h>
#include <signal.h>
#include <sys/prctl.h>
#include <sys/wait.h>

#include "util.h"

static inline pid_t clock_hold(void)
{
	pid_t spinner = (pid_t)must(fork(), "fork");

	if (spinner)
		return spinner;

	prctl(PR_SET_PDEATHSIG, SIGKILL);
	sched_setscheduler(0, SCHED_IDLE, &(struct sched_param){});
	for (;;)
		continue;
}

static inline void clock_let_go(pid_t spinner)
{
	kill(spinner, SIGKILL);
	waitpid(spinner, NULL, 0);
}

#endif
