/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What a controller's module needs from the display core. */
#ifndef TFTKIT_CONTROLLER_H
#define TFTKIT_CONTROLLER_H

#include <linux/pm.h>
#include <linux/types.h>

struct spi_device;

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
 * struct tftkit_controller - A MIPI DCS controller and its glass
 * @columns: Pixels in a line of its memory
 * @lines: Lines in its memory
 * @width_mm: Length of a line on the glass
 * @height_mm: The other side of the glass
 * @rotation: Degrees clockwise from the memory's order to the picture that the
 *            binding calls rotation 0
 * @can_scroll: It has the standard vertical scroll, over all of @lines
 * @setup: Sent after a reset. The core then selects RGB565 and the memory's own
 *         order, wakes the controller, and turns the display on.
 * @setup_length: Number of commands in @setup
 */
struct tftkit_controller {
	u16 columns, lines;
	u16 width_mm, height_mm;
	u16 rotation;
	bool can_scroll;
	const struct tftkit_command *setup;
	unsigned int setup_length;
};

int tftkit_spi_probe(struct spi_device *spi, const struct tftkit_controller *controller);
void tftkit_spi_shutdown(struct spi_device *spi);
extern const struct dev_pm_ops tftkit_pm_ops;

#endif
