// SPDX-License-Identifier: GPL-2.0-or-later
/* The filter, behind each resistive driver. Needs --virtual-time. */
#include <sys/param.h>

#include "touch_fixture.h"

static void calm(void)
{
	sim_do("fault-spikes 0");
	sim_do("fault-bad-pressure 0");
}

TEST_F(touch, pressure_rises_with_force)
{
	int before = 0;

	for (int force = 10; force <= 100; force += 15) {
		sim_do("touch 150 150 %d", force);
		touch_watch(&self->touch, 80);
		ASSERT_TRUE(self->touch.down);
		ASSERT_LT(before, self->touch.pressure);
		before = self->touch.pressure;
	}
	sim_do("release");
	ASSERT_RELEASED_WITHIN(RECOVERY_US);
	ASSERT_EQ(0, self->touch.pressure);
}

TEST_F_TIMEOUT(touch, ten_thousand_disturbed_idle_samples_give_no_press, 1000)
{
	int64_t samples = sim_stat("film.samples"), spikes = sim_stat("film.spikes");
	int64_t bad_pressures = sim_stat("film.bad_pressures");

	sim_do("fault-spikes 3");
	sim_do("fault-bad-pressure 20");
	while (sim_stat("film.samples") - samples < 10000)
		touch_watch(&self->touch, 1000);
	calm();

	ASSERT_LE(3000, sim_stat("film.spikes") - spikes);
	ASSERT_LE(2900, sim_stat("film.bad_pressures") - bad_pressures);
	ASSERT_EQ(0, self->touch.reports);
}

TEST_F(touch, amid_disturbance_a_40_ms_tap_registers_in_place)
{
	int missed = 0, error = 0;

	sim_do("fault-spikes 7");
	sim_do("fault-bad-pressure 20");
	for (int tap = 0; tap < 100; tap++) {
		touch_forget(&self->touch);
		sim_do("touch 200 150");
		touch_watch(&self->touch, 40);
		sim_do("release");
		touch_watch(&self->touch, 100 + tap % 50);
		missed += self->touch.presses != 1 || self->touch.down;
		error = MAX(error, touch_error(&self->touch, 200, 150));
	}
	calm();

	ASSERT_EQ(0, missed);
	ASSERT_GE(TOLERANCE_PIXELS, error);
}

TEST_F(touch, lifting_does_not_jump_however_hard_the_press)
{
	for (int force = 10; force <= 100; force++) {
		sim_do("touch 160 160 %d", force);
		ASSERT_PRESSED_WITHIN(RECOVERY_US);
		touch_watch(&self->touch, 30 + force % 7);
		sim_do("release");
		ASSERT_RELEASED_WITHIN(RECOVERY_US);
		ASSERT_AT(160, 160) TH_LOG("force %d", force);
		sleep_ms(20);
	}
}

TEST_HARNESS_MAIN
