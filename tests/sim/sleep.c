// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * What happens while the system sleeps and no program can act: a tap, and an alarm.
 * It is for suspend-to-idle, in which this guest's timers keep running.
 */
#include <linux/delay.h>
#include <linux/hrtimer.h>
#include <linux/pci.h>
#include <linux/suspend.h>

#include "touch.h"

#define MAX_MS		3600000
/* For the slowest chip to notice a finger. */
#define NOTICE_MS	20

static struct {
	struct hrtimer alarm, finger;
	unsigned int alarm_ms, hold_ms;
	int point[2];
	bool asleep, finger_down, touch_late;
	u32 pins_high;		/* in the last sleep */
	u64 sleeps, alarms, taps_asleep, late_touches;
} night;

static enum hrtimer_restart ring(struct hrtimer *timer)
{
	scoped_guard(tftsim)
		night.alarms++;
	pm_system_wakeup();
	return HRTIMER_NORESTART;
}

static enum hrtimer_restart move_finger(struct hrtimer *timer)
{
	guard(tftsim)();

	if (night.finger_down) {
		tftsim_release(NULL, NULL, 0);
		return HRTIMER_NORESTART;
	}

	night.finger_down = !tftsim_touch(NULL, night.point, ARRAY_SIZE(night.point));
	night.taps_asleep += night.finger_down && night.asleep;
	if (night.finger_down && night.hold_ms)
		hrtimer_start(timer, ms_to_ktime(night.hold_ms), HRTIMER_MODE_REL);
	return HRTIMER_NORESTART;
}

/* MS: every sleep ends after this long, or with 0 does not. */
static int set_alarm(struct tftsim_part *part, const int *args, int count)
{
	if (args[0] < 0 || args[0] > MAX_MS)
		return -ERANGE;
	night.alarm_ms = args[0];
	return 0;
}

/* MS X Y [HOLD_MS]: without the last, the finger stays. */
static int touch_later(struct tftsim_part *part, const int *args, int count)
{
	if (args[0] < 0 || args[0] > MAX_MS || (count > 3 && (args[3] < 1 || args[3] > MAX_MS)))
		return -ERANGE;

	night.point[0] = args[1];
	night.point[1] = args[2];
	night.hold_ms = count > 3 ? args[3] : 0;
	night.finger_down = false;
	hrtimer_start(&night.finger, ms_to_ktime(args[0]), HRTIMER_MODE_REL);
	return 0;
}

/* X Y: when the next suspend is past every driver, but not yet listening for a wake-up. */
static int touch_in_suspend(struct tftsim_part *part, const int *args, int count)
{
	night.point[0] = args[0];
	night.point[1] = args[1];
	night.touch_late = true;
	return 0;
}

static void show(struct tftsim_part *part, struct seq_file *m)
{
	tftsim_stat(m, part, "sleeps", night.sleeps);
	tftsim_stat(m, part, "pins_high", night.pins_high);
	tftsim_stat(m, part, "alarms", night.alarms);
	tftsim_stat(m, part, "taps_asleep", night.taps_asleep);
	tftsim_stat(m, part, "late_touches", night.late_touches);
}

static int doze(struct device *dev)
{
	scoped_guard(tftsim) {
		if (night.touch_late && !tftsim_touch(NULL, night.point, ARRAY_SIZE(night.point)))
			night.late_touches++;
		night.touch_late = false;
	}
	msleep(NOTICE_MS);
	return 0;
}

static int fall_asleep(struct device *dev)
{
	unsigned int pin;

	guard(tftsim)();
	night.pins_high = 0;
	for (pin = 0; pin < BITS_PER_TYPE(night.pins_high); pin++)
		night.pins_high |= tftsim_pin_level(pin) ? BIT(pin) : 0;
	night.asleep = true;
	night.sleeps++;
	if (night.alarm_ms)
		hrtimer_start(&night.alarm, ms_to_ktime(night.alarm_ms), HRTIMER_MODE_REL);
	return 0;
}

static int awake(struct device *dev)
{
	hrtimer_cancel(&night.alarm);

	guard(tftsim)();
	night.asleep = false;
	return 0;
}

const struct dev_pm_ops tftsim_sleep_pm_ops = {
	.suspend_late = doze,
	.suspend_noirq = fall_asleep,
	.resume_noirq = awake,
};

void tftsim_sleep_init(void)
{
	static const struct tftsim_control controls[] = {
		{ "alarm", 1, 1, set_alarm },
		{ "touch-later", 3, 4, touch_later },
		{ "touch-in-suspend", 2, 2, touch_in_suspend },
		{ }
	};
	static struct tftsim_part part = { .name = "sleep", .controls = controls, .show = show };
	struct pci_dev *pci = NULL;

	/* Suspending resets a virtio device, and 9p, which has the guest's root, never recovers. */
	for_each_pci_dev(pci)
		dev_pm_syscore_device(&pci->dev, true);

	hrtimer_init(&night.alarm, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	night.alarm.function = ring;
	hrtimer_init(&night.finger, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	night.finger.function = move_finger;
	tftsim_add_part(&part);
}
