// SPDX-License-Identifier: GPL-2.0-or-later
/* What the SPI buses share: the clock, the length of a piece, the costs, and reading. */
#include <linux/module.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "tftkit_bus.h"

/*
 * Others get the bus between pieces, and should wait 2 ms at most. The bus lock
 * is a mutex, which a waiter can lose once before it is handed over, so that is
 * two pieces and their overhead.
 */
#define PIECE_US		900
#define MIN_CLOCK_HZ		100000
#define MAX_MESSAGE_US		1000

/* Controllers are thought to allow 6.6 MHz, but Linux has only ever asked this of them. */
#define READ_CLOCK_HZ		2000000

static unsigned int message_us = 15;
module_param(message_us, uint, 0644);
MODULE_PARM_DESC(message_us, "Overhead of one SPI message that plans assume, in us (default 15)");

static u32 bits_ns(u32 bits, u32 clock_hz)
{
	return DIV_ROUND_UP_ULL((u64)bits * NSEC_PER_SEC, clock_hz);
}

u32 tftkit_spi_piece_pixels(const struct spi_device *spi, unsigned int pixel_bits)
{
	return min_t(u32, PIECE_US * NSEC_PER_USEC / bits_ns(pixel_bits, spi->max_speed_hz),
		     TFTKIT_MAX_PIECE_PIXELS);
}

struct tftkit_costs tftkit_spi_costs(const struct tftkit_bus *bus, unsigned int window_messages,
				     unsigned int window_bits, unsigned int pixel_bits)
{
	u32 message_ns = min_t(u32, READ_ONCE(message_us), MAX_MESSAGE_US) * NSEC_PER_USEC;
	struct spi_device *spi = bus->dbi.spi;

	return (struct tftkit_costs) {
		.window_ns = window_messages * message_ns +
			     bits_ns(window_bits, mipi_dbi_spi_cmd_max_speed(spi, 1)),
		.pixel_ns = bits_ns(pixel_bits, spi->max_speed_hz),
		.piece_ns = message_ns,
		.piece_pixels = bus->piece_pixels,
	};
}

/*
 * The caller holds the SPI bus's lock. A value of several bytes comes after one dummy clock.
 * The helper's reads leave that in on 9-bit SPI, and refuse hosts without 9-bit words.
 */
int tftkit_spi_read(struct spi_device *spi, struct spi_transfer opcode, u8 *value, size_t length)
{
	unsigned int dummy = length > 1, i;
	u8 *raw = kzalloc(length + 1, GFP_KERNEL);
	struct spi_transfer transfers[] = {
		opcode, { .rx_buf = raw, .len = length + dummy, .bits_per_word = 8 },
	};
	struct spi_message message;
	int ret;

	if (!raw)
		return -ENOMEM;
	for (i = 0; i < ARRAY_SIZE(transfers); i++)
		transfers[i].speed_hz = min_t(u32, spi->max_speed_hz, READ_CLOCK_HZ);
	spi_message_init_with_transfers(&message, transfers, ARRAY_SIZE(transfers));
	ret = spi_sync_locked(spi, &message);

	for (i = 0; i < length; i++)
		value[i] = raw[i] << dummy | raw[i + 1] >> (8 - dummy);
	kfree(raw);
	return ret;
}

static bool has_9_bit_words(const struct tftkit_bus *bus)
{
	return bus->controller->generic ? !device_property_present(bus->dev, "dc-gpios") :
					  device_property_read_bool(bus->dev, "tftkit,9-bit");
}

int tftkit_spi_init(struct tftkit_bus *bus, struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	int ret;

	/* Without it the SPI core picks the host's fastest clock, which no panel follows. */
	if (!device_property_present(dev, "spi-max-frequency"))
		return dev_err_probe(dev, -EINVAL, "spi-max-frequency is missing\n");
	if (spi->max_speed_hz < MIN_CLOCK_HZ)
		return dev_err_probe(dev, -EINVAL,
				     "spi-max-frequency is %u Hz; it must be at least %u\n",
				     spi->max_speed_hz, MIN_CLOCK_HZ);

	ret = has_9_bit_words(bus) ? tftkit_9bit_init(bus, spi) : tftkit_4wire_init(bus, spi);

	/* The helper would take a start-up command for a read by its opcode alone. */
	bus->dbi.read_commands = NULL;
	bus->readable = !(spi->mode & SPI_NO_RX) &&
			!(spi->controller->flags & SPI_CONTROLLER_NO_RX);
	return ret;
}
