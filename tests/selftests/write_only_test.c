// SPDX-License-Identifier: GPL-2.0-or-later
/* For a panel that is write-only, or on the 8080 bus without RD. */
#include "harness.h"

TEST(nothing_is_read_or_offered)
{
	ASSERT_EQ(0, access("/sys/kernel/debug/dri/0/counters", F_OK));
	ASSERT_EQ(-1, access("/sys/kernel/debug/dri/0/registers", F_OK));
	ASSERT_EQ(0, sim_stat("panel.reads"));
}

TEST_HARNESS_MAIN
