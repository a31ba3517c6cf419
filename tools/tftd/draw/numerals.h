/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Which of seven segments are lit. Bit 0 is the top, five go on clockwise, and 6 is the middle. */
#ifndef TFTD_NUMERALS_H
#define TFTD_NUMERALS_H

#include <stdint.h>

#define SEGMENTS_MINUS	0x40

/* For 0 to 15. */
static inline int segments_of_numeral(int numeral)
{
	static const uint8_t numerals[] = {
		0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07,
		0x7f, 0x6f, 0x77, 0x7c, 0x39, 0x5e, 0x79, 0x71,
	};

	return numerals[numeral];
}

#endif
