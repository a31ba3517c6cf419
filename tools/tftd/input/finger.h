/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Follows one finger on an evdev device. */
#ifndef TFTD_FINGER_H
#define TFTD_FINGER_H

#include "event.h"
#include "matrix.h"

#include <libevdev/libevdev.h>

#define FINGER_MAX_SLOTS	64

struct finger {
	struct libevdev *device;
	/* @spot runs from 0 to 1 over each of the device's axes. */
	void (*report)(enum touch_phase phase, struct spot spot);

	int slot_count;			/* 0 for a single-touch device */
	int contacts[FINGER_MAX_SLOTS];	/* at the last report; -1 for none */
	int slot;			/* the one followed; -1 for none */
	struct spot spot;
};

/* Whether it reports where it is touched at all. */
bool finger_fits(const struct libevdev *device);
void finger_init(struct finger *finger, struct libevdev *device,
		 void (*report)(enum touch_phase phase, struct spot spot));
/* Reports all that has happened. If the device has gone, it lifts the finger and fails. */
bool finger_read(struct finger *finger);
/* @axis is ABS_X or ABS_Y. */
const struct input_absinfo *finger_axis(const struct finger *finger, unsigned int axis);

#endif
