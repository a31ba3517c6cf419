// SPDX-License-Identifier: GPL-2.0-or-later
/* Supplies, reset and start-up: the way from off to lit and back. */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/property.h>

#include <video/mipi_display.h>

#include "tftkit_panel.h"

#define WAIT_SLACK_US	500
#define RESET_PULSE_US	20
#define RESET_MS	120	/* also after power-on */

/* A host's reboot does not reset the panel, so it may be awake, which takes longest. */
static const struct tftkit_command soft_reset[] = {
	TFTKIT_COMMAND(MIPI_DCS_SOFT_RESET, 120),
};

/* The soft reset that starts the next wake-up outlasts the rest of the 120 ms of sleep-in. */
static const struct tftkit_command go_to_sleep[] = {
	TFTKIT_COMMAND(MIPI_DCS_ENTER_SLEEP_MODE, 5),
};

/* Not msleep(): it counts from jiffies, which lag while the CPU that ticks is held up. */
void tftkit_wait_ms(unsigned int ms)
{
	usleep_range(ms * USEC_PER_MSEC, ms * USEC_PER_MSEC + WAIT_SLACK_US);
}

/*
 * RESX is active low. The kernel's HX8357D driver ignores the line, so those trees have either
 * flag. Its generic driver takes 0 for reset, so there an active-low flag means an inverter.
 */
static int set_resx(struct tftkit_panel *panel, int level)
{
	return panel->controller->generic ? gpiod_direction_output(panel->power.reset, level) :
					    gpiod_direction_output_raw(panel->power.reset, level);
}

static void pulse_reset(struct tftkit_panel *panel)
{
	set_resx(panel, 0);
	fsleep(RESET_PULSE_US);
	set_resx(panel, 1);
}

/* The wait is the caller's. */
int tftkit_send_command(struct tftkit_panel *panel, const struct tftkit_command *command)
{
	if (!command->opcode && !command->length)
		return 0;
	return tftkit_bus_command(&panel->bus, command->opcode, command->parameters,
				  command->length);
}

static int run(struct tftkit_panel *panel, const struct tftkit_command *command, size_t count)
{
	int ret = 0;

	for (; count && !ret; count--, command++) {
		ret = tftkit_send_command(panel, command);
		/* Even after an error: the command may have got through. */
		if (command->wait_ms)
			tftkit_wait_ms(command->wait_ms);
	}
	return ret;
}

static int supply(struct tftkit_panel *panel)
{
	struct tftkit_power *power = &panel->power;
	int ret;

	ret = regulator_bulk_enable(power->supply_count, power->supplies);
	if (ret)
		return ret;
	power->state = TFTKIT_SUPPLIED;

	/* An HX8357D's line may reset a touch controller too, so not at every unblank. */
	if (power->reset && power->cold)
		pulse_reset(panel);
	if (power->cold)
		tftkit_wait_ms(RESET_MS);
	power->cold = power->supply_count || (power->reset && panel->controller->generic);
	return 0;
}

/* Makes the controller ready for pixels, unless it is. */
int tftkit_power_wake(struct tftkit_panel *panel)
{
	const struct tftkit_controller *controller = panel->controller;
	int ret = 0;

	if (panel->power.state >= TFTKIT_AWAKE)
		return 0;

	if (panel->power.state == TFTKIT_OFF)
		ret = supply(panel);
	if (!ret && tftkit_speaks_dcs(controller))
		ret = run(panel, soft_reset, ARRAY_SIZE(soft_reset));
	if (!ret)
		ret = run(panel, panel->script.commands, panel->script.start_up_length);
	if (ret)
		return ret;

	tftkit_shadow_forget_all(&panel->shadow);
	panel->power.state = TFTKIT_AWAKE;
	return 0;
}

/* Shows the controller's memory, which must hold a whole frame by now. */
int tftkit_power_light(struct tftkit_panel *panel)
{
	struct tftkit_command display_on = {
		.opcode = panel->controller->dialect->display_on,
		.wait_ms = TFTKIT_DISPLAY_ON_MS,
	};
	int ret;

	if (panel->power.state == TFTKIT_LIT)
		return 0;

	ret = run(panel, &display_on, 1);
	if (ret)
		return ret;

	tftkit_backlight_set(&panel->backlight, true);
	panel->power.state = TFTKIT_LIT;
	tftkit_watch_start(panel);
	return 0;
}

/* For a lit panel that has been reset. Its power may have come back only just now. */
void tftkit_power_lost(struct tftkit_panel *panel)
{
	tftkit_backlight_set(&panel->backlight, false);
	if (panel->power.reset && panel->power.cold)
		pulse_reset(panel);
	tftkit_wait_ms(RESET_MS);
	panel->power.state = TFTKIT_SUPPLIED;
}

/* @dark: the backlight is out. */
void tftkit_power_off(struct tftkit_panel *panel, bool dark)
{
	struct tftkit_power *power = &panel->power;
	s64 unsettled_ms = ktime_ms_delta(power->settled, ktime_get());

	if (power->state == TFTKIT_OFF)
		return;
	if (unsettled_ms >= 0)
		tftkit_wait_ms(unsettled_ms + 1);

	/*
	 * Sleeping glass is white while there is light behind it. An error is
	 * logged, and is no reason to keep the supplies.
	 */
	if ((dark || power->supply_count) &&
	    !tftkit_bus_command(&panel->bus, panel->controller->dialect->display_off, NULL, 0) &&
	    tftkit_speaks_dcs(panel->controller))
		run(panel, go_to_sleep, ARRAY_SIZE(go_to_sleep));

	regulator_bulk_disable(power->supply_count, power->supplies);
	power->state = TFTKIT_OFF;
}

static int get_reset(struct tftkit_panel *panel)
{
	struct device *dev = panel->drm.dev;
	struct gpio_desc *reset;

	reset = devm_gpiod_get_optional(dev, "reset", GPIOD_ASIS);
	if (IS_ERR(reset))
		return dev_err_probe(dev, PTR_ERR(reset), "reset-gpios must name a free GPIO\n");
	if (!reset)
		return 0;

	panel->power.reset = reset;
	return set_resx(panel, 1);
}

static int get_supplies(struct tftkit_panel *panel)
{
	static const char * const names[][2] = {
		{ "power", "power-supply" },
		{ "io", "io-supply" },
	};
	struct tftkit_power *power = &panel->power;
	struct device *dev = panel->drm.dev;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(names); i++) {
		struct regulator *regulator;

		/* Asking for an absent supply would get a dummy and a warning. */
		if (!device_property_present(dev, names[i][1]))
			continue;

		regulator = devm_regulator_get_optional(dev, names[i][0]);
		if (IS_ERR(regulator))
			return dev_err_probe(dev, PTR_ERR(regulator), "%s must name a regulator\n",
					     names[i][1]);
		power->supplies[power->supply_count++] = (struct regulator_bulk_data) {
			.supply = names[i][0],
			.consumer = regulator,
		};
	}
	return 0;
}

int tftkit_power_init(struct tftkit_panel *panel)
{
	panel->power.cold = true;
	return get_supplies(panel) ?: get_reset(panel);
}
