// SPDX-License-Identifier: GPL-2.0-or-later
/* The ADC: through the kernel's driver if one has it, and otherwise through spidev. */
#include <glob.h>

#include "pio.h"

/* PiXi-Tools found 8 MHz unreliable. */
#define CLOCK_HZ		1000000
#define RESULT_MASK		0x0fff

#define ADC128_CHANNEL_SHIFT	3

#define MCP3204_CHANNELS	4
#define MCP3204_SINGLE_ENDED	0x06
#define MCP3204_CHANNEL_SHIFT	6

/* By its chip select, since another converter may have the same name. NULL if there is none. */
static char *find_iio_device(void)
{
	g_autofree char *pattern = g_strdup_printf("/sys/bus/spi/devices/spi%d.%d/iio:device*",
						   config.bus, CHIP_SELECT_ADC);
	char *directory = NULL;
	glob_t found;

	if (!glob(pattern, 0, NULL, &found))
		directory = g_strdup(found.gl_pathv[0]);
	globfree(&found);
	return directory;
}

static int read_iio(const char *directory, int channel)
{
	g_autofree char *path = g_strdup_printf("%s/in_voltage%d_raw", directory, channel);
	g_autofree char *text = NULL;
	GError *error = NULL;

	if (!g_file_test(path, G_FILE_TEST_EXISTS))
		errx(EXIT_FAILED, "this ADC has no channel %d", channel);
	if (!g_file_get_contents(path, &text, NULL, &error))
		errx(EXIT_FAILED, "%s", error->message);
	return number_parse(path, g_strchomp(text), 0, RESULT_MASK);
}

static int convert(uint8_t *frame, size_t size)
{
	struct spi spi = spi_open(CHIP_SELECT_ADC, CLOCK_HZ, EXIT_NO_ADC);

	spi_exchange(&spi, frame, size);
	return (frame[size - 2] << 8 | frame[size - 1]) & RESULT_MASK;
}

/* It answers one 16-bit word late. */
static int read_adc128s022(int channel)
{
	uint8_t frame[4] = { channel << ADC128_CHANNEL_SHIFT };

	return convert(frame, sizeof(frame));
}

static int read_mcp3204(int channel)
{
	uint8_t frame[3] = { MCP3204_SINGLE_ENDED, channel << MCP3204_CHANNEL_SHIFT };

	if (channel >= MCP3204_CHANNELS)
		errx(EXIT_FAILED, "this ADC has no channel %d", channel);
	return convert(frame, sizeof(frame));
}

int adc_read(int channel)
{
	g_autofree char *directory = find_iio_device();

	if (directory)
		return read_iio(directory, channel);
	return config.adc == ADC_MCP3204 ? read_mcp3204(channel) : read_adc128s022(channel);
}
