/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TFTKIT_BUS_H
#define TFTKIT_BUS_H

#include <linux/mutex.h>

#include <drm/drm_mipi_dbi.h>

#include "tftkit_controller.h"
#include "tftkit_plan.h"
#include "tftkit_scroll.h"

#define TFTKIT_MAX_PIECE_PIXELS	8192

struct tftkit_bus;

/**
 * struct tftkit_bus_ops - A way of wiring a controller
 * @costs: What the planner is to assume
 * @send_pixels: Sends more bytes of a memory write. Not &mipi_dbi.command, which
 *               would keep the bus for a whole window.
 * @read: Sends an opcode and reads 1, 3 or 4 bytes, less any dummy clocks
 *
 * Commands go through &mipi_dbi.command. A bus's init function sets that, these,
 * &tftkit_bus.piece_pixels and &tftkit_bus.readable.
 */
struct tftkit_bus_ops {
	struct tftkit_costs (*costs)(const struct tftkit_bus *bus);
	int (*send_pixels)(struct tftkit_bus *bus, const u8 *bytes, size_t length);
	int (*read)(struct tftkit_bus *bus, u8 opcode, u8 *value, size_t length);
};

struct tftkit_bus {
	struct device *dev;
	const struct tftkit_bus_ops *ops;
	void *wiring;			/* the ops' own */
	const struct tftkit_controller *controller;
	struct tftkit_wire_format format;
	u32 piece_pixels;
	bool readable;

	/* Guards what follows. It is held for a whole update, which a read would cut short. */
	struct mutex lock;
	struct mipi_dbi dbi;
	u8 *piece;			/* DMA-safe */
	struct tftkit_rect window;	/* the controller's address window; zero if unknown */
	struct tftkit_scroll scroll;	/* the controller's ... */
	bool scroll_unknown;		/* ... unless setting it failed */
	bool failing;			/* an error is logged, and no update is through since */
	bool reads_failing;		/* the same for reads, which may fail or work alone */

	/* For anyone to read. */
	atomic64_t bytes, errors;
};

static inline struct tftkit_bus *to_tftkit_bus(struct mipi_dbi *dbi)
{
	return container_of(dbi, struct tftkit_bus, dbi);
}

static inline bool tftkit_speaks_dcs(const struct tftkit_controller *controller)
{
	return controller->dialect == &tftkit_dcs;
}

static inline void tftkit_bus_forget_window(struct tftkit_bus *bus)
{
	bus->window = (struct tftkit_rect){};
}

/* tftkit_bus.c */
int tftkit_bus_init(struct tftkit_bus *bus, struct device *dev,
		    const struct tftkit_controller *controller);
int tftkit_bus_command(struct tftkit_bus *bus, u8 opcode, const u8 *parameters, size_t length);
int tftkit_bus_read(struct tftkit_bus *bus, u8 opcode, u8 *value, size_t length);
int tftkit_bus_scroll(struct tftkit_bus *bus, struct tftkit_scroll scroll);
int tftkit_bus_open_window(struct tftkit_bus *bus, struct tftkit_rect window);
int tftkit_bus_send_piece(struct tftkit_bus *bus, u32 pixels);

/* tftkit_bus_spi.c */
int tftkit_spi_init(struct tftkit_bus *bus, struct spi_device *spi);
u32 tftkit_spi_piece_pixels(const struct spi_device *spi, unsigned int pixel_bits);
struct tftkit_costs tftkit_spi_costs(const struct tftkit_bus *bus, unsigned int window_messages,
				     unsigned int window_bits, unsigned int pixel_bits);
int tftkit_spi_read(struct spi_device *spi, struct spi_transfer opcode, u8 *value, size_t length);

/* tftkit_bus_4wire.c, tftkit_bus_9bit.c and tftkit_bus_8080.c */
int tftkit_4wire_init(struct tftkit_bus *bus, struct spi_device *spi);
int tftkit_9bit_init(struct tftkit_bus *bus, struct spi_device *spi);
int tftkit_8080_init(struct tftkit_bus *bus);

/* tftkit_shared_dc.c */
struct gpio_desc *tftkit_get_shared_dc(struct spi_device *spi);

#endif
