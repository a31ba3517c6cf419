// SPDX-License-Identifier: GPL-2.0-or-later
/* A resistor ladder through the kernel's adc-keys. Needs the tftkit-adc-keys overlay. */
#include <poll.h>

#include "harness.h"
#include "touch.h"

#define CHANNEL		4
#define PULL_UP_OHMS	2000

static struct input_event next_key(int fd)
{
	struct pollfd device = { fd, POLLIN };
	struct input_event event = {};

	while (event.type != EV_KEY && poll(&device, 1, PATIENCE_US / 1000) > 0)
		must(read(fd, &event, sizeof(event)), "reading a key");
	return event;
}

TEST(each_button_gives_its_key)
{
	static const int ladder[][2] = {
		{ 0, KEY_RIGHT }, { 330, KEY_UP }, { 950, KEY_DOWN }, { 1950, KEY_LEFT },
		{ 5250, KEY_ENTER },
	};
	int fd;

	sim_do("adc %d 3300", CHANNEL);
	sleep_ms(500);
	fd = input_open(KEY_ENTER);

	for (size_t i = 0; i < 2 * ARRAY_SIZE(ladder); i++) {
		int ohms = ladder[i / 2][0], down = !(i % 2);
		struct input_event event;

		sim_do("adc %d %d", CHANNEL, down ? 3300 * ohms / (ohms + PULL_UP_OHMS) : 3300);
		event = next_key(fd);
		ASSERT_EQ(ladder[i / 2][1], event.code);
		ASSERT_EQ(down, event.value);
	}
	close(fd);
}

TEST_HARNESS_MAIN
