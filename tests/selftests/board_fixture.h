/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The fixture of tests that upset the whole board. Each ends with exact pictures. */
#ifndef SELFTESTS_BOARD_FIXTURE_H
#define SELFTESTS_BOARD_FIXTURE_H

#include "checkup.h"
#include "harness.h"

#define MAX_DISPLAYS	2
#define REPAIR_S	"/sys/module/tftkit_display/parameters/repair_s"

/* Most of it is virtual, and idle. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT 7200

FIXTURE(board) {
	struct screen screens[MAX_DISPLAYS];
	int displays;
	uint32_t seed;
	char repair_s[16];
};

FIXTURE_SETUP(board)
{
	board_go_quiet();

	/* The repair pass would hide an update that was lost. */
	snprintf(self->repair_s, sizeof(self->repair_s), "%s", read_text(REPAIR_S));
	ASSERT_EQ(0, write_text(REPAIR_S, "0"));

	self->seed = 1;
	self->displays = board_count(DISPLAY);
	ASSERT_LE(1, self->displays);
	ASSERT_GE(MAX_DISPLAYS, self->displays);
	for (int i = 0; i < self->displays; i++)
		display_open(board_unit(DISPLAY, i), &self->screens[i], &self->seed);
	/* For a repair pass that had begun to end. */
	sleep_ms(3000);
}

FIXTURE_TEARDOWN(board)
{
	sim_do("release");
	sim_do("fault-spi-error 0 0");
	sim_try("fault-i2c-error 0 0");

	for (int i = 0; i < self->displays; i++) {
		display_scribble(&self->screens[i], &self->seed);
		sleep_ms(100);
		EXPECT_TRUE(display_exact(board_unit(DISPLAY, i), &self->screens[i]));
		screen_close(&self->screens[i]);
	}
	EXPECT_EQ(0, write_text(REPAIR_S, self->repair_s));
	EXPECT_EQ(0, health_check());
}

/* Every message to its chip fails from now on, or none does. */
static inline void cut_bus(const struct unit *unit, bool cut)
{
	if (unit->on_i2c)
		sim_do("fault-i2c-error 0 %d", cut * 1000000);
	else
		sim_do("fault-spi-error 0 %d %d", cut * 1000000, unit->chip_select);
}

/* A counter of the unit's bus. */
static inline int bus_stat(const struct unit *unit, const char *name)
{
	char whole[64];

	snprintf(whole, sizeof(whole), "%s.%s", unit->on_i2c ? "i2c1" : "spi0", name);
	return (int)sim_stat(whole);
}

#endif
