/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Colours are 0xRRGGBB. One that came as RGB565 goes back to the same number. */
#ifndef TFTD_COLOUR_H
#define TFTD_COLOUR_H

#include "words.h"

#include <stdint.h>

static inline uint32_t colour_from_565(uint16_t rgb565)
{
	uint32_t red = rgb565 >> 11, green = rgb565 >> 5 & 63, blue = rgb565 & 31;

	return (red << 3 | red >> 2) << 16 | (green << 2 | green >> 4) << 8 | blue << 3 | blue >> 2;
}

static inline uint16_t colour_to_565(uint32_t rgb)
{
	return (rgb >> 8 & 0xf800) | (rgb >> 5 & 0x07e0) | (rgb >> 3 & 0x001f);
}

/* A name in any letter case, an RGB565 number, or #rrggbb. */
bool colour_parse(const char *word, uint32_t *rgb, GError **error);

#endif
