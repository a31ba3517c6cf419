// SPDX-License-Identifier: GPL-2.0-or-later
/* Framebuffers of every shape and origin. */
#include "fixture.h"

/* Shows all of @buffer, then a change to it. Returns the number of wrong pixels. */
static int show_and_change(FIXTURE_DATA(panel) *self, const struct kms_buffer *buffer)
{
	int wrong;

	picture_noise(self->picture, picture_box(self->picture), &self->seed);
	kms_draw(buffer, self->picture);
	must(kms_flip(self->kms, buffer), "page flip");
	wrong = sim_wrong_pixels(self->picture);

	for (int i = 0; i < 20; i++)
		picture_scribble(self->picture, &self->seed);
	kms_draw(buffer, self->picture);
	must(kms_dirty(self->kms, buffer, NULL), "dirtyfb");
	return wrong ?: sim_wrong_pixels(self->picture);
}

TEST_F(panel, odd_pitches_and_offsets_are_honoured)
{
	static const uint32_t shapes[][2] = { { 1, 0 }, { 0, 3 }, { 6, 2 }, { 4099, 4097 } };

	for (size_t i = 0; i < ARRAY_SIZE(shapes); i++) {
		struct kms_layout layout = { variant->format, .padding = shapes[i][0],
					     .offset = shapes[i][1] };
		struct kms_buffer buffer = kms_dumb_buffer(self->kms, layout);

		ASSERT_EQ(0, show_and_change(self, &buffer));
	}
}

TEST_F(panel, an_imported_dma_buf_is_shown)
{
	struct kms_layout layout = { variant->format, .padding = 12, .offset = 64 };
	struct kms_buffer buffer = kms_imported_buffer(self->kms, layout);

	ASSERT_EQ(0, show_and_change(self, &buffer));
}

TEST_F(panel, panning_shows_part_of_a_larger_buffer)
{
	struct kms_layout layout = {
		variant->format, self->kms->width + 33, self->kms->height + 7
	};
	struct kms_buffer buffer = kms_dumb_buffer(self->kms, layout);
	struct picture *whole = picture_new(layout.width, layout.height);
	struct box damage = { 20, 0, 100, 60 };

	picture_noise(whole, picture_box(whole), &self->seed);
	kms_draw(&buffer, whole);
	ASSERT_EQ(0, kms_show(self->kms, &buffer, 0, 0));
	ASSERT_EQ(0, kms_show(self->kms, &buffer, 33, 7));

	/* This damage reaches outside the visible part. */
	picture_noise(whole, damage, &self->seed);
	kms_draw(&buffer, whole);
	ASSERT_EQ(0, kms_dirty(self->kms, &buffer, &damage));

	for (int y = 0; y < self->kms->height; y++)
		memcpy(picture_at(self->picture, 0, y), picture_at(whole, 33, 7 + y),
		       self->kms->width * sizeof(uint32_t));
	free(whole);
	ASSERT_GLASS(self->picture);
}

TEST_F(panel, a_buffer_smaller_than_the_screen_is_refused)
{
	struct kms_layout layout = { variant->format, .height = self->kms->height - 1 };
	struct kms_buffer buffer = kms_dumb_buffer(self->kms, layout);

	ASSERT_EQ(-ENOSPC, kms_flip(self->kms, &buffer));
	ASSERT_GLASS(self->picture);
}

TEST_F(panel, a_plane_off_the_screen_is_refused)
{
	uint32_t width = self->kms->width, height = self->kms->height;

	ASSERT_EQ(-EINVAL, drmModeSetPlane(self->kms->fd, self->kms->plane, self->kms->crtc,
					   self->screen.buffers[0].id, 0, 1000, 0, width, height,
					   0, 0, width << 16, height << 16));
}

TEST_HARNESS_MAIN
