// SPDX-License-Identifier: GPL-2.0-or-later
/* What a KMS client draws is what the glass shows. The kernel's own driver passes these too. */
#include "fixture.h"

TEST_F(panel, flips_without_damage_arrive_exactly)
{
	for (int frame = 0; frame < 8; frame++) {
		for (int i = 0; i < 1 << frame; i++)
			picture_scribble(self->picture, &self->seed);
		screen_present(&self->screen);
		ASSERT_GLASS(self->picture);
	}
}

TEST_F(panel, each_corner_pixel_can_change_alone)
{
	for (int corner = 0; corner < 4; corner++) {
		*picture_at(self->picture, corner & 1 ? self->kms->width - 1 : 0,
			    corner & 2 ? self->kms->height - 1 : 0) ^= 0xffffff;
		screen_present(&self->screen);
		ASSERT_GLASS(self->picture);
	}
}

TEST_F(panel, atomic_flips_with_damage_clips_arrive_exactly)
{
	for (int frame = 1; frame <= 4; frame++) {
		struct box damage[4];

		for (int i = 0; i < frame; i++)
			damage[i] = picture_scribble(self->picture, &self->seed);
		ASSERT_EQ(0, kms_flip_with_damage(self->kms, screen_render(&self->screen), damage,
						  frame));
		ASSERT_GLASS(self->picture);
	}
}

TEST_F(panel, dirtyfb_shows_drawing_on_the_visible_buffer)
{
	const struct kms_buffer *front = &self->screen.buffers[self->screen.front];

	for (int frame = 0; frame < 4; frame++) {
		struct box damage = picture_scribble(self->picture, &self->seed);

		kms_draw(front, self->picture);
		ASSERT_EQ(0, kms_dirty(self->kms, front, frame % 2 ? &damage : NULL));
		ASSERT_GLASS(self->picture);
	}
}

TEST_HARNESS_MAIN
