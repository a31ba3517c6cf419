// SPDX-License-Identifier: GPL-2.0-or-later
/* What tftd says that it is. */
#include "../input/touchscreen.h"
#include "canvas.h"
#include "module.h"

/* Of the command set: the major number in the high byte, the minor in the low. */
#define COMMAND_SET_VERSION	0x0100

/* PIXXI host programs allow the name 19 characters, and use touch only if it ends in T. */
static bool run_model(struct call *call)
{
	g_autofree char *model = g_strdup_printf("tftkit-%dx%d%s", canvas_output()->width,
						 canvas_output()->height,
						 touchscreen_exists() ? "T" : "");

	return reply_text(call, model);
}

static bool run_version(struct call *call)
{
	return reply_int(call, COMMAND_SET_VERSION);
}

static const struct command commands[] = {
	{ "sys_GetModel", "",
	  "Returns a name such as tftkit-480x320T, in which T stands for a touchscreen.",
	  run_model },
	{ "sys_GetVersion", "", "Returns the command set's version, as 256 * major + minor.",
	  run_version },
	{ "sys_GetPmmC", "", "Returns what sys_GetVersion does, as there is no separate firmware.",
	  run_version },
	{ }
};

static const struct module identity_module = {
	.title = "System",
	.stage = STAGE_DEVICES,
	.commands = commands,
};

TFTD_MODULE(identity_module)
