// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Samples a touch chip while its input device is open.
 *
 * One thread does all of it, on high-resolution timers: the input core's poller
 * counts in jiffies, too coarse for 100 reports a second. An interrupt only ends
 * the thread's idle wait early, so one that is missed delays a press and can
 * never lose a release.
 */
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/kthread.h>
#include <linux/module.h>
#include <linux/property.h>

#include <tftkit/retry.h>

#include "tftkit_touch.h"

#define IDLE_US			10000
#define IDLE_WITH_IRQ_US	50000
#define UNSURE_US		1500
#define PRESSED_US		6000
/* Left to others after a poll that took its whole period. */
#define MIN_PAUSE_US		500
#define MAX_BACK_OFF_US		500000

/* Enough for the filter to make up its mind. */
#define POLLS_BEFORE_SLEEP	(2 * TFTKIT_FILTER_DEPTH)

/* evdev queues eight of these: a second of one finger, for a client that draws slowly. */
#define EVENTS_PER_PACKET	128

enum { WOKEN, IRQ_MASKED, ASLEEP };

static irqreturn_t touch_irq(int irq, void *data)
{
	struct tftkit_touch *touch = data;

	/* A level lasts as long as the touch does. */
	if (irq_get_trigger_type(irq) & IRQ_TYPE_LEVEL_MASK &&
	    !test_bit(IRQ_MASKED, &touch->flags)) {
		disable_irq_nosync(irq);
		set_bit(IRQ_MASKED, &touch->flags);
	}

	set_bit(WOKEN, &touch->flags);
	/* Either this sees ASLEEP, or listen_while_asleep() sees WOKEN. */
	smp_mb__after_atomic();

	/* The PM core takes the interrupt over only at the very end of a suspend. */
	if (test_bit(ASLEEP, &touch->flags))
		pm_wakeup_hard_event(touch->chip);
	wake_up(&touch->wait);
	return IRQ_HANDLED;
}

static void unmask_irq(struct tftkit_touch *touch)
{
	if (test_and_clear_bit(IRQ_MASKED, &touch->flags))
		enable_irq(touch->irq);
}

static void pause_until(struct tftkit_touch *touch, ktime_t due, bool or_irq)
{
	ktime_t pause = max_t(s64, ktime_sub(due, ktime_get()), MIN_PAUSE_US * NSEC_PER_USEC);

	wait_event_interruptible_hrtimeout(touch->wait, kthread_should_stop() ||
					   (or_irq && test_bit(WOKEN, &touch->flags)), pause);
}

static void wait_for_touch(struct tftkit_touch *touch, ktime_t polled)
{
	/* An interrupt that led to nothing may be stuck; do not let it set the pace. */
	if (!touch->irq || touch->false_alarms > TFTKIT_FILTER_DEPTH) {
		pause_until(touch, ktime_add_us(polled, IDLE_US), false);
		touch->false_alarms = 0;
		return;
	}

	/* Measuring drives the plates, which makes edges of its own. */
	clear_bit(WOKEN, &touch->flags);
	unmask_irq(touch);
	pause_until(touch, ktime_add_us(polled, IDLE_WITH_IRQ_US), true);
	touch->false_alarms = test_bit(WOKEN, &touch->flags) ? touch->false_alarms + 1 : 0;
}

/* Each pause is half as long as the bus has been failing, and a run of failures gets one line. */
static void back_off(struct tftkit_touch *touch, ktime_t polled, int error)
{
	ktime_t now = ktime_get();
	s64 failing_us;

	touch->failing_since = touch->failing_since ?: polled;
	failing_us = ktime_us_delta(now, touch->failing_since);

	if (failing_us >= TFTKIT_SILENCE_MS * USEC_PER_MSEC) {
		touch->release(touch);
		/* Samples that the chip still holds would press again. */
		touch->started = false;
	}
	if (!touch->failure_logged && failing_us >= touch->boot_ms * USEC_PER_MSEC) {
		dev_err_ratelimited(touch->dev, "cannot read the chip: %d; retrying\n", error);
		touch->failure_logged = true;
	}
	pause_until(touch,
		    ktime_add_us(now, clamp_t(s64, failing_us >> 1, PRESSED_US, MAX_BACK_OFF_US)),
		    false);
}

