// SPDX-License-Identifier: GPL-2.0-or-later
/* With RGB666 on the wire, the glass shows six bits of every colour. */
#include "harness.h"
#include "kms.h"

#define SIX_BITS	0xfcfcfc
#define SIXTH_BITS	0x040004

FIXTURE(rgb666) {
	struct screen screen;
};

FIXTURE_VARIANT(rgb666) {
	uint32_t format;
};

FIXTURE_VARIANT_ADD(rgb666, xrgb8888) { DRM_FORMAT_XRGB8888 };
FIXTURE_VARIANT_ADD(rgb666, rgb888) { DRM_FORMAT_RGB888 };

FIXTURE_SETUP(rgb666)
{
	screen_open(&self->screen, (struct kms_layout){ variant->format });
}

FIXTURE_TEARDOWN(rgb666)
{
	screen_close(&self->screen);
	EXPECT_EQ(0, health_check());
}

TEST_F(rgb666, noise_and_a_change_in_the_last_bit_alone_arrive)
{
	struct picture *picture = self->screen.picture;
	uint32_t seed = 1;

	picture_noise(picture, picture_box(picture), &seed);
	screen_present(&self->screen);
	ASSERT_EQ(0, sim_wrong_bits(picture, SIX_BITS));

	for (int x = 0; x < 50; x++)
		*picture_at(picture, 2 * x, x) ^= x % 2 ? SIXTH_BITS & 0xff : SIXTH_BITS & ~0xff;
	screen_present(&self->screen);
	ASSERT_EQ(0, sim_wrong_bits(picture, SIX_BITS));
}

TEST_HARNESS_MAIN
