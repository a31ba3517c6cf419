/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A character display with an HD44780, or a VFD that acts like one, on a write-only port. */
#ifndef TFTSIM_HD44780_H
#define TFTSIM_HD44780_H

#include "sim.h"

/* The board has one, whose power comes on now. */
void tftsim_hd44780_init(struct device *dev);
/* E fell at @time, after @pulse_ns. */
void tftsim_hd44780_strobe(bool rs, u8 lines, ktime_t time, u64 pulse_ns);

#endif
