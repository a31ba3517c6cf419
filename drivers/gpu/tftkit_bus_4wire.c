// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * SPI with a D/C line (MIPI DBI type C, option 3). With spi-3wire it has one data line for
 * both directions; that needs nothing here, since no transfer both sends and receives.
 */
#include <linux/gpio/consumer.h>

#include "tftkit_bus.h"

/* Column address, page address and the opcode of a memory write. */
#define WINDOW_MESSAGES		5
#define WINDOW_BYTES		11

static struct tftkit_costs costs(const struct tftkit_bus *bus)
{
	return tftkit_spi_costs(bus, WINDOW_MESSAGES, WINDOW_BYTES * 8, bus->format.bytes * 8);
}

/* D/C changes under the lock, because another panel may share that line too. */
static int send_pixels(struct tftkit_bus *bus, const u8 *bytes, size_t length)
{
	struct spi_device *spi = bus->dbi.spi;
	int ret;

	spi_bus_lock(spi->controller);
	gpiod_set_value_cansleep(bus->dbi.dc, 1);
	ret = mipi_dbi_spi_transfer(spi, spi->max_speed_hz, 8, bytes, length);
	spi_bus_unlock(spi->controller);
	return ret;
}

static int read(struct tftkit_bus *bus, u8 opcode, u8 *value, size_t length)
{
	struct spi_transfer transfer = { .tx_buf = bus->piece, .len = 1, .bits_per_word = 8 };
	struct spi_device *spi = bus->dbi.spi;
	int ret;

	bus->piece[0] = opcode;
	spi_bus_lock(spi->controller);
	gpiod_set_value_cansleep(bus->dbi.dc, 0);
	ret = tftkit_spi_read(spi, transfer, value, length);
	spi_bus_unlock(spi->controller);
	return ret;
}

static const struct tftkit_bus_ops ops = {
	.costs = costs,
	.send_pixels = send_pixels,
	.read = read,
};

int tftkit_4wire_init(struct tftkit_bus *bus, struct spi_device *spi)
{
	/* The helper sends an even number of bytes at a time. */
	size_t max_bytes = ALIGN_DOWN(spi_max_transfer_size(spi), 2);
	struct gpio_desc *dc;

	if (max_bytes < bus->format.bytes)
		return dev_err_probe(bus->dev, -EINVAL, "the SPI host cannot send a whole pixel\n");

	dc = tftkit_get_shared_dc(spi);
	if (IS_ERR(dc))
		return dev_err_probe(bus->dev, PTR_ERR(dc), "dc-gpios must name a free GPIO\n");

	bus->ops = &ops;
	bus->piece_pixels = min_t(size_t, max_bytes / bus->format.bytes,
				  tftkit_spi_piece_pixels(spi, bus->format.bytes * 8));
	return mipi_dbi_spi_init(spi, &bus->dbi, dc);
}
