/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What a controller's module needs from the display core. */
#ifndef TFTKIT_CONTROLLER_H
#define TFTKIT_CONTROLLER_H

#include <linux/platform_device.h>
#include <linux/spi/spi.h>

/* One that is all zeros but for the wait only waits. */
struct tftkit_command {
	u8 opcode;
	u8 length;
	u16 wait_ms;		/* before the next command */
	const u8 *parameters;
};

#define TFTKIT_COMMAND(_opcode, _wait_ms, ...) {		\
	.opcode = (_opcode),					\
	.length = sizeof((const u8[]){ __VA_ARGS__ }),		\
	.wait_ms = (_wait_ms),					\
	.parameters = (const u8[]){ __VA_ARGS__ },		\
}

/**
 * struct tftkit_dialect - The commands that the core sends by itself
 * @set_columns: Takes the first and the last column
 * @set_lines: Takes the first and the last line
 * @write: Takes pixels
 * @display_on: Shows the memory
 * @display_off: Stops showing it
 * @nop: Does nothing
 * @byte_addresses: Columns and lines have 8 bits, not 16
 * @emissive: It has no backlight, and is black while its display is off
 *
 * Only in &tftkit_dcs does the core also reset, sleep, scroll, read, or count
 * on a write to start at the window's corner.
 */
struct tftkit_dialect {
	u8 set_columns, set_lines, write;
	u8 display_on, display_off, nop;
	bool byte_addresses, emissive;
};

extern const struct tftkit_dialect tftkit_dcs;

/**
 * struct tftkit_controller - A controller and its glass
 * @dialect: Its basic commands
 * @columns: Pixels in a line of the glass
 * @lines: Lines of the glass
 * @first_column: The column of the memory at which the glass begins
 * @first_line: The line of the memory at which the glass begins
 * @width_mm: Length of a line on the glass
 * @height_mm: The other side of the glass
 * @rotation: Degrees clockwise from the memory's order to the picture that the
 *            binding calls rotation 0
 * @fixed: The device tree's rotation does not apply
 * @scroll_lines: The lines of its memory if it has the standard vertical scroll, or 0
 * @setup: Sent after a reset. It leaves the display off.
 * @setup_length: Number of commands in @setup
 * @generic: As the panel-mipi-dbi binding has it. @setup itself selects the pixel
 *           format and wakes the controller, SPI without a D/C line has 9-bit
 *           words, the reset line is its own and has a flag that counts, and /dev/fb
 *           has the wire's depth.
 */
struct tftkit_controller {
	const struct tftkit_dialect *dialect;
	u16 columns, lines;
	u16 first_column, first_line;
	u16 width_mm, height_mm;
	u16 rotation;
	bool fixed;
	u16 scroll_lines;
	const struct tftkit_command *setup;
	unsigned int setup_length;
	bool generic;
};

int tftkit_probe(struct device *dev, const struct tftkit_controller *controller);

/*
 * A controller's module has a driver for SPI and one for the 8080 bus. The core
 * fills in their shutdown and system sleep.
 */
struct tftkit_drivers {
	struct spi_driver spi;
	struct platform_driver parallel;
};

int tftkit_register_drivers(struct tftkit_drivers *drivers, struct module *owner);
void tftkit_unregister_drivers(struct tftkit_drivers *drivers, struct module *owner);

#define module_tftkit_drivers(_drivers) \
	module_driver(_drivers, tftkit_register_drivers, tftkit_unregister_drivers, THIS_MODULE)

#endif
