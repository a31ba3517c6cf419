/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * A DAT file lists the images of a GCI file, one a line: a name in quotes, and in hexadecimal
 * the low and high words of the image's offset, its x and its y.
 */
#ifndef TFTD_DAT_H
#define TFTD_DAT_H

#include "words.h"

#include <stdint.h>

#define DAT_MAX_BYTES	(256 << 10)

struct dat_line {
	uint16_t low, high, x, y;
};

/* Returns an array of struct dat_line, or NULL and an error that begins "line N: ". */
GArray *dat_parse(const char *bytes, size_t size, GError **error);

#endif
