// SPDX-License-Identifier: GPL-2.0-or-later
/* Flips through the dashboard until it is killed, for memory.sh to watch. */
#include "workloads.h"

int main(void)
{
	struct screen screen;
	struct reel reel;

	screen_open(&screen, (struct kms_layout){});
	reel_record(&reel, &screen.kms, "dashboard");
	for (;;)
		reel_play(&reel, &screen.kms, 1000);
}
