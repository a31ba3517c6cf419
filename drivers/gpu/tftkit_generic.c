// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Any panel, from the panel-mipi-dbi binding and its firmware file. The file is a 16-byte
 * header and then commands, each an opcode, a count and that many parameters. Opcode 0
 * with one parameter is a pause in milliseconds.
 */
#include <linux/firmware.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include <video/mipi_display.h>

#include <tftkit/property.h>

#include "tftkit_controller.h"

#define MAX_SIDE		2048
#define MAX_FILE_BYTES		65536
#define MAGIC			"MIPI DBI\0\0\0\0\0\0\0"
#define MAGIC_BYTES		(sizeof(MAGIC) - 1)
#define FILE_VERSION		1
#define HEADER_BYTES		(MAGIC_BYTES + 1)
#define REMEDY			"; make it with 'tftctl panel compile'\n"

/* MY, MV and ML: with any of them, addresses do not run along the lines as they scroll. */
#define MADCTL_AGAINST_SCROLL	(BIT(7) | BIT(5) | BIT(4))

static const struct tftkit_dialect ssd1351 = {
	.set_columns = 0x15,
	.set_lines = 0x75,
	.write = 0x5c,
	.display_on = 0xaf,
	.display_off = 0xae,
	.nop = 0xe3,
	.byte_addresses = true,
	.emissive = true,
};

static int read_axis(struct device *dev, const struct fwnode_handle *timing, char axis,
		     u32 addresses, u16 *size, u16 *offset)
{
	char active_name[] = "?active", porch_name[] = "?back-porch";
	u32 active = 0, porch = 0;
	int ret;

	active_name[0] = axis;
	porch_name[0] = axis;
	ret = tftkit_read_cell(dev, timing, active_name, &active) ?:
	      tftkit_read_cell(dev, timing, porch_name, &porch);
	if (ret)
		return ret;

	if (!active || active > MAX_SIDE)
		return dev_err_probe(dev, -EINVAL,
				     "%s of panel-timing is %u; it must be from 1 to %d\n",
				     active_name, active, MAX_SIDE);
	if ((u64)active + porch > addresses)
		return dev_err_probe(dev, -EINVAL, "%s and %s of panel-timing add up to over %u\n",
				     porch_name, active_name, addresses);
	*size = active;
	*offset = porch;
	return 0;
}

static int read_glass(struct device *dev, struct tftkit_controller *c)
{
	struct fwnode_handle *timing __free(fwnode_handle) =
		device_get_named_child_node(dev, "panel-timing");
	u32 addresses = c->dialect->byte_addresses ? U8_MAX + 1 : U16_MAX;
	u32 width_mm = 0, height_mm = 0;
	int ret;

	if (!timing)
		return dev_err_probe(dev, -EINVAL,
				     "panel-timing is missing; its hactive and vactive give the size\n");

	ret = read_axis(dev, timing, 'h', addresses, &c->columns, &c->first_column) ?:
	      read_axis(dev, timing, 'v', addresses, &c->lines, &c->first_line) ?:
	      tftkit_read_u32(dev, "width-mm", 0, U16_MAX, &width_mm) ?:
	      tftkit_read_u32(dev, "height-mm", 0, U16_MAX, &height_mm);
	c->width_mm = width_mm;
	c->height_mm = height_mm;
	return ret;
}

static int check_header(struct device *dev, const char *name, const struct firmware *file)
{
	if (file->size < MAGIC_BYTES || memcmp(file->data, MAGIC, MAGIC_BYTES))
		return dev_err_probe(dev, -EINVAL, "%s does not begin with \"MIPI DBI\"" REMEDY,
				     name);
	if (file->size <= HEADER_BYTES || file->size > MAX_FILE_BYTES)
		return dev_err_probe(dev, -EINVAL, "%s has %zu bytes; it takes %zu to %d" REMEDY,
				     name, file->size, HEADER_BYTES + 2, MAX_FILE_BYTES);
	if (file->data[MAGIC_BYTES] != FILE_VERSION)
		return dev_err_probe(dev, -EINVAL, "%s is of version %u, not %d" REMEDY, name,
				     file->data[MAGIC_BYTES], FILE_VERSION);
	return 0;
}

/* The core turns the display on, once there is a frame in the controller's memory. */
static struct tftkit_command command_at(const u8 *bytes, const struct tftkit_dialect *dialect)
{
	if (bytes[0] == MIPI_DCS_NOP && bytes[1] == 1)
		return (struct tftkit_command){ .wait_ms = bytes[2] };
	if (bytes[0] == dialect->display_on && !bytes[1])
		return (struct tftkit_command){};
	return (struct tftkit_command){ bytes[0], bytes[1], 0, bytes + 2 };
}

static int parse_commands(struct device *dev, const char *name, const struct firmware *file,
			  struct tftkit_controller *c)
{
	struct tftkit_command *setup;
	const u8 *bytes;
	size_t at;

	for (at = HEADER_BYTES; at < file->size; at += 2 + file->data[at + 1], c->setup_length++)
		if (file->size - at < 2 || file->size - at - 2 < file->data[at + 1])
			return dev_err_probe(dev, -EINVAL,
					     "%s ends within command %#04x, at byte %zu" REMEDY,
					     name, file->data[at], at);

