// SPDX-License-Identifier: GPL-2.0-or-later
/* Wake on touch. Needs --virtual-time, and wakeup-source on every touch chip. */
#include "sleep_fixture.h"

#define ABORTED	"Some devices failed to suspend, or early wake event detected"

static bool wake_only_by(const struct unit *touchscreen)
{
	forbid_wakeups();
	return allow_wakeup(touchscreen, true);
}

static bool a_tap_wakes(void)
{
	int64_t taps = sim_stat("sleep.taps_asleep");

	sim_do("touch-later %d 100 120 40", ASLEEP_MS);
	return suspend() == BY_SOMETHING_ELSE && sim_stat("sleep.taps_asleep") == taps + 1;
}

TEST_F(board, without_a_touch_the_system_sleeps_on)
{
	struct touch touches[MAX_TOUCHSCREENS];
	const struct unit *unit;
	int count;

	/* This leaves edges that came while the interrupts were disabled. */
	sim_do("touch 100 120");
	sleep_ms(30);
	sim_do("release");
	sleep_ms(30);

	for_each_unit(unit, TOUCHSCREEN)
		ASSERT_TRUE(allow_wakeup(unit, true));
	ASSERT_EQ(BY_ALARM, suspend());

	count = open_touchscreens(touches);
	EXPECT_EQ(BY_ALARM, suspend());
	while (count--)
		close(touches[count].fd);
}

/* The chip is stopped with its interrupt unanswered, and raises it again as it starts. */
TEST_F(board, a_touch_from_before_the_device_was_closed_does_not_wake_it)
{
	const struct unit *unit;
	struct touch touch;

	for_each_unit(unit, TOUCHSCREEN) {
		ASSERT_TRUE(wake_only_by(unit));
		unit_choose(unit);
		touch_open(&touch);
		ASSERT_TRUE(press_arrives(&touch, &self->seed));
		close(touch.fd);
		sim_do("release");
		sleep_ms(30);

		EXPECT_EQ(BY_ALARM, suspend()) TH_LOG("%s", unit->name);
	}
}

TEST_F(board, a_tap_wakes_it_whether_the_device_is_open_or_not_and_clicks_nothing)
{
	const struct unit *unit;
	struct touch touch;

	for_each_unit(unit, TOUCHSCREEN) {
		ASSERT_TRUE(wake_only_by(unit));
		ASSERT_TRUE(a_tap_wakes()) TH_LOG("%s", unit->name);

		unit_choose(unit);
		touch_open(&touch);
		ASSERT_TRUE(a_tap_wakes()) TH_LOG("%s", unit->name);
		touch_watch(&touch, 60);
		ASSERT_EQ(0, touch.presses);

		ASSERT_TRUE(press_arrives(&touch, &self->seed));
		ASSERT_TRUE(release_arrives(&touch));
		close(touch.fd);
	}
}

TEST_F(board, a_finger_that_is_down_keeps_it_awake_and_its_press_goes_on)
{
	const struct unit *unit;
	struct touch touch;

	health_expect(ABORTED);
	for_each_unit(unit, TOUCHSCREEN) {
		ASSERT_TRUE(wake_only_by(unit));
		unit_choose(unit);
		touch_open(&touch);
		ASSERT_TRUE(press_arrives(&touch, &self->seed));

		ASSERT_EQ(NEVER_SLEPT, suspend()) TH_LOG("%s", unit->name);
		touch_watch(&touch, 60);
		ASSERT_TRUE(touch.down);
		ASSERT_EQ(1, touch.presses);

		close(touch.fd);
		ASSERT_EQ(NEVER_SLEPT, suspend()) TH_LOG("%s", unit->name);
		sim_do("release");
		sleep_ms(30);
	}
}

/* Its edge comes before the PM core listens for one, and a finger that stays makes no other. */
TEST_F(board, a_finger_that_lands_on_the_way_down_is_not_missed)
{
	const struct unit *unit;

	health_expect("late suspend of devices failed");
	for_each_unit(unit, TOUCHSCREEN) {
		int64_t landed = sim_stat("sleep.late_touches");

		ASSERT_TRUE(wake_only_by(unit));
		sim_do("touch-in-suspend 100 120");
		ASSERT_NE(BY_ALARM, suspend()) TH_LOG("%s", unit->name);
		ASSERT_EQ(landed + 1, sim_stat("sleep.late_touches")) TH_LOG("%s", unit->name);
		sim_do("release");
		sleep_ms(30);
	}
}

TEST_F(board, a_chip_that_could_not_wake_it_refuses_the_suspend_and_says_so)
{
	const struct unit *unit = board_unit(TOUCHSCREEN, 0);
	struct touch touch;

	health_expect("cannot wake on touch");
	health_expect("cannot read the chip");
	health_expect("touch_prepare");
	health_expect(ABORTED);

	ASSERT_TRUE(wake_only_by(unit));
	unit_choose(unit);
	touch_open(&touch);
	cut_bus(unit, true);
	ASSERT_EQ(NEVER_SLEPT, suspend());
	ASSERT_EQ(1, health_messages("cannot wake on touch"));

	cut_bus(unit, false);
	ASSERT_TRUE(press_arrives(&touch, &self->seed));
	ASSERT_TRUE(release_arrives(&touch));
	close(touch.fd);
}

TEST_HARNESS_MAIN
