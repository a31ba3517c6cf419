// SPDX-License-Identifier: GPL-2.0-or-later
/* The STMPE610's and STMPE811's side of SPI and I2C. */
#include "stmpe.h"

#define MAX_SPI_HZ	1000000
#define SPI_READ	0x80
#define I2C_STAY	0x80	/* in the register address: do not increment */

static void spi_byte(struct stmpe *chip, u8 mosi, u8 *miso, bool in_step, ktime_t time)
{
	unsigned int position = chip->frame_position++;

	if (!position) {
		chip->address = mosi;
		chip->frame_value = 0;
	} else if (chip->address & SPI_READ) {
		/* The value comes in the second byte and again in the third, from one read. */
		if (position == 1 && in_step)
			chip->frame_value = stmpe_read(chip, chip->address & 0x7f, time);
		if (position > 2)
			tftsim_violation(&chip->part, "a burst read, which is unconfirmed");
		*miso = chip->frame_value;
	} else if (position > 1) {
		tftsim_violation(&chip->part, "a burst write, which is unconfirmed");
	} else if (!in_step) {
		tftsim_violation(&chip->part, "a write in the wrong SPI mode");
	} else {
		stmpe_write(chip, chip->address, mosi, time);
	}
}

static void spi_exchange(struct tftsim_spi_target *target, const struct tftsim_spi_bytes *bytes)
{
	struct stmpe *chip = container_of(target, struct stmpe, spi);
	unsigned int i;

	if (bytes->clock_hz > MAX_SPI_HZ)
		tftsim_violation(&chip->part, "clocked at %u Hz; the limit is %u", bytes->clock_hz,
				 MAX_SPI_HZ);

	/* A read is answered as its byte starts, and a write lands as its byte ends. */
	for (i = 0; i < bytes->length; i++)
		spi_byte(chip, bytes->mosi[i], &bytes->miso[i], bytes->mode == chip->spi_mode,
			 ktime_add_ns(bytes->time,
				      tftsim_wire_ns(8 * (i + !(chip->address & SPI_READ)),
						     bytes->clock_hz)));
}

static void spi_deselect(struct tftsim_spi_target *target)
{
	container_of(target, struct stmpe, spi)->frame_position = 0;
}

static bool i2c_message(struct tftsim_i2c_target *target, struct i2c_msg *msg, ktime_t time)
{
	struct stmpe *chip = container_of(target, struct stmpe, i2c);
	unsigned int i = 0;

	if (chip->power_cut)
		return false;
	if (!(msg->flags & I2C_M_RD) && msg->len)
		chip->address = msg->buf[i++];

	for (; i < msg->len; i++) {
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = stmpe_read(chip, chip->address & 0x7f, time);
		else
			stmpe_write(chip, chip->address & 0x7f, msg->buf[i], time);
		chip->address += !(chip->address & I2C_STAY);
	}
	return true;
}

static void show(struct tftsim_part *part, struct seq_file *m)
{
	struct stmpe *chip = container_of(part, struct stmpe, part);

	tftsim_stat(m, part, "samples", chip->samples);
	tftsim_stat(m, part, "faulty", chip->stalled || chip->flag_stuck || chip->overflowed);
}

static int stmpe_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct stmpe *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;

	chip->part =
		(struct tftsim_part){ .name = "touch", .controls = stmpe_controls, .show = show };
	chip->is_811 = of_property_read_bool(dev->of_node, "tftsim,stmpe811");
	chip->z_rises = of_property_read_bool(dev->of_node, "tftsim,z-rises-with-force");
	chip->spi_mode = tftsim_property(dev, "tftsim,spi-mode", 0);
	chip->irq_pin = tftsim_pin_property(dev, "tftsim,irq-pin");
	chip->gpio2_pin = tftsim_pin_property(dev, "tftsim,gpio2-pin");
	chip->spi.exchange = spi_exchange;
	chip->spi.deselect = spi_deselect;
	chip->i2c.transfer = i2c_message;

	tftsim_film_init(dev);
	stmpe_init(chip);
	tftsim_add_part(&chip->part);

	if (of_property_present(dev->of_node, "tftsim,i2c"))
		return tftsim_i2c_attach(&chip->i2c, dev);
	return tftsim_spi_attach(&chip->spi, dev);
}

TFTSIM_DRIVER(stmpe, "tftsim,stmpe", stmpe_probe);
