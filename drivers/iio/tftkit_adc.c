// SPDX-License-Identifier: GPL-2.0-or-later
/* Channels, scales, labels and the triggered buffer, for any chip that can convert. */
#include <linux/cleanup.h>
#include <linux/iio/buffer.h>
#include <linux/iio/trigger_consumer.h>
#include <linux/iio/triggered_buffer.h>
#include <linux/module.h>
#include <linux/regulator/consumer.h>
#include <linux/units.h>

#include <tftkit/property.h>
#include <tftkit/retry.h>

#include "tftkit_adc.h"

#define DEFAULT_REFERENCE_MV	3300
#define ZERO_CELSIUS_UK		273150000

struct scan {
	u16 values[TFTKIT_ADC_MAX_CHANNELS];
	__aligned_u64 room_for_time;
};

static int convert(struct tftkit_adc *adc, const struct iio_chan_spec *channel)
{
	guard(mutex)(&adc->lock);
	return adc->suspended ? -EBUSY : tftkit_retry(adc->convert(adc, channel));
}

/* Direct reads work beside the buffer, so that adc-keys and a logger can share a chip. */
static int adc_read_raw(struct iio_dev *iio, const struct iio_chan_spec *channel, int *val,
			int *val2, long mask)
{
	struct tftkit_adc *adc = iio_priv(iio);

	switch (mask) {
	case IIO_CHAN_INFO_RAW:
		*val = convert(adc, channel);
		return *val < 0 ? *val : IIO_VAL_INT;
	case IIO_CHAN_INFO_SCALE:
		if (channel->type == IIO_VOLTAGE) {
			*val = adc->reference_mv;
			*val2 = TFTKIT_ADC_BITS;
			return IIO_VAL_FRACTIONAL_LOG2;
		}
		*val = adc->microkelvin;
		*val2 = MILLI;
		return IIO_VAL_FRACTIONAL;
	case IIO_CHAN_INFO_OFFSET:
		*val = -ZERO_CELSIUS_UK;
		*val2 = adc->microkelvin;
		return IIO_VAL_FRACTIONAL;
	default:
		return -EINVAL;
	}
}

static int adc_read_label(struct iio_dev *iio, const struct iio_chan_spec *channel, char *label)
{
	struct tftkit_adc *adc = iio_priv(iio);

	if (channel->type == IIO_TIMESTAMP)
		return sysfs_emit(label, "time\n");
	return sysfs_emit(label, "%s\n", adc->labels[channel->scan_index]);
}

/* Consumers name an input by the chip's number for it, not by its place in our list. */
static int adc_fwnode_xlate(struct iio_dev *iio, const struct fwnode_reference_args *args)
{
	struct tftkit_adc *adc = iio_priv(iio);
	unsigned int i;

	for (i = 0; i < adc->count && args->nargs == 1; i++)
		if (adc->channels[i].type == IIO_VOLTAGE &&
		    adc->channels[i].channel == args->args[0])
			return i;
	return -EINVAL;
}

static const struct iio_info adc_info = {
	.read_raw = adc_read_raw,
	.read_label = adc_read_label,
	.fwnode_xlate = adc_fwnode_xlate,
};

/* A retry takes the whole scan again, so that its timestamp stays true. */
static int push_scan(struct tftkit_adc *adc)
{
	s64 time = iio_get_time_ns(adc->iio);
	unsigned int i, count = 0;
	struct scan scan;
	int ret;

	memset(&scan, 0, sizeof(scan));
	iio_for_each_active_channel(adc->iio, i) {
		ret = adc->convert(adc, &adc->channels[i]);
		if (ret < 0)
			return ret;
		scan.values[count++] = ret;
	}
	iio_push_to_buffers_with_timestamp(adc->iio, &scan, time);
	return 0;
}

static irqreturn_t adc_triggered(int irq, void *data)
{
	struct iio_poll_func *poll = data;
	struct tftkit_adc *adc = iio_priv(poll->indio_dev);

	scoped_guard(mutex, &adc->lock) {
		int ret = adc->suspended ? 0 : tftkit_retry(push_scan(adc));

		if (ret && !adc->losing_scans)
			dev_err_ratelimited(adc->dev, "scans are being lost: %d\n", ret);
		adc->losing_scans = ret;
	}
	iio_trigger_notify_done(adc->iio->trig);
	return IRQ_HANDLED;
}

