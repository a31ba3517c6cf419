// SPDX-License-Identifier: GPL-2.0-or-later
/* The host's GPIO controller. Line N is pin N. */
#include <linux/gpio/driver.h>

#include "sim.h"

static int get_direction(struct gpio_chip *chip, unsigned int pin)
{
	guard(tftsim)();
	return tftsim_pin_driven(pin, TFTSIM_BY_HOST) == TFTSIM_FLOAT ? GPIO_LINE_DIRECTION_IN :
									GPIO_LINE_DIRECTION_OUT;
}

static int direction_input(struct gpio_chip *chip, unsigned int pin)
{
	guard(tftsim)();
	tftsim_pin_drive(pin, TFTSIM_BY_HOST, TFTSIM_FLOAT);
	return 0;
}

static int direction_output(struct gpio_chip *chip, unsigned int pin, int value)
{
	guard(tftsim)();
	tftsim_pin_drive(pin, TFTSIM_BY_HOST, value ? TFTSIM_HIGH : TFTSIM_LOW);
	return 0;
}

static int get(struct gpio_chip *chip, unsigned int pin)
{
	guard(tftsim)();
	return tftsim_pin_level(pin) != TFTSIM_LOW;
}

static void set(struct gpio_chip *chip, unsigned int pin, int value)
{
	if (get_direction(chip, pin) == GPIO_LINE_DIRECTION_OUT)
		direction_output(chip, pin, value);
}

static int gpio_probe(struct platform_device *pdev)
{
	struct gpio_chip *chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;

	chip->label = "tftsim";
	chip->parent = &pdev->dev;
	chip->base = -1;
	chip->ngpio = TFTSIM_PINS;
	chip->get_direction = get_direction;
	chip->direction_input = direction_input;
	chip->direction_output = direction_output;
	chip->get = get;
	chip->set = set;
	return devm_gpiochip_add_data(&pdev->dev, chip, NULL);
}

TFTSIM_DRIVER(gpio, "tftsim,gpio", gpio_probe);
