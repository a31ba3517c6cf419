// SPDX-License-Identifier: GPL-2.0-or-later
/* Suspend and resume, when touch is not to wake the system. Needs --virtual-time. */
#include <sys/ioctl.h>
#include <sys/stat.h>

#include "iio.h"
#include "sleep_fixture.h"

#define BACKLIGHT_PIN	18
#define HRTIMER		"/sys/kernel/config/iio/triggers/hrtimer/test"

TEST_F(board, the_glass_is_dark_in_a_suspend_and_exact_after_it)
{
	int64_t sleep_ins = sim_stat("panel.sleep_ins");

	forbid_wakeups();
	for (int i = 0; i < self->displays; i++)
		display_scribble(&self->screens[i], &self->seed);

	ASSERT_EQ(BY_ALARM, suspend());
	ASSERT_EQ(0, sim_stat("sleep.pins_high") & 1 << BACKLIGHT_PIN);
	/* The backlight's own driver would have seen to the light. */
	ASSERT_EQ(sleep_ins + 1, sim_stat("panel.sleep_ins"));
	for (int i = 0; i < self->displays; i++)
		ASSERT_TRUE(display_exact(board_unit(DISPLAY, i), &self->screens[i]));
}

TEST_F(board, a_resume_counts_on_nothing_that_the_panel_held)
{
	forbid_wakeups();
	sim_do("fault-panel-reset");
	sleep_ms(200);
	ASSERT_EQ(BY_ALARM, suspend());
	ASSERT_TRUE(display_exact(board_unit(DISPLAY, 0), &self->screens[0]));
}

TEST_F(board, a_suspend_may_come_at_any_stage_of_a_repair_pass)
{
	forbid_wakeups();
	for (const int *ms = (const int[]){ 20, 200, 500, 0 }; *ms; ms++) {
		int64_t bytes = sim_stat("panel.bytes");

		sleep_ms(1000);
		ASSERT_EQ(0, write_text(REPAIR_S, "1"));
		sleep_ms(*ms);
		ASSERT_EQ(0, write_text(REPAIR_S, "0"));
		ASSERT_LT(bytes, sim_stat("panel.bytes"));

		ASSERT_EQ(BY_ALARM, suspend());
		for (int i = 0; i < self->displays; i++)
			ASSERT_TRUE(display_exact(board_unit(DISPLAY, i), &self->screens[i]));
	}
}

TEST_F(board, a_tap_neither_wakes_the_system_nor_is_reported_later)
{
	int64_t taps = sim_stat("sleep.taps_asleep");
	struct touch touches[MAX_TOUCHSCREENS];
	int count = open_touchscreens(touches);

	forbid_wakeups();
	sim_do("touch-later %d 100 120 40", ASLEEP_MS);
	ASSERT_EQ(BY_ALARM, suspend());
	ASSERT_EQ(taps + 1, sim_stat("sleep.taps_asleep"));

	for (int i = 0; i < count; i++) {
		touch_watch(&touches[i], 60);
		EXPECT_EQ(0, touches[i].presses);
		close(touches[i].fd);
	}
}

/* Nobody reads during a suspend, and a resting finger's reports would overflow the queue. */
static void want_only_keys(const struct touch *touch)
{
	unsigned long types = 1UL << EV_KEY;
	struct input_mask mask = { EV_SYN, sizeof(types), (uintptr_t)&types };

	must(ioctl(touch->fd, EVIOCSMASK, &mask), "EVIOCSMASK");
}

TEST_F(board, a_finger_held_throughout_is_released_and_pressed_once_more)
{
	struct touch touches[MAX_TOUCHSCREENS], afresh;
	int count = open_touchscreens(touches);

	for (int i = 0; i < count; i++)
		want_only_keys(&touches[i]);
	forbid_wakeups();
	sim_do("touch 100 120");
	for (int i = 0; i < count; i++)
		ASSERT_TRUE(touch_wait(&touches[i], true, PATIENCE_US));

	ASSERT_EQ(BY_ALARM, suspend());
	for (int i = 0; i < count; i++) {
		ASSERT_TRUE(touch_wait(&touches[i], false, 0));
		ASSERT_TRUE(touch_wait(&touches[i], true, PATIENCE_US));
		touch_watch(&touches[i], 10);
		EXPECT_EQ(2, touches[i].presses);

		unit_choose(board_unit(TOUCHSCREEN, i));
		touch_open(&afresh);
		EXPECT_GE(2, abs(afresh.abs_x.value - 100));
		EXPECT_GE(2, abs(afresh.abs_y.value - 120));
		close(afresh.fd);
	}
	for (int i = 0; i < count; i++) {
		EXPECT_TRUE(release_arrives(&touches[i]));
		close(touches[i].fd);
	}
}

TEST_F(board, a_buffer_goes_on_afterwards_on_its_own_trigger_and_on_a_timer)
{
	const struct unit *adc;

	forbid_wakeups();
	ASSERT_LE(1, board_count(ADC));
	/* It stays, since Linux 6.12's trigger_drop_group() uses it after freeing it. */
	ASSERT_EQ(0, mkdir(HRTIMER, 0755));

	for_each_unit(adc, ADC) {
		int fd = adc_start(adc, 1234, 100);
		char own[64];

		EXPECT_EQ(BY_ALARM, suspend());
		EXPECT_TRUE(scans_match(fd, 1234, 5));

		snprintf(own, sizeof(own), "%s", read_text(iio_path("trigger/current_trigger")));
		EXPECT_EQ(0, write_text(iio_path("buffer/enable"), "0"));
		EXPECT_EQ(0, write_text(iio_path("trigger/current_trigger"), "test"));
		EXPECT_EQ(0, write_text(iio_path("buffer/enable"), "1"));
		EXPECT_EQ(BY_ALARM, suspend());
		EXPECT_TRUE(scans_match(fd, 1234, 5));

		iio_stop(fd);
		EXPECT_EQ(0, write_text(iio_path("trigger/current_trigger"), own));
	}
}

TEST_HARNESS_MAIN
