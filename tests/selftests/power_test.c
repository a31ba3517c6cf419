// SPDX-License-Identifier: GPL-2.0-or-later
/* Blanking, start-up and unbinding, with or without a backlight and supplies. */
#include "fixture.h"

#define NODE	"/sys/bus/spi/devices/spi0.0/of_node/"

static bool has(const char *property)
{
	return !access(property, F_OK);
}

static int lit_pixels(const struct kms *kms)
{
	struct picture *black = picture_new(kms->width, kms->height);
	int lit = sim_wrong_pixels(black);

	free(black);
	return lit;
}

TEST_F(panel, dpms_darkens_the_glass_and_restores_it)
{
	ASSERT_EQ(0, kms_dpms(self->kms, false));
	ASSERT_EQ(0, lit_pixels(self->kms));
	ASSERT_EQ(!has(NODE "backlight"), sim_stat("panel.awake"));
	ASSERT_EQ(!has(NODE "power-supply"), sim_stat("panel.powered"));

	ASSERT_EQ(0, kms_dpms(self->kms, true));
	ASSERT_GLASS(self->picture);
}

TEST_F(panel, nothing_shows_before_the_first_frame)
{
	ASSERT_EQ(0, kms_dpms(self->kms, false));
	ASSERT_EQ(0, kms_dpms(self->kms, true));
	ASSERT_GLASS(self->picture);

	/* Both count from power-on. */
	ASSERT_EQ(0, sim_stat("panel.unwritten_shown"));
	if (has(NODE "backlight"))
		ASSERT_EQ(0, sim_stat("panel.bytes_lit_while_off"));
}

TEST_F(panel, unblanking_restores_a_panel_that_reset_itself)
{
	sim_settle(5000);
	ASSERT_EQ(0, kms_dpms(self->kms, false));
	sim_do("fault-panel-reset");
	ASSERT_EQ(0, kms_dpms(self->kms, true));
	ASSERT_GLASS(self->picture);
}

TEST_F(panel, a_failed_start_up_command_is_reported_and_retried)
{
	health_expect("failed: -5");
	health_expect("callbacks suppressed");

	/* The soft reset, the unlock's key, SETPANEL, and sleep out. */
	for (const int *message = (const int[]){ 0, 2, 9, 27, -1 }; *message >= 0; message++) {
		ASSERT_EQ(0, kms_dpms(self->kms, false));
		sim_do("fault-spi-error %d", *message);
		ASSERT_EQ(0, kms_dpms(self->kms, true));
		ASSERT_GLASS(self->picture);
		ASSERT_EQ(0, sim_stat("spi0.errors_due"));
	}
	ASSERT_LE(1, health_messages("failed: -5"));
}

TEST_F(panel, unbinding_under_a_client_darkens_the_glass_and_binding_revives_it)
{
	picture_noise(self->picture, picture_box(self->picture), &self->seed);
	screen_present(&self->screen);
	ASSERT_EQ(0, write_text(DISPLAY_DRIVER "unbind", "spi0.0"));
	EXPECT_EQ(-ENODEV, kms_flip(self->kms, screen_render(&self->screen)));
	EXPECT_EQ(0, lit_pixels(self->kms));
	screen_close(&self->screen);

	ASSERT_EQ(0, write_text(DISPLAY_DRIVER "bind", "spi0.0"));
	screen_open(&self->screen, (struct kms_layout){ variant->format });
	picture_scribble(self->screen.picture, &self->seed);
	screen_present(&self->screen);
	ASSERT_GLASS(self->screen.picture);
}

TEST_HARNESS_MAIN
