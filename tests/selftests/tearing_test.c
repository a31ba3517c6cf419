// SPDX-License-Identifier: GPL-2.0-or-later
/* Needs a TE line, and virtual time. The panel scans at 70 Hz, and clients flip at 60. */
#include "harness.h"
#include "kms.h"

#define FRAMES		12
#define IN_STEP_NS	1100000

FIXTURE(tearing) {
	struct screen screen;
	uint32_t seed;
};

FIXTURE_SETUP(tearing)
{
	screen_open(&self->screen, (struct kms_layout){});
	ASSERT_GLASS(self->screen.picture);
}

FIXTURE_TEARDOWN(tearing)
{
	screen_close(&self->screen);
	EXPECT_EQ(0, health_check());
}

/* Returns how many updates began in step with the scan, or -1 if one did not arrive. */
static int updates_in_step(FIXTURE_DATA(tearing) *self)
{
	int count = 0;

	for (int frame = 0; frame < FRAMES; frame++) {
		picture_noise(self->screen.picture, (struct box){ 9, 9, 20, 20 }, &self->seed);
		sleep_ms(7 + frame);
		screen_present(&self->screen);
		if (sim_wrong_pixels(self->screen.picture))
			return -1;
		count += sim_stat("panel.update_phase_ns") < IN_STEP_NS;
	}
	return count;
}

TEST_F(tearing, every_update_starts_as_a_scan_ends)
{
	ASSERT_EQ(FRAMES, updates_in_step(self));
}

TEST_F(tearing, a_dead_line_is_reported_once_and_is_heeded_when_it_returns)
{
	health_expect("no pulse on te-gpios");
	sim_do("fault-dead-te");
	EXPECT_LE(0, updates_in_step(self));
	EXPECT_EQ(1, health_messages("no pulse on te-gpios"));

	sim_do("fault-dead-te 0");
	sleep_ms(30);
	ASSERT_EQ(FRAMES, updates_in_step(self));
}

TEST_HARNESS_MAIN
