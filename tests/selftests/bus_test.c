// SPDX-License-Identifier: GPL-2.0-or-later
/* What must hold on every bus, whatever a window costs there. */
#include "harness.h"
#include "workloads.h"

FIXTURE(bus) {
	struct screen screen;
};

FIXTURE_SETUP(bus)
{
	screen_open(&self->screen, (struct kms_layout){});
}

FIXTURE_TEARDOWN(bus)
{
	screen_close(&self->screen);
	EXPECT_EQ(0, health_check());
}

static void flip(void *screen)
{
	screen_present(screen);
}

static struct traffic play(struct screen *screen, const char *name, int frames)
{
	return workload_count(workload_named(name), screen->picture, flip, screen, frames);
}

TEST_F(bus, the_dashboard_costs_an_eighth_of_a_full_frame_and_no_change_nothing)
{
	struct traffic full = play(&self->screen, "everything", 1);
	struct traffic dashboard = play(&self->screen, "dashboard", 10);
	struct traffic identical = play(&self->screen, "identical", 3);

	ASSERT_EQ(0, full.wrong_pixels + dashboard.wrong_pixels + identical.wrong_pixels);
	ASSERT_LT(0, (int)dashboard.wire_us);
	ASSERT_LE((int)(8 * dashboard.wire_us), (int)full.wire_us);
	ASSERT_EQ(0, (int)identical.bytes);
}

/* On 9-bit SPI from 8-bit words, each length leaves a different number of words to fill up. */
TEST_F(bus, windows_of_every_small_length_arrive_exactly)
{
	struct picture *picture = self->screen.picture;
	uint32_t seed = 1;

	for (int length = 1; length <= 9; length++)
		picture_noise(picture, (struct box){ 30 * length, 30 * length, length, 1 }, &seed);
	screen_present(&self->screen);
	ASSERT_GLASS(picture);
}

TEST_F(bus, moving_content_scrolls_and_arrives_exactly)
{
	bool portrait = self->screen.kms.height > self->screen.kms.width;
	int64_t scrolls = sim_stat("panel.scrolls");

	ASSERT_EQ(0, play(&self->screen, portrait ? "framed-text" : "pan", 3).wrong_pixels);
	ASSERT_LT(scrolls, sim_stat("panel.scrolls"));
}

TEST_HARNESS_MAIN
