/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Whether a device of the board does its job. Each says what is wrong, as a TAP comment. */
#ifndef TESTS_CHECKUP_H
#define TESTS_CHECKUP_H

#include "board.h"
#include "kms.h"
#include "touch.h"

/* Shows noise, in which any misplaced pixel shows. */
void display_open(const struct unit *display, struct screen *screen, uint32_t *seed);
/* Paints a random box of the visible buffer, and reports it as damage. */
void display_scribble(struct screen *screen, uint32_t *seed);
bool display_exact(const struct unit *display, const struct screen *screen);

/* Puts a finger on a random pixel, and sees it reported there. */
bool press_arrives(struct touch *touch, uint32_t *seed);
bool release_arrives(struct touch *touch);

bool counts_match(int counts, int millivolts);
/* Of the chosen ADC. */
bool reading_matches(uint32_t *seed);
/* Starts its buffer on its own trigger, with this at the input. Returns its file. */
int adc_start(const struct unit *adc, int millivolts, int hz);
/* Reads until @count scans are from after this call. */
bool scans_match(int fd, int millivolts, int count);

/* Opens a unit of any role, tries it and closes it. */
bool unit_works(const struct unit *unit, uint32_t *seed);
bool board_works(uint32_t *seed);

#endif
