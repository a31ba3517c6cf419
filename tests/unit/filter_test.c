// SPDX-License-Identifier: GPL-2.0-or-later
/* The resistive filter, on seeded random samples. */
#include <kselftest_harness.h>

#include "tftkit_filter.h"
#include "util.h"

static const struct tftkit_sample nothing, finger = { 1000, 3000, 1500 };

static struct tftkit_sample spike(uint32_t *seed)
{
	struct tftkit_sample sample;

	sample.x = random_below(seed, 4096);
	sample.y = random_below(seed, 4096);
	sample.pressure = random_below(seed, 4096);
	return sample;
}

static void feed(struct tftkit_filter *filter, struct tftkit_sample sample, int times)
{
	while (times--)
		tftkit_filter_feed(filter, sample);
}

TEST(spikes_alone_or_in_pairs_never_press)
{
	struct tftkit_filter filter = { .min_pressure = 256 };

	for (uint32_t round = 0, seed = 0; round < 100000; round++) {
		feed(&filter, spike(&seed), 1 + (int)round % 2);
		ASSERT_FALSE(filter.down);
		feed(&filter, nothing, 1 + random_below(&seed, 3));
	}
}

TEST(samples_that_disagree_sit_on_a_rail_or_are_too_light_never_press)
{
	static const struct tftkit_sample steady[] = {
		{ 0, 2000, 1500 }, { 2000, 4095, 1500 }, { 2000, 2000, 255 },
	};
	struct tftkit_filter filter = { .min_pressure = 256 };

	for (int i = 0; i < 30; i++) {
		feed(&filter, (struct tftkit_sample){ 500 + i % 2 * 2000, 500, 1500 }, 1);
		ASSERT_FALSE(filter.down);
	}
	for (size_t i = 0; i < ARRAY_SIZE(steady); i++) {
		feed(&filter, steady[i], 10);
		ASSERT_FALSE(filter.down);
	}
}

TEST(a_single_spike_neither_moves_nor_ends_a_press)
{
	struct tftkit_filter filter = { .min_pressure = 256 };

	feed(&filter, finger, TFTKIT_FILTER_DEPTH);
	for (uint32_t i = 0, seed = 0; i < 100000; i++) {
		feed(&filter, i % 3 ? finger : spike(&seed), 1);
		ASSERT_TRUE(filter.down);
		ASSERT_EQ(finger.x, filter.point.x);
		ASSERT_EQ(finger.y, filter.point.y);
	}
}

TEST(two_spikes_during_a_lift_do_not_add_up)
{
	static const struct tftkit_sample far = { 3500, 200, 1500 }, fading = { 1400, 2600, 600 };
	struct tftkit_filter filter = { .min_pressure = 256 };

	feed(&filter, finger, 5);
	for (int i = 0; i < 2; i++) {
		feed(&filter, far, 1);
		ASSERT_EQ(finger.x, filter.point.x);
		feed(&filter, fading, 1);
		feed(&filter, nothing, 1);
	}
}

TEST(a_finger_that_eases_off_is_still_followed)
{
	struct tftkit_filter filter = { .min_pressure = 256 };

	feed(&filter, finger, 5);
	feed(&filter, (struct tftkit_sample){ 1100, 2900, 500 }, 20);
	ASSERT_TRUE(filter.down);
	ASSERT_EQ(1100, filter.point.x);
}

TEST(pressure_follows_the_contact_wherever_it_is)
{
	/* 300 ohms of contact, between 75 or 225 ohms of X plate and 200 of Y plate. */
	ASSERT_GE(8, abs(tftkit_pressure_from_plates(300, 1024, 534, 2671) - 2047));
	ASSERT_GE(8, abs(tftkit_pressure_from_plates(300, 3072, 1271, 2966) - 2047));
	ASSERT_EQ(0, tftkit_pressure_from_plates(300, 2000, 0, 4095));
	ASSERT_EQ(0, tftkit_pressure_from_plates(300, 2000, 2000, 2000));
}

TEST_HARNESS_MAIN
