// SPDX-License-Identifier: GPL-2.0-or-later
/* The touchscreen controller in an STMPE610 or STMPE811. */
#include <linux/bitfield.h>
#include <linux/irq.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/unaligned.h>

#include <tftkit/property.h>
#include <tftkit/retry.h>
#include <tftkit/stmpe.h>

#include "tftkit_touch.h"

#define STMPE_INT_CTRL		0x09
#define  INT_CTRL_ENABLE	BIT(0)
#define  INT_CTRL_HIGH		BIT(2)
#define STMPE_INT_STA		0x0b
#define  INT_FIFO_THRESHOLD	BIT(1)
#define TSC_ENABLE_XYZ		BIT(0)	/* of STMPE_TSC_CTRL */
#define TSC_TOUCHED		BIT(7)
#define STMPE_TSC_CFG		0x41
#define  TSC_AVERAGE		GENMASK(7, 6)
#define  TSC_DETECT_DELAY	GENMASK(5, 3)
#define  TSC_SETTLING		GENMASK(2, 0)
#define STMPE_FIFO_TH		0x4a
#define STMPE_FIFO_STA		0x4b
#define  FIFO_RESET		BIT(0)
#define  FIFO_OVERFLOW		BIT(7)
#define STMPE_FIFO_SIZE		0x4c
#define STMPE_Z_FRACTION	0x56
#define  Z_FRACTION_BITS	7
#define STMPE_TSC_DRIVE		0x58
#define  DRIVE_20_MA		0

#define SAMPLE_BYTES		4
#define SAMPLE_X		GENMASK(31, 20)
#define SAMPLE_Y		GENMASK(19, 8)
#define SAMPLE_Z		GENMASK(7, 0)

#define SAMPLES_PER_READ	(STMPE_MAX_READ / SAMPLE_BYTES)
/* A longer backlog is history, and costs more to read than it is worth. */
#define MAX_BACKLOG		48

/* Z follows the contact's resistance in an unknown unit; this only shapes the pressure. */
#define OHMS_PER_Z		8

/* Several times the slowest sampling that the properties allow. */
#define STALL_MS		20

struct stmpe_touch {
	struct tftkit_resistive ts;
	struct tftkit_stmpe *stmpe;
	u8 config, int_ctrl;
	bool z_rises;
	bool out_of_step;	/* a failed read may have stopped inside a sample */
	ktime_t progress;	/* when the FIFO last behaved */
};

/* It assumes nothing of the chip, since what looks like a stall may be a loss of power. */
static int restart(struct stmpe_touch *st)
{
	const struct tftkit_stmpe_access accesses[] = {
		STMPE_WRITE(STMPE_TSC_CTRL, 0),
		STMPE_WRITE(STMPE_TSC_CFG, st->config),
		STMPE_WRITE(STMPE_Z_FRACTION, Z_FRACTION_BITS),
		STMPE_WRITE(STMPE_TSC_DRIVE, DRIVE_20_MA),
		STMPE_WRITE(STMPE_FIFO_TH, 1),
		STMPE_WRITE(STMPE_FIFO_STA, FIFO_RESET),
		STMPE_WRITE(STMPE_FIFO_STA, 0),
		STMPE_WRITE(STMPE_INT_STA, 0xff),
		STMPE_WRITE(STMPE_INT_EN, INT_FIFO_THRESHOLD),
		STMPE_WRITE(STMPE_INT_CTRL, st->int_ctrl),
		STMPE_WRITE(STMPE_TSC_CTRL, TSC_ENABLE_XYZ),
	};
	int ret = tftkit_stmpe_recover(st->stmpe) ?:
		  tftkit_stmpe_run(st->stmpe, accesses, ARRAY_SIZE(accesses));

	st->progress = ktime_get();
	st->ts.expecting = true;
	st->out_of_step = ret;
	return ret;
}

static struct tftkit_sample decode(const struct stmpe_touch *st, const u8 *bytes)
{
	u32 packed = get_unaligned_be32(bytes), z = FIELD_GET(SAMPLE_Z, packed);

	if (st->z_rises)
		z = FIELD_MAX(SAMPLE_Z) - z;

	return (struct tftkit_sample) {
		.x = FIELD_GET(SAMPLE_X, packed),
		.y = FIELD_GET(SAMPLE_Y, packed),
		.pressure = z < FIELD_MAX(SAMPLE_Z) ? tftkit_pressure_from_ohms(z * OHMS_PER_Z) : 0,
	};
}

static int drain(struct stmpe_touch *st, unsigned int waiting)
{
	u8 bytes[STMPE_MAX_READ];
	unsigned int count, i;
	int ret;

	for (; waiting; waiting -= count) {
		count = min(waiting, SAMPLES_PER_READ);

		/* Acknowledged last: the threshold fires again while the FIFO is unread. */
		ret = tftkit_stmpe_run(st->stmpe, (const struct tftkit_stmpe_access[]) {
			STMPE_READ(STMPE_FIFO_PORT, bytes, count * SAMPLE_BYTES),
			STMPE_WRITE(STMPE_INT_STA, INT_FIFO_THRESHOLD),
		}, 2);
		if (ret)
			return ret;

		for (i = 0; i < count; i++)
			tftkit_resistive_feed(&st->ts, decode(st, bytes + i * SAMPLE_BYTES));
	}
	return 0;
}

/*
 * Only samples make a press. The touch flag can stick and the FIFO can stall,
 * and both look the same: a touch with no samples. A restart cures either.
 */
