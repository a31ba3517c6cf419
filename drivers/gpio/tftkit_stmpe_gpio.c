// SPDX-License-Identifier: GPL-2.0-or-later
/* The free pins of an STMPE610 or STMPE811 as GPIOs. Line N is the chip's GPIO N. */
#include <linux/cleanup.h>
#include <linux/devm-helpers.h>
#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/platform_device.h>

#include <tftkit/retry.h>
#include <tftkit/stmpe.h>

#define STMPE_GPIO_LEVEL	0x12
#define STMPE_GPIOS		8
#define RESEND_MS		1000

struct stmpe_gpio {
	struct gpio_chip chip;
	struct delayed_work resend_work;
	struct mutex lock;	/* guards the two masks, and sending what they say */
	unsigned long levels;
	unsigned long unsent;	/* pins that may not have their level yet */
};

static struct stmpe_gpio *to_stmpe_gpio(struct gpio_chip *chip)
{
	return container_of(chip, struct stmpe_gpio, chip);
}

static int read_bit(struct gpio_chip *chip, u8 reg, unsigned int pin)
{
	u8 value;
	const struct tftkit_stmpe_access access = STMPE_READ(reg, &value, 1);

	return tftkit_retry(tftkit_stmpe_run(gpiochip_get_data(chip), &access, 1)) ?:
	       !!(value & BIT(pin));
}

static int send_level(struct stmpe_gpio *gpio, unsigned int pin)
{
	struct tftkit_stmpe *stmpe = dev_get_drvdata(gpio->chip.parent->parent);
	int ret = tftkit_stmpe_set_level(stmpe, pin, gpio->levels & BIT(pin));

	__assign_bit(pin, &gpio->unsent, ret);
	return ret;
}

static void resend_later(struct stmpe_gpio *gpio)
{
	if (gpio->unsent)
		queue_delayed_work(system_freezable_wq, &gpio->resend_work,
				   msecs_to_jiffies(RESEND_MS));
}

/* Whoever sets a line is not told of a failure, and a backlight must not stay dark for it. */
static void resend_worker(struct work_struct *work)
{
	struct stmpe_gpio *gpio = container_of(work, struct stmpe_gpio, resend_work.work);
	unsigned int pin;

	guard(mutex)(&gpio->lock);
	for_each_set_bit(pin, &gpio->unsent, STMPE_GPIOS)
		send_level(gpio, pin);
	resend_later(gpio);
}

static int write_level(struct gpio_chip *chip, unsigned int pin, int value)
{
	struct stmpe_gpio *gpio = to_stmpe_gpio(chip);
	int ret;

	guard(mutex)(&gpio->lock);
	__assign_bit(pin, &gpio->levels, value);
	ret = tftkit_retry(send_level(gpio, pin));
	resend_later(gpio);
	return ret;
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
	return tftkit_stmpe_set_output(gpiochip_get_data(chip), pin, false);
}

static int stmpe_gpio_output(struct gpio_chip *chip, unsigned int pin, int value)
{
	return write_level(chip, pin, value) ?:
	       tftkit_stmpe_set_output(gpiochip_get_data(chip), pin, true);
}

static int stmpe_gpio_get(struct gpio_chip *chip, unsigned int pin)
{
	return read_bit(chip, STMPE_GPIO_LEVEL, pin);
}

static void stmpe_gpio_set(struct gpio_chip *chip, unsigned int pin, int value)
{
	int ret = write_level(chip, pin, value);

	if (ret)
		dev_err_ratelimited(chip->parent, "cannot set GPIO %u: %d; retrying\n", pin, ret);
}

static int stmpe_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct stmpe_gpio *gpio;
	struct gpio_chip *chip;
	int ret;

	gpio = devm_kzalloc(dev, sizeof(*gpio), GFP_KERNEL);
	if (!gpio)
		return -ENOMEM;

	ret = devm_mutex_init(dev, &gpio->lock) ?:
	      devm_delayed_work_autocancel(dev, &gpio->resend_work, resend_worker);
	if (ret)
		return ret;

	chip = &gpio->chip;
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
