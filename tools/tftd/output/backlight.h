/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The display's backlight, through its class in sysfs. */
#ifndef TFTD_BACKLIGHT_H
#define TFTD_BACKLIGHT_H

#include "card.h"

#define BACKLIGHT_FULL	15

/* @card must last until backlight_detach(), which leaves the light as it was found. */
void backlight_attach(const struct card *card);
void backlight_detach(void);

/* A display without a backlight takes any level, so that one script serves every display. */
bool backlight_set(int level);
/* Keeps the light out, whatever level is set meanwhile. */
void backlight_hold_dark(bool dark);

#endif
