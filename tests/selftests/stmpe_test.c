// SPDX-License-Identifier: GPL-2.0-or-later
/* The STMPE's suspected silicon faults. Needs --virtual-time. */
#include "touch_fixture.h"

static const char * const faults[] = { "fifo-stall", "fifo-overflow", "stuck-touch" };

TEST_F(touch, a_fault_while_idle_presses_nothing_and_the_next_touch_arrives)
{
	for (size_t i = 0; i < ARRAY_SIZE(faults) * 8; i++) {
		touch_forget(&self->touch);
		sim_do("fault-%s", faults[i % ARRAY_SIZE(faults)]);
		touch_watch(&self->touch, (int)i * 7);
		ASSERT_EQ(0, self->touch.presses);

		sim_do("touch 222 111");
		ASSERT_PRESSED_WITHIN(RECOVERY_US) TH_LOG("round %zu", i);
		ASSERT_AT(222, 111);
		sim_do("release");
		ASSERT_RELEASED_WITHIN(RECOVERY_US);
		sleep_ms(50);
		ASSERT_EQ(0, sim_stat("touch.faulty"));
	}
}

/* An open film puts nothing in the FIFO, so these lie there with nothing between them. */
TEST_F_TIMEOUT(touch, spikes_that_pile_up_behind_missed_edges_press_nothing, 1000)
{
	int64_t spikes = sim_stat("film.spikes");

	sim_do("fault-missed-irq 1000000");
	sim_do("fault-spikes 2");
	while (sim_stat("film.spikes") - spikes < 6000)
		touch_watch(&self->touch, 1000);
	sim_do("fault-spikes 0");
	sim_do("fault-missed-irq 0");
	ASSERT_EQ(0, self->touch.reports);
}

TEST_F(touch, a_fault_in_a_drag_is_over_within_100_ms)
{
	sim_do("touch 50 50");
	ASSERT_PRESSED_WITHIN(RECOVERY_US);

	for (int i = 0; i < (int)ARRAY_SIZE(faults); i++) {
		sim_do("fault-%s", faults[i]);
		sim_do("touch %d 50", 100 + 50 * i);
		touch_watch(&self->touch, 80);

		touch_forget(&self->touch);
		touch_watch(&self->touch, 20);
		ASSERT_AT(100 + 50 * i, 50) TH_LOG("%s", faults[i]);
	}
}

TEST_F(touch, a_fault_as_the_finger_lifts_leaves_no_press_stuck)
{
	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		sim_do("touch 50 50");
		ASSERT_PRESSED_WITHIN(RECOVERY_US);
		touch_watch(&self->touch, 30);
		sim_do("fault-%s", faults[i]);
		sim_do("release");
		ASSERT_RELEASED_WITHIN(RECOVERY_US) TH_LOG("%s", faults[i]);
		ASSERT_AT(50, 50);
		sleep_ms(50);
	}
}

TEST_HARNESS_MAIN
