// SPDX-License-Identifier: GPL-2.0-or-later
/* 4-wire SPI with a D/C line (MIPI DBI type C, option 3), and what it costs. */
#include <linux/gpio/consumer.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/sizes.h>
#include <linux/spi/spi.h>

#include <video/mipi_display.h>

#include "tftkit_bus.h"

/*
 * Others get the bus between pieces, and should wait 2 ms at most. The bus lock
 * is a mutex, which a waiter can lose once before it is handed over, so that is
 * two pieces and their overhead.
 */
#define PIECE_US		900
#define MAX_PIECE_PIXELS	SZ_8K
#define MIN_CLOCK_HZ		100000
#define MAX_MESSAGE_US		1000

/* Column address, page address and the opcode of a memory write. */
#define WINDOW_MESSAGES		5
#define WINDOW_BYTES		11

static unsigned int message_us = 15;
module_param(message_us, uint, 0644);
MODULE_PARM_DESC(message_us, "Overhead of one SPI message that plans assume, in us (default 15)");

static u32 bits_ns(u32 bits, u32 clock_hz)
{
	return DIV_ROUND_UP_ULL((u64)bits * NSEC_PER_SEC, clock_hz);
}

struct tftkit_costs tftkit_bus_costs(const struct tftkit_bus *bus)
{
	u32 message_ns = min_t(u32, READ_ONCE(message_us), MAX_MESSAGE_US) * NSEC_PER_USEC;
	struct spi_device *spi = bus->dbi.spi;

	return (struct tftkit_costs) {
		.window_ns = WINDOW_MESSAGES * message_ns +
			     bits_ns(WINDOW_BYTES * 8, mipi_dbi_spi_cmd_max_speed(spi, 1)),
		.pixel_ns = bits_ns(16, spi->max_speed_hz),
		.piece_ns = message_ns,
		.piece_pixels = bus->piece_pixels,
	};
}

static int account(struct tftkit_bus *bus, size_t bytes, int error)
{
	if (error) {
		atomic64_inc(&bus->errors);
		bus->window = (struct tftkit_rect){};
	} else {
		atomic64_add(bytes, &bus->bytes);
	}
	return error;
}

int tftkit_bus_command(struct tftkit_bus *bus, u8 opcode, const u8 *parameters, size_t length)
{
	int ret = mipi_dbi_command_stackbuf(&bus->dbi, opcode, parameters, length);

	if (account(bus, 1 + length, ret))
		dev_err_ratelimited(&bus->dbi.spi->dev, "command %#04x failed: %d\n", opcode, ret);

	if (opcode == MIPI_DCS_SOFT_RESET) {
		bus->window = (struct tftkit_rect){};
		bus->scroll = (struct tftkit_scroll){};
		bus->scroll_unknown = false;
	}
	return ret;
}

/* @scroll is in the controller's coordinates. A panel that has never scrolled is sent nothing. */
int tftkit_bus_scroll(struct tftkit_bus *bus, struct tftkit_scroll scroll, unsigned int all_lines)
{
	__be16 start = cpu_to_be16(scroll.start + scroll.offset);
	__be16 areas[] = {
		cpu_to_be16(scroll.start), cpu_to_be16(scroll.lines),
		cpu_to_be16(all_lines - scroll.start - scroll.lines),
	};
	bool new_area = bus->scroll_unknown || scroll.start != bus->scroll.start ||
			scroll.lines != bus->scroll.lines;
	int ret = 0;

	if (!bus->scroll_unknown && scroll.offset == bus->scroll.offset &&
	    (!scroll.offset || !new_area))
		return 0;

	/* Leaving scroll mode altogether is right however the controller reads the rest. */
	if (!scroll.offset) {
		scroll = (struct tftkit_scroll){};
		ret = tftkit_bus_command(bus, MIPI_DCS_ENTER_NORMAL_MODE, NULL, 0);
	} else if (new_area) {
		ret = tftkit_bus_command(bus, MIPI_DCS_SET_SCROLL_AREA, (const u8 *)areas,
					 sizeof(areas));
	}
	if (!ret && scroll.offset)
		ret = tftkit_bus_command(bus, MIPI_DCS_SET_SCROLL_START, (const u8 *)&start,
					 sizeof(start));
	bus->scroll = scroll;
	bus->scroll_unknown = ret;
	return ret;
}

