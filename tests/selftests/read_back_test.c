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

	ASSERT_EQ(can_scroll(), scroll_picture(self));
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
	/* Into each pause of the restart, and then of the pass that follows it. */
	static const int off_ms[] = { 50, 180, 310, 440, 1070, 1230, 1400 };
	int64_t resets = counted("resets");
	int cuts;

	for (cuts = 0; cuts < (int)ARRAY_SIZE(off_ms); cuts++) {
		sim_do("fault-panel-power");
		while (counted("resets") - resets == cuts)
			sleep_ms(20);
		sleep_ms(off_ms[cuts]);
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

TEST_F(lit, a_sound_panel_whose_answers_seldom_arrive_blinks_only_once)
{
	int64_t changes;

	sleep_ms(100);
	sim_do("fault-dead-sdo 6");
	sleep_ms(LIMIT_MS);
	changes = sim_stat("panel.changes");
	sleep_ms(LIMIT_MS);
	EXPECT_EQ(changes, sim_stat("panel.changes"));
	EXPECT_EQ(0, wrong_now(self->picture));
	sim_do("fault-dead-sdo 0");
	sleep_ms(LIMIT_MS);
}

TEST_F(lit, a_bus_error_in_the_first_read_does_not_end_the_asking)
{
	set_parameter("check_s", "0");
	ASSERT_EQ(0, display_bind(false));
	screen_close(&self->screen);
	ASSERT_EQ(0, display_bind(true));
	screen_open(&self->screen, (struct kms_layout){});
	sim_settle(20000);

	health_expect("reading register 0x0a failed");
	sim_do("fault-spi-error");
	set_parameter("check_s", "1");
	sleep_ms(1500);
	ASSERT_EQ(1, health_messages("reading register 0x0a failed"));
	sim_do("fault-panel-reset");
	sleep_ms(LIMIT_MS);
	ASSERT_EQ(0, wrong_now(self->screen.picture));
}

TEST_F(lit, a_bus_that_fails_only_reads_or_only_pixels_is_one_line_in_the_log)
{
	static const char * const victims[] = { "reading register", "pixels failed" };

	for (int i = 0; i < (int)ARRAY_SIZE(victims); i++) {
		health_expect(victims[i]);
		sim_do("fault-spi-victims %d", i + 1);
		sim_do("fault-spi-error 0 1000000");
		for (int second = 0; second < 8; second++, sleep_ms(1000))
			draw_mark(self);
		sim_do("fault-spi-error 0 0");
		sim_do("fault-spi-victims 0");
		sleep_ms(LIMIT_MS);
		ASSERT_EQ(1, health_messages(victims[i]));
		ASSERT_EQ(0, wrong_now(self->picture));
	}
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
