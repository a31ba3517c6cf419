/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The words of 4D's protocols and stored images, which have their high byte first. */
#ifndef TFTD_BIG_ENDIAN_H
#define TFTD_BIG_ENDIAN_H

#include <stdint.h>

static inline int word_at(const uint8_t *bytes)
{
	return bytes[0] << 8 | bytes[1];
}

/* Returns the place after the word. */
static inline uint8_t *put_word(uint8_t *bytes, int word)
{
	bytes[0] = word >> 8;
	bytes[1] = word & 0xff;
	return bytes + 2;
}

#endif
