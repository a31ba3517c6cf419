// SPDX-License-Identifier: GPL-2.0-or-later
/* Needs the no-scroll parameter. */
#include "harness.h"
#include "workloads.h"

TEST(the_device_tree_can_forbid_scrolling)
{
	struct screen screen;

	screen_open(&screen, (struct kms_layout){});
	EXPECT_EQ(0, workload_measure(workload_named("pan"), &screen, 2).wrong_pixels);
	EXPECT_EQ(0, sim_stat("panel.scrolls"));
	screen_close(&screen);
}

TEST_HARNESS_MAIN
