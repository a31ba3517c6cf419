// SPDX-License-Identifier: GPL-2.0-or-later
/* How long an update waits behind the repair pass, as counted by --virtual-time. */
#include "repair_fixture.h"

/* The 5 ms after a repeated command, that sleep's slack, and the commands before it. */
#define ALLOWED_US	10000

/* From DIRTYFB to the last pixel, for marks drawn back to back. */
static int64_t longest_wait_us(FIXTURE_DATA(lit) *self, int marks, int64_t until_repairs)
{
	int64_t longest_us = 0;

	while (marks-- && counted("repairs") < until_repairs) {
		int64_t changes = sim_stat("panel.changes"), drawn_us = draw_mark(self), wait_us;

		while (sim_stat("panel.changes") < changes + (int64_t)MARK.width * MARK.height)
			sleep_ms(1);
		wait_us = sim_stat("panel.changed_ns") / 1000 - drawn_us;
		if (wait_us > longest_us)
			longest_us = wait_us;
	}
	return longest_us;
}

TEST_F(lit, updates_pass_between_its_steps_unless_told_to_wait_out_its_pauses)
{
	bool waits = *read_text(PARAMETERS "repair_waits") == 'Y';
	int64_t repairs = counted("repairs"), alone_us, beside_us;

	set_parameter("repair_s", "0");
	alone_us = longest_wait_us(self, 20, INT64_MAX);
	set_parameter("repair_s", "1");
	beside_us = longest_wait_us(self, 5000, repairs + 1);
	printf("# longest wait: %lld us alone, %lld us beside a pass\n", (long long)alone_us,
	       (long long)beside_us);

	ASSERT_LT(repairs, counted("repairs"));
	ASSERT_EQ(0, wrong_now(self->picture));
	ASSERT_EQ(waits, beside_us > alone_us + ALLOWED_US);
}

TEST_HARNESS_MAIN
