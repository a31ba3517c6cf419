// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Converts a client's pixels and notices which of them are new, in one pass.
 *
 * Every pixel of every undamaged flip comes through here, and the kernel cannot
 * count on a vector unit, so pixels go a machine word at a time. A client may
 * choose any pitch and offset, so no load is assumed to be aligned.
 */
#include <linux/unaligned.h>

#include "tftkit_image.h"

#define RED_AND_BLUE	0x00f800f800f800f8ULL
#define GREEN		0x0000fc000000fc00ULL

/*
 * Leaves the RGB565 of each XRGB8888 pixel of a word in its middle two bytes.
 * Red stays put, and one multiplication puts blue where it belongs; the copies
 * that it leaves behind fall in the outer bytes.
 */
static __always_inline unsigned long gather_colours(unsigned long xrgb)
{
	return (xrgb & (unsigned long)RED_AND_BLUE) * 33 + (xrgb & (unsigned long)GREEN) * 8;
}

static __always_inline u16 convert_pixel(const u8 *src, unsigned int cpp)
{
	return cpp == 2 ? get_unaligned_le16(src) : gather_colours(get_unaligned_le32(src)) >> 8;
}

/* On a 64-bit CPU: a pixel and the next but one, in bits 0 to 15 and 32 to 47. */
static __always_inline u64 convert_alternate(const u8 *src)
{
	u64 xrgb = get_unaligned_le32(src) | (u64)get_unaligned_le32(src + 8) << 32;

	return gather_colours(xrgb) >> 8 & 0x0000ffff0000ffffULL;
}

static __always_inline unsigned long convert_word(const u8 *src, unsigned int cpp)
{
	if (cpp == 2)
		return get_unaligned((const unsigned long *)src);
	if (WORD_PIXELS == 4)
		return convert_alternate(src) | convert_alternate(src + 4) << 16;
	return convert_pixel(src, 4) | (u32)convert_pixel(src + 4, 4) << 16;
}

static __always_inline struct tftkit_span convert_row(u16 *row, const u8 *src, unsigned int cpp,
						      struct tftkit_span span)
{
	u16 *dst = row + span.x1, *end = row + span.x2, *words_end = dst;

	/* convert_word() lays its pixels out little-endian. */
	if (cpu_to_le16(1) == (__force __le16)1)
		words_end = end - (span.x2 - span.x1) % WORD_PIXELS;
	src += (size_t)span.x1 * cpp;

	/* Up to the first difference, only read: clean cache lines cost no write-back. */
	while (dst < words_end && get_unaligned((unsigned long *)dst) == convert_word(src, cpp)) {
		dst += WORD_PIXELS;
		src += (size_t)WORD_PIXELS * cpp;
	}
	if (dst == words_end)
		for (; dst < end && *dst == convert_pixel(src, cpp); dst++)
			src += cpp;
	span.x1 = dst - row;

	for (; dst < words_end; dst += WORD_PIXELS, src += (size_t)WORD_PIXELS * cpp)
		put_unaligned(convert_word(src, cpp), (unsigned long *)dst);
	for (; dst < end; dst++, src += cpp)
		*dst = convert_pixel(src, cpp);

	return span;
}

/**
 * tftkit_convert_row - Bring part of an image's row up to date
 * @row: Start of the row to update
 * @src: Start of the client's row
 * @cpp: 2 if @src is RGB565, 4 if it is XRGB8888
 * @span: The pixels to look at
 *
 * Return: A part of @span that holds every pixel that changed; empty if none did.
 */
struct tftkit_span tftkit_convert_row(u16 *row, const u8 *src, unsigned int cpp,
				      struct tftkit_span span)
{
	/* A constant cpp gives each format a loop of its own. */
	return cpp == 2 ? convert_row(row, src, 2, span) : convert_row(row, src, 4, span);
}
