// SPDX-License-Identifier: GPL-2.0-or-later
/* A node that is not write-only, on a board whose data output is not wired. */
#define CHECK_S		"1"
#include "repair_fixture.h"

TEST_F(lit, a_panel_that_never_answers_is_left_alone)
{
	int64_t changes = sim_stat("panel.changes"), reads;

	sleep_ms(500);
	reads = sim_stat("panel.reads");
	ASSERT_LT(0, reads);
	sleep_ms(10000);
	ASSERT_EQ(reads, sim_stat("panel.reads"));
	ASSERT_EQ(changes, sim_stat("panel.changes"));
	ASSERT_EQ(0, wrong_now(self->picture));
}

TEST_HARNESS_MAIN
