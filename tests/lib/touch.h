/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An ordinary evdev client of the touchscreen. */
#ifndef TESTS_TOUCH_H
#define TESTS_TOUCH_H

#include <linux/input.h>
#include <stdbool.h>
#include <stdint.h>

#define MAX_CONTACTS	5

struct contact {
	bool down;
	int x, y;
};

struct touch {
	int fd;
	int slots;		/* 0 unless it is multi-touch */
	struct input_absinfo abs_x, abs_y, abs_pressure;

	/* As of the last report. Contacts are by slot. */
	struct contact contacts[MAX_CONTACTS];
	bool down;
	int pressure, slot;
	int64_t time_us;

	/* Since touch_open() or touch_forget(): counts, and the bounds of the first contact. */
	int reports, presses;
	int min_x, max_x, min_y, max_y;
};

/* Opens the first input device that has this key. */
int input_open(int key);

/* From now on touch_open() takes this one, such as "event2", and not the first. */
void touch_choose(const char *name);
void touch_open(struct touch *touch);
void touch_forget(struct touch *touch);
/* Takes in reports for this long. */
void touch_watch(struct touch *touch, int ms);
/* Takes in reports until one says so. Returns whether it did within the time. */
bool touch_wait(struct touch *touch, bool down, int64_t limit_us);
/* How far from this pixel the first contact has been seen. */
int touch_error(const struct touch *touch, int x, int y);

#endif
