/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The buffers that a card shows, and the flips between them. */
#ifndef TFTD_FRAMES_H
#define TFTD_FRAMES_H

#include "canvas.h"
#include "card.h"

/*
 * Sets the card's mode and shows black. @card must last until frames_stop().
 * @gone is called if a flip finds that the card has gone, and must call that.
 */
bool frames_start(struct card *card, void (*gone)(void), GError **error);
/* Shows again whatever was shown before, if the card is still there. */
void frames_stop(void);

/*
 * Takes a frame that differs from the last only in @damage, by calling @copy for each
 * part that it needs. The frame is shown at the next flip, unless a newer one overtakes it.
 */
void frames_submit(const struct box *damage, int count,
		   void (*copy)(uint8_t *buffer, unsigned int pitch, struct box box));

#endif
