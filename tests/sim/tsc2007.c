// SPDX-License-Identifier: GPL-2.0-or-later
/* The TSC2007. Driving the plates makes false edges on PENIRQ, as it is feared to. */
#include <linux/unaligned.h>

#include "touch.h"

enum { TEMP0 = 0x0, AUX = 0x2, TEMP1 = 0x4, DRIVE_X = 0x8, SETUP = 0xb, X, Y, Z1, Z2 };

#define PENIRQ_OFF	BIT(2)
#define EIGHT_BITS	BIT(1)

struct tsc2007 {
	struct tftsim_part part;
	struct tftsim_i2c_target i2c;
	struct tftsim_sensor sensor;
	u32 irq_pin;
	int aux_millivolts, millikelvin;
	bool penirq_on;
	u16 result;
	u64 samples;
};

static void update_penirq(struct tftsim_sensor *sensor)
{
	struct tsc2007 *chip = container_of(sensor, struct tsc2007, sensor);

	tftsim_pin_drive(chip->irq_pin, TFTSIM_BY_CHIP,
			 tftsim_film_pressed() && chip->penirq_on ? TFTSIM_LOW : TFTSIM_HIGH);
}

static int measure_film(struct tsc2007 *chip, unsigned int function)
{
	struct tftsim_contact contact = tftsim_film_measure(1);
	int z1, z2;

	chip->samples++;
	tftsim_pin_drive(chip->irq_pin, TFTSIM_BY_CHIP, TFTSIM_LOW);
	tftsim_film_plates(&contact, &z1, &z2);

	if (function == X || function == Y)
		return !contact.closed ? TFTSIM_COUNTS - 1 : function == X ? contact.x : contact.y;
	return function == Z1 ? z1 : z2;
}

static int convert(struct tsc2007 *chip, unsigned int function)
{
	int diode_uv = 600000 - (chip->millikelvin - 298150) * 21 / 10;

	switch (function) {
	case TEMP0:
		return tftsim_counts(diode_uv);
	case TEMP1:
		return tftsim_counts(diode_uv + chip->millikelvin * 1000 / 2573);
	case AUX:
		return tftsim_counts(chip->aux_millivolts * 1000);
	case X ... Z2:
		return measure_film(chip, function);
	case DRIVE_X ... SETUP:
		return 0;
	default:
		tftsim_violation(&chip->part, "function %x is reserved", function);
		return 0;
	}
}

static void command(struct tsc2007 *chip, u8 byte)
{
	chip->result = convert(chip, byte >> 4) << 4 & (byte & EIGHT_BITS ? 0xff00 : 0xfff0);
	if (byte >> 4 != SETUP)
		chip->penirq_on = !(byte & PENIRQ_OFF);
	update_penirq(&chip->sensor);
}

static bool transfer(struct tftsim_i2c_target *target, struct i2c_msg *msg, ktime_t time)
{
	struct tsc2007 *chip = container_of(target, struct tsc2007, i2c);
	bool read = msg->flags & I2C_M_RD;
	u8 bytes[2];

	put_unaligned_be16(chip->result, bytes);
	if (msg->len > 1 + read)
		tftsim_violation(&chip->part, "a message of %u bytes", msg->len);
	else if (read)
		memcpy(msg->buf, bytes, msg->len);
	else if (msg->len)
		command(chip, msg->buf[0]);
	return true;
}

static int set_input(struct tftsim_part *part, const int *args, int count)
{
	return tftsim_set_input(&container_of(part, struct tsc2007, part)->aux_millivolts, 1,
				args[0], args[1]);
}

static int set_temperature(struct tftsim_part *part, const int *args, int count)
{
	return tftsim_set_temperature(&container_of(part, struct tsc2007, part)->millikelvin,
				      args[0]);
}

static const struct tftsim_control controls[] = {
	{ "adc", 2, 2, set_input, .shared = true },
	{ "temperature", 1, 1, set_temperature },
	{ }
};

static void show(struct tftsim_part *part, struct seq_file *m)
{
	tftsim_stat(m, part, "samples", container_of(part, struct tsc2007, part)->samples);
}

static int tsc2007_probe(struct platform_device *pdev)
{
	struct tsc2007 *chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;

	chip->part = (struct tftsim_part){ .name = "touch", .controls = controls, .show = show };
	chip->i2c.transfer = transfer;
	chip->sensor.changed = update_penirq;
	chip->irq_pin = tftsim_pin_property(&pdev->dev, "tftsim,irq-pin");
	chip->millikelvin = 298150;
	chip->penirq_on = true;

	tftsim_film_init(&pdev->dev);
	scoped_guard(tftsim)
		update_penirq(&chip->sensor);
	tftsim_sense(&chip->sensor);
	tftsim_add_part(&chip->part);
	return tftsim_i2c_attach(&chip->i2c, &pdev->dev);
}

TFTSIM_DRIVER(tsc2007, "tftsim,tsc2007", tsc2007_probe);
