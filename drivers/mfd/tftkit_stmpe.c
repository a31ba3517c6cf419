// SPDX-License-Identifier: GPL-2.0-or-later
/* ST STMPE610 and STMPE811: what the touchscreen, the ADC and the GPIOs share. */
#include <linux/bitfield.h>
#include <linux/bitops.h>
#include <linux/cleanup.h>
#include <linux/device.h>
#include <linux/module.h>
#include <linux/of_platform.h>
#include <linux/platform_device.h>
#include <linux/property.h>
#include <linux/unaligned.h>

#include <tftkit/retry.h>
#include <tftkit/stmpe.h>

#define STMPE_CHIP_ID		0x00
#define  CHIP_ID		0x0811	/* on both chips */
#define STMPE_SYS_CTRL1		0x03
#define STMPE_SYS_CTRL2		0x04
#define  MAIN_CLOCKS_OFF	GENMASK(2, 0)	/* as they are after a reset */
#define  TEMPERATURE_CLOCK_OFF	BIT(3)
#define STMPE_GPIO_SET		0x10
#define STMPE_GPIO_CLEAR	0x11
#define STMPE_GPIO_AF		0x17
#define  TOUCH_WIRES		GENMASK(7, 4)
#define STMPE_ADC_CTRL1		0x20
#define  ADC_SAMPLE_TIME	GENMASK(6, 4)
#define  ADC_80_CLOCKS		4
#define  ADC_12_BITS		BIT(3)
#define STMPE_ADC_CTRL2		0x21
#define  ADC_6500_KHZ		2

/* Which of the 610's channels reach its pins is unconfirmed, so all that it has may be named. */
const struct tftkit_stmpe_variant tftkit_stmpe610 = {
	.name = "stmpe610",
	.free_pins = GENMASK(3, 2),
	.adc_channels = GENMASK(7, 4) | GENMASK(1, 0),
};
EXPORT_SYMBOL_GPL(tftkit_stmpe610);

const struct tftkit_stmpe_variant tftkit_stmpe811 = {
	.name = "stmpe811",
	.free_pins = GENMASK(3, 2) | BIT(0),	/* IN1 is strapped to choose the bus */
	.adc_channels = GENMASK(7, 4),
	.has_temperature = true,
};
EXPORT_SYMBOL_GPL(tftkit_stmpe811);

/**
 * tftkit_stmpe_run - Read and write registers
 * @stmpe: The chip
 * @accesses: What to do, in order
 * @count: How many there are
 *
 * On SPI all of it is one message, which waits for the display once and not once
 * for each byte. That is why this is not a regmap.
 *
 * Return: 0 or the bus's error.
 */
int tftkit_stmpe_run(struct tftkit_stmpe *stmpe, const struct tftkit_stmpe_access *accesses,
		     unsigned int count)
{
	guard(mutex)(&stmpe->lock);
	return stmpe->run(stmpe, accesses, count);
}
EXPORT_SYMBOL_GPL(tftkit_stmpe_run);

static u8 with_bits(u8 value, u8 mask, bool set)
{
	return set ? value | mask : value & ~mask;
}

static int try_update_bits(struct tftkit_stmpe *stmpe, u8 reg, u8 *record, u8 mask, bool set)
{
	struct tftkit_stmpe_access access = { .reg = reg, .data = &access.value, .length = 1 };
	int ret;

	guard(mutex)(&stmpe->lock);
	ret = stmpe->run(stmpe, &access, 1);
	if (ret)
		return ret;

	access.data = NULL;
	access.value = with_bits(access.value, mask, set);
	*record = with_bits(*record, mask, set);
	return stmpe->run(stmpe, &access, 1);
}

static int make_gpios(struct tftkit_stmpe *stmpe, u8 pins, bool gpio)
{
	return tftkit_retry(try_update_bits(stmpe, STMPE_GPIO_AF, &stmpe->gpio_pins, pins, gpio));
}

static int make_outputs(struct tftkit_stmpe *stmpe, u8 pins, bool output)
{
	return tftkit_retry(try_update_bits(stmpe, STMPE_GPIO_OUTPUT, &stmpe->output_pins, pins,
					    output));
}

/* This and tftkit_stmpe_claim_pin() ride out a passing error of the bus. */
int tftkit_stmpe_set_output(struct tftkit_stmpe *stmpe, unsigned int pin, bool output)
{
	return make_outputs(stmpe, BIT(pin), output);
}
EXPORT_SYMBOL_GPL(tftkit_stmpe_set_output);

int tftkit_stmpe_set_level(struct tftkit_stmpe *stmpe, unsigned int pin, bool high)
{
	const struct tftkit_stmpe_access access =
		STMPE_WRITE(high ? STMPE_GPIO_SET : STMPE_GPIO_CLEAR, BIT(pin));

	guard(mutex)(&stmpe->lock);
	stmpe->high_pins = with_bits(stmpe->high_pins, BIT(pin), high);
	return stmpe->run(stmpe, &access, 1);
}
EXPORT_SYMBOL_GPL(tftkit_stmpe_set_level);

/* Return: 0, -ENXIO if the chip has no such free pin, -EBUSY, or the bus's error. */
int tftkit_stmpe_claim_pin(struct tftkit_stmpe *stmpe, unsigned int pin, enum tftkit_stmpe_use use)
{
	int ret;

	if (pin >= BITS_PER_BYTE || !(stmpe->variant->free_pins & BIT(pin)))
		return -ENXIO;

	if (test_and_set_bit(pin, &stmpe->claimed_pins))
		return -EBUSY;

	ret = make_gpios(stmpe, BIT(pin), use == STMPE_PIN_GPIO);
	if (ret)
		tftkit_stmpe_release_pin(stmpe, pin);
	return ret;
}
EXPORT_SYMBOL_GPL(tftkit_stmpe_claim_pin);

