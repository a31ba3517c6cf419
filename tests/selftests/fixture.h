/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The fixture of tests that draw through KMS. They run once for each pixel format. */
#ifndef SELFTESTS_FIXTURE_H
#define SELFTESTS_FIXTURE_H

#include "harness.h"
#include "kms.h"

FIXTURE(panel) {
	struct screen screen;
	struct kms *kms;
	struct picture *picture;
	uint32_t seed;
};

FIXTURE_VARIANT(panel) {
	uint32_t format;
};

FIXTURE_VARIANT_ADD(panel, xrgb8888) { DRM_FORMAT_XRGB8888 };
FIXTURE_VARIANT_ADD(panel, rgb565) { DRM_FORMAT_RGB565 };

/* Starts with noise on the glass: any misplaced pixel shows. */
FIXTURE_SETUP(panel)
{
	screen_open(&self->screen, (struct kms_layout){ .format = variant->format });
	self->kms = &self->screen.kms;
	self->picture = self->screen.picture;
	self->seed = variant->format;

	picture_noise(self->picture, picture_box(self->picture), &self->seed);
	screen_present(&self->screen);
	ASSERT_GLASS(self->picture);
}

FIXTURE_TEARDOWN(panel)
{
	screen_close(&self->screen);
	EXPECT_EQ(0, health_check());
}

#endif
