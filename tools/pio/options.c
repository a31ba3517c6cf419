// SPDX-License-Identifier: GPL-2.0-or-later
/* Options. The environment can give each, so that a script need not change. */
#include <getopt.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pio.h"

#define MAX_BUS		32767
#define DEFAULT_WORD_US	2200
#define MAX_WORD_US	100000

enum { WIDGET, SIZE, LATER, RAW, VFD, MAP, PIN_SWAP, WORD_US, ADC, BUS, OPTION_COUNT };

static const struct {
	const char *name, *takes, *help;
} options[OPTION_COUNT] = {
	[WIDGET] = { "widget", "NAME", "drive this lcd widget of tftd instead" },
	[SIZE] = { "size", LCD_SIZE_NAMES, "the display's (default 40x2, or the widget's)" },
	[LATER] = { "later", NULL, "lcd-print X Y, which clears first" },
	[RAW] = { "raw", NULL, "send the bytes of a text, even if they are UTF-8" },
	[VFD] = { "vfd", VFD_NAMES, "how brightness is set (default noritake)" },
	[MAP] = { "map", "fpga|an-004", "whose RS bit and mode registers (default fpga)" },
	[PIN_SWAP] = { "pin-swap", NULL, "have the FPGA swap odd and even pins" },
	[WORD_US] = { "word-us", "N", "the time for a word (default 2200)" },
	[ADC] = { "adc", "adc128s022|mcp3204", "the chip behind spidev (default adc128s022)" },
	[BUS] = { "bus", "N", "the SPI bus (default 0)" },
};

static const struct register_map maps[] = {
	/* 0xaaaa selects the display whether the modes are by pin or by bank. */
	{ 0x200, { { 0x2c, 0xaaaa }, { 0x2d, 0xaaaa } } },
	{ 0x100, { { 0x25, 0xaaaa }, { 0x26, 0x0000 } } },
};

struct config config = { .map = &maps[0], .word_us = DEFAULT_WORD_US };

bool is_port_register(uint8_t address)
{
	for (size_t i = 0; i < G_N_ELEMENTS(maps); i++)
		if (address == maps[i].modes[0].address || address == maps[i].modes[1].address)
			return true;
	return address == REG_LCD || address == REG_LCD_CONFIG;
}

int number_parse(const char *what, const char *word, int min, int max)
{
	char *end;
	long number = strtol(word, &end, 0);

	if (end == word || *end)
		errx(EXIT_FAILED, "%s is '%s', which is not a number%s", what, word,
		     *word == '0' && g_ascii_isdigit(*end) ? "; a leading 0 means octal" : "");
	if (number < min || number > max)
		errx(EXIT_FAILED, "%s is %s; it takes %d to %d", what, word, min, max);
	return (int)number;
}

static int choice_parse(const char *what, const char *word, const char *names)
{
	g_auto(GStrv) choices = g_strsplit(names, "|", -1);

	for (int i = 0; choices[i]; i++)
		if (!g_ascii_strcasecmp(choices[i], word))
			return i;
	errx(EXIT_FAILED, "%s is '%s'; it takes %s", what, word, names);
}

static bool switch_parse(const char *what, const char *word)
{
	return choice_parse(what, word, "0|1|no|yes|off|on|false|true") % 2;
}

static void take(int option, const char *what, const char *word)
{
	switch (option) {
	case WIDGET:
		config.widget = *word ? word : NULL;
		break;
	case SIZE:
		config.size = lcd_size(choice_parse(what, word, options[option].takes));
		break;
	case LATER:
		config.later = switch_parse(what, word);
		break;
	case RAW:
		config.raw = switch_parse(what, word);
		break;
	case VFD:
		config.vfd = choice_parse(what, word, options[option].takes);
		break;
	case MAP:
		config.map = &maps[choice_parse(what, word, options[option].takes)];
		break;
	case PIN_SWAP:
		config.pin_swap = switch_parse(what, word);
		break;
	case WORD_US:
		config.word_us = number_parse(what, word, 1, MAX_WORD_US);
		break;
	case ADC:
		config.adc = choice_parse(what, word, options[option].takes);
		break;
	case BUS:
		config.bus = number_parse(what, word, 0, MAX_BUS);
		break;
	}
}

static void take_variable(int option)
{
	g_autofree char *upper = g_ascii_strup(options[option].name, -1);
	g_autofree char *name = g_strconcat("PIXI_", g_strdelimit(upper, "-", '_'), NULL);
	const char *word = g_getenv(name);

	if (word && *word)
		take(option, name, word);
}

char **options_parse(int argc, char **argv)
{
	struct option known[OPTION_COUNT + 2] = { [OPTION_COUNT] = { "help", .val = 'h' } };
	int option;

	for (int i = 0; i < OPTION_COUNT; i++) {
		known[i] = (struct option){ options[i].name, !!options[i].takes, .val = i };
		take_variable(i);
	}

	/* Options end at the command, since a text may begin with a dash. */
	while ((option = getopt_long(argc, argv, "+h", known, NULL)) >= 0) {
		char what[16];

		if (option == 'h')
			return NULL;
		if (option >= OPTION_COUNT)
			errx(EXIT_FAILED, "try --help");
		snprintf(what, sizeof(what), "--%s", options[option].name);
		take(option, what, optarg ?: "on");
	}
	return argv + optind;
}

void options_print(void)
{
	for (int i = 0; i < OPTION_COUNT; i++) {
		g_autofree char *form = g_strjoin(" ", options[i].name, options[i].takes, NULL);

		printf("  --%-24s %s\n", form, options[i].help);
	}
}
