// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Turns windows of the upright picture into the controller's coordinates and
 * scan order. The controller could do this itself (MADCTL), but in landscape
 * it would then fill its memory across the scan, which tears diagonally.
 */
#include <linux/unaligned.h>

#include "tftkit_image.h"

/* @degrees: how far clockwise the picture is turned from the memory's own order. */
struct tftkit_orientation tftkit_orient(unsigned int degrees)
{
	degrees %= 360;

	return (struct tftkit_orientation) {
		.transpose = degrees == 90 || degrees == 270,
		.flip_x = degrees == 180 || degrees == 270,
		.flip_y = degrees == 90 || degrees == 180,
	};
}

/* In the result x counts the controller's columns and y its lines. */
struct tftkit_rect tftkit_rect_to_memory(const struct tftkit_image *image,
					 struct tftkit_orientation o, struct tftkit_rect r)
{
	if (o.flip_x)
		r = (struct tftkit_rect){ image->width - r.x2, r.y1, image->width - r.x1, r.y2 };
	if (o.flip_y)
		r = (struct tftkit_rect){ r.x1, image->height - r.y2, r.x2, image->height - r.y1 };
	if (o.transpose)
		r = (struct tftkit_rect){ r.y1, r.x1, r.y2, r.x2 };
	return r;
}

static void pack_565_run(__be16 *wire, const u16 *pixels, long at, long step, u32 count)
{
	const __be16 *end = wire + count;

	for (; end - wire >= 4; wire += 4, at += 4 * step) {
		wire[0] = cpu_to_be16(pixels[at]);
		wire[1] = cpu_to_be16(pixels[at + step]);
		wire[2] = cpu_to_be16(pixels[at + 2 * step]);
		wire[3] = cpu_to_be16(pixels[at + 3 * step]);
	}
	for (; wire < end; wire++, at += step)
		*wire = cpu_to_be16(pixels[at]);
}

static void pack_run(void *wire, const struct tftkit_image *image, long at, long step, u32 count)
{
	if (image->deep)
		tftkit_pack_deep_run(wire, image->pixels, at, step, count);
	else
		pack_565_run(wire, image->pixels, at, step, count);
}

/**
 * tftkit_pack - Lay out some of a window's pixels for the wire
 * @wire: Receives @count pixels, red first: three bytes each of a deep image, or else two
 * @image: The picture
 * @o: How it lies in the controller's memory
 * @r: The window, in the picture's coordinates
 * @first: How many of its pixels to skip, in the order the controller takes them
 * @count: How many to lay out
 */
void tftkit_pack(void *wire, const struct tftkit_image *image, struct tftkit_orientation o,
		 struct tftkit_rect r, u32 first, u32 count)
{
	long width = image->width;
	long step_x = o.flip_x ? -1 : 1;
	long step_y = o.flip_y ? -width : width;
	long corner = (o.flip_y ? r.y2 - 1 : r.y1) * width + (o.flip_x ? r.x2 - 1 : r.x1);
	long column_step = o.transpose ? step_y : step_x;
	long line_step = o.transpose ? step_x : step_y;
	u32 columns = o.transpose ? r.y2 - r.y1 : r.x2 - r.x1;
	long line = first / columns, column = first % columns;

	/* One column is one long run, not many runs of one pixel. */
	if (columns == 1) {
		pack_run(wire, image, corner + line * line_step, line_step, count);
		return;
	}

	for (; count; line++, column = 0) {
		u32 run = min_t(u32, count, columns - column);

		pack_run(wire, image, corner + line * line_step + column * column_step, column_step,
			 run);
		wire += (size_t)run * (image->deep ? 3 : 2);
		count -= run;
	}
}

void tftkit_swap_red_and_blue(u8 *wire, unsigned int pixel_bytes, u32 count)
{
	for (; count; count--, wire += pixel_bytes) {
		u16 rgb565 = wire[0] << 8 | wire[1];

		if (pixel_bytes == 3) {
			swap(wire[0], wire[2]);
		} else {
			wire[0] = (rgb565 << 3 & 0xf8) | (wire[0] & 0x07);
			wire[1] = (wire[1] & 0xe0) | rgb565 >> 11;
		}
	}
}
