// SPDX-License-Identifier: GPL-2.0-or-later
/* Needs rotation 0, the touch-properties overlay, touch-invx=off and --virtual-time. */
#include "touch_fixture.h"

TEST_F(touch, inversion_and_swapping_apply)
{
	/* A quarter of the way across and down: x is mirrored, and then they swap. */
	sim_do("touch 80 120");
	ASSERT_PRESSED_WITHIN(RECOVERY_US / 4);
	ASSERT_AT(80, 359);
}

TEST_F(touch, fuzz_and_size_follow_their_axis)
{
	/* libinput's udev rule takes the fuzz from the kernel and keeps it here. */
	const char *udev = read_text("/run/udev/data/c13:64");

	ASSERT_EQ(NULL, strstr(udev, "LIBINPUT_FUZZ_00"));
	ASSERT_NE(NULL, strstr(udev, "LIBINPUT_FUZZ_01=11\n"));
	ASSERT_EQ(10, self->touch.abs_y.resolution);
}

TEST_F(touch, pressure_has_its_range_and_threshold)
{
	ASSERT_EQ(255, self->touch.abs_pressure.maximum);
	sim_do("touch 80 120 10");
	ASSERT_FALSE(touch_wait(&self->touch, true, RECOVERY_US));
	sim_do("touch 80 120 90");
	ASSERT_PRESSED_WITHIN(RECOVERY_US);
	touch_watch(&self->touch, 50);
	ASSERT_GE(3, abs(self->touch.pressure - 128));
}

TEST_HARNESS_MAIN
