// SPDX-License-Identifier: GPL-2.0-or-later
/* A panel that can be read is restored within 3 seconds, as counted by --virtual-time. */
#define CHECK_S		"1"
#include "repair_fixture.h"

#define LIMIT_MS	3000
#define RESTARTING	"the panel was reset or lost power"

TEST_F(lit, a_sound_panel_is_only_asked)
{
	int64_t reads = sim_stat("panel.reads"), pixels = sim_stat("panel.pixels");

	sleep_ms(10500);
	ASSERT_GE(2, llabs(sim_stat("panel.reads") - reads - 10));
	ASSERT_EQ(pixels, sim_stat("panel.pixels"));
}

TEST_F(lit, a_reset_under_a_drawing_client_is_made_good)
{
	int64_t resets = counted("resets"), start_us;

	ASSERT_TRUE(scroll_picture(self));
	sim_do("fault-panel-reset");
	for (start_us = now_us(); now_us() - start_us < 1500000; sleep_ms(50))
		draw_mark(self);
	usleep(start_us + LIMIT_MS * 1000LL - now_us());

	ASSERT_EQ(0, wrong_now(self->picture));
	ASSERT_EQ(1, counted("resets") - resets);
	ASSERT_EQ(1, health_messages(RESTARTING));
}

TEST_F(lit, power_may_come_back_at_any_point_of_a_restart)
{
	int64_t resets = counted("resets");
	int cuts;

	for (cuts = 0; cuts < 5; cuts++) {
		sim_do("fault-panel-power");
		/* Until the restart's first byte, and then into each of its pauses. */
		while (counted("resets") - resets == cuts)
			sleep_ms(20);
		sleep_ms(50 + 130 * cuts);
		sim_do("fault-panel-power 0");
		sleep_ms(LIMIT_MS);
		ASSERT_EQ(0, wrong_now(self->picture));
		sleep_ms(LIMIT_MS);
	}
	ASSERT_EQ(cuts, counted("resets") - resets);
}

TEST_F(lit, a_long_loss_of_power_is_one_line_in_the_log)
{
	sleep_ms(100);
	sim_do("fault-panel-power");
	sleep_ms(6000);
	sim_do("fault-panel-power 0");
	sleep_ms(LIMIT_MS);
	ASSERT_EQ(0, wrong_now(self->picture));
	ASSERT_EQ(1, health_messages(RESTARTING));
}

TEST_F(lit, asking_can_be_turned_off)
{
	int64_t reads;

	set_parameter("check_s", "0");
	sleep_ms(100);
	reads = sim_stat("panel.reads");
	sim_do("fault-panel-reset");
	sleep_ms(10000);
	ASSERT_EQ(reads, sim_stat("panel.reads"));

	set_parameter("check_s", "1");
	sleep_ms(LIMIT_MS);
	ASSERT_EQ(0, wrong_now(self->picture));
}

TEST_HARNESS_MAIN
