// SPDX-License-Identifier: GPL-2.0-or-later
/* With a real clock, what timers do would depend on the machine and could not be repeated. */
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

#include "fuzz.h"
#include "wraps.h"

static int64_t now_ms = 1000;

/* GLib's main loop reads it too, which no linker option reaches. libFuzzer uses another clock. */
int clock_gettime(clockid_t clock, struct timespec *time)
{
	if (clock != CLOCK_MONOTONIC)
		return (int)real_syscall(SYS_clock_gettime, clock, time);
	*time = (struct timespec){ now_ms / 1000, now_ms % 1000 * 1000000 };
	return 0;
}

void clock_advance(int ms)
{
	now_ms += ms;
	g_main_context_iteration(NULL, FALSE);
}
