/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TFTKIT_BUS_H
#define TFTKIT_BUS_H

#include <drm/drm_mipi_dbi.h>

#include "tftkit_plan.h"
#include "tftkit_scroll.h"

/* Not locked: the flush worker uses it, or else whoever has stopped the worker. */
struct tftkit_bus {
	struct mipi_dbi dbi;
	__be16 *piece;			/* DMA-safe */
	u32 piece_pixels;
	struct tftkit_rect window;	/* the controller's address window; zero if unknown */
	struct tftkit_scroll scroll;	/* the controller's ... */
	bool scroll_unknown;		/* ... unless setting it failed */

	/* For anyone to read. */
	atomic64_t bytes, errors;
};

int tftkit_bus_init(struct tftkit_bus *bus, struct spi_device *spi);
struct tftkit_costs tftkit_bus_costs(const struct tftkit_bus *bus);
int tftkit_bus_command(struct tftkit_bus *bus, u8 opcode, const u8 *parameters, size_t length);
int tftkit_bus_scroll(struct tftkit_bus *bus, struct tftkit_scroll scroll, unsigned int all_lines);
int tftkit_bus_open_window(struct tftkit_bus *bus, struct tftkit_rect window);
int tftkit_bus_send_piece(struct tftkit_bus *bus, u32 pixels);

#endif
