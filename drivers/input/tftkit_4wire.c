// SPDX-License-Identifier: GPL-2.0-or-later
/* A bare resistive panel on four GPIOs and two channels of any IIO ADC. */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/iio/consumer.h>
#include <linux/iio/types.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/units.h>

#include <tftkit/property.h>
#include <tftkit/wakeup.h>

#include "tftkit_touch.h"

enum wire { XP, XM, YP, YM, WIRES };

static const char * const wire_names[WIRES] = { "xp", "xm", "yp", "ym" };

/* Two wires put a voltage across the plates, and the others float. */
struct drive {
	u8 low, high;		/* bit masks of wires */
};

static const struct drive along_x = { BIT(XP), BIT(XM) };
static const struct drive along_y = { BIT(YM), BIT(YP) };
static const struct drive through_contact = { BIT(XP), BIT(YM) };
/* A touch then pulls down the X plate, and with it an interrupt line wired there. */
static const struct drive listening = { BIT(YM), 0 };
static const struct drive floating;

struct four_wire {
	struct tftkit_resistive ts;
	struct gpio_desc *wires[WIRES];
	struct iio_channel *xm, *yp;
	u32 drive_mv, settling_us;
};

static int set_drive(struct four_wire *fw, struct drive drive)
{
	unsigned int wire;
	int ret = 0;

	/* Let go before driving, so that outputs never fight through a plate. */
	for (wire = 0; wire < WIRES && !ret; wire++)
		if (!((drive.low | drive.high) & BIT(wire)))
			ret = gpiod_direction_input(fw->wires[wire]);
	for (wire = 0; wire < WIRES && !ret; wire++)
		if ((drive.low | drive.high) & BIT(wire))
			ret = gpiod_direction_output(fw->wires[wire], !!(drive.high & BIT(wire)));

	if (drive.high)
		fsleep(fw->settling_us);
	return ret;
}

/* Reads a wire as a 12-bit fraction of the drive voltage, whatever the ADC's width. */
static int read_wire(struct four_wire *fw, struct iio_channel *channel, u16 *value)
{
	int raw, microvolts, ret;

	ret = iio_read_channel_raw(channel, &raw);
	if (ret >= 0)
		ret = iio_convert_raw_to_processed(channel, raw, &microvolts, MILLI);
	if (ret < 0)
		return ret;

	*value = min_t(u64, TFTKIT_FULL_SCALE,
		       DIV_ROUND_CLOSEST_ULL((u64)max(microvolts, 0) * (TFTKIT_FULL_SCALE + 1),
					     fw->drive_mv * (u32)MILLI));
	return 0;
}

static int measure(struct four_wire *fw, struct tftkit_sample *sample)
{
	u16 z1, z2;
	int ret;

	ret = set_drive(fw, through_contact) ?: read_wire(fw, fw->xm, &z1);
	if (ret || z1 < TFTKIT_MIN_Z1)
		return ret;

	/* Pressure last: if the finger was still down then, the position is good. */
	ret = set_drive(fw, along_x) ?: read_wire(fw, fw->yp, &sample->x) ?:
	      set_drive(fw, along_y) ?: read_wire(fw, fw->xm, &sample->y) ?:
	      set_drive(fw, through_contact) ?: read_wire(fw, fw->xm, &z1) ?:
	      read_wire(fw, fw->yp, &z2);
	if (!ret)
		sample->pressure = tftkit_pressure_from_plates(fw->ts.x_plate_ohms, sample->x, z1,
							       z2);
	return ret;
}

static int four_wire_read(struct tftkit_resistive *ts)
{
	struct four_wire *fw = container_of(ts, struct four_wire, ts);
	struct tftkit_sample sample = {};
	int ret = measure(fw, &sample);

	ret = set_drive(fw, listening) ?: ret;
	if (!ret)
		tftkit_resistive_feed(ts, sample);
	return ret;
}

static void four_wire_stop(struct tftkit_touch *touch)
{
	int ret = set_drive(container_of(touch, struct four_wire, ts.touch), floating);

	if (ret)
		dev_err(touch->dev, "cannot release the wires: %d\n", ret);
}

static int get_channel(struct device *dev, const char *name, struct iio_channel **channel)
{
	int whole, fraction;

	*channel = devm_iio_channel_get(dev, name);
	if (IS_ERR(*channel))
		return dev_err_probe(dev, PTR_ERR(*channel), "io-channels has no \"%s\"\n", name);
	if (iio_read_channel_scale(*channel, &whole, &fraction) < 0)
		return dev_err_probe(dev, -EINVAL, "io-channels: the ADC gives \"%s\" no scale\n",
				     name);
	return 0;
}

static int four_wire_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct four_wire *fw;
	unsigned int wire;
	int ret;

	fw = devm_kzalloc(dev, sizeof(*fw), GFP_KERNEL);
	if (!fw)
		return -ENOMEM;

	fw->drive_mv = 3300;
	fw->settling_us = 100;
	ret = tftkit_read_u32(dev, "tftkit,drive-millivolt", 1000, 5500, &fw->drive_mv) ?:
	      tftkit_read_u32(dev, "tftkit,settling-us", 0, 1000, &fw->settling_us) ?:
	      get_channel(dev, "xm", &fw->xm) ?: get_channel(dev, "yp", &fw->yp);
	if (ret)
		return ret;

	for (wire = 0; wire < WIRES; wire++) {
		fw->wires[wire] = devm_gpiod_get(dev, wire_names[wire], GPIOD_IN);
		if (IS_ERR(fw->wires[wire]))
			return dev_err_probe(dev, PTR_ERR(fw->wires[wire]),
					     "%s-gpios must name a free GPIO\n", wire_names[wire]);
	}

	ret = platform_get_irq_optional(pdev, 0);
	if (ret < 0 && ret != -ENXIO)
		return dev_err_probe(dev, ret, "interrupts cannot be used\n");

	fw->ts.read = four_wire_read;
	fw->ts.touch.dev = dev;
	fw->ts.touch.irq = max(ret, 0);
	fw->ts.touch.false_edges = true;
	fw->ts.touch.stop = four_wire_stop;
	return tftkit_init_wakeup(dev, fw->ts.touch.irq) ?:
	       tftkit_resistive_register(&fw->ts, BUS_HOST);
}

static const struct of_device_id four_wire_of_ids[] = {
	{ .compatible = "tftkit,4wire-touchscreen" },
	{ }
};
MODULE_DEVICE_TABLE(of, four_wire_of_ids);

static struct platform_driver four_wire_driver = {
	.driver = {
		.name = "tftkit-4wire",
		.of_match_table = four_wire_of_ids,
		.pm = pm_sleep_ptr(&tftkit_touch_pm_ops),
	},
	.probe = four_wire_probe,
};
module_platform_driver(four_wire_driver);

MODULE_DESCRIPTION("Four-wire resistive touchscreen on GPIOs and an IIO ADC");
MODULE_LICENSE("GPL");
