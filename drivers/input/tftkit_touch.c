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

#include "tftkit_touch.h"

#define IDLE_US			10000
#define IDLE_WITH_IRQ_US	50000
#define UNSURE_US		1500
#define PRESSED_US		6000
/* Left to others after a poll that took its whole period. */
#define MIN_PAUSE_US		500

enum { WOKEN, IRQ_MASKED };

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

static int touch_thread(void *data)
{
	struct tftkit_touch *touch = data;

	sched_set_fifo_low(current);

	while (!kthread_should_stop()) {
		ktime_t polled = ktime_get();
		enum tftkit_contact contact = touch->poll(touch);
		unsigned int period_us;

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

static int touch_open(struct input_dev *input)
{
	struct tftkit_touch *touch = input_get_drvdata(input);
	struct task_struct *thread;
	int ret;

	ret = touch->start ? touch->start(touch) : 0;
	if (ret)
		return ret;

	touch->silent_since = 0;
	thread = kthread_run(touch_thread, touch, "tftkit-touch");
	if (IS_ERR(thread)) {
		if (touch->stop)
			touch->stop(touch);
		return PTR_ERR(thread);
	}

	touch->thread = thread;
	if (touch->irq)
		enable_irq(touch->irq);
	return 0;
}

static void touch_close(struct input_dev *input)
{
	struct tftkit_touch *touch = input_get_drvdata(input);

	/* A resume may have failed. */
	if (!touch->thread)
		return;

	if (touch->irq)
		disable_irq(touch->irq);
	kthread_stop(touch->thread);
	touch->thread = NULL;
	unmask_irq(touch);

	touch->release(touch);
	if (touch->stop)
		touch->stop(touch);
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

	input->name = name;
	input->phys = dev_name(touch->dev);
	input->id.bustype = bus_type;
	input->open = touch_open;
	input->close = touch_close;
	__set_bit(INPUT_PROP_DIRECT, input->propbit);
	input_set_capability(input, EV_MSC, MSC_TIMESTAMP);
	input_set_drvdata(input, touch);

	init_waitqueue_head(&touch->wait);
	dev_set_drvdata(touch->dev, touch);
	touch->input = input;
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
	}
	return input_register_device(touch->input);
}
EXPORT_SYMBOL_GPL(tftkit_touch_register);

static int touch_suspend(struct device *dev)
{
	struct tftkit_touch *touch = dev_get_drvdata(dev);

	guard(mutex)(&touch->input->mutex);
	touch_close(touch->input);
	return 0;
}

static int touch_resume(struct device *dev)
{
	struct tftkit_touch *touch = dev_get_drvdata(dev);

	guard(mutex)(&touch->input->mutex);
	return input_device_enabled(touch->input) ? touch_open(touch->input) : 0;
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(tftkit_touch_pm_ops, touch_suspend, touch_resume);

MODULE_DESCRIPTION("What tftkit's touch drivers share");
MODULE_LICENSE("GPL");
