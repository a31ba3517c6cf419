// SPDX-License-Identifier: GPL-2.0-or-later
/* Neighbouring shades lie far enough apart to stay distinct in RGB565. */
#include "widget.h"

const struct theme theme_dark = {
	.name = "dark",
	.dark = true,
	.background = 0x101418,
	.surface = 0x212831,
	.raised = 0x394152,
	.track = 0x394152,
	.outline = 0x4a5563,
	.ink = 0xf7f7f7,
	.faint_ink = 0x9caabd,
	.accent = 0x39a2ff,
	.on_accent = 0x081421,
	.good = 0x39d38c,
	.warning = 0xffb639,
	.danger = 0xff5d63,
};

const struct theme theme_light = {
	.name = "light",
	.background = 0xe7ebef,
	.surface = 0xffffff,
	.raised = 0xeff3f7,
	.track = 0xd6dbe7,
	.outline = 0xbdc7d6,
	.ink = 0x182031,
	.faint_ink = 0x5a697b,
	.accent = 0x186de7,
	.on_accent = 0xffffff,
	.good = 0x109e5a,
	.warning = 0xe78a00,
	.danger = 0xde3039,
};
