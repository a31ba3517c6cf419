/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Suspend-to-idle on the simulated board. Needs --virtual-time. */
#ifndef SELFTESTS_SLEEP_FIXTURE_H
#define SELFTESTS_SLEEP_FIXTURE_H

#include <limits.h>

#include "board_fixture.h"

/* From the start of a suspend, by when it is surely complete; and from then to the alarm. */
#define ASLEEP_MS	2000
#define ALARM_MS	5000
#define MAX_TOUCHSCREENS 5

enum awakening { BY_ALARM, BY_SOMETHING_ELSE, NEVER_SLEPT };

static inline enum awakening suspend(void)
{
	int64_t sleeps = sim_stat("sleep.sleeps"), alarms = sim_stat("sleep.alarms");

	/* The clock leaps while the guest waits for the host's files. */
	must(write_text("/sys/power/sync_on_suspend", "0"), "sync_on_suspend");
	sim_do("alarm %d", ALARM_MS);
	if (write_text("/sys/power/state", "freeze") || sim_stat("sleep.sleeps") == sleeps)
		return NEVER_SLEPT;
	return sim_stat("sleep.alarms") > alarms ? BY_ALARM : BY_SOMETHING_ELSE;
}

/* Returns whether its chip is a wakeup source at all. */
static inline bool allow_wakeup(const struct unit *touchscreen, bool allowed)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/power/wakeup", touchscreen->chip->path);
	return !access(path, F_OK) && !write_text(path, allowed ? "enabled" : "disabled");
}

static inline void forbid_wakeups(void)
{
	const struct unit *unit;

	for_each_unit(unit, TOUCHSCREEN)
		allow_wakeup(unit, false);
}

/* Returns how many there are. */
static inline int open_touchscreens(struct touch *touches)
{
	int count = board_count(TOUCHSCREEN);

	if (!count || count > MAX_TOUCHSCREENS)
		errx(1, "the board has %d touchscreens", count);
	for (int i = 0; i < count; i++) {
		unit_choose(board_unit(TOUCHSCREEN, i));
		touch_open(&touches[i]);
	}
	return count;
}

#endif
