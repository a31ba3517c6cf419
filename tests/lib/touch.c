// SPDX-License-Identifier: GPL-2.0-or-later
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "touch.h"
#include "util.h"

#define MAX_DEVICES	8

static int first_device;

void touch_choose(const char *name)
{
	first_device = (int)strtol(name + strlen("event"), NULL, 10);
}

int input_open(int key)
{
	for (int i = first_device; i < first_device + MAX_DEVICES; i++) {
		unsigned char keys[KEY_CNT / 8] = {};
		int clock = CLOCK_MONOTONIC, fd;
		char path[32];

		snprintf(path, sizeof(path), "/dev/input/event%d", i);
		fd = open(path, O_RDONLY | O_CLOEXEC);
		if (fd < 0)
			continue;

		must(ioctl(fd, EVIOCGBIT(EV_KEY, sizeof(keys)), keys), path);
		must(ioctl(fd, EVIOCSCLOCKID, &clock), path);
		if (keys[key / 8] & 1 << key % 8)
			return fd;
		close(fd);
	}
	errx(1, "no input device has key %d", key);
}

static struct input_absinfo axis(const struct touch *touch, int code)
{
	struct input_absinfo info;

	must(ioctl(touch->fd, EVIOCGABS(code), &info), "EVIOCGABS");
	return info;
}

/* Events tell only of changes, so start from what the kernel last reported. */
static void read_slots(struct touch *touch)
{
	int32_t x[1 + MAX_CONTACTS] = { ABS_MT_POSITION_X },
		y[1 + MAX_CONTACTS] = { ABS_MT_POSITION_Y };

	must(ioctl(touch->fd, EVIOCGMTSLOTS(sizeof(x)), x), "reading slots");
	must(ioctl(touch->fd, EVIOCGMTSLOTS(sizeof(y)), y), "reading slots");
	for (int i = 0; i < MAX_CONTACTS; i++)
		touch->contacts[i] = (struct contact){ false, x[1 + i], y[1 + i] };
	touch->slot = axis(touch, ABS_MT_SLOT).value;
}

void touch_open(struct touch *touch)
{
	*touch = (struct touch){ .fd = input_open(BTN_TOUCH) };
	touch->abs_x = axis(touch, ABS_X);
	touch->abs_y = axis(touch, ABS_Y);
	touch->abs_pressure = axis(touch, ABS_PRESSURE);
	touch->contacts[0] = (struct contact){ false, touch->abs_x.value, touch->abs_y.value };

	if (axis(touch, ABS_MT_SLOT).maximum) {
		touch->slots = axis(touch, ABS_MT_SLOT).maximum + 1;
		read_slots(touch);
	}
	touch_forget(touch);
}

void touch_forget(struct touch *touch)
{
	touch->reports = 0;
	touch->presses = 0;
	touch->min_x = INT_MAX;
	touch->min_y = INT_MAX;
	touch->max_x = INT_MIN;
	touch->max_y = INT_MIN;
}

static void take_axis(struct touch *touch, int code, int value)
{
	struct contact *contact = &touch->contacts[touch->slot];

	if (code == ABS_MT_SLOT)
		touch->slot = MIN(value, MAX_CONTACTS - 1);
	else if (code == ABS_MT_TRACKING_ID)
		contact->down = value >= 0;
	else if (code == (touch->slots ? ABS_MT_POSITION_X : ABS_X))
		contact->x = value;
	else if (code == (touch->slots ? ABS_MT_POSITION_Y : ABS_Y))
		contact->y = value;
	else if (code == ABS_PRESSURE)
		touch->pressure = value;
}

static void end_report(struct touch *touch, const struct input_event *event)
{
	struct contact *first = &touch->contacts[0];

	touch->reports++;
	touch->time_us = event->input_event_sec * 1000000LL + event->input_event_usec;
	if (!touch->slots)
		first->down = touch->down;
	if (!first->down)
		return;

	touch->min_x = MIN(touch->min_x, first->x);
	touch->max_x = MAX(touch->max_x, first->x);
	touch->min_y = MIN(touch->min_y, first->y);
	touch->max_y = MAX(touch->max_y, first->y);
}

static bool next_report(struct touch *touch, int64_t deadline_us)
{
	struct pollfd device = { touch->fd, POLLIN };
	struct input_event event;

	while (poll(&device, 1, (int)MAX((deadline_us - now_us() + 999) / 1000, 0)) > 0) {
		must(read(touch->fd, &event, sizeof(event)), "reading the touchscreen");
		if (event.type == EV_ABS) {
			take_axis(touch, event.code, event.value);
		} else if (event.type == EV_KEY && event.code == BTN_TOUCH) {
			touch->down = event.value;
			touch->presses += event.value;
		} else if (event.type == EV_SYN && event.code == SYN_REPORT) {
			end_report(touch, &event);
			return true;
		}
	}
	return false;
}

void touch_watch(struct touch *touch, int ms)
{
	int64_t deadline_us = now_us() + ms * 1000LL;

	while (next_report(touch, deadline_us))
		continue;
}

bool touch_wait(struct touch *touch, bool down, int64_t limit_us)
{
	int64_t deadline_us = now_us() + limit_us;

	while (touch->down != down && next_report(touch, deadline_us))
		continue;
	return touch->down == down;
}

int touch_error(const struct touch *touch, int x, int y)
{
	if (touch->min_x > touch->max_x)
		return INT_MAX;
	return MAX(MAX(abs(touch->min_x - x), abs(touch->max_x - x)),
		   MAX(abs(touch->min_y - y), abs(touch->max_y - y)));
}
