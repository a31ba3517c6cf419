// SPDX-License-Identifier: GPL-2.0-or-later
/* The controllers, as data. Commands without a function set up the analogue side. */
#include <linux/string.h>

#include "panel.h"

#define HX_PANEL_BGR	0x01
#define HX_PANEL_GS	0x04

static void hx8357d_set_extc(struct panel *p)
{
	p->regs.unlocked = !memcmp(p->parameters, "\xff\x83\x57", 3);
	if (!p->regs.unlocked)
		tftsim_violation(&p->part, "wrong unlock key %3ph", p->parameters);
	panel_busy(p, p->unlock_ms, "the unlock");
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

const struct panel_chip *panel_find_chip(const char *name)
{
	static const struct panel_chip * const chips[] = { &hx8357d };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(chips); i++)
		if (!strcmp(chips[i]->name, name))
			return chips[i];
	return NULL;
}
