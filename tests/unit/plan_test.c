// SPDX-License-Identifier: GPL-2.0-or-later
/* Properties of comparing and planning, on seeded random frames. */
#include "rig.h"

#define ROUNDS	400

TEST(any_change_arrives_exactly_and_is_never_dearer_than_a_full_frame)
{
	for (uint32_t round = 0; round < ROUNDS; round++) {
		struct rig rig = { .seed = round << 16 };
		struct tftkit_costs costs;

		costs.window_ns = random_below(&rig.seed, 1 << random_below(&rig.seed, 21));
		costs.pixel_ns = 1 + random_below(&rig.seed, 2000);
		costs.piece_ns = random_below(&rig.seed, 50000);
		costs.piece_pixels = 1 + random_below(&rig.seed, 8192);
		if (round % 8)
			rig_open(&rig, 1 + (int)round % 97, 1 + (int)round % 131, round % 3);
		else
			rig_open(&rig, 480, 320, true);

		for (int frame = 0; frame < 4; frame++) {
			change_at_random(&rig);
			ASSERT_LE(update(&rig, &costs), tftkit_window_cost_ns(&costs, whole(&rig)))
				TH_LOG("round %u", round);
			ASSERT_TRUE(exact(&rig)) TH_LOG("round %u", round);
		}
		rig_close(&rig);
	}
}

FIXTURE(plan) {
	struct rig rig;
};

FIXTURE_SETUP(plan)
{
	rig_open(&self->rig, 480, 320, true);
	update(&self->rig, &spi_32mhz);
}

FIXTURE_TEARDOWN(plan)
{
	rig_close(&self->rig);
}

TEST_F(plan, a_forgotten_area_is_sent_again)
{
	struct rig *rig = &self->rig;

	for (int round = 0; round < 50; round++) {
		struct tftkit_rect lost = random_rect(rig);

		for (int y = lost.y1; y < lost.y2; y++)
			for (int x = lost.x1; x < lost.x2; x++)
				rig->panel[y * rig->width + x] ^= 0x8000;
		tftkit_shadow_forget(&rig->shadow, lost);
		change_at_random(rig);
		update(rig, &spi_32mhz);
		ASSERT_TRUE(exact(rig));
	}
}

TEST_F(plan, no_change_needs_no_window)
{
	change(&self->rig, whole(&self->rig), 1, 1, 0);
	ASSERT_EQ(0, update(&self->rig, &spi_32mhz));
}

TEST_F(plan, boxes_apart_get_a_window_each)
{
	u64 expected = 0;

	for (int i = 0; i < 12; i++) {
		int x = i % 6 * 80, y = i / 6 * 100 + i;
		struct tftkit_rect box = { x, y, x + 64, y + 32 };

		change(&self->rig, box, 1, 1, 100);
		expected += tftkit_window_cost_ns(&spi_32mhz, box);
	}
	ASSERT_EQ(expected, update(&self->rig, &spi_32mhz));
}

TEST_F(plan, specks_close_together_share_a_window)
{
	change(&self->rig, (struct tftkit_rect){ 10, 10, 41, 17 }, 10, 3, 100);
	update(&self->rig, &spi_32mhz);
	ASSERT_EQ(1, self->rig.shadow.plan.count);
}

TEST_F(plan, an_outline_is_sent_without_its_inside)
{
	static const struct tftkit_rect sides[] = {
		{ 0, 0, 480, 2 }, { 0, 2, 2, 318 }, { 478, 2, 480, 318 }, { 0, 318, 480, 320 },
	};
	u64 expected = 0;

	for (size_t i = 0; i < ARRAY_SIZE(sides); i++) {
		change(&self->rig, sides[i], 1, 1, 100);
		expected += tftkit_window_cost_ns(&spi_32mhz, sides[i]);
	}
	ASSERT_EQ(expected, update(&self->rig, &spi_32mhz));
}

TEST_F(plan, a_diagonal_costs_within_a_tenth_of_its_best_staircase)
{
	/* A step is best when its area costs as much as a window: 14 pixels a side. */
	u64 best = tftkit_window_cost_ns(&spi_32mhz, (struct tftkit_rect){ 0, 0, 14, 14 }) * 22;

	for (int i = 0; i < 14 * 22; i++)
		change(&self->rig, (struct tftkit_rect){ i, i, i + 1, i + 1 }, 1, 1, 100);
	ASSERT_LE(update(&self->rig, &spi_32mhz), best * 11 / 10);
}

TEST_F(plan, more_windows_than_there_is_room_for_still_arrive)
{
	static const struct tftkit_costs free_windows = { 0, 500, 0, 3000 };

	change(&self->rig, whole(&self->rig), 9, 2, 100);
	update(&self->rig, &free_windows);
	ASSERT_TRUE(self->rig.shadow.plan.overflowed);
	ASSERT_TRUE(exact(&self->rig));
}

TEST_HARNESS_MAIN