void tftkit_stmpe_release_pin(struct tftkit_stmpe *stmpe, unsigned int pin)
{
	clear_bit(pin, &stmpe->claimed_pins);
}
EXPORT_SYMBOL_GPL(tftkit_stmpe_release_pin);

/* Only reads, so it may be tried in a wrong SPI mode. Call it before tftkit_stmpe_probe(). */
int tftkit_stmpe_identify(struct tftkit_stmpe *stmpe)
{
	u8 id[2];
	const struct tftkit_stmpe_access access = STMPE_READ(STMPE_CHIP_ID, id, sizeof(id));

	return stmpe->run(stmpe, &access, 1) ?: get_unaligned_be16(id) == CHIP_ID ? 0 : -ENODEV;
}
EXPORT_SYMBOL_GPL(tftkit_stmpe_identify);

static int set_up(struct tftkit_stmpe *stmpe)
{
	const struct tftkit_stmpe_access accesses[] = {
		STMPE_WRITE(STMPE_SYS_CTRL1, 0),
		STMPE_WRITE(STMPE_SYS_CTRL2,
			    stmpe->variant->has_temperature ? 0 : TEMPERATURE_CLOCK_OFF),
		STMPE_WRITE(STMPE_TSC_CTRL, 0),
		STMPE_WRITE(STMPE_INT_EN, 0),
		STMPE_WRITE(STMPE_ADC_CTRL1,
			    FIELD_PREP(ADC_SAMPLE_TIME, ADC_80_CLOCKS) | ADC_12_BITS),
		STMPE_WRITE(STMPE_ADC_CTRL2, ADC_6500_KHZ),
	};

	return stmpe->run(stmpe, accesses, ARRAY_SIZE(accesses));
}

/* The levels go first, so that no pin is driven to a wrong one. */
static int restore_pins(struct tftkit_stmpe *stmpe)
{
	const struct tftkit_stmpe_access accesses[] = {
		STMPE_WRITE(STMPE_GPIO_SET, stmpe->high_pins),
		STMPE_WRITE(STMPE_GPIO_CLEAR, stmpe->output_pins & ~stmpe->high_pins),
		STMPE_WRITE(STMPE_GPIO_OUTPUT, stmpe->output_pins),
		STMPE_WRITE(STMPE_GPIO_AF, stmpe->gpio_pins),
	};

	return stmpe->run(stmpe, accesses, ARRAY_SIZE(accesses));
}

/**
 * tftkit_stmpe_recover - Set the chip up again if it has lost power
 * @stmpe: The chip
 *
 * This covers the clocks, the converter and the pins. The touch controller is left off.
 *
 * Return: 0, -ENODEV if the chip does not answer, or the bus's error.
 */
int tftkit_stmpe_recover(struct tftkit_stmpe *stmpe)
{
	u8 clocks;
	const struct tftkit_stmpe_access access = STMPE_READ(STMPE_SYS_CTRL2, &clocks, 1);
	int ret;

	guard(mutex)(&stmpe->lock);
	ret = stmpe->find(stmpe) ?: stmpe->run(stmpe, &access, 1);
	if (ret || !(clocks & MAIN_CLOCKS_OFF || stmpe->lost_settings))
		return ret;

	ret = set_up(stmpe) ?: restore_pins(stmpe);
	stmpe->lost_settings = ret;
	if (!ret)
		dev_warn_ratelimited(stmpe->dev, "the chip had lost its settings; restored them\n");
	return ret;
}
EXPORT_SYMBOL_GPL(tftkit_stmpe_recover);

static bool has_backlight(struct tftkit_stmpe *stmpe)
{
	struct fwnode_handle *node = device_get_named_child_node(stmpe->dev, "backlight");

	fwnode_handle_put(node);
	return node;
}

/* It must give up its pin before the GPIO chip goes, whatever the order of their nodes. */
static void unbind_backlight(void *data)
{
	struct device *dev = data, *backlight;
	struct fwnode_handle *node = device_get_named_child_node(dev, "backlight");

	backlight = node ? bus_find_device_by_fwnode(&platform_bus_type, node) : NULL;
	if (backlight)
		device_release_driver(backlight);
	put_device(backlight);
	fwnode_handle_put(node);
}

/*
 * There is no soft reset: it would let go of the backlight's pin, which lights it.
 * But if that is no longer this chip's job, an output from the last boot must go.
 */
int tftkit_stmpe_probe(struct tftkit_stmpe *stmpe)
{
	int ret;

	dev_set_drvdata(stmpe->dev, stmpe);
	ret = devm_mutex_init(stmpe->dev, &stmpe->lock) ?: tftkit_retry(set_up(stmpe)) ?:
	      make_gpios(stmpe, TOUCH_WIRES, false);
	if (!ret && !has_backlight(stmpe))
		ret = make_outputs(stmpe, U8_MAX, false);
	if (ret)
		return dev_err_probe(stmpe->dev, ret, "cannot set the chip up\n");

	return devm_of_platform_populate(stmpe->dev) ?:
	       devm_add_action_or_reset(stmpe->dev, unbind_backlight, stmpe->dev);
}
EXPORT_SYMBOL_GPL(tftkit_stmpe_probe);

MODULE_DESCRIPTION("STMPE610 and STMPE811 core");
MODULE_LICENSE("GPL");