static int start_chip(struct tftkit_touch *touch)
{
	int ret = touch->start && !touch->started ? touch->start(touch) : 0;

	touch->started = !ret;
	return ret;
}

/* This starts the chip too, so that a bus error cannot fail an open() or a resume. */
static int touch_thread(void *data)
{
	struct tftkit_touch *touch = data;

	sched_set_fifo_low(current);

	while (!kthread_should_stop()) {
		ktime_t polled = ktime_get();
		int contact = start_chip(touch) ?: touch->poll(touch);
		unsigned int period_us;

		if (contact < 0) {
			back_off(touch, polled, contact);
			continue;
		}
		touch->failing_since = 0;
		touch->failure_logged = false;

		if (contact == TFTKIT_IDLE) {
			wait_for_touch(touch, polled);
			continue;
		}
		touch->false_alarms = 0;
		period_us = contact == TFTKIT_PRESSED ? PRESSED_US : UNSURE_US;
		pause_until(touch, ktime_add_us(polled, period_us), false);
	}
	return 0;
}

static int start_sampling(struct tftkit_touch *touch)
{
	struct task_struct *thread;

	touch->started = false;
	touch->failing_since = 0;
	touch->failure_logged = false;

	thread = kthread_run(touch_thread, touch, "tftkit-touch");
	if (IS_ERR(thread))
		return PTR_ERR(thread);
	touch->thread = thread;
	return 0;
}

static void stop_sampling(struct tftkit_touch *touch)
{
	kthread_stop(touch->thread);
	touch->thread = NULL;
}

/* Call once the thread has stopped. */
static void stop_chip(struct tftkit_touch *touch)
{
	if (touch->irq)
		disable_irq(touch->irq);
	unmask_irq(touch);

	touch->release(touch);
	if (touch->stop)
		touch->stop(touch);
}

static int touch_open(struct input_dev *input)
{
	struct tftkit_touch *touch = input_get_drvdata(input);
	int ret = start_sampling(touch);

	if (!ret && touch->irq)
		enable_irq(touch->irq);
	return ret;
}

static void touch_close(struct input_dev *input)
{
	struct tftkit_touch *touch = input_get_drvdata(input);

	/* A resume may have failed. */
	if (!touch->thread)
		return;

	stop_sampling(touch);
	stop_chip(touch);
}

/* The timestamp also keeps reports coming while a finger rests on one pixel. */
void tftkit_touch_sync(struct tftkit_touch *touch, bool pressed)
{
	if (pressed)
		input_event(touch->input, EV_MSC, MSC_TIMESTAMP, (u32)ktime_to_us(ktime_get()));
	input_sync(touch->input);
}
EXPORT_SYMBOL_GPL(tftkit_touch_sync);

/* Takes over the driver data of @touch->dev, for tftkit_touch_pm_ops. */
int tftkit_touch_init(struct tftkit_touch *touch, const char *name, u16 bus_type)
{
	struct input_dev *input = devm_input_allocate_device(touch->dev);

	if (!input)
		return -ENOMEM;

	/* Or else the first axis to be declared could be lost without a word. */
	input_alloc_absinfo(input);
	if (!input->absinfo)
		return -ENOMEM;

	input->name = name;
	input->phys = dev_name(touch->dev);
	input->id.bustype = bus_type;
	input->open = touch_open;
	input->close = touch_close;
	__set_bit(INPUT_PROP_DIRECT, input->propbit);
	input_set_capability(input, EV_MSC, MSC_TIMESTAMP);
	input_set_events_per_packet(input, EVENTS_PER_PACKET);
	input_set_drvdata(input, touch);

	init_waitqueue_head(&touch->wait);
	dev_set_drvdata(touch->dev, touch);
	touch->input = input;
	touch->chip = touch->chip ?: touch->dev;
	return 0;
}
EXPORT_SYMBOL_GPL(tftkit_touch_init);

