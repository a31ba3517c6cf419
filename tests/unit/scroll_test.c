// SPDX-License-Identifier: GPL-2.0-or-later
/* Properties of scrolling and interlacing, on seeded random frames. */
#include "rig.h"

static u16 *pixel_at(struct rig *rig, int line, int along)
{
	bool sideways = rig->shadow.motion.sideways;

	return &tftkit_image_row(&rig->shadow.frame, sideways ? along : line)[sideways ? line :
									      along];
}

/* Lines from @start to @end take their content from @distance further on, or else get noise. */
static void move(struct rig *rig, int start, int end, int distance)
{
	int length = rig->shadow.motion.sideways ? rig->height : rig->width;

	for (int i = 0; i < end - start; i++) {
		int line = distance > 0 ? start + i : end - 1 - i, from = line + distance;

		for (int along = 0; along < length; along++)
			*pixel_at(rig, line, along) = from >= start && from < end ?
				*pixel_at(rig, from, along) : random_below(&rig->seed, 65536);
	}
	change(rig, whole(rig), rig->width, 1, 0);
}

static u64 lines_ns(int lines)
{
	return tftkit_window_cost_ns(&spi_32mhz, (struct tftkit_rect){ 0, 0, 320, lines });
}

static void random_step(struct rig *rig, int lines, int *start, int *end)
{
	int what = random_below(&rig->seed, 16);

	if (what == 0) {
		*start = random_below(&rig->seed, lines / 3 + 1);
		*end = lines - random_below(&rig->seed, lines / 3 + 1);
	} else if (what == 1) {
		struct tftkit_rect lost = random_rect(rig);

		for (int y = lost.y1; y < lost.y2; y++)
			rig->panel[y * rig->width + lost.x1] ^= 0x8000;
		tftkit_shadow_forget(&rig->shadow, lost);
	}

	if (what < 12)
		move(rig, *start, *end, random_below(&rig->seed, 25) - 12);
	if (what > 8)
		change_at_random(rig);
	rig->freedom.scroll = what != 15;
	rig->freedom.interlace_above_ns = random_below(&rig->seed, 4) ? 0 : 1;
}

TEST(any_mix_of_motion_changes_errors_and_switches_settles_exactly)
{
	static const struct tftkit_costs cheap_windows = { 4000, 500, 1000, 3000 };
	int scrolled = 0, interlaced = 0;

	for (uint32_t round = 0; round < 150; round++) {
		struct rig rig = { .seed = round << 16 };
		int lines, start = 0, end;

		rig_open(&rig, 1 + (int)round * 7 % 120, 1 + (int)round * 11 % 130, round % 2);
		lines = rig.shadow.motion.lines;
		end = lines;
		move(&rig, 0, lines, lines);

		for (int frame = 0; frame < 40; frame++) {
			random_step(&rig, lines, &start, &end);
			ASSERT_LE(update(&rig, &cheap_windows),
				  tftkit_window_cost_ns(&cheap_windows, whole(&rig)));
			scrolled += rig.shadow.scroll.offset != 0;
			interlaced += rig.partial;
			if (rig.partial && frame % 2)
				continue;

			rig.freedom.interlace_above_ns = 0;
			if (rig.partial)
				update(&rig, &cheap_windows);
			ASSERT_TRUE(exact(&rig)) TH_LOG("round %u, frame %d", round, frame);
		}
		rig_close(&rig);
	}
	ASSERT_LT(1000, scrolled);
	ASSERT_LT(200, interlaced);
}

FIXTURE(scroll) {
	struct rig rig;
};

FIXTURE_VARIANT(scroll) {
	bool sideways;
	int way;
};

FIXTURE_VARIANT_ADD(scroll, up) { false, 1 };
FIXTURE_VARIANT_ADD(scroll, down) { false, -1 };
FIXTURE_VARIANT_ADD(scroll, left) { true, 1 };
FIXTURE_VARIANT_ADD(scroll, right) { true, -1 };

FIXTURE_SETUP(scroll)
{
	rig_open(&self->rig, variant->sideways ? 480 : 320, variant->sideways ? 320 : 480,
		 variant->sideways);
	self->rig.freedom.scroll = true;
	move(&self->rig, 0, 480, 480);
	update(&self->rig, &spi_32mhz);
}

FIXTURE_TEARDOWN(scroll)
{
	EXPECT_TRUE(exact(&self->rig));
	rig_close(&self->rig);
}

TEST_F(scroll, between_a_header_and_a_footer_only_new_lines_are_sent)
{
	for (int distance = 1; distance < 200; distance += 13) {
		move(&self->rig, 37, 451, variant->way * distance);
		/* They may wrap round the area's end, which takes a second window. */
		ASSERT_LE(update(&self->rig, &spi_32mhz), lines_ns(distance) + lines_ns(0) + 15000);
		ASSERT_EQ(37, self->rig.shadow.scroll.start);
		ASSERT_EQ(451 - 37, self->rig.shadow.scroll.lines);
	}
}

TEST_F(scroll, an_area_that_no_longer_fits_is_given_up)
{
	u64 cost_ns = 0;

	move(&self->rig, 100, 300, variant->way * 5);
	update(&self->rig, &spi_32mhz);
	for (int frame = 0; frame < 5; frame++) {
		move(&self->rig, 0, 480, variant->way * 8);
		cost_ns = update(&self->rig, &spi_32mhz);
	}
	ASSERT_EQ(lines_ns(8), cost_ns);
}

TEST_F(scroll, even_a_small_misfit_is_given_up_in_time)
{
	u64 cost_ns = 0;

	move(&self->rig, 16, 480, variant->way * 5);
	update(&self->rig, &spi_32mhz);
	for (int frame = 0; frame < 60; frame++) {
		move(&self->rig, 0, 480, variant->way * 4);
		cost_ns = update(&self->rig, &spi_32mhz);
	}
	ASSERT_EQ(lines_ns(4), cost_ns);
}

TEST_HARNESS_MAIN
