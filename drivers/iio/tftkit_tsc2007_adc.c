// SPDX-License-Identifier: GPL-2.0-or-later
/* The AUX input and the temperature diodes of a TSC2007. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include <tftkit/tsc2007.h>

#include "tftkit_adc.h"

/* For the difference of the two diodes, which needs no calibration. */
#define MICROKELVIN_PER_MV	2573000ULL

static int tsc2007_adc_convert(struct tftkit_adc *adc, const struct iio_chan_spec *channel)
{
	static const u8 diodes[] = { TSC2007_TEMP0, TSC2007_TEMP1 }, aux = TSC2007_AUX;
	struct tftkit_tsc2007 *tsc = dev_get_drvdata(adc->dev->parent);
	u16 values[ARRAY_SIZE(diodes)];

	if (channel->type == IIO_VOLTAGE)
		return tftkit_tsc2007_convert(tsc, &aux, values, 1) ?: values[0];

	return tftkit_tsc2007_convert(tsc, diodes, values, ARRAY_SIZE(diodes)) ?:
	       max(values[1] - values[0], 0);
}

static int tsc2007_adc_probe(struct platform_device *pdev)
{
	struct tftkit_adc *adc = tftkit_adc_alloc(&pdev->dev, "tsc2007");
	const char *label = "AUX";

	if (IS_ERR(adc))
		return PTR_ERR(adc);

	adc->convert = tsc2007_adc_convert;
	device_property_read_string(&pdev->dev, "tftkit,aux-label", &label);
	tftkit_adc_add_voltage(adc, 0, label);

	return tftkit_adc_add_temperature(adc, MICROKELVIN_PER_MV * adc->reference_mv >>
					       TFTKIT_ADC_BITS) ?: tftkit_adc_register(adc);
}

static const struct of_device_id tsc2007_adc_of_ids[] = {
	{ .compatible = "tftkit,tsc2007-adc" },
	{ }
};
MODULE_DEVICE_TABLE(of, tsc2007_adc_of_ids);

static struct platform_driver tsc2007_adc_driver = {
	.driver = {
		.name = "tftkit-tsc2007-adc",
		.of_match_table = tsc2007_adc_of_ids,
		.pm = pm_sleep_ptr(&tftkit_adc_pm_ops),
	},
	.probe = tsc2007_adc_probe,
};
module_platform_driver(tsc2007_adc_driver);

MODULE_DESCRIPTION("TSC2007 ADC");
MODULE_LICENSE("GPL");