int tftkit_touch_register(struct tftkit_touch *touch)
{
	int ret;

	if (touch->irq) {
		ret = devm_request_any_context_irq(touch->dev, touch->irq, touch_irq,
						   IRQF_NO_AUTOEN, dev_name(touch->dev), touch);
		if (ret < 0)
			return dev_err_probe(touch->dev, ret, "interrupts: cannot use IRQ %d\n",
					     touch->irq);
	} else if (device_property_read_bool(touch->chip, "wakeup-source")) {
		dev_warn(touch->chip, "wakeup-source has no effect without interrupts\n");
	}
	return input_register_device(touch->input);
}
EXPORT_SYMBOL_GPL(tftkit_touch_register);

/*
 * Leaves the chip to interrupt at a touch. A finger that is there already may have
 * used up the only edge, so it wakes the system at once, and its press goes on.
 */
static int listen_while_asleep(struct tftkit_touch *touch)
{
	int polls = POLLS_BEFORE_SLEEP, contact, ret;

	ret = tftkit_retry(start_chip(touch));
	if (ret)
		return ret;

	do {
		/* Time for the chip, and for old interrupts that it or enable_irq() plays back. */
		fsleep(UNSURE_US);
		clear_bit(WOKEN, &touch->flags);
		contact = tftkit_retry(touch->poll(touch));
	} while (contact > TFTKIT_IDLE && --polls);
	if (contact < 0)
		return contact;

	/*
	 * The line may take a moment to rise after a poll. A finger that lands meanwhile
	 * is missed on an edge, but the next touch is not.
	 */
	if (touch->false_edges) {
		fsleep(UNSURE_US);
		clear_bit(WOKEN, &touch->flags);
	}
	set_bit(ASLEEP, &touch->flags);
	/* Pairs with the barrier in touch_irq(). */
	smp_mb__after_atomic();
	unmask_irq(touch);

	if (contact != TFTKIT_IDLE || test_bit(WOKEN, &touch->flags))
		pm_wakeup_hard_event(touch->chip);
	return 0;
}

/* @listening: the interrupt is enabled and the chip started. */
static void restart_sampling(struct tftkit_touch *touch, bool listening)
{
	int ret = 0;

	if (input_device_enabled(touch->input))
		ret = listening ? start_sampling(touch) : touch_open(touch->input);
	if (ret)
		dev_err(touch->dev, "cannot resume sampling: %d; open the device again\n", ret);
	if (listening && !touch->thread)
		stop_chip(touch);
}

/*
 * Not in .suspend: the input device suspends before its parent and lifts every key,
 * and one more sample would press again.
 */
static int touch_prepare(struct device *dev)
{
	struct tftkit_touch *touch = dev_get_drvdata(dev);
	int ret;

	guard(mutex)(&touch->input->mutex);

	if (!touch->irq || !device_may_wakeup(touch->chip)) {
		touch_close(touch->input);
		return 0;
	}

	if (touch->thread) {
		stop_sampling(touch);
	} else {
		touch->started = false;
		enable_irq(touch->irq);
	}

	ret = listen_while_asleep(touch);
	if (ret) {
		dev_err(touch->chip, "cannot wake on touch: %d; disable its power/wakeup to sleep\n",
			ret);
		restart_sampling(touch, true);
	}
	/* The PM core would answer a bus's -EAGAIN by calling this again for ever. */
	return ret ? -EIO : 0;
}

static void touch_complete(struct device *dev)
{
	struct tftkit_touch *touch = dev_get_drvdata(dev);

	guard(mutex)(&touch->input->mutex);
	restart_sampling(touch, test_and_clear_bit(ASLEEP, &touch->flags));
}

const struct dev_pm_ops tftkit_touch_pm_ops = {
	.prepare = touch_prepare,
	.complete = touch_complete,
};
EXPORT_SYMBOL_GPL(tftkit_touch_pm_ops);

MODULE_DESCRIPTION("What tftkit's touch drivers share");
MODULE_LICENSE("GPL");
