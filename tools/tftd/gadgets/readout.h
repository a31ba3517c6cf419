/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Turns the value of gfx_LedDigits into what each of its places shows. */
#ifndef TFTD_GADGETS_READOUT_H
#define TFTD_GADGETS_READOUT_H

#include "command.h"

#define READOUT_MAX_PLACES	32
#define READOUT_F_COMMA		0x0040

struct readout {
	int places;
	/* A digit, a space, '-' or 'e' for each place. */
	char symbols[READOUT_MAX_PLACES + 1];
	int point_after;	/* a place, or -1 */
};

/* Fills in the rest from @places. @decimals is -1 for no point. */
bool readout_format(struct readout *readout, int value, int options, int decimals, GError **error);

#endif
