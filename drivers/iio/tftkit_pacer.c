// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * An ADC's own trigger, so that its buffer works with no set-up.
 *
 * A timer trigger drops every tick that comes during a scan, which halves the
 * rate just as it nears the bus's limit. This one scans in its own thread, and
 * when it is late it starts the next scan at once.
 */
#include <linux/device.h>
#include <linux/freezer.h>
#include <linux/hrtimer.h>
#include <linux/iio/trigger.h>
#include <linux/kthread.h>

#include "tftkit_adc.h"

/* libiio gives up on its default buffer if that takes a second to fill. */
#define DEFAULT_HZ	1000
#define MAX_HZ		100000

/* After a longer delay, catching up would give a burst of samples that nobody asked for. */
#define MAX_LATE_NS	NSEC_PER_MSEC

struct pacer {
	struct iio_trigger *trigger;
	struct task_struct *thread;
	unsigned int hz;
};

static int pacer_thread(void *data)
{
	struct pacer *pacer = data;
	ktime_t due = ktime_get(), now;

	set_freezable();
	while (!kthread_freezable_should_stop(NULL)) {
		iio_trigger_poll_nested(pacer->trigger);

		now = ktime_get();
		due = max(ktime_add_ns(due, NSEC_PER_SEC / READ_ONCE(pacer->hz)),
			  ktime_sub_ns(now, MAX_LATE_NS));

		set_current_state(TASK_INTERRUPTIBLE);
		if (ktime_before(now, due) && !kthread_should_stop())
			schedule_hrtimeout(&due, HRTIMER_MODE_ABS);
		__set_current_state(TASK_RUNNING);
		cond_resched();
	}
	return 0;
}

static int pacer_set_state(struct iio_trigger *trigger, bool on)
{
	struct pacer *pacer = iio_trigger_get_drvdata(trigger);

	if (!on) {
		kthread_stop(pacer->thread);
		return 0;
	}
	pacer->thread = kthread_run(pacer_thread, pacer, "tftkit-adc");
	return PTR_ERR_OR_ZERO(pacer->thread);
}

static const struct iio_trigger_ops pacer_ops = {
	.set_trigger_state = pacer_set_state,
	/* Another device's handler may expect its hard half to have run. */
	.validate_device = iio_trigger_validate_own_device,
};

static ssize_t sampling_frequency_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct pacer *pacer = iio_trigger_get_drvdata(to_iio_trigger(dev));

	return sysfs_emit(buf, "%u\n", READ_ONCE(pacer->hz));
}

static ssize_t sampling_frequency_store(struct device *dev, struct device_attribute *attr,
					const char *buf, size_t size)
{
	struct pacer *pacer = iio_trigger_get_drvdata(to_iio_trigger(dev));
	int hz, fraction, ret;

	ret = iio_str_to_fixpoint(buf, 100000, &hz, &fraction);
	if (ret)
		return ret;
	if (hz < 1 || hz > MAX_HZ || fraction)
		return -ERANGE;

	WRITE_ONCE(pacer->hz, hz);
	return size;
}
static DEVICE_ATTR_RW(sampling_frequency);

static struct attribute *pacer_attrs[] = { &dev_attr_sampling_frequency.attr, NULL };
ATTRIBUTE_GROUPS(pacer);

int tftkit_pacer_attach(struct device *dev, struct iio_dev *iio)
{
	struct pacer *pacer = devm_kzalloc(dev, sizeof(*pacer), GFP_KERNEL);
	int ret;

	if (!pacer)
		return -ENOMEM;

	pacer->hz = DEFAULT_HZ;
	pacer->trigger = devm_iio_trigger_alloc(dev, "%s-dev%d", iio->name, iio_device_id(iio));
	if (!pacer->trigger)
		return -ENOMEM;

	pacer->trigger->ops = &pacer_ops;
	pacer->trigger->dev.groups = pacer_groups;
	iio_trigger_set_drvdata(pacer->trigger, pacer);

	ret = devm_iio_trigger_register(dev, pacer->trigger);
	if (!ret)
		iio->trig = iio_trigger_get(pacer->trigger);
	return ret;
}
