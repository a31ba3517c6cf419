// SPDX-License-Identifier: GPL-2.0-or-later
/* The pin_ and bus_ commands, on the GPIO lines that tftd was given with --pin. */
#include "gpio.h"
#include "module.h"

#include <errno.h>
#include <string.h>
#include <unistd.h>

#define LAST_PIN	64
#define READ_STROBE	4
#define WRITE_STROBE	5
#define FIRST_BUS_PIN	8
#define BUS_WIDTH	8

enum { MODE_OUTPUT, MODE_INPUT };

struct setting {
	bool output;
	bool high;	/* an input keeps it for when it next becomes an output */
};

struct pin {
	char *chip_name, *line_name;	/* NULL if it is not listed */
	bool claimed;
	int line;
	struct setting setting, saved;
};

static struct pin pins[LAST_PIN + 1];

static bool check_listed(int number, GError **error)
{
	g_autoptr(GString) listed = NULL;

	if (number >= 1 && number <= LAST_PIN && pins[number].claimed)
		return true;

	listed = g_string_new(NULL);
	for (int i = 1; i <= LAST_PIN; i++)
		if (pins[i].claimed)
			g_string_append_printf(listed, "%s%d", listed->len ? ", " : "", i);
	return fail(error, "pin %d is not listed with tftd's --pin, which lists %s", number,
		    listed->len ? listed->str : "none");
}

static bool change(int number, struct setting setting, GError **error)
{
	struct pin *pin = &pins[number];
	int status = 0;

	if (setting.output && pin->setting.output)
		status = gpio_write(pin->line, setting.high);
	else if (setting.output)
		status = gpio_make_output(pin->line, setting.high);
	else if (pin->setting.output)
		status = gpio_make_input(pin->line);

	if (status)
		return fail(error, "cannot set pin %d: %s", number, g_strerror(errno));
	pin->setting = setting;
	return true;
}

static bool drive(int number, bool high, GError **error)
{
	return change(number, (struct setting){ .output = true, .high = high }, error);
}

static bool read_level(int number, int *level, GError **error)
{
	*level = gpio_read(pins[number].line);
	return *level >= 0 || fail(error, "cannot read pin %d: %s", number, g_strerror(errno));
}

static bool run_pin_set(struct call *call)
{
	int number = call->args[1].number;
	bool output = call->args[0].number == MODE_OUTPUT;

	return check_listed(number, call->error) &&
	       change(number, (struct setting){ output, pins[number].setting.high }, call->error) &&
	       reply_int(call, 1);
}

static bool run_pin_drive(struct call *call)
{
	int number = call->args[0].number;

	return check_listed(number, call->error) &&
	       drive(number, call->command->data, call->error) && reply_int(call, 1);
}

static bool run_pin_read(struct call *call)
{
	int number = call->args[0].number, level;

	return check_listed(number, call->error) && read_level(number, &level, call->error) &&
	       reply_int(call, level);
}

static bool check_bus(GError **error)
{
	for (int bit = 0; bit < BUS_WIDTH; bit++)
		if (pins[FIRST_BUS_PIN + bit].claimed)
			return true;
	return fail(error, "the bus is pins %d to %d, and tftd's --pin lists none of them",
		    FIRST_BUS_PIN, FIRST_BUS_PIN + BUS_WIDTH - 1);
}

static bool change_bus(int bits, bool directions, GError **error)
{
	for (int bit = 0; bit < BUS_WIDTH; bit++) {
		struct setting setting = pins[FIRST_BUS_PIN + bit].setting;

		if (directions)
			setting.output = !(bits >> bit & 1);
		else
			setting.high = bits >> bit & 1;
		if (pins[FIRST_BUS_PIN + bit].claimed &&
		    !change(FIRST_BUS_PIN + bit, setting, error))
			return false;
	}
	return true;
}

static bool run_bus_set(struct call *call)
{
	return check_bus(call->error) && change_bus(call->args[0].number, true, call->error);
}

static bool run_bus_out(struct call *call)
{
	return check_bus(call->error) && change_bus(call->args[0].number, false, call->error);
}

static bool run_bus_in(struct call *call)
{
	int bits = 0;

	for (int bit = 0; bit < BUS_WIDTH; bit++) {
		int number = FIRST_BUS_PIN + bit, level = 0;

		if (pins[number].claimed && !read_level(number, &level, call->error))
			return false;
		bits |= level << bit;
	}
	return check_bus(call->error) && reply_int(call, bits);
}

static bool run_bus_write(struct call *call)
{
	return check_listed(WRITE_STROBE, call->error) && run_bus_out(call) &&
	       drive(WRITE_STROBE, true, call->error) && drive(WRITE_STROBE, false, call->error) &&
	       drive(WRITE_STROBE, true, call->error);
}

