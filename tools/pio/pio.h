/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the parts of pio share. Their failures end the program. */
#ifndef PIO_H
#define PIO_H

#include <err.h>

#include "hd44780.h"

/* As PiXi-Tools has them. */
#define EXIT_UNKNOWN_COMMAND	1
#define EXIT_FAILED		2
#define EXIT_NO_ADC		254
#define EXIT_NO_FPGA		255

#define CHIP_SELECT_FPGA	0
#define CHIP_SELECT_ADC		1

/* The display's port has these two registers in either map. */
#define REG_LCD			0x38
#define   LCD_BYTE		0x00ff
#define   LCD_KIND		0xf000
#define   LCD_PAUSE		0x8000
#define   LCD_PAUSE_UNITS	0x0fff
#define REG_LCD_CONFIG		0x39
#define   CONFIG_STROBE_SHIFT	8
#define   CONFIG_PIN_SWAP	0x0100
#define   CONFIG_AT_RESET	0x8000

/* What the FPGA's source and AN-004 disagree on. */
struct register_map {
	uint16_t rs;
	struct {
		uint8_t address;
		uint16_t value;
	} modes[2];
};

enum adc_chip { ADC_ADC128S022, ADC_MCP3204 };

struct config {
	const char *widget;		/* NULL for the real display */
	struct lcd_size size;		/* empty unless it was given */
	const struct register_map *map;
	enum vfd vfd;
	enum adc_chip adc;
	bool later, raw, pin_swap;
	int bus, word_us;
};

/* options.c */
extern struct config config;
/* Returns the command and its arguments, or NULL for --help. */
char **options_parse(int argc, char **argv);
void options_print(void);
/* By C's rules: 0x is hexadecimal, and a leading 0 octal. */
int number_parse(const char *what, const char *word, int min, int max);
bool is_port_register(uint8_t address);

/* commands.c */
void command_run(char **words);
void commands_print(void);

/* spi.c */
struct spi {
	char path[32];
	int fd;
	uint32_t clock_hz;
};

struct spi spi_open(int chip_select, uint32_t clock_hz, int exit_status);
/* Replaces @bytes with the answer. */
void spi_exchange(const struct spi *spi, uint8_t *bytes, size_t size);

/* fpga.c. From the first call until pio ends, no other pio has the FPGA. */
uint16_t fpga_read(uint8_t address, uint16_t filler);
void fpga_write(uint8_t address, uint16_t value);
/* Readies the port, and sends it words as hd44780.h has them. */
void fpga_send(const uint16_t *words, size_t count);

/* pace.c. The caller holds the lock on @device. */
void pace_begin(const struct spi *device);
/* They go before and after each write to REG_LCD or REG_LCD_CONFIG. */
void pace_wait(void);
void pace_note(uint8_t address, uint16_t value);
uint16_t pace_lcd_config(void);
/* How long a word for REG_LCD holds up the port, or 0 if it is not a pause. */
int pause_us(uint16_t word);

/* widget.c */
void widget_send(const uint16_t *words, size_t count);
/* Does what that write to a register of the port would. */
void widget_write(uint8_t address, uint16_t value);
struct lcd_size widget_size(void);

/* adc.c */
int adc_read(int channel);

#endif
