// SPDX-License-Identifier: GPL-2.0-or-later
/* TI TSC2007: one converter, shared by a touchscreen and an ADC. */
#include <linux/bitfield.h>
#include <linux/cleanup.h>
#include <linux/i2c.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/of_platform.h>

#include <tftkit/retry.h>
#include <tftkit/tsc2007.h>

#define COMMAND_INPUT		GENMASK(7, 4)
#define COMMAND_STAY_ON		BIT(2)	/* which keeps PENIRQ off */
#define RESULT_VALUE		GENMASK(15, 4)

/* Converts each of @inputs in turn to 12 bits, and leaves PENIRQ working. */
int tftkit_tsc2007_convert(struct tftkit_tsc2007 *tsc, const u8 *inputs, u16 *values,
			   unsigned int count)
{
	guard(mutex)(&tsc->lock);

	while (count--) {
		u8 command = FIELD_PREP(COMMAND_INPUT, *inputs++) | (count ? COMMAND_STAY_ON : 0);
		int ret = i2c_smbus_read_word_swapped(tsc->client, command);

		if (ret < 0)
			return ret;
		*values++ = FIELD_GET(RESULT_VALUE, ret);
	}
	return 0;
}
EXPORT_SYMBOL_GPL(tftkit_tsc2007_convert);

static int tsc2007_probe(struct i2c_client *client)
{
	struct device *dev = &client->dev;
	static const u8 input = TSC2007_TEMP0;
	struct tftkit_tsc2007 *tsc;
	u16 value;
	int ret;

	tsc = devm_kzalloc(dev, sizeof(*tsc), GFP_KERNEL);
	if (!tsc)
		return -ENOMEM;

	tsc->client = client;
	i2c_set_clientdata(client, tsc);
	ret = devm_mutex_init(dev, &tsc->lock);
	if (ret)
		return ret;

	/* It has no ID, so an answer has to do. */
	if (tftkit_retry(tftkit_tsc2007_convert(tsc, &input, &value, 1)))
		return dev_err_probe(dev, -ENODEV,
				     "no TSC2007 answers; check its wiring and address\n");

	return devm_of_platform_populate(dev);
}

static const struct of_device_id tsc2007_of_ids[] = {
	{ .compatible = "tftkit,tsc2007-mfd" },
	{ }
};
MODULE_DEVICE_TABLE(of, tsc2007_of_ids);

static struct i2c_driver tsc2007_driver = {
	.driver = {
		.name = "tftkit-tsc2007",
		.of_match_table = tsc2007_of_ids,
	},
	TFTKIT_I2C_PROBE(tsc2007_probe),
};
module_i2c_driver(tsc2007_driver);

MODULE_DESCRIPTION("TSC2007 core");
MODULE_LICENSE("GPL");
