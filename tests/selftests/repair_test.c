// SPDX-License-Identifier: GPL-2.0-or-later
/* The repair pass, on a panel of any kind. Needs --virtual-time. */
#include "repair_fixture.h"

#define PASS_LIMIT_US	20000000
/* At 8 MHz a pass has 480 strips, and takes 42 s over its hundred errors. */
#define NOISY_LIMIT_US	80000000

static bool finish_pass(FIXTURE_DATA(lit) *self, bool drawing, int64_t limit_us)
{
	int64_t repairs = counted("repairs"), deadline = now_us() + limit_us;

	while (counted("repairs") == repairs && now_us() < deadline) {
		if (drawing)
			draw_mark(self);
		sleep_ms(50);
	}
	return counted("repairs") > repairs;
}

/* Starts one pass, with no other after it. */
static void start_pass(void)
{
	sleep_ms(1000);
	set_parameter("repair_s", "1");
	sleep_ms(20);
	set_parameter("repair_s", "0");
}

static bool run_pass(FIXTURE_DATA(lit) *self, bool drawing)
{
	start_pass();
	return finish_pass(self, drawing, PASS_LIMIT_US);
}

static void corrupt_a_pixel(FIXTURE_DATA(lit) *self)
{
	sim_do("fault-bad-pixel");
	draw_mark(self);
	sleep_ms(200);
}

TEST_F(lit, a_corrupted_pixel_is_put_right_after_60_seconds_by_default)
{
	corrupt_a_pixel(self);
	sleep_ms(58000);
	ASSERT_EQ(1, wrong_now(self->picture));
	sleep_ms(6000);
	ASSERT_EQ(0, wrong_now(self->picture));
}

TEST_F(lit, it_can_be_turned_off_and_on_again_at_another_period)
{
	int64_t bytes, repairs;

	set_parameter("repair_s", "0");
	corrupt_a_pixel(self);
	bytes = sim_stat("panel.bytes");
	sleep_ms(70000);
	ASSERT_EQ(bytes, sim_stat("panel.bytes"));
	ASSERT_EQ(-1, write_text(PARAMETERS "repair_s", "-1"));

	/* One at once, being overdue, and one 10 s later. */
	repairs = counted("repairs");
	set_parameter("repair_s", "10");
	sleep_ms(19000);
	ASSERT_EQ(2, counted("repairs") - repairs);
	ASSERT_EQ(0, wrong_now(self->picture));
}

TEST_F(lit, it_changes_nothing_on_a_sound_panel_that_is_scrolled)
{
	bool scrolled = scroll_picture(self);
	int64_t changes = sim_stat("panel.changes"), pixels = sim_stat("panel.pixels");

	ASSERT_EQ(can_scroll(), scrolled);
	ASSERT_TRUE(run_pass(self, false));
	ASSERT_EQ(self->picture->width * self->picture->height, sim_stat("panel.pixels") - pixels);
	ASSERT_EQ(changes, sim_stat("panel.changes"));

	sim_do("fault-bad-settings");
	ASSERT_LT(0, wrong_now(self->picture));
	ASSERT_TRUE(run_pass(self, false));
	ASSERT_EQ(0, wrong_now(self->picture));
}

TEST_F(lit, it_restores_a_scrolled_panel_that_was_reset_under_a_drawing_client)
{
	int64_t unwritten = sim_stat("panel.unwritten_shown");

	scroll_picture(self);
	sim_do("fault-panel-reset");
	ASSERT_TRUE(run_pass(self, true));
	ASSERT_EQ(0, wrong_now(self->picture));
	ASSERT_EQ(unwritten, sim_stat("panel.unwritten_shown"));
}

TEST_F(lit, blanking_restores_a_reset_panel_and_ends_a_pass_at_any_stage)
{
	set_parameter("repair_s", "0");
	sim_do("fault-panel-reset");
	draw_mark(self);

	for (const int *ms = (const int[]){ 0, 20, 200, 500, -1 }; *ms >= 0; ms++) {
		int64_t bytes;

		sleep_ms(1000);
		set_parameter("repair_s", *ms ? "1" : "0");
		sleep_ms(*ms);
		ASSERT_EQ(0, kms_dpms(&self->screen.kms, false));
		bytes = sim_stat("panel.bytes");
		sleep_ms(3000);
		ASSERT_EQ(bytes, sim_stat("panel.bytes"));

		set_parameter("repair_s", "0");
		ASSERT_EQ(0, kms_dpms(&self->screen.kms, true));
		ASSERT_EQ(0, wrong_now(self->picture));
	}
}

TEST_F(lit, an_unbind_ends_a_pass_at_any_stage)
{
	for (const int *ms = (const int[]){ 20, 200, 500, 0 }; *ms; ms++) {
		int64_t bytes = sim_stat("panel.bytes");

		set_parameter("repair_s", "1");
		while (sim_stat("panel.bytes") == bytes)
			sleep_ms(10);
		sleep_ms(*ms);
		ASSERT_EQ(0, display_bind(false));
		bytes = sim_stat("panel.bytes");
		sleep_ms(3000);
		ASSERT_EQ(bytes, sim_stat("panel.bytes"));

		set_parameter("repair_s", "0");
		screen_close(&self->screen);
		ASSERT_EQ(0, display_bind(true));
		screen_open(&self->screen, (struct kms_layout){});
		sim_settle(20000);
		ASSERT_EQ(0, wrong_now(self->screen.picture));
	}
}

TEST_F(lit, the_settings_can_be_left_out)
{
	set_parameter("repair_settings", "N");
	corrupt_a_pixel(self);
	ASSERT_TRUE(run_pass(self, false));
	ASSERT_EQ(0, wrong_now(self->picture));

	sim_do("fault-bad-settings");
	ASSERT_TRUE(run_pass(self, false));
	ASSERT_LT(0, wrong_now(self->picture));

	set_parameter("repair_settings", "Y");
	ASSERT_TRUE(run_pass(self, false));
	ASSERT_EQ(0, wrong_now(self->picture));
}

TEST_F(lit, a_pass_outlasts_a_dead_bus_with_one_line_in_the_log)
{
	int64_t errors = counted("errors");

	health_expect("failed: -5");
	sim_do("fault-panel-reset");
	sim_do("fault-spi-error 2 1000000");
	ASSERT_FALSE(run_pass(self, false));
	ASSERT_GE(15, counted("errors") - errors);
	ASSERT_EQ(1, health_messages("failed: -5"));

	sim_do("fault-spi-error 0 0");
	ASSERT_TRUE(finish_pass(self, false, PASS_LIMIT_US));
	ASSERT_EQ(0, wrong_now(self->picture));
}

TEST_F(lit, a_pass_rides_out_errors_and_time_outs_throughout)
{
	int64_t errors = counted("errors");

	health_expect("failed: -");
	health_expect("callbacks suppressed");
	scroll_picture(self);
	for (int seed = 1; counted("errors") - errors < 20; seed++) {
		sim_do("fault-panel-reset");
		sim_do("fault-spi-noise %d 1000000 60", seed);
		start_pass();
		ASSERT_TRUE(finish_pass(self, false, NOISY_LIMIT_US));
		sim_do("fault-spi-error 0 0");
		ASSERT_EQ(0, wrong_now(self->picture));
	}
}

TEST_HARNESS_MAIN
