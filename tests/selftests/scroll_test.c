// SPDX-License-Identifier: GPL-2.0-or-later
/* Hardware scrolling, along whichever axis the rotation makes the long one. */
#include "harness.h"
#include "workloads.h"

#define SWITCH	"/sys/module/tftkit_display/parameters/scroll"

FIXTURE(scroll) {
	struct screen screen;
	bool portrait;
};

FIXTURE_SETUP(scroll)
{
	screen_open(&self->screen, (struct kms_layout){});
	self->portrait = self->screen.kms.height > self->screen.kms.width;
}

FIXTURE_TEARDOWN(scroll)
{
	screen_close(&self->screen);
	EXPECT_EQ(0, write_text(SWITCH, "Y"));
	EXPECT_EQ(0, health_check());
}

static struct traffic play(FIXTURE_DATA(scroll) *self, const char *portrait, const char *landscape,
			   int frames)
{
	return workload_measure(workload_named(self->portrait ? portrait : landscape),
				&self->screen, frames);
}

TEST_F(scroll, moving_content_meets_its_target_round_the_wrap)
{
	struct traffic traffic = play(self, "text", "pan", self->portrait ? 32 : 8);

	ASSERT_EQ(0, traffic.wrong_pixels);
	ASSERT_LE((int)traffic.wire_us, 76900 / (self->portrait ? 20 : 50));
}

TEST_F(scroll, a_fixed_header_or_scale_stays_put)
{
	struct traffic traffic = play(self, "framed-text", "chart", 8);

	ASSERT_EQ(0, traffic.wrong_pixels);
	ASSERT_LE((int)traffic.wire_us, 76900 / 20);
}

TEST_F(scroll, errors_and_ordinary_drawing_on_a_scrolled_panel_come_out_exact)
{
	const struct workload *moving = workload_named(self->portrait ? "framed-text" : "chart");
	int64_t scrolls = sim_stat("panel.scrolls");
	uint32_t seed = 1;

	health_expect("failed: -5");
	health_expect("callbacks suppressed");
	ASSERT_EQ(0, play(self, "framed-text", "chart", 0).wrong_pixels);

	/* Backwards, with an error in each message of the scroll commands and after. */
	for (int message = 0; message < 6; message++) {
		moving->draw(self->screen.picture, -1 - message);
		sim_do("fault-spi-error %d", message);
		screen_present(&self->screen);
		ASSERT_GLASS(self->screen.picture);
		ASSERT_EQ(0, sim_stat("spi0.errors_due"));
	}
	ASSERT_LT(scrolls, sim_stat("panel.scrolls"));

	for (int i = 0; i < 100; i++)
		picture_scribble(self->screen.picture, &seed);
	screen_present(&self->screen);
	ASSERT_GLASS(self->screen.picture);
}

TEST_F(scroll, the_switch_ends_it_even_on_a_scrolled_panel)
{
	int64_t scrolls = sim_stat("panel.scrolls");

	ASSERT_EQ(0, play(self, "text", "pan", 2).wrong_pixels);
	ASSERT_LT(scrolls, sim_stat("panel.scrolls"));

	ASSERT_EQ(0, write_text(SWITCH, "N"));
	screen_present(&self->screen);
	sim_settle(5000);
	ASSERT_GLASS(self->screen.picture);

	scrolls = sim_stat("panel.scrolls");
	ASSERT_EQ(0, play(self, "text", "pan", 2).wrong_pixels);
	ASSERT_EQ(scrolls, sim_stat("panel.scrolls"));
}

TEST_HARNESS_MAIN
