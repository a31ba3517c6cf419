// SPDX-License-Identifier: GPL-2.0-or-later
/* The SSD1351 OLED controller, whose commands are not DCS, on a 128x128 glass. */
#include "panel.h"

#define SIDE			128

#define REMAP_DOWNWARDS		BIT(0)
#define REMAP_COLUMNS		BIT(1)
#define REMAP_COLOURS		BIT(2)
#define REMAP_SCAN		BIT(4)
#define REMAP_INTERLEAVE	BIT(5)
#define REMAP_18_BITS		BIT(7)

#define KEY_COMMANDS		0x12
#define KEY_SHUT		0xb0
#define KEY_OPEN		0xb1

/* It is these that move the cursor. A write goes on from wherever that is. */
static void set_range(struct panel *p, u16 *start, u16 *end, u16 *cursor)
{
	u8 from = p->parameters[0], to = p->parameters[1];

	if (from > to || to >= SIDE) {
		tftsim_violation(&p->part, "%s %u to %u is out of range; the last is %u",
				 p->command->name, from, to, SIDE - 1);
		return;
	}
	*start = from;
	*end = to;
	*cursor = from;
}

static void set_columns(struct panel *p)
{
	set_range(p, &p->regs.column_start, &p->regs.column_end, &p->column);
}

static void set_rows(struct panel *p)
{
	set_range(p, &p->regs.page_start, &p->regs.page_end, &p->page);
}

static void continue_write(struct panel *p)
{
	p->windows++;
}

/* The glass is BGR, with its first row at the bottom and its rows wired from alternate sides. */
static void set_remap(struct panel *p)
{
	u8 remap = p->parameters[0];

	if (remap & (REMAP_DOWNWARDS | REMAP_18_BITS))
		tftsim_violation(&p->part, "remap %02x: pixels are not RGB565 in rows", remap);
	if (!(remap & REMAP_INTERLEAVE))
		tftsim_violation(&p->part, "remap %02x: this glass has interleaved rows", remap);

	p->regs.columns_reversed = remap & REMAP_COLUMNS;
	p->regs.colours_swapped = !(remap & REMAP_COLOURS);
	p->regs.gates_reversed = !(remap & REMAP_SCAN);
}

static void set_shift(struct panel *p)
{
	if (p->parameters[0] % SIDE)
		tftsim_violation(&p->part, "%s %u shifts the picture on this glass",
				 p->command->name, p->parameters[0]);
}

static void set_row_count(struct panel *p)
{
	if (p->parameters[0] != SIDE - 1)
		tftsim_violation(&p->part, "%u rows are driven; the glass has %u",
				 p->parameters[0] + 1, SIDE);
}

static void set_inversion(struct panel *p)
{
	p->regs.inverted = p->command->opcode & 1;
}

static void sleep_in(struct panel *p)
{
	p->regs.awake = false;
	panel_display_off(p);
}

static void sleep_out(struct panel *p)
{
	p->regs.awake = true;
	panel_display_on(p);
}

static void set_lock(struct panel *p)
{
	u8 key = p->parameters[0];

	if (key == KEY_OPEN || key == KEY_SHUT)
		p->regs.unlocked = key == KEY_OPEN;
	else if (key != KEY_COMMANDS)
		tftsim_violation(&p->part, "wrong unlock key %02x", key);
}

/* Those without a function set up the analogue side. */
static const struct panel_command commands[] = {
	{ 0x15, 2, "column address", set_columns },
	{ 0x5c, PIXELS, "memory write", continue_write },
	{ 0x75, 2, "row address", set_rows },
	{ 0xa0, 1, "remap", set_remap },
	{ 0xa1, 1, "start line", set_shift },
	{ 0xa2, 1, "display offset", set_shift, .locked = true },
	{ 0xa6, 0, "inversion off", set_inversion },
	{ 0xa7, 0, "inversion on", set_inversion },
	{ 0xab, 1, "function selection" },
	{ 0xae, 0, "sleep in", sleep_in },
	{ 0xaf, 0, "sleep out", sleep_out },
	{ 0xb1, 1, "phase lengths", .locked = true },
	{ 0xb3, 1, "clock", .locked = true },
	{ 0xb4, 3, "segment low voltage" },
	{ 0xb5, 1, "GPIO" },
	{ 0xb6, 1, "second precharge" },
	{ 0xbb, 1, "precharge voltage", .locked = true },
	{ 0xbe, 1, "VCOMH", .locked = true },
	{ 0xc1, 3, "contrasts", .locked = true },
	{ 0xc7, 1, "master contrast" },
	{ 0xca, 1, "multiplex ratio", set_row_count },
	{ 0xe3, 0, "no-op" },
	{ 0xfd, 1, "command lock", set_lock },
	{ }
};

const struct panel_chip panel_ssd1351 = {
	.name = "ssd1351",
	.columns = SIDE,
	.lines = SIDE,
	/* One panel ran at this clock, and hung at 18.5 MHz. */
	.max_write_hz = 18000000,
	.emissive = true,
	.reset = { .format = FORMAT_565, .gates_reversed = true, .colours_swapped = true },
	.commands = commands,
};
