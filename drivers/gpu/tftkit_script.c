// SPDX-License-Identifier: GPL-2.0-or-later
/* The commands that set a controller up after a reset, and which of them a lit one may be sent. */
#include <video/mipi_display.h>

#include "tftkit_panel.h"

#define ALL_PIXELS_OFF	0x22
#define ALL_PIXELS_ON	0x23

static const struct tftkit_command rgb565 = TFTKIT_COMMAND(MIPI_DCS_SET_PIXEL_FORMAT, 0, 0x55);
static const struct tftkit_command rgb666 = TFTKIT_COMMAND(MIPI_DCS_SET_PIXEL_FORMAT, 0, 0x66);
static const struct tftkit_command tearing_on = TFTKIT_COMMAND(MIPI_DCS_SET_TEAR_ON, 0, 0x00);

static const struct tftkit_command wake[] = {
	TFTKIT_COMMAND(MIPI_DCS_SET_ADDRESS_MODE, 0, 0x00),
	TFTKIT_COMMAND(MIPI_DCS_EXIT_SLEEP_MODE, 150),
};

/* A reset sees to these, but the repair pass has none. */
static const struct tftkit_command defaults[] = {
	TFTKIT_COMMAND(MIPI_DCS_EXIT_INVERT_MODE, 0),
	TFTKIT_COMMAND(MIPI_DCS_EXIT_IDLE_MODE, 0),
	TFTKIT_COMMAND(MIPI_DCS_ENTER_NORMAL_MODE, 0),
};

/* The command that stands for all that change the same setting, or 0. */
static u8 setting_of(u8 opcode)
{
	switch (opcode) {
	case MIPI_DCS_ENTER_INVERT_MODE:
	case MIPI_DCS_EXIT_INVERT_MODE:
		return MIPI_DCS_EXIT_INVERT_MODE;
	case MIPI_DCS_ENTER_IDLE_MODE:
	case MIPI_DCS_EXIT_IDLE_MODE:
		return MIPI_DCS_EXIT_IDLE_MODE;
	case MIPI_DCS_ENTER_NORMAL_MODE:
	case MIPI_DCS_ENTER_PARTIAL_MODE:
	case MIPI_DCS_SET_SCROLL_START:
	case ALL_PIXELS_OFF:
	case ALL_PIXELS_ON:
		return MIPI_DCS_ENTER_NORMAL_MODE;
	case MIPI_DCS_SET_DISPLAY_BRIGHTNESS:
	case MIPI_DCS_WRITE_CONTROL_DISPLAY:
	case MIPI_DCS_WRITE_POWER_SAVE:
	case MIPI_DCS_SET_GAMMA_CURVE:
	case MIPI_DCS_SET_ADDRESS_MODE:
	case MIPI_DCS_SET_PIXEL_FORMAT:
		return opcode;
	default:
		return 0;
	}
}

static bool sets(const struct tftkit_script *script, unsigned int from, u8 setting)
{
	for (; setting && from < script->length; from++)
		if (setting_of(script->commands[from].opcode) == setting)
			return true;
	return false;
}

/* Whether the command at @index leaves a lit panel's picture as it is. */
bool tftkit_script_is_unseen(const struct tftkit_panel *panel, unsigned int index)
{
	const struct tftkit_dialect *dialect = panel->controller->dialect;
	u8 opcode = panel->script.commands[index].opcode;

	if (opcode == dialect->display_off || opcode == dialect->write)
		return false;
	if (!tftkit_speaks_dcs(panel->controller))
		return true;

	switch (opcode) {
	case MIPI_DCS_SOFT_RESET:
	case MIPI_DCS_ENTER_SLEEP_MODE:
	case MIPI_DCS_WRITE_MEMORY_CONTINUE:
		return false;
	case MIPI_DCS_ENTER_NORMAL_MODE:
	case MIPI_DCS_SET_SCROLL_AREA:
	case MIPI_DCS_SET_SCROLL_START:
		if (panel->can_scroll)
			return false;
	}
	return !sets(&panel->script, index + 1, setting_of(opcode));
}

static void append(struct tftkit_script *script, const struct tftkit_command *commands,
		   unsigned int count)
{
	while (count--)
		script->commands[script->length++] = *commands++;
}

int tftkit_script_init(struct tftkit_panel *panel)
{
	const struct tftkit_controller *c = panel->controller;
	struct tftkit_script *script = &panel->script;
	/* With room for the format and TE. */
	unsigned int most = c->setup_length + ARRAY_SIZE(wake) + ARRAY_SIZE(defaults) + 2, i;

	script->commands = devm_kcalloc(panel->drm.dev, most, sizeof(*c->setup), GFP_KERNEL);
	if (!script->commands)
		return -ENOMEM;

	append(script, c->setup, c->setup_length);
	if (!c->generic) {
		append(script, panel->bus.format.bytes == 2 ? &rgb565 : &rgb666, 1);
		append(script, wake, ARRAY_SIZE(wake));
	}
	if (tftkit_speaks_dcs(c) && panel->tearing.wired)
		append(script, &tearing_on, 1);

	script->start_up_length = script->length;
	for (i = 0; tftkit_speaks_dcs(c) && i < ARRAY_SIZE(defaults); i++)
		if (!sets(script, 0, defaults[i].opcode))
			append(script, &defaults[i], 1);
	return 0;
}
