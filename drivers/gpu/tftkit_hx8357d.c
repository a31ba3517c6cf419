// SPDX-License-Identifier: GPL-2.0-or-later
/* Himax HX8357D with the 3.5 inch glass of Adafruit's boards. */
#include <linux/mod_devicetable.h>
#include <linux/module.h>

#include <video/mipi_display.h>

#include "tftkit_controller.h"

#define HX8357D_SETOSC		0xb0
#define HX8357D_SETPOWER	0xb1
#define HX8357D_SETRGB		0xb3
#define HX8357D_SETCYC		0xb4
#define HX8357D_SETCOM		0xb6
#define HX8357D_SETEXTC		0xb9
#define HX8357D_SETSTBA		0xc0
#define HX8357D_SETPANEL	0xcc
#define HX8357D_SETGAMMA	0xe0

static const struct tftkit_command hx8357d_setup[] = {
	/* Unlocks the rest. If they are lost, red and blue swap and the picture is mirrored. */
	TFTKIT_COMMAND(HX8357D_SETEXTC, 150, 0xff, 0x83, 0x57),
	TFTKIT_COMMAND(HX8357D_SETRGB, 0, 0x80, 0x00, 0x06, 0x06),
	TFTKIT_COMMAND(HX8357D_SETCOM, 0, 0x25),	/* -1.52 V */
	TFTKIT_COMMAND(HX8357D_SETOSC, 0, 0x68),	/* 70 Hz */
	TFTKIT_COMMAND(HX8357D_SETPANEL, 0, 0x05),	/* BGR glass, gates reversed */
	TFTKIT_COMMAND(HX8357D_SETPOWER, 0, 0x00, 0x15, 0x1c, 0x1c, 0x83, 0xaa),
	TFTKIT_COMMAND(HX8357D_SETSTBA, 0, 0x50, 0x50, 0x01, 0x3c, 0x1e, 0x08),
	TFTKIT_COMMAND(HX8357D_SETCYC, 0, 0x02, 0x40, 0x00, 0x2a, 0x2a, 0x0d, 0x78),
	TFTKIT_COMMAND(HX8357D_SETGAMMA, 0,
		       0x02, 0x0a, 0x11, 0x1d, 0x23, 0x35, 0x41, 0x4b,
		       0x4b, 0x42, 0x3a, 0x27, 0x1b, 0x08, 0x09, 0x03,
		       0x02, 0x0a, 0x11, 0x1d, 0x23, 0x35, 0x41, 0x4b,
		       0x4b, 0x42, 0x3a, 0x27, 0x1b, 0x08, 0x09, 0x03,
		       0x00, 0x01),
	TFTKIT_COMMAND(MIPI_DCS_SET_TEAR_ON, 0, 0x00),
	TFTKIT_COMMAND(MIPI_DCS_SET_TEAR_SCANLINE, 0, 0x00, 0x02),
};

static const struct tftkit_controller hx8357d = {
	.dialect = &tftkit_dcs,
	.columns = 320,
	.lines = 480,
	.width_mm = 49,
	.height_mm = 73,
	.rotation = 180,
	.scroll_lines = 480,
	.setup = hx8357d_setup,
	.setup_length = ARRAY_SIZE(hx8357d_setup),
};

static int hx8357d_spi_probe(struct spi_device *spi)
{
	return tftkit_probe(&spi->dev, &hx8357d);
}

static int hx8357d_8080_probe(struct platform_device *pdev)
{
	return tftkit_probe(&pdev->dev, &hx8357d);
}

/* SPI also matches on the part after the comma, and fbtft has taken "hx8357d". */
static const struct of_device_id hx8357d_of_ids[] = {
	{ .compatible = "tftkit,hx8357d-dbi" },
	{ .compatible = "adafruit,yx350hv15" },
	{ }
};
MODULE_DEVICE_TABLE(of, hx8357d_of_ids);

static const struct spi_device_id hx8357d_spi_ids[] = {
	{ .name = "hx8357d-dbi" },
	{ .name = "yx350hv15" },
	{ }
};
MODULE_DEVICE_TABLE(spi, hx8357d_spi_ids);

static const struct of_device_id hx8357d_8080_of_ids[] = {
	{ .compatible = "tftkit,hx8357d-8080" },
	{ }
};
MODULE_DEVICE_TABLE(of, hx8357d_8080_of_ids);

static struct tftkit_drivers hx8357d_drivers = {
	.spi = {
		.driver = { .name = "tftkit-hx8357d", .of_match_table = hx8357d_of_ids },
		.id_table = hx8357d_spi_ids,
		.probe = hx8357d_spi_probe,
	},
	.parallel = {
		.driver = { .name = "tftkit-hx8357d", .of_match_table = hx8357d_8080_of_ids },
		.probe = hx8357d_8080_probe,
	},
};
module_tftkit_drivers(hx8357d_drivers);

MODULE_DESCRIPTION("Himax HX8357D display on tftkit's core");
MODULE_LICENSE("GPL");