/* Voltages go by their numbers, not by the order in which a tool merged their nodes. */
static void add_channel(struct tftkit_adc *adc, struct iio_chan_spec channel, const char *label)
{
	unsigned int at = adc->count;

	if (WARN_ON(adc->count == TFTKIT_ADC_MAX_CHANNELS))
		return;

	for (; channel.indexed && at && adc->channels[at - 1].channel > channel.channel; at--) {
		adc->labels[at] = adc->labels[at - 1];
		adc->channels[at] = adc->channels[at - 1];
		adc->channels[at].scan_index = at;
	}

	channel.info_mask_separate |= BIT(IIO_CHAN_INFO_RAW) | BIT(IIO_CHAN_INFO_SCALE);
	channel.scan_index = at;
	channel.scan_type = (struct iio_scan_type) {
		.sign = 'u',
		.realbits = TFTKIT_ADC_BITS,
		.storagebits = 16,
		.endianness = IIO_CPU,
	};
	adc->labels[at] = label;
	adc->channels[at] = channel;
	adc->count++;
}

void tftkit_adc_add_voltage(struct tftkit_adc *adc, int number, const char *label)
{
	struct iio_chan_spec channel = { .type = IIO_VOLTAGE, .indexed = true, .channel = number };

	add_channel(adc, channel, label);
}
EXPORT_SYMBOL_GPL(tftkit_adc_add_voltage);

/* Readings count up from absolute zero. Neither chip's slope is confirmed, hence the property. */
int tftkit_adc_add_temperature(struct tftkit_adc *adc, u32 microkelvin_per_count)
{
	struct iio_chan_spec channel = {
		.type = IIO_TEMP,
		.info_mask_separate = BIT(IIO_CHAN_INFO_OFFSET),
	};

	adc->microkelvin = microkelvin_per_count;
	add_channel(adc, channel, "die");

	return tftkit_read_u32(adc->dev, "tftkit,microkelvin-per-count", 1, 10 * MICRO,
			       &adc->microkelvin);
}
EXPORT_SYMBOL_GPL(tftkit_adc_add_temperature);

/*
 * The caller then sets convert, adds channels and registers it. This takes over
 * the driver data of @dev, for tftkit_adc_pm_ops.
 */
struct tftkit_adc *tftkit_adc_alloc(struct device *dev, const char *name)
{
	struct iio_dev *iio = devm_iio_device_alloc(dev, sizeof(struct tftkit_adc));
	struct tftkit_adc *adc;
	int ret;

	if (!iio)
		return ERR_PTR(-ENOMEM);

	iio->name = name;
	adc = iio_priv(iio);
	adc->dev = dev;
	adc->iio = iio;
	dev_set_drvdata(dev, adc);
	adc->reference_mv = DEFAULT_REFERENCE_MV;

	if (device_property_present(dev, "vref-supply")) {
		ret = devm_regulator_get_enable_read_voltage(dev, "vref");
		if (ret < (int)MILLI)
			return dev_err_ptr_probe(dev, ret < 0 ? ret : -EINVAL,
						 "vref-supply must have a known voltage\n");
		adc->reference_mv = ret / MILLI;
	}

	ret = devm_mutex_init(dev, &adc->lock);
	return ret ? ERR_PTR(ret) : adc;
}
EXPORT_SYMBOL_GPL(tftkit_adc_alloc);

int tftkit_adc_register(struct tftkit_adc *adc)
{
	struct iio_dev *iio = adc->iio;

	adc->channels[adc->count] = (struct iio_chan_spec)IIO_CHAN_SOFT_TIMESTAMP(adc->count);
	iio->channels = adc->channels;
	iio->num_channels = adc->count + 1;
	iio->info = &adc_info;
	iio->modes = INDIO_DIRECT_MODE;

	return devm_iio_triggered_buffer_setup(adc->dev, iio, NULL, adc_triggered, NULL) ?:
	       tftkit_pacer_attach(adc->dev, iio) ?: devm_iio_device_register(adc->dev, iio);
}
EXPORT_SYMBOL_GPL(tftkit_adc_register);

/* The pacer freezes, but a timer trigger goes on while the bus's host is suspended. */
static int set_suspended(struct device *dev, bool suspended)
{
	struct tftkit_adc *adc = dev_get_drvdata(dev);

	guard(mutex)(&adc->lock);
	adc->suspended = suspended;
	return 0;
}

static int adc_suspend(struct device *dev)
{
	return set_suspended(dev, true);
}

static int adc_resume(struct device *dev)
{
	return set_suspended(dev, false);
}

EXPORT_GPL_SIMPLE_DEV_PM_OPS(tftkit_adc_pm_ops, adc_suspend, adc_resume);

MODULE_DESCRIPTION("What tftkit's ADC drivers share");
MODULE_LICENSE("GPL");
