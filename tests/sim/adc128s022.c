// SPDX-License-Identifier: GPL-2.0-or-later
/* An ADC128S022. Each 16-bit word names the input for the next, even across chip selects. */
#include <linux/bitfield.h>

#include "touch.h"

#define CHANNELS	8
#define MAX_CLOCK_HZ	1000000
#define NEXT_INPUT	GENMASK(5, 3)

/* The board has one. */
static struct adc128s022 {
	struct tftsim_part part;
	struct tftsim_spi_target spi;
	int millivolts[CHANNELS];

	unsigned int input, result;
	bool mid_word;
} adc;

static void exchange(struct tftsim_spi_target *target, const struct tftsim_spi_bytes *bytes)
{
	unsigned int i;

	if (bytes->clock_hz > MAX_CLOCK_HZ)
		tftsim_violation(&adc.part, "clocked at %u Hz; the limit is %u", bytes->clock_hz,
				 MAX_CLOCK_HZ);

	for (i = 0; i < bytes->length; i++, adc.mid_word = !adc.mid_word) {
		if (!adc.mid_word) {
			adc.result = tftsim_counts(adc.millivolts[adc.input] * 1000);
			adc.input = FIELD_GET(NEXT_INPUT, bytes->mosi[i]);
		}
		bytes->miso[i] = adc.result >> (adc.mid_word ? 0 : 8);
	}
}

static void deselect(struct tftsim_spi_target *target)
{
	if (adc.mid_word)
		tftsim_violation(&adc.part, "deselected in the middle of a 16-bit word");
	adc.mid_word = false;
}

static int set_input(struct tftsim_part *part, const int *args, int count)
{
	return tftsim_set_input(adc.millivolts, CHANNELS, args[0], args[1]);
}

static const struct tftsim_control controls[] = {
	{ "adc", 2, 2, set_input },
	{ }
};

static int adc128s022_probe(struct platform_device *pdev)
{
	adc.part = (struct tftsim_part){ .name = "adc", .controls = controls };
	adc.spi.exchange = exchange;
	adc.spi.deselect = deselect;
	tftsim_add_part(&adc.part);
	return tftsim_spi_attach(&adc.spi, &pdev->dev);
}

TFTSIM_DRIVER(adc128s022, "tftsim,adc128s022", adc128s022_probe);
