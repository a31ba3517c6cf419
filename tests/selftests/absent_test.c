// SPDX-License-Identifier: GPL-2.0-or-later
/* Needs the no-chip parameter. It must run first, to see the messages from boot. */
#include "harness.h"

TEST(an_absent_chip_gives_one_message_and_no_device)
{
	ASSERT_EQ(1, health_messages("answers"));
	ASSERT_NE(0, access("/dev/input/event0", F_OK));
	health_expect("answers");
	ASSERT_EQ(0, health_check());
}

TEST_HARNESS_MAIN
