/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The real display, as opposed to the headless output. */
#ifndef TFTD_DISPLAY_H
#define TFTD_DISPLAY_H

#include "canvas.h"

/* False while it is away, too. */
bool display_exists(void);

/*
 * Shows what @draw paints on black, in the output's coordinates, in place of the
 * canvas. Clients and widgets can go on drawing underneath, so nothing needs restoring.
 * @draw is called again if the display goes and comes back.
 */
void display_cover(void (*draw)(cairo_t *cr));
void display_uncover(void);

/* Covers it with black and puts the light out, or undoes that. */
void display_sleep(bool asleep);

#endif
