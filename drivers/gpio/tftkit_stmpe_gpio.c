// SPDX-License-Identifier: GPL-2.0-or-later
/* The free pins of an STMPE610 or STMPE811 as GPIOs. Line N is the chip's GPIO N. */
#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include <tftkit/stmpe.h>

#define STMPE_GPIO_SET		0x10
#define STMPE_GPIO_CLEAR	0x11
#define STMPE_GPIO_LEVEL	0x12
#define STMPE_GPIOS		8

static int read_bit(struct gpio_chip *chip, u8 reg, unsigned int pin)
{
	u8 value;
	const struct tftkit_stmpe_access access = STMPE_READ(reg, &value, 1);

	return tftkit_stmpe_run(gpiochip_get_data(chip), &access, 1) ?: !!(value & BIT(pin));
}

static int write_level(struct gpio_chip *chip, unsigned int pin, int value)
{
	const struct tftkit_stmpe_access access =
		STMPE_WRITE(value ? STMPE_GPIO_SET : STMPE_GPIO_CLEAR, BIT(pin));

	return tftkit_stmpe_run(gpiochip_get_data(chip), &access, 1);
}

static int stmpe_gpio_valid_mask(struct gpio_chip *chip, unsigned long *mask, unsigned int count)
{
	struct tftkit_stmpe *stmpe = gpiochip_get_data(chip);

	*mask &= stmpe->variant->free_pins;
	return 0;
}

static int stmpe_gpio_request(struct gpio_chip *chip, unsigned int pin)
{
	return tftkit_stmpe_claim_pin(gpiochip_get_data(chip), pin, STMPE_PIN_GPIO);
}

static void stmpe_gpio_free(struct gpio_chip *chip, unsigned int pin)
{
	tftkit_stmpe_release_pin(gpiochip_get_data(chip), pin);
}

static int stmpe_gpio_get_direction(struct gpio_chip *chip, unsigned int pin)
{
	int output = read_bit(chip, STMPE_GPIO_OUTPUT, pin);

	if (output < 0)
		return output;
	return output ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

static int stmpe_gpio_input(struct gpio_chip *chip, unsigned int pin)
{
	return tftkit_stmpe_update_bits(gpiochip_get_data(chip), STMPE_GPIO_OUTPUT, BIT(pin),
					false);
}

static int stmpe_gpio_output(struct gpio_chip *chip, unsigned int pin, int value)
{
	return write_level(chip, pin, value) ?:
	       tftkit_stmpe_update_bits(gpiochip_get_data(chip), STMPE_GPIO_OUTPUT, BIT(pin), true);
}

static int stmpe_gpio_get(struct gpio_chip *chip, unsigned int pin)
{
	return read_bit(chip, STMPE_GPIO_LEVEL, pin);
}

static void stmpe_gpio_set(struct gpio_chip *chip, unsigned int pin, int value)
{
	int ret = write_level(chip, pin, value);

	if (ret)
		dev_err_ratelimited(chip->parent, "cannot set GPIO %u: %d\n", pin, ret);
}

static int stmpe_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct gpio_chip *chip;

	chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	if (!chip)
		return -ENOMEM;

	chip->label = "tftkit-stmpe";
	chip->parent = dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = STMPE_GPIOS;
	chip->can_sleep = true;
	chip->init_valid_mask = stmpe_gpio_valid_mask;
	chip->request = stmpe_gpio_request;
	chip->free = stmpe_gpio_free;
	chip->get_direction = stmpe_gpio_get_direction;
	chip->direction_input = stmpe_gpio_input;
	chip->direction_output = stmpe_gpio_output;
	chip->get = stmpe_gpio_get;
	chip->set = stmpe_gpio_set;
	return devm_gpiochip_add_data(dev, chip, dev_get_drvdata(dev->parent));
}

static const struct of_device_id stmpe_gpio_of_ids[] = {
	{ .compatible = "tftkit,stmpe-gpio" },
	{ }
};
MODULE_DEVICE_TABLE(of, stmpe_gpio_of_ids);

static struct platform_driver stmpe_gpio_driver = {
	.driver = {
		.name = "tftkit-stmpe-gpio",
		.of_match_table = stmpe_gpio_of_ids,
	},
	.probe = stmpe_gpio_probe,
};
module_platform_driver(stmpe_gpio_driver);

MODULE_DESCRIPTION("STMPE610 and STMPE811 GPIOs");
MODULE_LICENSE("GPL");
