// SPDX-License-Identifier: GPL-2.0-or-later
/* The speed targets, in counted wire time at 32 MHz and 15 us a message. */
#include "harness.h"
#include "workloads.h"

/* What the kernel's driver spends on every flip without damage; make bench measures it. */
#define FULL_FRAME_US	76900.0

FIXTURE(wire) {
	struct screen screen;
};

FIXTURE_VARIANT(wire) {
	const char *workload;
	double speedup;
};

FIXTURE_VARIANT_ADD(wire, corners) { "corners", 80 };
FIXTURE_VARIANT_ADD(wire, dashboard) { "dashboard", 10 };
FIXTURE_VARIANT_ADD(wire, sprites) { "sprites", 11 };
FIXTURE_VARIANT_ADD(wire, everything) { "everything", 1 / 1.03 };
FIXTURE_VARIANT_ADD(wire, pan) { "pan", 50 };
FIXTURE_VARIANT_ADD(wire, text_across_the_scroll) { "text", 1.5 };

FIXTURE_SETUP(wire)
{
	screen_open(&self->screen, (struct kms_layout){});
}

FIXTURE_TEARDOWN(wire)
{
	screen_close(&self->screen);
	EXPECT_EQ(0, health_check());
}

TEST_F(wire, meets_its_target)
{
	struct traffic traffic =
		workload_measure(workload_named(variant->workload), &self->screen, 10);

	ASSERT_EQ(0, traffic.wrong_pixels);
	ASSERT_LE((int)traffic.wire_us, (int)(FULL_FRAME_US / variant->speedup));
}

TEST_HARNESS_MAIN
