/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the touch drivers share: an input device, its axes and its sampling. */
#ifndef TFTKIT_TOUCH_H
#define TFTKIT_TOUCH_H

#include <linux/input.h>
#include <linux/ktime.h>
#include <linux/wait.h>

#include "tftkit_filter.h"

/* What a poll found, which decides when the next is due. */
enum tftkit_contact {
	TFTKIT_IDLE,
	TFTKIT_UNSURE,		/* a press or a release awaits confirmation */
	TFTKIT_PRESSED,
};

/* One of the chip's axes. */
struct tftkit_axis {
	u32 min, max;		/* what it reads at the picture's edges */
	u32 size;		/* values reported for it: 0 to size - 1 */
	u32 fuzz, mm;		/* in the chip's counts; its length, or 0 */
	bool inverted;
};

struct tftkit_touch {
	struct device *dev;
	struct input_dev *input;
	struct device *chip;	/* whose node has the interrupt, if not @dev's */
	int irq;		/* 0 to poll */
	bool false_edges;	/* a poll makes interrupts of its own */
	unsigned int boot_ms;	/* how long the chip may fail to answer with nothing wrong */

	/*
	 * These run in the sampling thread, or while there is none. The last two are optional.
	 * A poll returns an enum tftkit_contact or an error, and leaves the interrupt working.
	 */
	int (*poll)(struct tftkit_touch *touch);
	void (*release)(struct tftkit_touch *touch);	/* reports every contact as lifted */
	int (*start)(struct tftkit_touch *touch);
	void (*stop)(struct tftkit_touch *touch);

	/* private: */
	struct tftkit_axis x, y;
	bool swapped;
	struct task_struct *thread;
	wait_queue_head_t wait;
	unsigned long flags;		/* atomic bits, shared with the interrupt */
	unsigned int false_alarms;
	bool started;			/* start() has succeeded */
	ktime_t failing_since;		/* 0 unless the last poll failed */
	bool failure_logged;
};

/* How long a press outlasts a chip that gives no samples, or a bus that fails. */
#define TFTKIT_SILENCE_MS	50

int tftkit_touch_init(struct tftkit_touch *touch, const char *name, u16 bus_type);
int tftkit_touch_init_axes(struct tftkit_touch *touch, bool multitouch, u32 size_x, u32 size_y);
int tftkit_touch_register(struct tftkit_touch *touch);
void tftkit_touch_report_position(struct tftkit_touch *touch, bool multitouch, u32 x, u32 y);
void tftkit_touch_sync(struct tftkit_touch *touch, bool pressed);
extern const struct dev_pm_ops tftkit_touch_pm_ops;

struct tftkit_resistive {
	struct tftkit_touch touch;

	/* Feeds all new samples, if any, to tftkit_resistive_feed(). */
	int (*read)(struct tftkit_resistive *ts);
	bool expecting;		/* set by read: samples are on their way, so look again soon */

	/* private: */
	struct tftkit_filter filter;
	u32 x_plate_ohms, max_pressure;
	bool reported_down, fresh, heard;
	ktime_t silent_since;
};

int tftkit_resistive_register(struct tftkit_resistive *ts, u16 bus_type);
void tftkit_resistive_feed(struct tftkit_resistive *ts, struct tftkit_sample sample);

#endif
