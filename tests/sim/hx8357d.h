/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TFTSIM_HX8357D_H
#define TFTSIM_HX8357D_H

#include "sim.h"

#define HX_COLUMNS	320
#define HX_LINES	480

#define HX_MADCTL_MY	0x80
#define HX_MADCTL_MX	0x40
#define HX_MADCTL_MV	0x20
#define HX_MADCTL_BGR	0x08

#define HX_PANEL_BGR	0x01
#define HX_PANEL_GS	0x04

/* A memory cell is 0xRRGGBB, with this bit until it is first written. */
#define HX_UNWRITTEN	BIT(24)

/* All that a reset clears. */
struct hx_registers {
	bool unlocked, awake, display_on, inverted, sdo_on, scrolling;
	u8 madctl, format, panel;
	u16 column_start, column_end, page_start, page_end;
	u16 top_lines, scroll_lines, scroll_start;
};

struct hx_command;

struct hx8357d {
	struct tftsim_part part;
	struct tftsim_spi_target target;
	struct tftsim_watch reset, supply;
	u32 dc_pin, backlight_pin;
	u32 unlock_ms;
	u32 mounting;		/* the rotation at which a viewer holds the glass */
	bool sdo_wired, intree_quirks;

	struct hx_registers regs;
	u32 *memory;

	/* The command in progress. */
	const struct hx_command *command;
	u8 parameters[34];
	unsigned int received;
	bool ignoring;		/* its fault is on record; the rest of it is not news */
	u16 column, page;

	ktime_t reset_since, busy_until, sleep_until;
	const char *busy_with;

	u64 bytes, pixels, pixel_ns, windows, resets, bytes_lit_while_off, unwritten_shown;
	u64 column_windows, scrolls;
};

bool hx_powered(const struct hx8357d *hx);
void hx_reset(struct hx8357d *hx, unsigned int wait_ms, const char *why);
void hx_command_byte(struct hx8357d *hx, u8 opcode);
void hx_data_bytes(struct hx8357d *hx, const u8 *mosi, unsigned int length, u32 clock_hz);
bool hx_read_byte(struct hx8357d *hx, u8 *miso, u32 clock_hz);

void hx_glass_init(struct hx8357d *hx);

#endif
