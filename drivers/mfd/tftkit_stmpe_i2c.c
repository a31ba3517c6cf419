// SPDX-License-Identifier: GPL-2.0-or-later
/* An STMPE610 or STMPE811 on I2C. */
#include <linux/i2c.h>
#include <linux/input.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include <tftkit/retry.h>
#include <tftkit/stmpe.h>

/* Each access is a transfer of its own: a Raspberry Pi allows one read, at the end. */
static int stmpe_i2c_run(struct tftkit_stmpe *stmpe, const struct tftkit_stmpe_access *access,
			 unsigned int count)
{
	struct i2c_client *client = to_i2c_client(stmpe->dev);
	int ret;

	for (; count; count--, access++) {
		if (access->data)
			ret = i2c_smbus_read_i2c_block_data(client, access->reg, access->length,
							    access->data);
		else
			ret = i2c_smbus_write_byte_data(client, access->reg, access->value);

		if (ret < 0)
			return ret;
		if (access->data && ret != access->length)
			return -EIO;
	}
	return 0;
}

static int stmpe_i2c_probe(struct i2c_client *client)
{
	struct tftkit_stmpe *stmpe;

	/* I2C also binds by name, to a device that has no node to describe its functions. */
	if (!client->dev.of_node)
		return dev_err_probe(&client->dev, -ENODEV, "it needs a device tree node\n");

	stmpe = devm_kzalloc(&client->dev, sizeof(*stmpe), GFP_KERNEL);
	if (!stmpe)
		return -ENOMEM;

	stmpe->dev = &client->dev;
	stmpe->variant = i2c_get_match_data(client);
	stmpe->irq = max(client->irq, 0);
	stmpe->bus_type = BUS_I2C;
	stmpe->run = stmpe_i2c_run;
	stmpe->find = tftkit_stmpe_identify;

	if (tftkit_retry(tftkit_stmpe_identify(stmpe)))
		return dev_err_probe(&client->dev, -ENODEV,
				     "no STMPE answers; check its wiring and address\n");
	return tftkit_stmpe_probe(stmpe);
}

static const struct of_device_id stmpe_i2c_of_ids[] = {
	{ .compatible = "tftkit,stmpe610-mfd", .data = &tftkit_stmpe610 },
	{ .compatible = "tftkit,stmpe811-mfd", .data = &tftkit_stmpe811 },
	{ }
};
MODULE_DEVICE_TABLE(of, stmpe_i2c_of_ids);

static struct i2c_driver stmpe_i2c_driver = {
	.driver = {
		.name = "tftkit-stmpe",
		.of_match_table = stmpe_i2c_of_ids,
	},
	TFTKIT_I2C_PROBE(stmpe_i2c_probe),
};
module_i2c_driver(stmpe_i2c_driver);

MODULE_DESCRIPTION("STMPE610 and STMPE811 on I2C");
MODULE_LICENSE("GPL");
