// SPDX-License-Identifier: GPL-2.0-or-later
/* The controllers, as data. Commands without a function set up the analogue side. */
#include <linux/string.h>

#include "panel.h"

#define HX_PANEL_BGR	0x01
#define HX_PANEL_GS	0x04

#define DISCTRL_SS	0x20
#define DISCTRL_GS	0x40

static void hx8357d_set_extc(struct panel *p)
{
	panel_busy_unless_repeat(p, p->regs.unlocked, p->unlock_ms, "the unlock");
	p->regs.unlocked = !memcmp(p->parameters, "\xff\x83\x57", 3);
	if (!p->regs.unlocked)
		tftsim_violation(&p->part, "wrong unlock key %3ph", p->parameters);
}

static void hx8357d_set_rgb(struct panel *p)
{
	p->regs.sdo_on = p->parameters[0] & 0x80;
}

/* The glass is BGR, and either this or MADCTL makes up for that. */
static void hx8357d_set_panel(struct panel *p)
{
	p->regs.colours_swapped = !(p->parameters[0] & HX_PANEL_BGR);
	p->regs.gates_reversed = p->parameters[0] & HX_PANEL_GS;
}

static const struct panel_command hx8357d_commands[] = {
	{ 0xb0, 1, "SETOSC", .locked = true },
	{ 0xb1, 6, "SETPOWER", .locked = true },
	{ 0xb3, 4, "SETRGB", hx8357d_set_rgb, .locked = true },
	{ 0xb4, 7, "SETCYC", .locked = true },
	{ 0xb6, 1, "SETCOM", .locked = true },
	{ 0xb9, 3, "SETEXTC", hx8357d_set_extc },
	{ 0xc0, 6, "SETSTBA", .locked = true },
	{ 0xcc, 1, "SETPANEL", hx8357d_set_panel, .locked = true },
	{ 0xe0, 34, "SETGAMMA", .locked = true },
	{ }
};

static const struct panel_chip hx8357d = {
	.name = "hx8357d",
	.columns = 320,
	.lines = 480,
	/* The fastest that a panel is known to have taken without losing pixels. */
	.max_write_hz = 52330000,
	.id = 0x008000,
	.dcs = true,
	.reset = { .format = FORMAT_666, .columns_reversed = true, .colours_swapped = true },
	.commands = hx8357d_commands,
};

/* As on the HX8357D, either this or MADCTL makes up for BGR glass. */
static void hx8357b_set_panel(struct panel *p)
{
	p->regs.colours_swapped = !(p->parameters[0] & HX_PANEL_BGR);
}

static const struct panel_command hx8357b_commands[] = {
	{ 0xb4, 1, "display mode" },
	{ 0xc0, 5, "panel driving" },
	{ 0xc5, 1, "frame rate" },
	{ 0xc8, 12, "gamma" },
	{ 0xd0, 3, "power" },
	{ 0xd1, 2, "VCOM" },
	{ 0xd2, 2, "normal mode's power" },
	{ 0xe9, 1, "panel", hx8357b_set_panel },
	{ 0xea, 3, "command ea" },
	{ 0xeb, 4, "command eb" },
	{ }
};

/* Its limits are unconfirmed, so they are those of the ILI9481, whose commands it shares. */
static const struct panel_chip hx8357b = {
	.name = "hx8357b",
	.columns = 320,
	.lines = 480,
	.max_write_hz = 15000000,
	.dcs = true,
	.serial_666_only = true,
	.reset = {
		.format = FORMAT_666,
		.columns_reversed = true,
		.gates_reversed = true,
		.colours_swapped = true,
	},
	.commands = hx8357b_commands,
};

/* The glass has its first source on the right. */
static void set_scan_directions(struct panel *p)
{
	p->regs.columns_reversed = !(p->parameters[1] & DISCTRL_SS);
	p->regs.gates_reversed = p->parameters[1] & DISCTRL_GS;
}

static const struct panel_command ili9341_commands[] = {
	{ 0x26, 1, "gamma curve" },
	{ 0xb1, 2, "frame rate" },
	{ 0xb6, 4, "display function", set_scan_directions, .optional = 1 },
	{ 0xb7, 1, "entry mode" },
	{ 0xc0, 1, "power 1" },
	{ 0xc1, 1, "power 2" },
	{ 0xc5, 2, "VCOM 1" },
	{ 0xc7, 1, "VCOM 2" },
	{ 0xcb, 5, "power A" },
	{ 0xcf, 3, "power B" },
	{ 0xe0, 15, "positive gamma" },
	{ 0xe1, 15, "negative gamma" },
	{ 0xe8, 3, "driver timing A" },
	{ 0xea, 2, "driver timing B" },
	{ 0xed, 4, "power-on sequence" },
	{ 0xf2, 1, "three gammas" },
	{ 0xf7, 1, "pump ratio" },
	{ }
};

