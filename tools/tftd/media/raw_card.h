/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The image file of --media, which stands for an unformatted card. */
#ifndef TFTD_RAW_CARD_H
#define TFTD_RAW_CARD_H

#include <stdint.h>

#define SECTOR_BYTES	512

/* For the MEDIA_ system registers: the byte that the next media_ command acts on. */
int64_t raw_card_address(void);

#endif
