// SPDX-License-Identifier: GPL-2.0-or-later
#include "finger.h"

#include <errno.h>

#define NONE	(-1)

static bool has_range(const struct libevdev *device, unsigned int code)
{
	return libevdev_get_abs_maximum(device, code) > libevdev_get_abs_minimum(device, code);
}

static bool has_slots(const struct libevdev *device)
{
	return libevdev_get_num_slots(device) > 0 && has_range(device, ABS_MT_POSITION_X) &&
	       has_range(device, ABS_MT_POSITION_Y) &&
	       libevdev_has_event_code(device, EV_ABS, ABS_MT_TRACKING_ID);
}

bool finger_fits(const struct libevdev *device)
{
	return has_slots(device) || (has_range(device, ABS_X) && has_range(device, ABS_Y) &&
				     libevdev_has_event_code(device, EV_KEY, BTN_TOUCH));
}

static unsigned int code_of(const struct finger *finger, unsigned int axis)
{
	return finger->slot_count ? ABS_MT_POSITION_X + axis - ABS_X : axis;
}

const struct input_absinfo *finger_axis(const struct finger *finger, unsigned int axis)
{
	return libevdev_get_abs_info(finger->device, code_of(finger, axis));
}

/* A reading stands for the middle of its step, so that it never rounds into the next pixel. */
static double position(const struct finger *finger, unsigned int axis)
{
	const struct input_absinfo *range = finger_axis(finger, axis);
	double value = range->value;

	if (finger->slot_count)
		value = libevdev_get_slot_value(finger->device, finger->slot,
						code_of(finger, axis));
	return (value - range->minimum + 0.5) / ((double)range->maximum - range->minimum + 1);
}

static int contact_in(const struct finger *finger, int slot)
{
	if (finger->slot_count)
		return libevdev_get_slot_value(finger->device, slot, ABS_MT_TRACKING_ID);
	return libevdev_get_event_value(finger->device, EV_KEY, BTN_TOUCH) ? 0 : NONE;
}

static void report_position(struct finger *finger, enum touch_phase phase)
{
	finger->spot = (struct spot){ position(finger, ABS_X), position(finger, ABS_Y) };
	finger->report(phase, finger->spot);
}

static void lift(struct finger *finger)
{
	if (finger->slot != NONE)
		finger->report(TOUCH_RELEASE, finger->spot);
	finger->slot = NONE;
}

/* Only a finger that has just landed presses: one left resting must not take over. */
static void end_frame(struct finger *finger)
{
	if (finger->slot != NONE) {
		if (contact_in(finger, finger->slot) == finger->contacts[finger->slot])
			report_position(finger, TOUCH_MOVE);
		else
			lift(finger);
	}

	for (int slot = 0; slot < MAX(finger->slot_count, 1); slot++) {
		int contact = contact_in(finger, slot);

		if (finger->slot == NONE && contact != NONE && contact != finger->contacts[slot]) {
			finger->slot = slot;
			report_position(finger, TOUCH_PRESS);
		}
		finger->contacts[slot] = contact;
	}
}

/* After SYN_DROPPED, libevdev fetches the device's state, and only that state matters. */
static void catch_up(struct finger *finger)
{
	struct input_event event;

	while (libevdev_next_event(finger->device, LIBEVDEV_READ_FLAG_SYNC, &event) ==
	       LIBEVDEV_READ_STATUS_SYNC)
		;
	end_frame(finger);
}

bool finger_read(struct finger *finger)
{
	for (;;) {
		struct input_event event;
		int status = libevdev_next_event(finger->device, LIBEVDEV_READ_FLAG_NORMAL, &event);

		if (status == -EAGAIN || status == -EINTR)
			return true;
		if (status < 0) {
			lift(finger);
			return false;
		}
		if (status == LIBEVDEV_READ_STATUS_SYNC)
			catch_up(finger);
		else if (libevdev_event_is_code(&event, EV_SYN, SYN_REPORT))
			end_frame(finger);
	}
}

void finger_init(struct finger *finger, struct libevdev *device,
		 void (*report)(enum touch_phase phase, struct spot spot))
{
	*finger = (struct finger){ .device = device, .report = report, .slot = NONE };
	if (has_slots(device))
		finger->slot_count = MIN(libevdev_get_num_slots(device), FINGER_MAX_SLOTS);
	for (int slot = 0; slot < MAX(finger->slot_count, 1); slot++)
		finger->contacts[slot] = contact_in(finger, slot);
}
