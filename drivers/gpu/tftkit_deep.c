// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Images of 18-bit pixels, for RGB666 on the wire. A pixel is two cells: its RGB565, and the
 * last bits of its red and blue. So the search for motion, which reads only the first, and
 * the comparison, which reads cells, serve both depths.
 */
#include <linux/unaligned.h>

#include "tftkit_image.h"

#define LAST_RED	2
#define LAST_BLUE	1

/* Five bits become six by repeating the first, so that white stays white. */
static u32 convert_pixel(const u8 *src, unsigned int cpp)
{
	u32 rgb565, last;

	if (cpp == 2) {
		rgb565 = get_unaligned_le16(src);
		last = (rgb565 >> 14 & LAST_RED) | (rgb565 >> 4 & LAST_BLUE);
	} else {
		rgb565 = src[2] >> 3 << 11 | src[1] >> 2 << 5 | src[0] >> 3;
		last = (src[2] >> 1 & LAST_RED) | (src[0] >> 2 & LAST_BLUE);
	}
	return rgb565 | last << 16;
}

/* As tftkit_convert_row(), but @cpp may also be 3, for RGB888. */
struct tftkit_span tftkit_convert_deep_row(u16 *row, const u8 *src, unsigned int cpp,
					   struct tftkit_span span)
{
	struct tftkit_span changed = { span.x2, span.x1 };
	size_t x;

	for (x = span.x1; x < span.x2; x++) {
		u32 pixel = convert_pixel(src + x * cpp, cpp);
		u16 *cells = row + 2 * x;

		if (pixel == (cells[0] | (u32)cells[1] << 16))
			continue;
		cells[0] = pixel;
		cells[1] = pixel >> 16;
		changed.x1 = min_t(size_t, changed.x1, x);
		changed.x2 = x + 1;
	}
	return changed;
}

/* Lays out @count pixels as three bytes each, red first. @at and @step count pixels. */
void tftkit_pack_deep_run(u8 *wire, const u16 *pixels, long at, long step, u32 count)
{
	for (; count; count--, at += step) {
		const u16 *cells = pixels + 2 * at;

		*wire++ = (cells[0] >> 8 & 0xf8) | (cells[1] & LAST_RED) << 1;
		*wire++ = cells[0] >> 3 & 0xfc;
		*wire++ = (cells[0] << 3 & 0xf8) | (cells[1] & LAST_BLUE) << 2;
	}
}
