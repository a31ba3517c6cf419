// SPDX-License-Identifier: GPL-2.0-or-later
/* The host's GPIO controller. Line N is pin N. */
#include <linux/gpio/driver.h>
#include <linux/irq.h>
#include <linux/irq_work.h>

#include "sim.h"

struct sim_line {
	struct tftsim_watch watch;
	struct sim_gpio *gpio;
	unsigned int trigger;
	bool unmasked, edge_latched;
};

struct sim_gpio {
	struct gpio_chip chip;
	struct tftsim_part part;
	struct irq_work work;
	struct sim_line lines[TFTSIM_PINS];
	unsigned int edges_to_miss;
	u64 interrupts;
};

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

static void set_output(unsigned int pin, bool high)
{
	int now = tftsim_pin_driven(pin, TFTSIM_BY_HOST), level = high ? TFTSIM_HIGH : TFTSIM_LOW;

	if (now != TFTSIM_FLOAT && now != level)
		tftsim_pin_drive(pin, TFTSIM_BY_HOST, level);
}

static void set(struct gpio_chip *chip, unsigned int pin, int value)
{
	guard(tftsim)();
	set_output(pin, value);
}

static void set_multiple(struct gpio_chip *chip, unsigned long *mask, unsigned long *bits)
{
	unsigned int pin;

	guard(tftsim)();
	for_each_set_bit(pin, mask, TFTSIM_PINS)
		set_output(pin, test_bit(pin, bits));
}

static bool is_requesting(const struct sim_line *line)
{
	unsigned int level = tftsim_pin_level(line->watch.pin) ? IRQ_TYPE_LEVEL_HIGH :
								 IRQ_TYPE_LEVEL_LOW;

	return line->unmasked && (line->edge_latched || line->trigger == level);
}

/* Handlers call back into the simulator, so they cannot run under its lock. */
static void deliver(struct irq_work *work)
{
	struct sim_gpio *gpio = container_of(work, struct sim_gpio, work);
	unsigned int pin;

	for (pin = 0; pin < TFTSIM_PINS; pin++) {
		bool requesting = false;

		scoped_guard(tftsim) {
			requesting = is_requesting(&gpio->lines[pin]);
			gpio->lines[pin].edge_latched &= !requesting;
			gpio->interrupts += requesting;
		}
		if (requesting)
			generic_handle_domain_irq(gpio->chip.irq.domain, pin);
	}
}

static void line_changed(struct tftsim_watch *watch, int level)
{
	struct sim_line *line = container_of(watch, struct sim_line, watch);

	if (line->trigger & (level ? IRQ_TYPE_EDGE_RISING : IRQ_TYPE_EDGE_FALLING)) {
		if (line->gpio->edges_to_miss)
			line->gpio->edges_to_miss--;
		else
			line->edge_latched = true;
	}
	if (is_requesting(line))
		irq_work_queue(&line->gpio->work);
}

static struct sim_line *line_of(struct irq_data *data)
{
	struct gpio_chip *chip = irq_data_get_irq_chip_data(data);

	return &container_of(chip, struct sim_gpio, chip)->lines[irqd_to_hwirq(data)];
}

static void mask(struct irq_data *data)
{
	scoped_guard(tftsim)
		line_of(data)->unmasked = false;
	gpiochip_disable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));
}

static void unmask(struct irq_data *data)
{
	struct sim_line *line = line_of(data);

	gpiochip_enable_irq(irq_data_get_irq_chip_data(data), irqd_to_hwirq(data));

	guard(tftsim)();
	line->unmasked = true;
	if (is_requesting(line))
		irq_work_queue(&line->gpio->work);
}

/* Delivery has cleared the latch already. */
static void ack(struct irq_data *data)
{
}

static int set_type(struct irq_data *data, unsigned int trigger)
{
	irq_set_handler_locked(data, trigger & IRQ_TYPE_EDGE_BOTH ? handle_edge_irq :
								    handle_level_irq);
	guard(tftsim)();
	line_of(data)->trigger = trigger;
	return 0;
}

static const struct irq_chip irq_chip = {
	.name = "tftsim",
	.irq_ack = ack,
	.irq_mask = mask,
	.irq_unmask = unmask,
	.irq_set_type = set_type,
	.flags = IRQCHIP_IMMUTABLE | IRQCHIP_SKIP_SET_WAKE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

/* [COUNT] */
static int miss_edges(struct tftsim_part *part, const int *args, int count)
{
	container_of(part, struct sim_gpio, part)->edges_to_miss = count ? args[0] : 1;
	return 0;
}

static const struct tftsim_control controls[] = {
	{ "fault-missed-irq", 0, 1, miss_edges },
	{ }
};

static void show(struct tftsim_part *part, struct seq_file *m)
{
	struct sim_gpio *gpio = container_of(part, struct sim_gpio, part);

	tftsim_stat(m, part, "interrupts", gpio->interrupts);
	tftsim_stat(m, part, "edges_to_miss", gpio->edges_to_miss);
}

static int gpio_probe(struct platform_device *pdev)
{
	struct sim_gpio *gpio = devm_kzalloc(&pdev->dev, sizeof(*gpio), GFP_KERNEL);
	struct gpio_chip *chip;
	unsigned int pin;

	if (!gpio)
		return -ENOMEM;

	init_irq_work(&gpio->work, deliver);
	for (pin = 0; pin < TFTSIM_PINS; pin++) {
		guard(tftsim)();
		gpio->lines[pin].gpio = gpio;
		gpio->lines[pin].watch =
			(struct tftsim_watch){ .pin = pin, .changed = line_changed };
		tftsim_pin_watch(&gpio->lines[pin].watch);
	}
	gpio->part = (struct tftsim_part){ .name = "gpio", .controls = controls, .show = show };
	tftsim_add_part(&gpio->part);

	chip = &gpio->chip;
	gpio_irq_chip_set_chip(&chip->irq, &irq_chip);
	chip->irq.handler = handle_bad_irq;
	chip->label = "tftsim";
	chip->parent = &pdev->dev;
	chip->base = -1;
	chip->ngpio = TFTSIM_PINS;
	chip->get_direction = get_direction;
	chip->direction_input = direction_input;
	chip->direction_output = direction_output;
	chip->get = get;
	chip->set = set;
	chip->set_multiple = set_multiple;
	return devm_gpiochip_add_data(&pdev->dev, chip, NULL);
}

/* Every board has this device, so it is the one that tells of sleep. */
TFTSIM_PM_DRIVER(gpio, "tftsim,gpio", gpio_probe, &tftsim_sleep_pm_ops);
