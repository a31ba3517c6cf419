// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A full FIFO drops words in silence, and neither its level nor the display's
 * busy flag can be read. So each word waits until the last must have been
 * carried out, and a file tells the next run of pio when that is.
 */
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "pio.h"

#define LEDGER_DIRECTORY	"/run/lock"

/* 4096 cycles of 33 MHz. */
#define PAUSE_UNIT_US		125
/* A VFD clears in 2.3 ms, and a controller's first function set may take 4.1. */
#define SLOW_INSTRUCTION_US	5000
/* The 95 words that are queued in a newly loaded FPGA take 1.2 s. */
#define GREETING_US		1500000

static struct {
	int64_t idle_us;	/* on the monotonic clock */
	int64_t lcd_config;	/* which cannot be read back either */
} ledger;

static int ledger_fd = -1;

/* Whoever may use the device may use its ledger. */
static int create_ledger(const char *path, const struct spi *device)
{
	int fd = open(path, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	struct stat node;

	if (fd >= 0 && !fstat(device->fd, &node))
		fchmod(fd, 0600 | (node.st_mode & (fchown(fd, -1, node.st_gid) ? 0006 : 0066)));
	return fd;
}

static int open_ledger(const char *path, const struct spi *device)
{
	/* In a sticky directory, O_CREAT is refused for a file that is another user's. */
	int fd = open(path, O_RDWR | O_NOFOLLOW | O_CLOEXEC);

	return fd < 0 && errno == ENOENT ? create_ledger(path, device) : fd;
}

void pace_begin(const struct spi *device)
{
	int64_t after_greeting_us = g_get_monotonic_time() + GREETING_US;
	char path[64];

	snprintf(path, sizeof(path), LEDGER_DIRECTORY "/pixi-pio.%d", config.bus);
	ledger_fd = open_ledger(path, device);
	if (ledger_fd < 0)
		warn("going slowly, for want of %s", path);

	if (pread(ledger_fd, &ledger, sizeof(ledger), 0) != sizeof(ledger) || ledger.idle_us < 0 ||
	    ledger.idle_us > after_greeting_us) {
		ledger.idle_us = after_greeting_us;
		ledger.lcd_config = CONFIG_AT_RESET;
	}
}

uint16_t pace_lcd_config(void)
{
	return ledger.lcd_config;
}

void pace_wait(void)
{
	int64_t left_us = ledger.idle_us - g_get_monotonic_time();

	if (left_us > 0)
		g_usleep(left_us);
}

int pause_us(uint16_t word)
{
	return (word & LCD_KIND) == LCD_PAUSE ? (word & LCD_PAUSE_UNITS) * PAUSE_UNIT_US : 0;
}

static int word_us(uint16_t word)
{
	/* Without the file, any strobe may have been set. */
	int strobe = ledger_fd < 0 ? UINT8_MAX : pace_lcd_config() >> CONFIG_STROBE_SHIFT;
	int usual_strobe = CONFIG_AT_RESET >> CONFIG_STROBE_SHIFT;
	int time_us = config.word_us * MAX(strobe, usual_strobe) / usual_strobe;

	if (!(word & config.map->rs) && (word & LCD_BYTE) < HD44780_CGRAM)
		time_us = MAX(time_us, SLOW_INSTRUCTION_US);
	return MAX(time_us, pause_us(word));
}

void pace_note(uint8_t address, uint16_t value)
{
	if (address == REG_LCD_CONFIG)
		ledger.lcd_config = value;
	else
		ledger.idle_us = g_get_monotonic_time() + word_us(value);

	if (ledger_fd >= 0 && pwrite(ledger_fd, &ledger, sizeof(ledger), 0) != sizeof(ledger)) {
		warn("going slowly, since %s takes no more", LEDGER_DIRECTORY);
		close(ledger_fd);
		ledger_fd = -1;
	}
}
