// SPDX-License-Identifier: GPL-2.0-or-later
/* The commands. Each checks all its arguments before it sends anything. */
#include <stdio.h>

#include "pio.h"
#include "words.h"

#define TWO_LINES	(HD44780_FUNCTION | FUNCTION_8_BIT | FUNCTION_2_LINES)
#define ADC_CHANNELS	8

/* What the command has for the display, which gets it all together. */
static GArray *queued;

static void queue(uint16_t word)
{
	queued = queued ?: g_array_new(FALSE, FALSE, sizeof(word));
	g_array_append_val(queued, word);
}

static void queue_text(const char *text)
{
	g_autoptr(GString) codes = g_string_new("");
	gunichar missing = 0;

	if (config.raw)
		g_string_append(codes, text);
	else
		missing = hd44780_encode(codes, text);
	if (missing)
		warnx("the display has no U+%04X, and shows '?' for it", missing);

	for (size_t i = 0; i < codes->len; i++)
		queue(HD44780_DATA | (uint8_t)codes->str[i]);
}

/* PiXi-Tools leaves out the bit for two lines here, which blanks an LCD's second. */
static void queue_function_set(int level)
{
	queue(TWO_LINES | (config.vfd == VFD_M0220 ? level : 0));
	if (config.vfd == VFD_NORITAKE)
		queue(HD44780_DATA | level);
}

/* Two lines of 40 are all the controller has, so they suit any display of two rows. */
static struct lcd_size display_size(void)
{
	if (config.size.rows)
		return config.size;
	return config.widget ? widget_size() : (struct lcd_size){ HD44780_LINE_CELLS, 2 };
}

static void queue_position(const char *row_word, const char *column_word, bool wrap_row)
{
	int row = number_parse("the row", row_word, 0, UINT8_MAX);
	struct lcd_size size = display_size();
	/* What lies past the edge of a two-row display can be shifted into view. */
	int columns = size.rows == 2 && !config.size.rows ? HD44780_LINE_CELLS : size.columns;
	int column = number_parse("the column", column_word, 0, columns - 1);

	if (row >= size.rows && !wrap_row)
		errx(EXIT_FAILED, "the row is %d; it takes 0 to %d%s", row, size.rows - 1,
		     config.size.rows || config.widget ? "" : ", or to 3 with --size 20x4");
	queue(HD44780_DDRAM | lcd_address(size, row % size.rows, column));
}

static void lcd_init(char **args)
{
	/* Three bring the controller to 8 bits from any state, even between two nibbles. */
	for (int i = 0; i < 3; i++)
		queue(HD44780_FUNCTION | FUNCTION_8_BIT);
	/* A brightness byte must not land in a custom glyph of an LCD; clearing removes it. */
	queue(HD44780_DDRAM);
	/* PiXi-Tools starts a VFD at its dimmest, but a widget has no phosphor to spare. */
	queue_function_set(config.widget ? 0 : VFD_DIMMEST);
	queue(HD44780_CLEAR);
	queue(HD44780_ENTRY | ENTRY_INCREMENT);
	queue(HD44780_CONTROL | CONTROL_DISPLAY);
}

static void lcd_clear(char **args)
{
	queue(HD44780_CLEAR);
}

static void lcd_pos(char **args)
{
	queue_position(args[1], args[0], true);
}

static void lcd_bright(char **args)
{
	int level = number_parse("the level", args[0], 0, VFD_DIMMEST);

	if (config.vfd == VFD_NONE)
		errx(EXIT_FAILED, "only a VFD has a brightness, and --vfd is 'none'");
	queue_function_set(level);
}

static void lcd_write(char **args)
{
	queue_text(args[0]);
}

static void lcd_print(char **args)
{
	if (config.later) {
		lcd_clear(args);
		lcd_pos(args);
	} else {
		queue_position(args[0], args[1], false);
	}
	queue_text(args[2]);
}

/* Returns the arguments after it. */
static char **take_channel(char **args)
{
	if (number_parse("the channel", args[0], 0, 1) != CHIP_SELECT_FPGA)
		errx(EXIT_FAILED, "the registers are on channel 0; for channel 1 use adc-read");
	return args + 1;
}

static void spi_set(char **args)
{
	int address, value;

	if (args[2])
		args = take_channel(args);
	address = number_parse("the address", args[0], 0, UINT8_MAX);
	value = number_parse("the value", args[1], 0, UINT16_MAX);

	if (config.widget && is_port_register(address))
		widget_write(address, value);
	else
		fpga_write(address, value);
}

static void spi_get(char **args)
{
	int address, filler = 0;

	/* Two numbers are a channel and an address, or later an address and a filler. */
	if (args[1] &&
	    (args[2] || (!config.later && !number_parse("the address", args[0], 0, UINT8_MAX))))
		args = take_channel(args);
	address = number_parse("the address", args[0], 0, UINT8_MAX);
	if (args[1])
		filler = number_parse("the filler", args[1], 0, UINT16_MAX);
	printf("%u\n", fpga_read(address, filler));
}

static void read_adc(char **args)
{
	printf("%d\n", adc_read(number_parse("the channel", args[0], 0, ADC_CHANNELS - 1)));
}

static const struct command {
	const char *name, *takes, *help;
	guint min, max;
	void (*run)(char **args);
} commands[] = {
	{ "lcd-init", "", "start the display, and clear it", 0, 0, lcd_init },
	{ "lcd-clear", "", "clear it", 0, 0, lcd_clear },
	{ "lcd-pos", "COLUMN ROW", "move the cursor", 2, 2, lcd_pos },
	{ "lcd-bright", "LEVEL", "dim a VFD: 0 is full, and 3 a quarter", 1, 1, lcd_bright },
	{ "lcd-write", "TEXT", "write at the cursor", 1, 1, lcd_write },
	{ "lcd-print", "ROW COLUMN TEXT", "write there", 3, 3, lcd_print },
	{ "spi-set", "[0] ADDRESS VALUE", "write a register of the FPGA", 2, 3, spi_set },
	{ "spi-get", "[0] ADDRESS [FILLER]", "print one", 1, 3, spi_get },
	{ "adc-read", "CHANNEL", "print an analogue input, 0 to 4095", 1, 1, read_adc },
};

static const struct command *find_command(const char *name)
{
	struct nearest nearest = { .wrong = name };
	GError *error = NULL;

	for (size_t i = 0; i < G_N_ELEMENTS(commands); i++) {
		if (!g_ascii_strcasecmp(commands[i].name, name))
			return &commands[i];
		nearest_offer(&nearest, commands[i].name);
	}
	nearest_fail(&nearest, "command", &error);
	errx(EXIT_UNKNOWN_COMMAND, "%s", error->message);
}

void command_run(char **words)
{
	const struct command *command = find_command(words[0]);
	bool later_print = config.later && command->run == lcd_print;
	guint count = g_strv_length(words + 1);

	if (count < command->min || count > command->max)
		errx(EXIT_FAILED, "usage: pio [OPTION...] %s %s", command->name,
		     later_print ? "COLUMN ROW TEXT" : command->takes);

	command->run(words + 1);
	if (queued)
		(config.widget ? widget_send : fpga_send)((uint16_t *)queued->data, queued->len);
}

void commands_print(void)
{
	for (size_t i = 0; i < G_N_ELEMENTS(commands); i++)
		printf("  %-10s %-21s %s\n", commands[i].name, commands[i].takes, commands[i].help);
}
