// SPDX-License-Identifier: GPL-2.0-or-later
/* A touch lands on the pixel under it. */
#include "touch_fixture.h"

TEST_F(touch, the_axes_are_the_pictures)
{
	ASSERT_EQ(0, self->touch.abs_x.minimum);
	ASSERT_EQ(self->width - 1, self->touch.abs_x.maximum);
	ASSERT_EQ(0, self->touch.abs_y.minimum);
	ASSERT_EQ(self->height - 1, self->touch.abs_y.maximum);
}

TEST_F(touch, corners_edges_and_middle_land_within_two_pixels)
{
	for (int i = 0; i < 16; i++) {
		int x = i % 4 * (self->width - 1) / 3, y = i / 4 * (self->height - 1) / 3;

		touch_forget(&self->touch);
		sim_do("touch %d %d", x, y);
		ASSERT_PRESSED_WITHIN(PATIENCE_US);
		touch_watch(&self->touch, 30);
		sim_do("release");
		ASSERT_RELEASED_WITHIN(PATIENCE_US);
		ASSERT_AT(x, y) TH_LOG("at %d,%d", x, y);
		ASSERT_EQ(1, self->touch.presses);
		sleep_ms(20);
	}
}

TEST_HARNESS_MAIN
