/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The fixture of touchscreen tests. Those that assert a time need the runner's
 * --virtual-time, in which it is counted and the same on every machine.
 */
#ifndef SELFTESTS_TOUCH_FIXTURE_H
#define SELFTESTS_TOUCH_FIXTURE_H

#include "harness.h"
#include "touch.h"

#define TOLERANCE_PIXELS	2
#define RECOVERY_US		100000

#define ASSERT_PRESSED_WITHIN(us)	ASSERT_TRUE(touch_wait(&self->touch, true, us))
#define ASSERT_RELEASED_WITHIN(us)	ASSERT_TRUE(touch_wait(&self->touch, false, us))
#define ASSERT_AT(x, y)			ASSERT_GE(TOLERANCE_PIXELS, touch_error(&self->touch, x, y))

FIXTURE(touch) {
	struct touch touch;
	int width, height;
};

FIXTURE_SETUP(touch)
{
	struct picture *glass = sim_glass();

	self->width = glass->width;
	self->height = glass->height;
	free(glass);

	sim_do("release");
	sleep_ms(500);
	touch_open(&self->touch);
	touch_watch(&self->touch, 20);
}

FIXTURE_TEARDOWN(touch)
{
	sim_do("release");
	close(self->touch.fd);
	EXPECT_EQ(0, health_check());
}

#endif