	bytes = devm_kmemdup(dev, file->data, file->size, GFP_KERNEL);
	setup = devm_kcalloc(dev, c->setup_length, sizeof(*setup), GFP_KERNEL);
	if (!bytes || !setup)
		return -ENOMEM;

	c->setup = setup;
	for (at = HEADER_BYTES; at < file->size; at += 2 + bytes[at + 1])
		*setup++ = command_at(bytes + at, c->dialect);
	return 0;
}

static int load_commands(struct device *dev, struct tftkit_controller *c)
{
	const struct firmware *file;
	const char *name;
	int ret;

	if (!device_property_present(dev, "firmware-name")) {
		ret = device_property_read_string(dev, "compatible", &name);
		name = ret ? NULL : devm_kasprintf(dev, GFP_KERNEL, "%s.bin", name);
		if (!name)
			return ret ?: -ENOMEM;
	} else if (device_property_read_string(dev, "firmware-name", &name)) {
		return dev_err_probe(dev, -EINVAL, "firmware-name must be a string\n");
	}

	ret = firmware_request_nowarn(&file, name, dev);
	if (ret)
		return dev_err_probe(dev, ret, "cannot load /lib/firmware/%s" REMEDY, name);
	ret = check_header(dev, name, file) ?: parse_commands(dev, name, file, c);
	release_firmware(file);
	return ret;
}

/* The parameter of the last such command, or -1. */
static int last_setting(const struct tftkit_controller *c, u8 opcode)
{
	int i;

	for (i = c->setup_length - 1; i >= 0; i--)
		if (c->setup[i].opcode == opcode && c->setup[i].length == 1)
			return c->setup[i].parameters[0];
	return -1;
}

static int read_scrolling(struct device *dev, struct tftkit_controller *c)
{
	int madctl = last_setting(c, MIPI_DCS_SET_ADDRESS_MODE), ret;
	u32 lines = 0;

	if (device_property_read_bool(dev, "tftkit,no-scroll"))
		return 0;
	ret = tftkit_read_u32(dev, "tftkit,scroll-lines", c->first_line + c->lines, U16_MAX,
			      &lines);
	if (ret)
		return ret;
	c->scroll_lines = lines;

	if (c->scroll_lines && c->dialect != &tftkit_dcs)
		return dev_err_probe(dev, -EINVAL,
				     "tftkit,scroll-lines is only for MIPI DCS controllers\n");
	if (c->scroll_lines && madctl > 0 && madctl & MADCTL_AGAINST_SCROLL)
		return dev_err_probe(dev, -EINVAL,
				     "tftkit,scroll-lines needs bits 7, 5 and 4 of command 0x36 clear, not %#04x; use rotation, or tftkit,no-scroll\n",
				     madctl);
	return 0;
}

static int generic_probe(struct device *dev)
{
	struct tftkit_controller *c = devm_kzalloc(dev, sizeof(*c), GFP_KERNEL);

	if (!c)
		return -ENOMEM;
	c->generic = true;
	/* A node of the kernel's form may state a rotation that its firmware has seen to. */
	c->fixed = device_property_string_array_count(dev, "compatible") > 1;
	c->dialect = device_get_match_data(dev) ?: &tftkit_dcs;

	return read_glass(dev, c) ?: load_commands(dev, c) ?: read_scrolling(dev, c) ?:
	       tftkit_probe(dev, c);
}

static int generic_spi_probe(struct spi_device *spi)
{
	return generic_probe(&spi->dev);
}

static int generic_8080_probe(struct platform_device *pdev)
{
	return generic_probe(&pdev->dev);
}

static const struct of_device_id generic_spi_of_ids[] = {
	{ .compatible = "tftkit,panel-mipi-dbi" },
	{ .compatible = "tftkit,ssd1351-oled", .data = &ssd1351 },
	{ }
};
MODULE_DEVICE_TABLE(of, generic_spi_of_ids);

static const struct spi_device_id generic_spi_ids[] = {
	{ .name = "panel-mipi-dbi" },
	{ .name = "ssd1351-oled" },
	{ }
};
MODULE_DEVICE_TABLE(spi, generic_spi_ids);

static const struct of_device_id generic_8080_of_ids[] = {
	{ .compatible = "tftkit,panel-mipi-dbi-8080" },
	{ }
};
MODULE_DEVICE_TABLE(of, generic_8080_of_ids);

static struct tftkit_drivers generic_drivers = {
	.spi = {
		.driver = { .name = "tftkit-generic", .of_match_table = generic_spi_of_ids },
		.id_table = generic_spi_ids,
		.probe = generic_spi_probe,
	},
	.parallel = {
		.driver = { .name = "tftkit-generic", .of_match_table = generic_8080_of_ids },
		.probe = generic_8080_probe,
	},
};
module_tftkit_drivers(generic_drivers);

MODULE_DESCRIPTION("Any MIPI DBI display on tftkit's core, from a firmware file");
MODULE_LICENSE("GPL");
