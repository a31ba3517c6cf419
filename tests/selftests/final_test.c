// SPDX-License-Identifier: GPL-2.0-or-later
/* Ends every boot: nothing has gone wrong that an earlier test could not see. */
#include "harness.h"

#define KMEMLEAK	"/sys/kernel/debug/kmemleak"
#define KMEMLEAK_MIN_AGE_MS	5100
#define TAINT_STAGING		(1 << 10)
#define TAINT_OUT_OF_TREE	(1 << 12)
/* A kernel that signs its own modules notes that ours are not signed. */
#define TAINT_UNSIGNED		(1 << 13)

TEST(the_kernel_has_nothing_to_report)
{
	int taint = TAINT_OUT_OF_TREE | (access("/sys/module/fbtft", F_OK) ? 0 : TAINT_STAGING);

	/* The first scan only marks; an object that a second finds unchanged is a leak. */
	if (!access(KMEMLEAK, F_OK)) {
		sleep_ms(KMEMLEAK_MIN_AGE_MS);
		ASSERT_EQ(0, write_text(KMEMLEAK, "scan"));
		ASSERT_EQ(0, write_text(KMEMLEAK, "scan"));
		EXPECT_STREQ("", read_text(KMEMLEAK));
	}
	EXPECT_EQ(taint, strtol(read_text("/proc/sys/kernel/tainted"), NULL, 10) & ~TAINT_UNSIGNED);
	EXPECT_EQ(0, health_check());
}

TEST_HARNESS_MAIN
