// SPDX-License-Identifier: GPL-2.0-or-later
/* The compatibles that the doctor knows, and who should drive each. */
#include <string.h>

#include "doctor.h"

#define HX8357D_BOARDS	"your board's overlay, such as tftkit-pitft35"
#define STMPE_BOARDS	"tftkit-pitft35, tftkit-featherwing-v1 or tftkit-stmpe811"

static const struct kind kinds[] = {
	{ "tftkit,hx8357d-dbi", DISPLAY, "tftkit-hx8357d" },
	{ "tftkit,hx8357d-8080", DISPLAY, "tftkit-hx8357d" },
	{ "adafruit,yx350hv15", DISPLAY, "tftkit-hx8357d" },
	{ "tftkit,panel-mipi-dbi", DISPLAY, "tftkit-generic" },
	{ "tftkit,panel-mipi-dbi-8080", DISPLAY, "tftkit-generic" },
	{ "tftkit,ssd1351-oled", DISPLAY, "tftkit-generic" },
	{ "tftkit,stmpe610-mfd", TOUCH_CHIP, "tftkit-stmpe" },
	{ "tftkit,stmpe811-mfd", TOUCH_CHIP, "tftkit-stmpe" },
	{ "tftkit,tsc2007-mfd", TOUCH_CHIP, "tftkit-tsc2007" },
	{ "tftkit,stmpe-touchscreen", TOUCHSCREEN, "tftkit-stmpe-touch" },
	{ "tftkit,tsc2007-touchscreen", TOUCHSCREEN, "tftkit-tsc2007-touch" },
	{ "tftkit,4wire-touchscreen", TOUCHSCREEN, "tftkit-4wire" },
	{ "tftkit,ft5336-touchscreen", TOUCHSCREEN, "tftkit-ft5336" },
	{ "tftkit,ft6206-touchscreen", TOUCHSCREEN, "tftkit-ft5336" },
	{ "tftkit,ft6236-touchscreen", TOUCHSCREEN, "tftkit-ft5336" },
	{ "tftkit,stmpe-gpio", GPIO, "tftkit-stmpe-gpio" },
	{ "tftkit,stmpe-adc", ADC, "tftkit-stmpe-adc" },
	{ "tftkit,tsc2007-adc", ADC, "tftkit-tsc2007-adc" },

	{ "gpio-backlight", BACKLIGHT, "gpio-backlight", "gpio_backlight" },
	{ "pwm-backlight", BACKLIGHT, "pwm-backlight", "pwm_bl" },
	{ "microchip,mcp3204", ADC, "mcp320x" },
	{ "microchip,mcp3208", ADC, "mcp320x" },
	{ "ti,adc128s052", ADC, "adc128s052", "ti-adc128s052" },

	{ "himax,hx8357d", DISPLAY, .overlays = HX8357D_BOARDS },
	{ "panel-mipi-dbi-spi", DISPLAY, .overlays = "tftkit-mipi-dbi" },
	{ "ilitek,ili9341", DISPLAY, .overlays = "tftkit-ili9341" },
	{ "adafruit,yx240qv29", DISPLAY, .overlays = "tftkit-ili9341" },
	{ "multi-inno,mi0283qt", DISPLAY, .overlays = "tftkit-ili9341" },
	{ "sitronix,st7789v", DISPLAY, .overlays = "tftkit-st7789" },
	{ "solomon,ssd1351", DISPLAY, .overlays = "tftkit-ssd1351" },
	{ "st,stmpe610", TOUCH_CHIP, .overlays = STMPE_BOARDS },
	{ "st,stmpe811", TOUCH_CHIP, .overlays = STMPE_BOARDS },
	{ "ti,tsc2007", TOUCH_CHIP, .overlays = "tftkit-featherwing-v2" },
	{ "edt,edt-ft5406", TOUCH_CHIP, .overlays = "tftkit-breakout-cap" },
	{ "focaltech,ft6236", TOUCH_CHIP, .overlays = "tftkit-breakout-cap,ft6236" },
};

void part_init(struct part *part, const char *node, const struct kind *kind)
{
	static const char * const nouns[] = {
		[DISPLAY] = "display", [TOUCH_CHIP] = "touch chip", [TOUCHSCREEN] = "touchscreen",
		[BACKLIGHT] = "backlight", [GPIO] = "GPIO port", [ADC] = "ADC", [FPGA] = "PiXi",
	};
	const char *device = node_device(node), *chip = node_device(parent_of(node));

	*part = (struct part){ kind, node, device };
	/* A chip's functions go by the chip's name, which is shorter than their own. */
	if (device && chip && !g_str_has_prefix(chip, "/sys/bus/platform/") &&
	    !strcmp(part_bus(part), "platform"))
		device = chip;
	if (device && !strcmp(last_name(device), nouns[kind->role]))
		device = NULL;
	part->title = text_of("%s %s", nouns[kind->role], last_name(device) ?: node_name(node));
}

bool part_find(struct part *part, const char *node)
{
	g_auto(GStrv) compatibles = node_compatibles(node);

	for (size_t i = 0; i < G_N_ELEMENTS(kinds); i++) {
		if (g_strv_contains((const char **)compatibles, kinds[i].compatible)) {
			part_init(part, node, &kinds[i]);
			return true;
		}
	}
	return false;
}

bool part_is_tftkits(const struct part *part)
{
	return g_str_has_prefix(part->kind->driver ?: "", "tftkit-");
}

static const char *bus_directory(const struct part *part)
{
	return parent_of(parent_of(part->device));
}

const char *part_bus(const struct part *part)
{
	return part->device ? last_name(bus_directory(part)) : "";
}

const char *part_module(const struct part *part)
{
	if (!strcmp(part->kind->driver, "tftkit-stmpe"))
		return text_of("tftkit-stmpe-%s", part_bus(part));
	return part->kind->module ?: part->kind->driver;
}

const char *part_driver_directory(const struct part *part)
{
	return text_of("%s/drivers/%s", bus_directory(part), part->kind->driver);
}

const char *device_driver(const char *device)
{
	return device ? last_name(link_target(device, "driver")) : NULL;
}
