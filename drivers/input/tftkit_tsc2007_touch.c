// SPDX-License-Identifier: GPL-2.0-or-later
/* The touchscreen side of a TSC2007. */
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include <tftkit/tsc2007.h>

#include "tftkit_touch.h"

static int tsc2007_touch_read(struct tftkit_resistive *ts)
{
	/* Pressure last: if the finger was still down then, the position is good. */
	static const u8 all[] = { TSC2007_X, TSC2007_Y, TSC2007_Z1, TSC2007_Z2 }, z1 = TSC2007_Z1;
	struct tftkit_tsc2007 *tsc = dev_get_drvdata(ts->touch.dev->parent);
	struct tftkit_sample sample = {};
	u16 values[ARRAY_SIZE(all)];
	int ret;

	/* One conversion is enough to see that nobody is there. */
	ret = tftkit_tsc2007_convert(tsc, &z1, values, 1);
	if (ret)
		return ret;

	if (values[0] >= TFTKIT_MIN_Z1) {
		ret = tftkit_tsc2007_convert(tsc, all, values, ARRAY_SIZE(all));
		if (ret)
			return ret;

		sample.x = values[0];
		sample.y = values[1];
		sample.pressure = tftkit_pressure_from_plates(ts->x_plate_ohms, sample.x, values[2],
							      values[3]);
	}
	tftkit_resistive_feed(ts, sample);
	return 0;
}

static int tsc2007_touch_probe(struct platform_device *pdev)
{
	struct tftkit_tsc2007 *tsc = dev_get_drvdata(pdev->dev.parent);
	struct tftkit_resistive *ts;

	ts = devm_kzalloc(&pdev->dev, sizeof(*ts), GFP_KERNEL);
	if (!ts)
		return -ENOMEM;

	ts->read = tsc2007_touch_read;
	ts->touch.dev = &pdev->dev;
	ts->touch.chip = pdev->dev.parent;
	ts->touch.irq = max(tsc->client->irq, 0);
	ts->touch.false_edges = true;
	return tftkit_resistive_register(ts, BUS_I2C);
}

static const struct of_device_id tsc2007_touch_of_ids[] = {
	{ .compatible = "tftkit,tsc2007-touchscreen" },
	{ }
};
MODULE_DEVICE_TABLE(of, tsc2007_touch_of_ids);

static struct platform_driver tsc2007_touch_driver = {
	.driver = {
		.name = "tftkit-tsc2007-touch",
		.of_match_table = tsc2007_touch_of_ids,
		.pm = pm_sleep_ptr(&tftkit_touch_pm_ops),
	},
	.probe = tsc2007_touch_probe,
};
module_platform_driver(tsc2007_touch_driver);

MODULE_DESCRIPTION("TSC2007 touchscreen");
MODULE_LICENSE("GPL");