static const struct panel_chip ili9341 = {
	.name = "ili9341",
	.columns = 240,
	.lines = 320,
	/* It is rated for 10 MHz, but this is widely reported to work. */
	.max_write_hz = 40000000,
	.dcs = true,
	.reset = { .format = FORMAT_666, .columns_reversed = true, .colours_swapped = true },
	.commands = ili9341_commands,
};

static const struct panel_command ili9488_commands[] = {
	{ 0xb0, 1, "interface mode" },
	{ 0xb1, 2, "frame rate", .optional = 1 },
	{ 0xb4, 1, "inversion control" },
	{ 0xb6, 3, "display function", set_scan_directions },
	{ 0xb7, 1, "entry mode" },
	{ 0xc0, 2, "power 1" },
	{ 0xc1, 1, "power 2" },
	{ 0xc5, 3, "VCOM" },
	{ 0xe0, 15, "positive gamma" },
	{ 0xe1, 15, "negative gamma" },
	{ 0xf7, 4, "adjustment 3" },
	{ }
};

static const struct panel_chip ili9488 = {
	.name = "ili9488",
	.columns = 320,
	.lines = 480,
	/* The fastest that a panel is reported to have taken. */
	.max_write_hz = 60000000,
	.dcs = true,
	.serial_666_only = true,
	.reset = { .format = FORMAT_666, .columns_reversed = true, .colours_swapped = true },
	.commands = ili9488_commands,
};

static const struct panel_command st7789_commands[] = {
	{ 0xb2, 5, "PORCTRL" },
	{ 0xb7, 1, "GCTRL" },
	{ 0xbb, 1, "VCOMS" },
	{ 0xc2, 2, "VDVVRHEN", .optional = 1 },
	{ 0xc3, 1, "VRHS" },
	{ 0xc4, 1, "VDVS" },
	{ 0xc5, 1, "VCMOFSET" },
	{ 0xc6, 1, "FRCTRL2" },
	{ 0xd0, 2, "PWCTRL1" },
	{ 0xe0, 14, "PVGAMCTRL" },
	{ 0xe1, 14, "NVGAMCTRL" },
	{ }
};

static const struct panel_chip st7789 = {
	.name = "st7789",
	.columns = 240,
	.lines = 320,
	.max_write_hz = 62500000,
	.dcs = true,
	.reset = { .format = FORMAT_666 },
	.commands = st7789_commands,
};

/* The lock has two halves, each with a key that opens it and one that shuts it. */
static void st7796_set_lock(struct panel *p)
{
	u8 key = p->parameters[0];

	if (key == 0xc3 || key == 0x3c)
		p->regs.halves_open[0] = key == 0xc3;
	else if (key == 0x96 || key == 0x69)
		p->regs.halves_open[1] = key == 0x96;
	else
		tftsim_violation(&p->part, "wrong unlock key %02x", key);
	p->regs.unlocked = p->regs.halves_open[0] && p->regs.halves_open[1];
}

static const struct panel_command st7796_commands[] = {
	{ 0xb4, 1, "inversion control", .locked = true },
	{ 0xb6, 3, "display function", set_scan_directions, .locked = true },
	{ 0xc1, 1, "power 2", .locked = true },
	{ 0xc2, 1, "power 3", .locked = true },
	{ 0xc5, 1, "VCOM", .locked = true },
	{ 0xe0, 14, "positive gamma", .locked = true },
	{ 0xe1, 14, "negative gamma", .locked = true },
	{ 0xe8, 8, "output adjustment", .locked = true },
	{ 0xf0, 1, "command set control", st7796_set_lock },
	{ }
};

static const struct panel_chip st7796 = {
	.name = "st7796",
	.columns = 320,
	.lines = 480,
	/* The higher of the two ratings that are quoted. */
	.max_write_hz = 62500000,
	.dcs = true,
	.reset = { .format = FORMAT_666, .columns_reversed = true, .colours_swapped = true },
	.commands = st7796_commands,
};

const struct panel_chip *panel_find_chip(const char *name)
{
	static const struct panel_chip * const chips[] = {
		&hx8357b, &hx8357d, &ili9341, &ili9488, &panel_ssd1351, &st7789, &st7796,
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(chips[i]->name, name))
			return chips[i];
	return NULL;
}
