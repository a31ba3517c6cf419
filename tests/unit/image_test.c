// SPDX-License-Identifier: GPL-2.0-or-later
/* Conversion and rotation against their plain definitions, on seeded random input. */
#include <kselftest_harness.h>

#include "picture.h"
#include "tftkit_image.h"
#include "util.h"

#define WIDTH	37
#define HEIGHT	23

static u16 expected_pixel(const u8 *src, int cpp)
{
	return cpp == 2 ? src[0] | src[1] << 8 : to_rgb565(src[0] | src[1] << 8 | src[2] << 16);
}

TEST(conversion_touches_only_its_span_and_reports_every_change)
{
	for (uint32_t round = 0, seed = 0; round < 20000; round++) {
		u8 bytes[WIDTH * 4 + 7];
		u16 row[WIDTH], before[WIDTH];
		const u8 *src = bytes + round % 7;
		int cpp = round % 2 ? 2 : 4, changes = 0;
		struct tftkit_span span = { random_below(&seed, WIDTH) }, changed;

		span.x2 = span.x1 + random_below(&seed, WIDTH - span.x1 + 1);
		for (size_t i = 0; i < sizeof(bytes); i++)
			bytes[i] = random_below(&seed, 256);
		for (long x = 0; x < WIDTH; x++)
			before[x] = expected_pixel(src + x * cpp, cpp) ^
				    (random_below(&seed, 20) ? 0 : 1 << random_below(&seed, 16));
		memcpy(row, before, sizeof(row));

		changed = tftkit_convert_row(row, src, cpp, span);
		for (long x = 0; x < WIDTH; x++) {
			bool inside = x >= span.x1 && x < span.x2;

			ASSERT_EQ(inside ? expected_pixel(src + x * cpp, cpp) : before[x], row[x]);
			ASSERT_TRUE(row[x] == before[x] || (x >= changed.x1 && x < changed.x2));
			changes += row[x] != before[x];
		}
		ASSERT_EQ(!changes, tftkit_span_empty(changed));
	}
}

/* Follows a cell of the controller's memory back through quarter turns. */
static u16 pixel_in_cell(const struct tftkit_image *image, int degrees, int column, int line)
{
	int columns = degrees % 180 ? HEIGHT : WIDTH;

	for (; degrees; degrees -= 90) {
		int x = line;

		line = columns - 1 - column;
		column = x;
		columns = WIDTH + HEIGHT - columns;
	}
	return tftkit_image_row(image, line)[column];
}

TEST(a_window_packed_in_pieces_fills_the_turned_window_in_scan_order)
{
	u16 pixels[WIDTH * HEIGHT];
	struct tftkit_image image = { pixels, WIDTH, HEIGHT };

	for (int i = 0; i < WIDTH * HEIGHT; i++)
		pixels[i] = i;

	for (uint32_t round = 0, seed = 0; round < 4000; round++) {
		int degrees = (int)round % 4 * 90;
		struct tftkit_orientation o = tftkit_orient(degrees);
		struct tftkit_rect r = { random_below(&seed, WIDTH), random_below(&seed, HEIGHT) },
			m;
		u32 piece = 1 + random_below(&seed, 60);
		__be16 wire[WIDTH * HEIGHT], *next = wire;

		r.x2 = r.x1 + 1 + random_below(&seed, WIDTH - r.x1);
		r.y2 = r.y1 + 1 + random_below(&seed, HEIGHT - r.y1);
		for (u32 sent = 0; sent < tftkit_rect_area(r); sent += piece)
			tftkit_pack(wire + sent, &image, o, r, sent,
				    min(piece, tftkit_rect_area(r) - sent));

		m = tftkit_rect_to_memory(&image, o, r);
		ASSERT_EQ(tftkit_rect_area(r), tftkit_rect_area(m));
		for (int line = m.y1; line < m.y2; line++)
			for (int column = m.x1; column < m.x2; column++)
				ASSERT_EQ(pixel_in_cell(&image, degrees, column, line),
					  be16toh(*next++));
	}
}

TEST_HARNESS_MAIN
