// SPDX-License-Identifier: GPL-2.0-or-later
/* The free analogue inputs of an STMPE610 or STMPE811, and the 811's temperature sensor. */
#include <linux/delay.h>
#include <linux/iopoll.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/unaligned.h>

#include <tftkit/stmpe.h>

#include "tftkit_adc.h"

#define STMPE_ADC_CAPT		0x22
#define STMPE_ADC_DATA(channel)	(0x30 + 2 * (channel))
#define STMPE_TEMP_CTRL		0x60
#define  TEMP_ENABLE		BIT(0)
#define  TEMP_ACQUIRE		BIT(1)
#define STMPE_TEMP_DATA		0x61

/* A conversion takes 12.3 us, of which the next address byte covers 8 at the fastest clock. */
#define START_PAUSE_US		5

/* A conversion waits for the touch sample in progress, which takes less than this. */
#define TOUCH_SAMPLE_US		5000
#define RETRY_US		200
#define TIMEOUT_US		(4 * TOUCH_SAMPLE_US)

/* Kelvin = counts x volts / 7.51 */
#define MICROKELVIN_PER_COUNT(mv)	((mv) * 100000U / 751)

static int reading(const u8 *bytes)
{
	return get_unaligned_be16(bytes) & GENMASK(TFTKIT_ADC_BITS - 1, 0);
}

/* Returns -EBUSY until the result is in. The first look rides with the start. */
static int try_voltage(struct tftkit_stmpe *stmpe, unsigned int channel, bool start)
{
	u8 done, bytes[2];
	const struct tftkit_stmpe_access accesses[] = {
		{ .reg = STMPE_ADC_CAPT, .value = BIT(channel), .pause_us = START_PAUSE_US },
		STMPE_READ(STMPE_ADC_CAPT, &done, 1),
		STMPE_READ(STMPE_ADC_DATA(channel), bytes, sizeof(bytes)),
	};
	int ret = tftkit_stmpe_run(stmpe, accesses + !start, ARRAY_SIZE(accesses) - !start);

	if (ret)
		return ret;
	return done & BIT(channel) ? reading(bytes) : -EBUSY;
}

static int convert_voltage(struct tftkit_stmpe *stmpe, unsigned int channel)
{
	int ret = try_voltage(stmpe, channel, true);

	if (ret != -EBUSY)
		return ret;
	return read_poll_timeout(try_voltage, ret, ret != -EBUSY, RETRY_US, TIMEOUT_US, true, stmpe,
				 channel, false) ?: ret;
}

/* No flag is known to say when it is done, so this waits out the worst case. */
static int convert_temperature(struct tftkit_stmpe *stmpe)
{
	u8 bytes[2];
	const struct tftkit_stmpe_access result = STMPE_READ(STMPE_TEMP_DATA, bytes, sizeof(bytes));
	const struct tftkit_stmpe_access start =
		STMPE_WRITE(STMPE_TEMP_CTRL, TEMP_ENABLE | TEMP_ACQUIRE);
	int ret = tftkit_stmpe_run(stmpe, &start, 1);

	if (ret)
		return ret;
	usleep_range(TOUCH_SAMPLE_US, TOUCH_SAMPLE_US + RETRY_US);
	return tftkit_stmpe_run(stmpe, &result, 1) ?: reading(bytes);
}

static int stmpe_adc_convert(struct tftkit_adc *adc, const struct iio_chan_spec *channel)
{
	struct tftkit_stmpe *stmpe = dev_get_drvdata(adc->dev->parent);

	return channel->type == IIO_TEMP ? convert_temperature(stmpe) :
					   convert_voltage(stmpe, channel->channel);
}

struct claim {
	struct tftkit_stmpe *stmpe;
	u32 pin;
};

static void release_pin(void *data)
{
	struct claim *claim = data;

	tftkit_stmpe_release_pin(claim->stmpe, claim->pin);
}

/* Which channel reaches which pin is unconfirmed, so the node says both. */
static int add_input(struct tftkit_adc *adc, const struct fwnode_handle *node, u8 *channels_left)
{
	static const char * const pin_names[] = { "IN0", "IN1", "IN2", "IN3" };
	struct claim *claim = devm_kzalloc(adc->dev, sizeof(*claim), GFP_KERNEL);
	const char *label;
	u32 channel;
	int ret;

	if (!claim)
		return -ENOMEM;
	claim->stmpe = dev_get_drvdata(adc->dev->parent);

	if (fwnode_property_read_u32(node, "reg", &channel) || channel >= BITS_PER_BYTE ||
	    !(*channels_left & BIT(channel)))
		return dev_err_probe(adc->dev, -EINVAL,
				     "%pfwP: reg is not a free channel of the %s\n",
				     node, claim->stmpe->variant->name);
	*channels_left &= ~BIT(channel);

	ret = fwnode_property_read_u32(node, "tftkit,pin", &claim->pin) ?:
	      tftkit_stmpe_claim_pin(claim->stmpe, claim->pin, STMPE_PIN_ANALOGUE);
	if (ret)
		return dev_err_probe(adc->dev, ret,
				     "%pfwP: tftkit,pin is not a free pin of the %s\n",
				     node, claim->stmpe->variant->name);

	label = pin_names[claim->pin];
	fwnode_property_read_string(node, "label", &label);
	tftkit_adc_add_voltage(adc, channel, label);
	return devm_add_action_or_reset(adc->dev, release_pin, claim);
}

static int stmpe_adc_probe(struct platform_device *pdev)
{
	struct tftkit_stmpe *stmpe = dev_get_drvdata(pdev->dev.parent);
	struct tftkit_adc *adc = tftkit_adc_alloc(&pdev->dev, stmpe->variant->name);
	u8 channels_left = stmpe->variant->adc_channels;
	int ret;

	if (IS_ERR(adc))
		return PTR_ERR(adc);
	adc->convert = stmpe_adc_convert;

	device_for_each_child_node_scoped(&pdev->dev, node) {
		ret = add_input(adc, node, &channels_left);
		if (ret)
			return ret;
	}

	if (stmpe->variant->has_temperature) {
		ret = tftkit_adc_add_temperature(adc, MICROKELVIN_PER_COUNT(adc->reference_mv));
		if (ret)
			return ret;
	}
	return tftkit_adc_register(adc);
}

static const struct of_device_id stmpe_adc_of_ids[] = {
	{ .compatible = "tftkit,stmpe-adc" },
	{ }
};
MODULE_DEVICE_TABLE(of, stmpe_adc_of_ids);

static struct platform_driver stmpe_adc_driver = {
	.driver = {
		.name = "tftkit-stmpe-adc",
		.of_match_table = stmpe_adc_of_ids,
		.pm = pm_sleep_ptr(&tftkit_adc_pm_ops),
	},
	.probe = stmpe_adc_probe,
};
module_platform_driver(stmpe_adc_driver);

MODULE_DESCRIPTION("STMPE610 and STMPE811 ADC");
MODULE_LICENSE("GPL");