static int set_range(struct tftkit_bus *bus, u8 opcode, u16 start, u16 end)
{
	__be16 range[] = { cpu_to_be16(start), cpu_to_be16(end - 1) };

	return tftkit_bus_command(bus, opcode, (const u8 *)range, sizeof(range));
}

/* Starts a memory write. @window is in the controller's coordinates. */
int tftkit_bus_open_window(struct tftkit_bus *bus, struct tftkit_rect window)
{
	int ret = 0;

	if (window.x1 != bus->window.x1 || window.x2 != bus->window.x2)
		ret = set_range(bus, MIPI_DCS_SET_COLUMN_ADDRESS, window.x1, window.x2);
	if (!ret && (window.y1 != bus->window.y1 || window.y2 != bus->window.y2))
		ret = set_range(bus, MIPI_DCS_SET_PAGE_ADDRESS, window.y1, window.y2);
	if (ret)
		return ret;

	bus->window = window;
	return tftkit_bus_command(bus, MIPI_DCS_WRITE_MEMORY_START, NULL, 0);
}

/*
 * Sends the next @pixels of the open window from @bus->piece. They are bytes in
 * wire order, which every host can send. mipi_dbi_command_buf() will not do
 * here: it keeps the bus for a whole window.
 */
int tftkit_bus_send_piece(struct tftkit_bus *bus, u32 pixels)
{
	struct spi_device *spi = bus->dbi.spi;
	int ret;

	/* D/C changes under the lock, because another panel may share that line too. */
	spi_bus_lock(spi->controller);
	gpiod_set_value_cansleep(bus->dbi.dc, 1);
	ret = mipi_dbi_spi_transfer(spi, spi->max_speed_hz, 8, bus->piece,
				    pixels * sizeof(*bus->piece));
	spi_bus_unlock(spi->controller);

	if (account(bus, pixels * sizeof(*bus->piece), ret))
		dev_err_ratelimited(&spi->dev, "sending %u pixels failed: %d\n", pixels, ret);
	return ret;
}

int tftkit_bus_init(struct tftkit_bus *bus, struct spi_device *spi)
{
	struct device *dev = &spi->dev;
	size_t max_bytes = spi_max_transfer_size(spi);
	struct gpio_desc *dc;

	/* Without it the SPI core picks the host's fastest clock, which no panel follows. */
	if (!device_property_present(dev, "spi-max-frequency"))
		return dev_err_probe(dev, -EINVAL, "spi-max-frequency is missing\n");
	if (spi->max_speed_hz < MIN_CLOCK_HZ)
		return dev_err_probe(dev, -EINVAL,
				     "spi-max-frequency is %u Hz; it must be at least %u\n",
				     spi->max_speed_hz, MIN_CLOCK_HZ);
	if (max_bytes < sizeof(*bus->piece))
		return dev_err_probe(dev, -EINVAL, "the SPI host cannot send a whole pixel\n");

	dc = devm_gpiod_get(dev, "dc", GPIOD_OUT_LOW);
	if (IS_ERR(dc))
		return dev_err_probe(dev, PTR_ERR(dc), "dc-gpios must name a free GPIO\n");

	bus->piece_pixels = min_t(size_t, max_bytes / sizeof(*bus->piece), MAX_PIECE_PIXELS);
	bus->piece_pixels = min_t(u32, bus->piece_pixels,
				  PIECE_US * NSEC_PER_USEC / bits_ns(16, spi->max_speed_hz));
	bus->piece = devm_kmalloc_array(dev, bus->piece_pixels, sizeof(*bus->piece), GFP_KERNEL);
	if (!bus->piece)
		return -ENOMEM;

	return mipi_dbi_spi_init(spi, &bus->dbi, dc);
}
