// SPDX-License-Identifier: GPL-2.0-or-later
/* The FT5336 and its two-contact relatives. */
#include <linux/hrtimer.h>
#include <linux/unaligned.h>

#include "touch.h"

#define STATUS		0x02
#define RECORDS		0x03
#define RECORD_BYTES	6
#define CHIP_ID		0xa3
#define PANEL_ID	0xa8
#define SCAN_US		8000

enum { DOWN, UP, HELD };

struct ft5336 {
	struct tftsim_part part;
	struct tftsim_i2c_target i2c;
	struct tftsim_sensor sensor;
	struct tftsim_watch reset;
	struct hrtimer scan_timer;
	u32 irq_pin, max_contacts, boot_ms;
	bool irq_held;		/* INT stays low while touched, and does not pulse */

	u8 regs[256], address;
	bool was_down[TFTSIM_FINGERS], scanning;
	ktime_t ready;
	u64 samples;
};

static bool running(const struct ft5336 *chip)
{
	return tftsim_pin_level(chip->reset.pin) && !ktime_before(ktime_get(), chip->ready);
}

static void start_scanning(struct tftsim_sensor *sensor)
{
	struct ft5336 *chip = container_of(sensor, struct ft5336, sensor);

	if (!chip->scanning)
		hrtimer_start(&chip->scan_timer, SCAN_US * NSEC_PER_USEC, HRTIMER_MODE_REL);
	chip->scanning = true;
}

/* Records come in falling order of ID, and one that lifts stays for a scan but is not counted. */
static unsigned int write_records(struct ft5336 *chip)
{
	u8 *record = &chip->regs[RECORDS];
	unsigned int records = 0;
	int id;

	memset(record, 0xff, RECORD_BYTES * chip->max_contacts);
	chip->regs[STATUS] = 0;

	for (id = chip->max_contacts - 1; id >= 0; id--) {
		const struct tftsim_finger *finger = &tftsim_fingers[id];
		int event = !finger->down ? UP : chip->was_down[id] ? HELD : DOWN;

		if (!finger->down && !chip->was_down[id])
			continue;

		put_unaligned_be16(event << 14 | finger->x, record);
		put_unaligned_be16(id << 12 | finger->y, record + 2);
		record[4] = finger->force;
		record[5] = 0x10;
		record += RECORD_BYTES;
		records++;

		chip->regs[STATUS] += finger->down;
		chip->was_down[id] = finger->down;
	}
	return records;
}

static enum hrtimer_restart scan(struct hrtimer *timer)
{
	struct ft5336 *chip = container_of(timer, struct ft5336, scan_timer);
	bool again;

	guard(tftsim)();
	chip->scanning = false;
	again = !running(chip) || write_records(chip);

	if (again && running(chip))
		tftsim_pin_drive(chip->irq_pin, TFTSIM_BY_CHIP, TFTSIM_LOW);
	if (!chip->irq_held || !chip->regs[STATUS])
		tftsim_pin_drive(chip->irq_pin, TFTSIM_BY_CHIP, TFTSIM_FLOAT);
	if (again)
		start_scanning(&chip->sensor);
	return HRTIMER_NORESTART;
}

static void reset_changed(struct tftsim_watch *watch, int level)
{
	struct ft5336 *chip = container_of(watch, struct ft5336, reset);

	memset(chip->regs, 0, sizeof(chip->regs));
	memset(chip->was_down, 0, sizeof(chip->was_down));
	memset(&chip->regs[RECORDS], 0xff, RECORD_BYTES * chip->max_contacts);
	chip->regs[CHIP_ID] = chip->max_contacts == 2 ? 0x06 : 0x11;
	chip->regs[PANEL_ID] = chip->max_contacts == 2 ? 0x11 : 0x79;
	chip->ready = ktime_add_ms(ktime_get(), chip->boot_ms);
	start_scanning(&chip->sensor);
}

static bool transfer(struct tftsim_i2c_target *target, struct i2c_msg *msg, ktime_t time)
{
	struct ft5336 *chip = container_of(target, struct ft5336, i2c);
	unsigned int i = 0;

	if (!running(chip))
		return false;

	if (msg->flags & I2C_M_RD)
		chip->samples++;
	else if (msg->len)
		chip->address = msg->buf[i++];

	for (; i < msg->len; i++, chip->address++) {
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = chip->regs[chip->address];
		else
			chip->regs[chip->address] = msg->buf[i];
	}
	return true;
}

static void show(struct tftsim_part *part, struct seq_file *m)
{
	tftsim_stat(m, part, "samples", container_of(part, struct ft5336, part)->samples);
}

static int ft5336_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct ft5336 *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;

	chip->part = (struct tftsim_part){ .name = "touch", .show = show };
	chip->i2c.transfer = transfer;
	chip->sensor.changed = start_scanning;
	chip->reset.pin = tftsim_pin_property(dev, "tftsim,reset-pin");
	chip->reset.changed = reset_changed;
	chip->irq_pin = tftsim_pin_property(dev, "tftsim,irq-pin");
	chip->irq_held = of_property_read_bool(dev->of_node, "tftsim,irq-held");
	chip->max_contacts = clamp(tftsim_property(dev, "tftsim,contacts", 5), 2U, 5U);
	chip->boot_ms = tftsim_property(dev, "tftsim,boot-ms", 300);
	hrtimer_init(&chip->scan_timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
	chip->scan_timer.function = scan;

	scoped_guard(tftsim) {
		tftsim_pin_pull_up(chip->irq_pin);
		tftsim_pin_watch(&chip->reset);
		reset_changed(&chip->reset, TFTSIM_HIGH);
		/* It has had power for as long as the host has. */
		chip->ready = 0;
	}
	tftsim_sense(&chip->sensor);
	tftsim_add_part(&chip->part);
	return tftsim_i2c_attach(&chip->i2c, dev);
}

TFTSIM_DRIVER(ft5336, "tftsim,ft5336", ft5336_probe);
