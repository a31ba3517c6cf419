// SPDX-License-Identifier: GPL-2.0-or-later
/* wire WORKLOAD...: prints the name, wire us, bytes and changed pixels of a frame of each. */
#include <stdio.h>

#include "sim.h"
#include "util.h"
#include "workloads.h"

#define FRAMES	20

int main(int argc, char **argv)
{
	struct screen screen;

	screen_open(&screen, (struct kms_layout){});
	for (int i = 1; i < argc; i++) {
		struct traffic traffic = workload_measure(workload_named(argv[i]), &screen, FRAMES);

		if (traffic.wrong_pixels || *sim_violations())
			errx(1, "%s: %d pixels are wrong\n%s", argv[i], traffic.wrong_pixels,
			     sim_violations());
		printf("%s %f %f %f\n", argv[i], traffic.wire_us, traffic.bytes,
		       traffic.changed_pixels);
	}
	return 0;
}
