// SPDX-License-Identifier: GPL-2.0-or-later
/* Buffers that belong to another DRM card. second_card_test.sh has made vkms card0. */
#include <fcntl.h>

#include "../selftests/fixture.h"

static int open_vkms(void)
{
	int card = (int)must(open("/dev/dri/card0", O_RDWR | O_CLOEXEC), "/dev/dri/card0");
	drmVersionPtr version = must_have(drmGetVersion(card), "the driver of card0");

	if (strcmp(version->name, "vkms") != 0)
		errx(1, "card0 is %s; run second_card first, to make it vkms", version->name);
	drmFreeVersion(version);
	return card;
}

static void scribble(const struct kms_buffer *buffer, struct picture *picture, uint32_t *seed)
{
	for (int i = 0; i < 10; i++)
		picture_scribble(picture, seed);
	kms_draw(buffer, picture);
}

TEST_F(panel, flips_between_buffers_of_another_card_are_shown)
{
	struct kms_layout layout = { variant->format, .padding = 128 };
	int card = open_vkms();
	struct kms_buffer buffers[] = { kms_foreign_buffer(self->kms, card, layout),
					kms_foreign_buffer(self->kms, card, layout) };

	for (int frame = 0; frame < 4; frame++) {
		scribble(&buffers[frame % 2], self->picture, &self->seed);
		ASSERT_EQ(0, kms_flip(self->kms, &buffers[frame % 2]));
		ASSERT_GLASS(self->picture);
	}
	close(card);
}

TEST_F(panel, a_buffer_takes_damage_after_its_card_is_closed)
{
	int card = open_vkms();
	struct kms_buffer buffer = kms_foreign_buffer(self->kms, card,
						      (struct kms_layout){ variant->format });
	struct box damage;

	scribble(&buffer, self->picture, &self->seed);
	ASSERT_EQ(0, kms_flip(self->kms, &buffer));
	ASSERT_GLASS(self->picture);
	close(card);

	damage = picture_scribble(self->picture, &self->seed);
	kms_draw(&buffer, self->picture);
	ASSERT_EQ(0, kms_dirty(self->kms, &buffer, &damage));
	ASSERT_GLASS(self->picture);
}

TEST_HARNESS_MAIN
