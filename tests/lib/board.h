/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Every device of the board that is tftkit's to drive, whichever board it is. */
#ifndef TESTS_BOARD_H
#define TESTS_BOARD_H

#include <stdbool.h>

enum role {
	DISPLAY = 1, TOUCHSCREEN = 2, ADC = 4, OTHER_ROLE = 8,
	ANY_ROLE = 15,
};

struct unit {
	enum role role;
	char name[64], module[64];
	char path[256], driver[128];	/* in sysfs */
	const struct unit *chip;	/* the parent of a chip's function; else the unit itself */
	bool on_i2c;
	int chip_select;		/* on SPI */
};

/* Parents come before their children. All must be bound at the first call. */
const struct unit *board_unit(enum role roles, int index);
int board_count(enum role roles);

#define for_each_unit(unit, roles) \
	for (int _i = 0; ((unit) = board_unit(roles, _i)); _i++)

bool unit_bound(const struct unit *unit);
/* Returns 0, or -1 with errno set. */
int unit_bind(const struct unit *unit, bool bound);
/* Binds whatever is not bound. */
void board_bind_all(void);

/* The last part of the path that matches @pattern under the unit. Valid until the next call. */
const char *unit_find(const struct unit *unit, const char *pattern);
/* Makes it the one that kms.h and sim.h, touch.h, or iio.h speak of. */
void unit_choose(const struct unit *unit);

/*
 * For the rest of the boot, stops udev, which would answer each of thousands of events with a
 * process, and has firmware read from memory, so that a probe does not wait for the host.
 */
void board_go_quiet(void);

#endif
