// SPDX-License-Identifier: GPL-2.0-or-later
/* Deep images, from a client's bytes through plans and scrolls to RGB666 on the wire. */
#include <kselftest_harness.h>

#include "tftkit_shadow.h"
#include "util.h"

#define SIDE	96

static const struct tftkit_costs costs = { 83800, 750, 15000, 1200 };

/* RGB888 and the wire both have three bytes a pixel, so with blue first they should agree. */
struct rig {
	struct tftkit_shadow shadow;
	u8 client[SIDE][SIDE][3], panel[SIDE][SIDE][3];
};

static void update(struct rig *rig)
{
	struct tftkit_shadow *shadow = &rig->shadow;

	for (int y = 0; y < SIDE; y++)
		tftkit_span_add(&shadow->changed[y],
				tftkit_convert_deep_row(tftkit_image_row(&shadow->frame, y),
							rig->client[y][0], 3,
							(struct tftkit_span){ 0, SIDE }));
	tftkit_shadow_update(shadow, &costs, (struct tftkit_freedom){ .scroll = true });

	for (unsigned int i = 0; i < shadow->plan.count; i++) {
		struct tftkit_rect r = shadow->plan.windows[i];
		u32 width = r.x2 - r.x1;

		for (int y = r.y1; y < r.y2; y++) {
			tftkit_pack(rig->panel[y][r.x1], &shadow->memory, tftkit_orient(0), r,
				    (y - r.y1) * width, width);
			tftkit_swap_red_and_blue(rig->panel[y][r.x1], 3, width);
		}
	}
}

static bool exact(const struct rig *rig, bool sideways)
{
	for (int i = 0; i < SIDE * SIDE * 3; i++) {
		int y = i / 3 / SIDE, x = i / 3 % SIDE;
		unsigned int line = tftkit_memory_line(rig->shadow.scroll, sideways ? x : y);
		const u8 *shown = sideways ? rig->panel[y][line] : rig->panel[line][x];

		if (shown[i % 3] != (rig->client[y][x][i % 3] & 0xfc))
			return false;
	}
	return true;
}

TEST(any_frames_arrive_with_six_bits_a_colour)
{
	for (int sideways = 0; sideways < 2; sideways++) {
		struct tftkit_image shape = { NULL, SIDE, SIDE, true };
		void *memory = must_have(calloc(1, tftkit_shadow_size(shape)), "shadow");
		struct rig rig = {};
		u8 *bytes = rig.client[0][0];
		size_t step = sideways ? 3 * 3 : 3 * 3 * SIDE;
		uint32_t seed = 7;
		int scrolled = 0;

		tftkit_shadow_init(&rig.shadow, memory, shape, sideways);
		for (size_t i = 0; i < sizeof(rig.client); i++)
			bytes[i] = random_below(&seed, 256);

		for (int frame = 0; frame < 100; frame++) {
			if (frame % 4 == 1)
				memmove(bytes, bytes + step, sizeof(rig.client) - step);
			for (int n = random_below(&seed, 40); n; n--)
				bytes[random_below(&seed, sizeof(rig.client))] ^=
					1 << random_below(&seed, 8);
			update(&rig);
			EXPECT_TRUE(exact(&rig, sideways));
			scrolled += !!rig.shadow.scroll.offset;
		}
		free(memory);
		ASSERT_LT(0, scrolled);
	}
}

TEST(rgb565_widens_to_full_scale)
{
	u8 client[] = { 0xff, 0xff, 0x0f, 0x80 }, wire[6];
	u16 cells[4] = {};

	tftkit_convert_deep_row(cells, client, 2, (struct tftkit_span){ 0, 2 });
	tftkit_pack_deep_run(wire, cells, 0, 1, 2);
	ASSERT_EQ(0, memcmp(wire, "\xfc\xfc\xfc\x84\x00\x78", sizeof(wire)));
}

TEST(red_and_blue_change_places_in_rgb565)
{
	u8 wire[] = { 0xf8, 0x21, 0x07, 0xe0 };

	tftkit_swap_red_and_blue(wire, 2, 2);
	ASSERT_EQ(0, memcmp(wire, "\x08\x3f\x07\xe0", sizeof(wire)));
}

TEST_HARNESS_MAIN
