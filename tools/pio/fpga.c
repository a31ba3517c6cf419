// SPDX-License-Identifier: GPL-2.0-or-later
/* The FPGA's registers, and the display's port among them. */
#include <sys/file.h>

#include "pio.h"

#define CLOCK_HZ	8000000

#define FRAME_WRITE	0x50
#define FRAME_READ	0x80

/* Registers 0 to 2. */
#define BUILD_STAMP_WORDS	3

static struct spi spi;

static uint16_t exchange(uint8_t address, uint8_t control, uint16_t value)
{
	uint8_t frame[] = { address, control, value >> 8, value & UINT8_MAX };

	spi_exchange(&spi, frame, sizeof(frame));
	return frame[2] << 8 | frame[3];
}

/* With nothing to drive it, MISO rests at one level or the other. */
static bool has_build_stamp(void)
{
	for (int address = 0; address < BUILD_STAMP_WORDS; address++) {
		uint16_t word = exchange(address, FRAME_READ, 0);

		if (word && word != UINT16_MAX)
			return true;
	}
	return false;
}

static void attach(void)
{
	if (*spi.path)
		return;

	spi = spi_open(CHIP_SELECT_FPGA, CLOCK_HZ, EXIT_NO_FPGA);
	if (flock(spi.fd, LOCK_EX))
		err(EXIT_FAILED, "locking %s", spi.path);
	if (!has_build_stamp())
		errx(EXIT_NO_FPGA, "no FPGA answers on %s; has it been loaded?", spi.path);
}

static void attach_port(void)
{
	static bool paced;

	attach();
	if (!paced)
		pace_begin(&spi);
	paced = true;
}

uint16_t fpga_read(uint8_t address, uint16_t filler)
{
	attach();
	return exchange(address, FRAME_READ, filler);
}

void fpga_write(uint8_t address, uint16_t value)
{
	if (address != REG_LCD && address != REG_LCD_CONFIG) {
		attach();
		exchange(address, FRAME_WRITE, value);
		return;
	}

	attach_port();
	pace_wait();
	exchange(address, FRAME_WRITE, value);
	pace_note(address, value);
}

void fpga_send(const uint16_t *words, size_t count)
{
	const struct register_map *map = config.map;

	attach_port();
	for (size_t i = 0; i < G_N_ELEMENTS(map->modes); i++)
		fpga_write(map->modes[i].address, map->modes[i].value);
	/* AN-004's bare bit would leave next to no strobe in an FPGA that has its time there. */
	if (config.pin_swap)
		fpga_write(REG_LCD_CONFIG, pace_lcd_config() | CONFIG_PIN_SWAP);

	for (size_t i = 0; i < count; i++) {
		uint16_t rs = words[i] & HD44780_DATA ? map->rs : 0;

		fpga_write(REG_LCD, rs | (words[i] & LCD_BYTE));
	}
}
