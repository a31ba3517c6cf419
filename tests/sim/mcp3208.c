// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * An MCP3208 whose channels 0 and 1 are on the X- and Y+ wires of a film that
 * GPIOs drive; or an MCP3204, which has half the inputs, with all of them free.
 */
#include "touch.h"

#define CHANNELS	8
#define MAX_CLOCK_HZ	1000000

/* Clocks after the start bit: four choose the input, one samples, and one is a null bit. */
#define SAMPLED_AT	5
#define FIRST_DATA_AT	7

enum wire { XP, XM, YP, YM, WIRES };

struct mcp3208 {
	struct tftsim_part part;
	struct tftsim_spi_target spi;
	struct tftsim_sensor sensor;
	struct tftsim_watch wires[WIRES];
	u32 irq_pin;		/* wired to X+, with a pull-up */
	int millivolts[CHANNELS];
	int channels, film_channels;

	bool started;
	unsigned int clocks, request, result;
	u64 samples;
};

/* The board has one. */
static struct mcp3208 the_chip;

static int drive(enum wire wire)
{
	return tftsim_pin_driven(the_chip.wires[wire].pin, TFTSIM_BY_HOST);
}

static bool only_driven(enum wire low, enum wire high)
{
	enum wire wire;

	for (wire = 0; wire < WIRES; wire++)
		if (wire != low && wire != high && drive(wire) != TFTSIM_FLOAT)
			return false;
	return drive(low) == TFTSIM_LOW && drive(high) == TFTSIM_HIGH;
}

static void update_irq(struct tftsim_sensor *sensor)
{
	bool low = drive(XP) == TFTSIM_LOW || (tftsim_film_pressed() && drive(YM) == TFTSIM_LOW);

	tftsim_pin_drive(the_chip.irq_pin, TFTSIM_BY_CHIP, low ? TFTSIM_LOW : TFTSIM_HIGH);
}

static void wire_changed(struct tftsim_watch *watch, int level)
{
	update_irq(&the_chip.sensor);
}

/* Film positions count from X+ and from Y-. A plate that floats reads full scale. */
static int read_wire(enum wire wire)
{
	struct tftsim_contact contact = tftsim_film_measure(1);
	int z1, z2;

	the_chip.samples++;
	tftsim_film_plates(&contact, &z1, &z2);

	if (only_driven(XP, YM))
		return wire == XM ? z1 : z2;
	if (only_driven(XP, XM) && wire == YP)
		return contact.closed ? contact.x : TFTSIM_COUNTS - 1;
	if (only_driven(YM, YP) && wire == XM)
		return contact.closed ? contact.y : TFTSIM_COUNTS - 1;

	/* Anyone may read the ADC. It then shows the level that the wire itself is driven to. */
	return drive(wire) == TFTSIM_HIGH ? TFTSIM_COUNTS - 1 : 0;
}

static int read_channel(unsigned int channel)
{
	if (channel < the_chip.film_channels)
		return read_wire(channel ? YP : XM);
	return tftsim_counts(the_chip.millivolts[channel] * 1000);
}

static bool clock_bit(struct mcp3208 *chip, bool in)
{
	unsigned int channel = chip->request % chip->channels;

	if (!chip->started) {
		chip->started = in;
		return false;
	}

	if (++chip->clocks < SAMPLED_AT)
		chip->request = chip->request << 1 | in;
	else if (chip->clocks == SAMPLED_AT && chip->request & 8)
		chip->result = read_channel(channel);
	else if (chip->clocks == SAMPLED_AT)
		chip->result = max(read_channel(channel) - read_channel(channel ^ 1), 0);

	return in_range(chip->clocks, FIRST_DATA_AT, 12) &&
	       chip->result >> (FIRST_DATA_AT + 11 - chip->clocks) & 1;
}

static void exchange(struct tftsim_spi_target *target, const struct tftsim_spi_bytes *bytes)
{
	unsigned int i;
	int bit;

	if (bytes->clock_hz > MAX_CLOCK_HZ)
		tftsim_violation(&the_chip.part, "clocked at %u Hz; the limit is %u",
				 bytes->clock_hz, MAX_CLOCK_HZ);

	for (i = 0; i < bytes->length; i++) {
		bytes->miso[i] = 0;
		for (bit = 7; bit >= 0; bit--)
			bytes->miso[i] |= clock_bit(&the_chip, bytes->mosi[i] >> bit & 1) << bit;
	}
}

static void deselect(struct tftsim_spi_target *target)
{
	the_chip.started = false;
	the_chip.clocks = 0;
	the_chip.request = 0;
}

static int set_input(struct tftsim_part *part, const int *args, int count)
{
	if (args[0] < the_chip.film_channels)
		return -ERANGE;
	return tftsim_set_input(the_chip.millivolts, the_chip.channels, args[0], args[1]);
}

static const struct tftsim_control controls[] = {
	{ "adc", 2, 2, set_input, .shared = true },
	{ }
};

static void show(struct tftsim_part *part, struct seq_file *m)
{
	tftsim_stat(m, part, "samples", the_chip.samples);
}

static void connect_film(struct mcp3208 *chip, struct device *dev)
{
	static const char * const pins[WIRES] = {
		"tftsim,xp-pin", "tftsim,xm-pin", "tftsim,yp-pin", "tftsim,ym-pin"
	};
	enum wire wire;

	chip->film_channels = 2;
	chip->sensor.changed = update_irq;
	chip->irq_pin = tftsim_pin_property(dev, "tftsim,irq-pin");
	tftsim_film_init(dev);

	for (wire = 0; wire < WIRES; wire++) {
		guard(tftsim)();
		chip->wires[wire].pin = tftsim_pin_property(dev, pins[wire]);
		chip->wires[wire].changed = wire_changed;
		/* So that letting go of a low wire counts as a change. */
		tftsim_pin_pull_up(chip->wires[wire].pin);
		tftsim_pin_watch(&chip->wires[wire]);
	}
	tftsim_sense(&chip->sensor);
}

static int mcp3208_probe(struct platform_device *pdev)
{
	bool is_mcp3204 = of_property_read_bool(pdev->dev.of_node, "tftsim,mcp3204");
	struct mcp3208 *chip = &the_chip;

	chip->part = (struct tftsim_part){ .name = is_mcp3204 ? "adc" : "touch",
					   .controls = controls, .show = show };
	chip->channels = is_mcp3204 ? CHANNELS / 2 : CHANNELS;
	chip->spi.exchange = exchange;
	chip->spi.deselect = deselect;
	if (!is_mcp3204)
		connect_film(chip, &pdev->dev);
	tftsim_add_part(&chip->part);
	return tftsim_spi_attach(&chip->spi, &pdev->dev);
}

TFTSIM_DRIVER(mcp3208, "tftsim,mcp3208", mcp3208_probe);
