// SPDX-License-Identifier: GPL-2.0-or-later
/* Reading an HX8357D: values of 8, 24 and 32 bits, each after its bus's dummy clocks. */
#include <fcntl.h>

#include "harness.h"
#include "kms.h"

#define REGISTERS	"/sys/kernel/debug/dri/0/registers"
#define RUNNING		"id 008000\nstatus 80530600\npower_mode 9c\naddress_mode 00\npixel_format 05\n"

FIXTURE(registers) {
	struct screen screen;
};

FIXTURE_SETUP(registers)
{
	screen_open(&self->screen, (struct kms_layout){});
	ASSERT_EQ(0, kms_dpms(&self->screen.kms, false));
}

FIXTURE_TEARDOWN(registers)
{
	screen_close(&self->screen);
	EXPECT_EQ(0, health_check());
}

TEST_F(registers, they_are_read_while_it_runs_and_spoil_no_update)
{
	struct picture *picture = self->screen.picture;
	int fd = (int)must(open(REGISTERS, O_RDONLY), REGISTERS);
	uint32_t seed = 1;

	ASSERT_EQ(-1, read(fd, &seed, 1));
	ASSERT_EQ(ENODATA, errno);
	close(fd);

	ASSERT_EQ(0, kms_dpms(&self->screen.kms, true));
	for (int frame = 0; frame < 3; frame++) {
		picture_noise(picture, (struct box){ 0, 0, picture->width, 200 }, &seed);
		screen_present(&self->screen);
		ASSERT_STREQ(RUNNING, read_text(REGISTERS));
		ASSERT_GLASS(picture);
	}

	sim_do("fault-panel-reset");
	ASSERT_EQ(NULL, strstr(read_text(REGISTERS), "power_mode 9c"));
	ASSERT_EQ(0, kms_dpms(&self->screen.kms, false));
}

TEST_HARNESS_MAIN
