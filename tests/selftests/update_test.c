// SPDX-License-Identifier: GPL-2.0-or-later
/* Only what changed is sent, and all of it arrives. */
#include "fixture.h"

/* Column address, page address and memory write. */
#define WINDOW_BYTES	11

TEST_F(panel, identical_frames_send_nothing)
{
	int64_t bytes;

	sim_settle(5000);
	bytes = sim_stat("spi0.0.bytes");
	for (int frame = 0; frame < 10; frame++)
		screen_present(&self->screen);

	/* A change at the end shows that the driver has been through them all. */
	*picture_at(self->picture, 100, 100) ^= 0xffffff;
	screen_present(&self->screen);
	ASSERT_GLASS(self->picture);
	ASSERT_EQ(WINDOW_BYTES + 2, sim_stat("spi0.0.bytes") - bytes);
}

TEST_F(panel, damage_that_overstates_sends_only_the_change)
{
	struct box all = picture_box(self->picture);
	int64_t pixels = sim_stat("panel.pixels");

	for (int x = 10; x < 40; x++)
		*picture_at(self->picture, x, 50) ^= 0xffffff;
	ASSERT_EQ(0, kms_flip_with_damage(self->kms, screen_render(&self->screen), &all, 1));
	ASSERT_GLASS(self->picture);
	ASSERT_EQ(30, sim_stat("panel.pixels") - pixels);
}

TEST_F(panel, windows_are_written_along_the_scan)
{
	int64_t across = sim_stat("panel.windows_across_scan");

	picture_scribble(self->picture, &self->seed);
	screen_present(&self->screen);
	ASSERT_GLASS(self->picture);
	ASSERT_EQ(across, sim_stat("panel.windows_across_scan"));
}

TEST_F(panel, damage_of_frames_that_the_bus_had_no_time_for_is_kept)
{
	struct kms_buffer buffers[4];
	struct box damage[4] = { picture_box(self->picture) };

	picture_noise(self->picture, damage[0], &self->seed);
	for (int i = 0; i < 4; i++) {
		if (i) {
			damage[i] = (struct box){ 70 * i, 40, 30, 30 };
			picture_noise(self->picture, damage[i], &self->seed);
		}
		buffers[i] = kms_dumb_buffer(self->kms, (struct kms_layout){ variant->format });
		kms_draw(&buffers[i], self->picture);
	}

	for (int i = 0; i < 4; i++)
		ASSERT_EQ(0, kms_flip_with_damage(self->kms, &buffers[i], &damage[i], 1));
	ASSERT_GLASS(self->picture);
}

TEST_HARNESS_MAIN
