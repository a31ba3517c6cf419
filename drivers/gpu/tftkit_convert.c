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

static __always_inline u16 convert_pixel(const u8 *src, unsigned int cpp)
{
	u32 xrgb;

	if (cpp == 2)
		return get_unaligned_le16(src);

	xrgb = get_unaligned_le32(src);
	return (xrgb >> 8 & 0xf800) | (xrgb >> 5 & 0x07e0) | (xrgb >> 3 & 0x001f);
}

/* Two XRGB8888 pixels side by side become two RGB565 pixels in the low half. */
static __always_inline u32 convert_pair(const u8 *src)
{
	u64 pair = get_unaligned_le64(src);

	pair = (pair >> 8 & 0x0000f8000000f800ULL) | (pair >> 5 & 0x000007e0000007e0ULL) |
	       (pair >> 3 & 0x0000001f0000001fULL);
	return pair | pair >> 16;
}

static __always_inline unsigned long convert_word(const u8 *src, unsigned int cpp)
{
	if (cpp == 2)
		return get_unaligned((const unsigned long *)src);
	if (WORD_PIXELS == 4)
		return convert_pair(src) | (u64)convert_pair(src + 8) << 32;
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