static bool run_bus_read(struct call *call)
{
	bool done;

	if (!check_listed(READ_STROBE, call->error) || !check_bus(call->error) ||
	    !drive(READ_STROBE, false, call->error))
		return false;
	done = run_bus_in(call);
	return drive(READ_STROBE, true, done ? call->error : NULL) && done;
}

static gboolean add_pin(const char *option, const char *value, void *data, GError **error)
{
	g_autofree char *word = NULL;
	/* The last colon, because a chip's label may have some. */
	const char *equals = strchr(value, '='), *colon = strrchr(value, ':');
	int number;

	if (!equals || !colon || colon <= equals + 1 || !colon[1])
		return fail(error, "--pin '%s' is not N=CHIP:LINE, such as 1=gpiochip0:17", value);
	word = g_strndup(value, equals - value);
	if (!parse_int(word, &number, NULL) || number < 1 || number > LAST_PIN)
		return fail(error, "--pin '%s': N must be from 1 to %d", value, LAST_PIN);
	if (pins[number].chip_name)
		return fail(error, "--pin lists pin %d twice", number);

	pins[number].chip_name = g_strndup(equals + 1, colon - equals - 1);
	pins[number].line_name = g_strdup(colon + 1);
	return true;
}

static bool claim(struct pin *pin, GError **error)
{
	pin->line = gpio_claim(pin->chip_name, pin->line_name, error);
	pin->claimed = pin->line >= 0;
	return pin->claimed;
}

static void stop(void)
{
	for (struct pin *pin = pins; pin <= &pins[LAST_PIN]; pin++) {
		if (pin->claimed)
			close(pin->line);
		pin->claimed = false;
		g_clear_pointer(&pin->chip_name, g_free);
		g_clear_pointer(&pin->line_name, g_free);
	}
}

static bool start(GError **error)
{
	for (int number = 1; number <= LAST_PIN; number++) {
		if (pins[number].chip_name && !claim(&pins[number], error)) {
			g_prefix_error(error, "--pin %d: ", number);
			stop();
			return false;
		}
	}
	return true;
}

static void save(void)
{
	for (int number = 1; number <= LAST_PIN; number++)
		pins[number].saved = pins[number].setting;
}

static void finish(bool failed)
{
	for (int number = 1; failed && number <= LAST_PIN; number++)
		if (pins[number].claimed)
			change(number, pins[number].saved, NULL);
}

static const struct command commands[] = {
	{ "pin_Set", "mode:output|input pin:int", "Sets a pin's direction; returns 1.",
	  run_pin_set },
	{ "pin_HI", "pin:int", "Makes a pin an output and drives it high; returns 1.",
	  run_pin_drive, true },
	{ "pin_LO", "pin:int", "Makes a pin an output and drives it low; returns 1.",
	  run_pin_drive, false },
	{ "pin_Read", "pin:int", "Returns a pin's level, 0 or 1.", run_pin_read },
	{ "bus_Set", "directions:int(0..255)",
	  "Sets the directions of pins 8 to 15, from bit 0 up; a set bit is an input.",
	  run_bus_set },
	{ "bus_Out", "bits:int(0..255)", "Sets the levels of pins 8 to 15.", run_bus_out },
	{ "bus_In", "", "Returns the levels of pins 8 to 15.", run_bus_in },
	{ "bus_Write", "bits:int(0..255)", "Does bus_Out, and then pulses pin 5 low.",
	  run_bus_write },
	{ "bus_Read", "", "Returns bus_In, taken while pin 4 is pulsed low.", run_bus_read },
	{ }
};

static const struct constant constants[] = {
	{ "IO1_PIN", 1 }, { "IO2_PIN", 2 }, { "IO3_PIN", 3 }, { "IO4_PIN", 4 }, { "IO5_PIN", 5 },
	{ "BUS_RD_PIN", READ_STROBE }, { "BUS_WR_PIN", WRITE_STROBE },
	{ "BUS_0", 8 }, { "BUS_1", 9 }, { "BUS_2", 10 }, { "BUS_3", 11 },
	{ "BUS_4", 12 }, { "BUS_5", 13 }, { "BUS_6", 14 }, { "BUS_7", 15 },
	{ }
};

static const GOptionEntry options[] = {
	{ "pin", 0, 0, G_OPTION_ARG_CALLBACK, add_pin,
	  "Let clients use this GPIO line as pin N; repeatable", "N=CHIP:LINE" },
	{ }
};

static const struct module pins_module = {
	.title = "System",
	.stage = STAGE_DEVICES,
	.commands = commands,
	.constants = constants,
	.options = options,
	.start = start,
	.stop = stop,
	.save = save,
	.finish = finish,
};

TFTD_MODULE(pins_module)
