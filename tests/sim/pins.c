// SPDX-License-Identifier: GPL-2.0-or-later
/* The board's nets: who drives each, its level, and who wants to know. */
#include "sim.h"

struct net {
	bool driven[TFTSIM_DRIVERS];
	u8 drive[TFTSIM_DRIVERS];
	bool pulled_up;
	struct tftsim_watch *watches;
};

static const struct tftsim_part pins_part = { .name = "pins" };
static struct net nets[TFTSIM_PINS];

u32 tftsim_pin_property(const struct device *dev, const char *name)
{
	return min_t(u32, tftsim_property(dev, name, TFTSIM_NO_PIN), TFTSIM_NO_PIN);
}

int tftsim_pin_driven(u32 pin, enum tftsim_driver driver)
{
	return pin != TFTSIM_NO_PIN && nets[pin].driven[driver] ? nets[pin].drive[driver] :
								  TFTSIM_FLOAT;
}

int tftsim_pin_level(u32 pin)
{
	int driver;

	if (pin == TFTSIM_NO_PIN)
		return TFTSIM_HIGH;
	for (driver = 0; driver < TFTSIM_DRIVERS; driver++)
		if (nets[pin].driven[driver])
			return nets[pin].drive[driver];
	return nets[pin].pulled_up ? TFTSIM_HIGH : TFTSIM_LOW;
}

static void notify(u32 pin, int before)
{
	int level = tftsim_pin_level(pin);
	struct tftsim_watch *watch;

	for (watch = nets[pin].watches; watch && level != before; watch = watch->next)
		watch->changed(watch, level);
}

void tftsim_pin_drive(u32 pin, enum tftsim_driver driver, int level)
{
	int before = tftsim_pin_level(pin), other;

	lockdep_assert_held(&tftsim_lock);

	if (pin == TFTSIM_NO_PIN)
		return;

	nets[pin].driven[driver] = level != TFTSIM_FLOAT;
	nets[pin].drive[driver] = level;
	for (other = 0; other < TFTSIM_DRIVERS && level != TFTSIM_FLOAT; other++)
		if (nets[pin].driven[other] && nets[pin].drive[other] != level)
			tftsim_violation(&pins_part, "two outputs fight over pin %u", pin);
	notify(pin, before);
}

void tftsim_pin_pull_up(u32 pin)
{
	int before = tftsim_pin_level(pin);

	lockdep_assert_held(&tftsim_lock);

	if (pin == TFTSIM_NO_PIN)
		return;
	nets[pin].pulled_up = true;
	notify(pin, before);
}

void tftsim_pin_watch(struct tftsim_watch *watch)
{
	struct tftsim_watch **end;

	lockdep_assert_held(&tftsim_lock);

	if (watch->pin == TFTSIM_NO_PIN)
		return;
	for (end = &nets[watch->pin].watches; *end; end = &(*end)->next)
		continue;
	*end = watch;
}