static int stmpe_touch_read(struct tftkit_resistive *ts)
{
	struct stmpe_touch *st = container_of(ts, struct stmpe_touch, ts);
	u8 control, fifo[2];
	const struct tftkit_stmpe_access accesses[] = {
		STMPE_READ(STMPE_TSC_CTRL, &control, 1),
		STMPE_READ(STMPE_FIFO_STA, fifo, 2),
	};
	int ret;

	ret = tftkit_stmpe_run(st->stmpe, accesses, ARRAY_SIZE(accesses));
	if (ret)
		return ret;

	if (st->out_of_step || !(control & TSC_ENABLE_XYZ) || fifo[0] & FIFO_OVERFLOW ||
	    fifo[1] > MAX_BACKLOG)
		return restart(st);

	if (fifo[1] || !(control & TSC_TOUCHED) || !ts->expecting)
		st->progress = ktime_get();
	ts->expecting = control & TSC_TOUCHED;
	ts->filter.gaps_hidden = !ts->expecting;

	ret = drain(st, fifo[1]);
	st->out_of_step = ret;
	if (ret)
		return ret;

	/* An open film puts nothing in the FIFO, so spikes there would look like a run. */
	if (!ts->expecting)
		tftkit_resistive_feed(ts, (struct tftkit_sample){});

	return ktime_ms_delta(ktime_get(), st->progress) >= STALL_MS ? restart(st) : 0;
}

static int stmpe_touch_start(struct tftkit_touch *touch)
{
	return restart(container_of(touch, struct stmpe_touch, ts.touch));
}

static void stmpe_touch_stop(struct tftkit_touch *touch)
{
	struct stmpe_touch *st = container_of(touch, struct stmpe_touch, ts.touch);
	static const struct tftkit_stmpe_access accesses[] = {
		STMPE_WRITE(STMPE_TSC_CTRL, 0),
		STMPE_WRITE(STMPE_INT_EN, 0),
	};
	int ret = tftkit_retry(tftkit_stmpe_run(st->stmpe, accesses, ARRAY_SIZE(accesses)));

	if (ret)
		dev_err_ratelimited(touch->dev, "cannot stop sampling: %d\n", ret);
}

/* Returns the place in @choices, which is the register's code, of the property's value. */
static int read_choice(struct device *dev, const char *name, u32 value, const u32 *choices,
		       const char *in_words)
{
	int ret = tftkit_read_u32(dev, name, 0, U32_MAX, &value), code;

	if (ret)
		return ret;
	for (code = 0; choices[code]; code++)
		if (choices[code] == value)
			return code;
	return dev_err_probe(dev, -EINVAL, "%s is %u; it must be %s\n", name, value, in_words);
}

static int read_config(struct stmpe_touch *st, struct device *dev)
{
	int average, delay, settling;

	average = read_choice(dev, "touchscreen-average-samples", 4,
			      (const u32[]){ 1, 2, 4, 8, 0 }, "1, 2, 4 or 8");
	if (average < 0)
		return average;
	delay = read_choice(dev, "tftkit,detect-delay-us", 500,
			    (const u32[]){ 10, 50, 100, 500, 1000, 0 }, "10, 50, 100, 500 or 1000");
	if (delay < 0)
		return delay;
	settling = read_choice(dev, "tftkit,settling-us", 500,
			       (const u32[]){ 10, 100, 500, 1000, 0 }, "10, 100, 500 or 1000");
	if (settling < 0)
		return settling;

	st->config = FIELD_PREP(TSC_AVERAGE, average) | FIELD_PREP(TSC_DETECT_DELAY, delay) |
		     FIELD_PREP(TSC_SETTLING, settling);
	st->z_rises = device_property_read_bool(dev, "tftkit,z-rises-with-force");
	return 0;
}

static int stmpe_touch_probe(struct platform_device *pdev)
{
	struct tftkit_stmpe *stmpe = dev_get_drvdata(pdev->dev.parent);
	struct stmpe_touch *st;

	st = devm_kzalloc(&pdev->dev, sizeof(*st), GFP_KERNEL);
	if (!st)
		return -ENOMEM;

	st->stmpe = stmpe;
	st->ts.read = stmpe_touch_read;
	st->ts.touch.dev = &pdev->dev;
	st->ts.touch.chip = stmpe->dev;
	st->ts.touch.irq = stmpe->irq;
	st->ts.touch.start = stmpe_touch_start;
	st->ts.touch.stop = stmpe_touch_stop;

	if (stmpe->irq) {
		st->int_ctrl = INT_CTRL_ENABLE;
		if (irq_get_trigger_type(stmpe->irq) & (IRQ_TYPE_EDGE_RISING | IRQ_TYPE_LEVEL_HIGH))
			st->int_ctrl |= INT_CTRL_HIGH;
	}

	return read_config(st, &pdev->dev) ?: tftkit_resistive_register(&st->ts, stmpe->bus_type);
}

static const struct of_device_id stmpe_touch_of_ids[] = {
	{ .compatible = "tftkit,stmpe-touchscreen" },
	{ }
};
MODULE_DEVICE_TABLE(of, stmpe_touch_of_ids);

static struct platform_driver stmpe_touch_driver = {
	.driver = {
		.name = "tftkit-stmpe-touch",
		.of_match_table = stmpe_touch_of_ids,
		.pm = pm_sleep_ptr(&tftkit_touch_pm_ops),
	},
	.probe = stmpe_touch_probe,
};
module_platform_driver(stmpe_touch_driver);

MODULE_DESCRIPTION("STMPE610 and STMPE811 touchscreen");
MODULE_LICENSE("GPL");
