/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The display's backlight, through its class in sysfs. */
#ifndef TFTD_BACKLIGHT_H
#define TFTD_BACKLIGHT_H

#include "card.h"

#define BACKLIGHT_FULL	15

/* The light stays tftd's while the card is away. backlight_detach() leaves it as it was found. */
void backlight_attach(const struct card *card);
void backlight_detach(void);
/* Sets it again, for when a device has come that may have brought the light with it. */
void backlight_restore(void);

/* A display without a backlight takes any level, so that one script serves every display. */
bool backlight_set(int level);
/* Keeps the light out, whatever level is set meanwhile. */
void backlight_hold_dark(bool dark);

#endif
