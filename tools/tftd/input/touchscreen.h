/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The touch device, from which touches reach touch_publish(). */
#ifndef TFTD_TOUCHSCREEN_H
#define TFTD_TOUCHSCREEN_H

#include "event.h"
#include "matrix.h"

bool touchscreen_exists(void);
/* The device's descriptor, or -1. */
int touchscreen_fd(void);

/*
 * Gives @taker, and nobody else, each touch that begins from now on, uncalibrated.
 * NULL ends that; the rest of a touch that was taken then goes nowhere.
 */
void touchscreen_grab(void (*taker)(enum touch_phase phase, struct spot spot));
bool touchscreen_grabbed(void);

const char *touchscreen_calibration_path(void);
/* Stores @matrix and uses it from now on. */
bool touchscreen_calibrate(const cairo_matrix_t *matrix, GError **error);
/* Where a reading lies on the output's picture, from 0 to 1, after any calibration. */
struct spot touchscreen_corrected(struct spot reading);
/* What the device reads at a pixel of the output's picture. */
struct spot touchscreen_reading_at(int x, int y);

#endif
