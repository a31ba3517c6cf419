// SPDX-License-Identifier: GPL-2.0-or-later
/* Errors of the SPI host. */
#include "fixture.h"

TEST_F(panel, an_error_at_any_message_of_an_update_is_made_good)
{
	health_expect("failed: -5");
	health_expect("callbacks suppressed");

	/* Each message of two windows, and later pieces of the large one. */
	for (int message = 0; message < 15; message++) {
		picture_noise(self->picture, (struct box){ 3 + message, message, 20, 20 },
			      &self->seed);
		picture_noise(self->picture, (struct box){ 99 + message, 99 + message, 150, 150 },
			      &self->seed);
		sim_do("fault-spi-error %d", message);
		screen_present(&self->screen);
		ASSERT_GLASS(self->picture);
		ASSERT_EQ(0, sim_stat("spi0.errors_due"));
	}
}

TEST_HARNESS_MAIN
