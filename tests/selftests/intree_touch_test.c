// SPDX-License-Identifier: GPL-2.0-or-later
/* The kernel's own touch drivers read from the models what the hardware facts say. */
#include <endian.h>

#include "touch_fixture.h"

#define MODEL	"/sys/firmware/devicetree/base/touch-model/"

/* A capacitive chip reads pixels. */
static int expected_reading(const char *edges_path, int pixel, int pixels)
{
	uint32_t edges[2];
	int first;

	if (access(edges_path, F_OK))
		return pixel;
	memcpy(edges, read_text(edges_path), sizeof(edges));
	first = (int)be32toh(edges[0]);
	return first + ((int)be32toh(edges[1]) - first) * pixel / pixels;
}

/* At rotation 0. */
TEST_F(touch, presses_positions_and_releases_arrive)
{
	for (int i = 1; i < 4; i++) {
		int x = expected_reading(MODEL "tftsim,raw-x", 80 * i, self->width);
		int y = expected_reading(MODEL "tftsim,raw-y", 100 * i, self->height);
		const struct contact *seen = &self->touch.contacts[0];

		sim_do("touch %d %d", 80 * i, 100 * i);
		ASSERT_PRESSED_WITHIN(PATIENCE_US);
		touch_watch(&self->touch, 50);
		ASSERT_GE(12, abs(seen->x - x));
		ASSERT_GE(12, abs(seen->y - y));
		sim_do("release");
		ASSERT_RELEASED_WITHIN(PATIENCE_US);
		touch_watch(&self->touch, 100);
	}
}

TEST_HARNESS_MAIN
