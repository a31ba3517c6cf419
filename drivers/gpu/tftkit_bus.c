// SPDX-License-Identifier: GPL-2.0-or-later
/* Windows, pixels and scrolling on whichever bus, and what is known of the controller's state. */
#include <linux/module.h>
#include <linux/property.h>

#include <video/mipi_display.h>

#include "tftkit_bus.h"

const struct tftkit_dialect tftkit_dcs = {
	.set_columns = MIPI_DCS_SET_COLUMN_ADDRESS,
	.set_lines = MIPI_DCS_SET_PAGE_ADDRESS,
	.write = MIPI_DCS_WRITE_MEMORY_START,
	.display_on = MIPI_DCS_SET_DISPLAY_ON,
	.display_off = MIPI_DCS_SET_DISPLAY_OFF,
	.nop = MIPI_DCS_NOP,
};
EXPORT_SYMBOL_GPL(tftkit_dcs);

static int account(struct tftkit_bus *bus, size_t bytes, int error)
{
	if (error) {
		atomic64_inc(&bus->errors);
		tftkit_bus_forget_window(bus);
	} else {
		atomic64_add(bytes, &bus->bytes);
	}
	return error;
}

/* Only the first of a run of errors is worth a line in the log. */
static bool begins_to_fail(struct tftkit_bus *bus)
{
	bool was_failing = bus->failing;

	bus->failing = true;
	return !was_failing;
}

int tftkit_bus_command(struct tftkit_bus *bus, u8 opcode, const u8 *parameters, size_t length)
{
	int ret;

	lockdep_assert_held(&bus->lock);

	ret = mipi_dbi_command_stackbuf(&bus->dbi, opcode, parameters, length);
	if (account(bus, 1 + length, ret) && begins_to_fail(bus))
		dev_err_ratelimited(bus->dev, "command %#04x failed: %d\n", opcode, ret);

	if (opcode == MIPI_DCS_SOFT_RESET) {
		tftkit_bus_forget_window(bus);
		bus->scroll = (struct tftkit_scroll){};
		bus->scroll_unknown = false;
	}
	return ret;
}

/* Reads a register of 1, 3 or 4 bytes. */
int tftkit_bus_read(struct tftkit_bus *bus, u8 opcode, u8 *value, size_t length)
{
	int ret;

	lockdep_assert_held(&bus->lock);

	if (!bus->readable)
		return -EOPNOTSUPP;

	ret = account(bus, 1 + length, bus->ops->read(bus, opcode, value, length));
	if (ret && !bus->reads_failing)
		dev_err_ratelimited(bus->dev, "reading register %#04x failed: %d\n", opcode, ret);
	bus->reads_failing = ret;
	return ret;
}

/* @scroll counts lines of the glass. A panel that has never scrolled is sent nothing. */
int tftkit_bus_scroll(struct tftkit_bus *bus, struct tftkit_scroll scroll)
{
	unsigned int top = bus->controller->first_line + scroll.start;
	__be16 start = cpu_to_be16(top + scroll.offset);
	__be16 areas[] = {
		cpu_to_be16(top), cpu_to_be16(scroll.lines),
		cpu_to_be16(bus->controller->scroll_lines - top - scroll.lines),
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

	if (bus->controller->dialect->byte_addresses)
		return tftkit_bus_command(bus, opcode, (const u8[]){ start, end - 1 }, 2);
	return tftkit_bus_command(bus, opcode, (const u8 *)range, sizeof(range));
}

/* Starts a memory write. @window counts columns and lines of the glass. */
int tftkit_bus_open_window(struct tftkit_bus *bus, struct tftkit_rect window)
{
	const struct tftkit_controller *c = bus->controller;
	int ret = 0;

	if (window.x1 != bus->window.x1 || window.x2 != bus->window.x2)
		ret = set_range(bus, c->dialect->set_columns, c->first_column + window.x1,
				c->first_column + window.x2);
	if (!ret && (window.y1 != bus->window.y1 || window.y2 != bus->window.y2))
		ret = set_range(bus, c->dialect->set_lines, c->first_line + window.y1,
				c->first_line + window.y2);
	if (ret)
		return ret;

	if (tftkit_speaks_dcs(c))
		bus->window = window;
	return tftkit_bus_command(bus, c->dialect->write, NULL, 0);
}

/* Sends the next @pixels of the open window from @bus->piece, where they lie in wire order. */
int tftkit_bus_send_piece(struct tftkit_bus *bus, u32 pixels)
{
	size_t length = (size_t)pixels * bus->format.bytes;
	int ret = bus->ops->send_pixels(bus, bus->piece, length);

	if (account(bus, length, ret) && begins_to_fail(bus))
		dev_err_ratelimited(bus->dev, "sending %u pixels failed: %d\n", pixels, ret);
	return ret;
}

static int read_format(struct tftkit_bus *bus)
{
	static const char * const names[] = { "r5g6b5", "b5g6r5", "r6x2g6x2b6x2", "b6x2g6x2r6x2" };
	int index = 0;

	if (device_property_present(bus->dev, "format"))
		index = device_property_match_property_string(bus->dev, "format", names,
							      ARRAY_SIZE(names));
	if (index < 0)
		return dev_err_probe(bus->dev, -EINVAL, "format must be %s, %s, %s or %s\n",
				     names[0], names[1], names[2], names[3]);

	bus->format.bytes = strchr(names[index], 'x') ? 3 : 2;
	bus->format.blue_first = names[index][0] == 'b';
	return 0;
}

/* @dev is an SPI device, or else it is on the 8080 bus. */
int tftkit_bus_init(struct tftkit_bus *bus, struct device *dev,
		    const struct tftkit_controller *controller)
{
	int ret;

	bus->dev = dev;
	bus->controller = controller;
	mutex_init(&bus->lock);

	ret = read_format(bus);
	if (!ret)
		ret = dev->bus == &spi_bus_type ? tftkit_spi_init(bus, to_spi_device(dev)) :
						  tftkit_8080_init(bus);
	if (ret)
		return ret;

	if (device_property_read_bool(dev, "write-only") || !tftkit_speaks_dcs(controller))
		bus->readable = false;
	bus->piece = devm_kmalloc_array(dev, bus->piece_pixels, bus->format.bytes, GFP_KERNEL);
	return bus->piece ? 0 : -ENOMEM;
}
