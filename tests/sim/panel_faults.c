// SPDX-License-Identifier: GPL-2.0-or-later
/* What can befall a panel behind the host's back. */
#include "panel.h"

static struct panel *to_panel(struct tftsim_part *part)
{
	return container_of(part, struct panel, part);
}

/* For a test that drives the chip by hand, and answers for all that follows. */
static int fresh_chip(struct tftsim_part *part, const int *args, int count)
{
	panel_reset(to_panel(part), 0, NULL);
	return 0;
}

/* The host cannot know of this reset, so it is not held to the wait that follows one. */
static int spontaneous_reset(struct tftsim_part *part, const int *args, int count)
{
	struct panel *p = to_panel(part);

	panel_reset(p, 0, NULL);
	p->ignoring = true;
	p->reset_unknown = true;
	return 0;
}

/* [OFF] */
static int cut_power(struct tftsim_part *part, const int *args, int count)
{
	struct panel *p = to_panel(part);
	bool was_cut = p->power_cut;

	p->power_cut = !count || args[0];
	return was_cut == p->power_cut ? 0 : spontaneous_reset(part, NULL, 0);
}

/* [DEAF] */
static int cut_bus(struct tftsim_part *part, const int *args, int count)
{
	to_panel(part)->bus_cut = !count || args[0];
	return 0;
}

/* [DEAD] */
static int cut_te(struct tftsim_part *part, const int *args, int count)
{
	to_panel(part)->te_dead = !count || args[0];
	return 0;
}

/* [PERIOD] */
static int cut_sdo(struct tftsim_part *part, const int *args, int count)
{
	if (count && args[0] < 0)
		return -ERANGE;
	to_panel(part)->sdo_dead = count ? args[0] : 1;
	return 0;
}

/* [COUNT] */
static int corrupt_pixels(struct tftsim_part *part, const int *args, int count)
{
	if (count && args[0] < 0)
		return -ERANGE;
	to_panel(part)->bad_pixels_due = count ? args[0] : 1;
	return 0;
}

static int corrupt_settings(struct tftsim_part *part, const int *args, int count)
{
	struct panel *p = to_panel(part);

	p->regs.inverted = !p->regs.inverted;
	if (!p->chip->dcs)
		return 0;

	p->regs.madctl ^= MADCTL_BGR;
	p->regs.idle = true;
	p->regs.scroll_start = p->regs.top_lines + 1;
	p->regs.scrolling = true;
	return 0;
}

const struct tftsim_control panel_controls[] = {
	{ "fresh-panel", 0, 0, fresh_chip },
	{ "fault-panel-reset", 0, 0, spontaneous_reset },
	{ "fault-panel-power", 0, 1, cut_power },
	{ "fault-panel-deaf", 0, 1, cut_bus },
	{ "fault-dead-te", 0, 1, cut_te },
	{ "fault-dead-sdo", 0, 1, cut_sdo },
	{ "fault-bad-pixel", 0, 1, corrupt_pixels },
	{ "fault-bad-settings", 0, 0, corrupt_settings },
	{ }
};
