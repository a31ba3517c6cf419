// SPDX-License-Identifier: GPL-2.0-or-later
/* Holds the clocks that the device tree asks for against what is known of each chip. */
#include <string.h>

#include "doctor.h"

#define KHZ	1000

/*
 * Displays are commonly run above their ratings, and so do some of the overlays. That is
 * worth a note. A fault is a clock above both the rating and the overlay's default, or
 * where no rating is certain, above all that has been reported.
 */
static const struct rating {
	const char *key;	/* the driver, or the firmware */
	const char *bus;
	guint32 rated_khz;	/* 0 if it is unknown */
	guint32 limit_khz;	/* likewise */
	guint32 default_khz;
	const char *parameter, *facts;
} ratings[] = {
	{ "tftkit-hx8357d", "spi", 15150, 32000, 32000, "speed",
	  "the HX8357D is rated for 15.15 MHz" },
	{ "tftkit/hx8357b.bin", "spi", 0, 0, 8000, "speed", "the HX8357B's rating is unknown" },
	{ "tftkit/ili9341.bin", "spi", 10000, 32000, 32000, "speed",
	  "the ILI9341 is rated for 10 MHz" },
	{ "tftkit/ili9488.bin", "spi", 0, 60000, 27000, "speed",
	  "the ILI9488's rating is unknown, and 60 MHz is the most reported to work" },
	{ "tftkit/st7789.bin", "spi", 62500, 62500, 32000, "speed",
	  "the ST7789 is rated for 62.5 MHz" },
	{ "tftkit/st7796.bin", "spi", 15150, 62500, 32000, "speed",
	  "the ST7796's rating is quoted as both 15.15 and 62.5 MHz" },
	{ "tftkit/ssd1351.bin", "spi", 0, 18000, 16000, "speed",
	  "the SSD1351's rating is unknown, and one ran at 18 MHz but hung at 18.5" },
	{ "tftkit-stmpe", "spi", 1000, 1000, 500, "touch-speed", "the STMPE is rated for 1 MHz" },
	{ "tftkit-stmpe", "i2c", 400, 400, 400, "i2c-speed", "the STMPE is rated for 0.4 MHz" },
	{ "tftkit-tsc2007", "i2c", 3400, 3400, 400, "i2c-speed",
	  "the TSC2007 is rated for 3.4 MHz" },
};

static const struct rating *find_rating(const struct part *part)
{
	const char *key = firmware_name(part) ?: part->kind->driver;

	for (size_t i = 0; i < G_N_ELEMENTS(ratings); i++)
		if (!strcmp(ratings[i].key, key) && !strcmp(ratings[i].bus, part_bus(part)))
			return &ratings[i];
	return NULL;
}

void check_clock(const struct part *part)
{
	const struct rating *rating = find_rating(part);
	guint32 clock_hz = strcmp(part_bus(part), "i2c") ?
			   node_number(part->node, "spi-max-frequency", 0) :
			   node_number(parent_of(part->node), "clock-frequency", 0);
	const char *clock = text_of("%s: its clock is %g MHz", part->title, clock_hz / 1e6);
	guint32 safe_hz;

	if (!rating) {
		if (clock_hz && firmware_name(part))
			report(NOTE,
			       "%s; no rating is known for %s. If the picture is white or noisy, lower speed=.",
			       clock, firmware_name(part));
		return;
	}

	safe_hz = (rating->rated_khz ?: rating->default_khz) * KHZ;
	if (rating->limit_khz && clock_hz > rating->limit_khz * KHZ) {
		report(PROBLEM, "%s, which is too fast: %s, and the overlays use %g MHz.", clock,
		       rating->facts, rating->default_khz / 1e3);
		report_parameter(text_of("%s=%u", rating->parameter, rating->default_khz * KHZ));
	} else if (clock_hz > safe_hz) {
		report(NOTE, "%s%s, but %s. If the picture is white or noisy, pass %s=%u.", clock,
		       clock_hz == rating->default_khz * KHZ ? ", the overlay's default" : "",
		       rating->facts, rating->parameter, safe_hz);
	}
}
