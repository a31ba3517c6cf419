// SPDX-License-Identifier: GPL-2.0-or-later
#include <glob.h>
#include <limits.h>
#include <spawn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>

#include "board.h"
#include "clock.h"
#include "iio.h"
#include "sim.h"
#include "touch.h"
#include "util.h"

#define MAX_UNITS	24
#define FIRMWARE	"/run/firmware"

static struct unit units[MAX_UNITS];
static int unit_count;

static const char *under(const char *directory, const char *name)
{
	static char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", directory, name);
	return path;
}

static void resolve(char *to, size_t size, const char *path, bool whole)
{
	char *real = must_have(realpath(path, NULL), path);

	snprintf(to, size, "%s", whole ? real : basename(real));
	free(real);
}

/* The compatibles are a list of strings. */
static bool is_ours(const char *device)
{
	FILE *file = fopen(under(device, "of_node/compatible"), "r");
	char text[256];
	size_t length;

	if (!file)
		return false;
	length = fread(text, 1, sizeof(text), file);
	fclose(file);
	return memmem(text, length, "tftkit,", strlen("tftkit,"));
}

static enum role role_of(const char *module)
{
	if (strstr(module, "_hx8357d") || strstr(module, "_generic"))
		return DISPLAY;
	if (strstr(module, "_touch") || strstr(module, "_ft5336") || strstr(module, "_4wire"))
		return TOUCHSCREEN;
	return strstr(module, "_adc") ? ADC : OTHER_ROLE;
}

static void find_bus(struct unit *unit)
{
	const char *name = unit->chip->name;

	/* A bare panel has its ADC's. */
	if (strstr(unit->module, "_4wire"))
		name = unit_find(unit, "../../../bus/spi/drivers/mcp320x/spi*");
	unit->on_i2c = strstr(unit->path, "/i2c-");
	if (strchr(name, '.'))
		unit->chip_select = (int)strtol(strchr(name, '.') + 1, NULL, 10);
}

static void add_unit(const char *device)
{
	struct unit *unit = &units[unit_count];

	if (unit_count++ == MAX_UNITS)
		errx(1, "the board has too many devices");

	resolve(unit->path, sizeof(unit->path), device, true);
	resolve(unit->name, sizeof(unit->name), device, false);
	resolve(unit->driver, sizeof(unit->driver), under(device, "driver"), true);
	resolve(unit->module, sizeof(unit->module), under(device, "driver/module"), false);
	unit->role = role_of(unit->module);

	unit->chip = unit;
	for (const struct unit *other = units; other < unit; other++)
		if (!strcmp(unit->path, under(other->path, unit->name)))
			unit->chip = other;
	find_bus(unit);
}

static void find_units(void)
{
	glob_t found;

	if (glob("/sys/bus/{spi,i2c,platform}/devices/*", GLOB_BRACE, NULL, &found))
		errx(1, "there are no devices");
	for (size_t i = 0; i < found.gl_pathc; i++)
		if (is_ours(found.gl_pathv[i]))
			add_unit(found.gl_pathv[i]);
	globfree(&found);
}

const struct unit *board_unit(enum role roles, int index)
{
	if (!unit_count)
		find_units();
	for (int i = 0; i < unit_count; i++)
		if (units[i].role & roles && !index--)
			return &units[i];
	return NULL;
}

int board_count(enum role roles)
{
	int count = 0;

	while (board_unit(roles, count))
		count++;
	return count;
}

bool unit_bound(const struct unit *unit)
{
	return !access(under(unit->path, "driver"), F_OK);
}

int unit_bind(const struct unit *unit, bool bound)
{
	return write_text(under(unit->driver, bound ? "bind" : "unbind"), unit->name);
}

/* Displays last: they wait for a backlight, which may be a touch chip's. */
void board_bind_all(void)
{
	const struct unit *unit;

	for_each_unit(unit, ANY_ROLE & ~DISPLAY)
		if (!unit_bound(unit))
			must(unit_bind(unit, true), unit->name);
	for_each_unit(unit, DISPLAY)
		if (!unit_bound(unit))
			must(unit_bind(unit, true), unit->name);
}

const char *unit_find(const struct unit *unit, const char *pattern)
{
	int64_t deadline = now_us() + PATIENCE_US;
	static char name[NAME_MAX];
	glob_t found;

	while (glob(under(unit->path, pattern), 0, NULL, &found)) {
		if (now_us() > deadline)
			errx(1, "%s has no %s", unit->name, pattern);
		sleep_ms(20);
	}
	snprintf(name, sizeof(name), "%s", basename(found.gl_pathv[0]));
	globfree(&found);
	return name;
}

void unit_choose(const struct unit *unit)
{
	if (unit->role == DISPLAY) {
		unit_find(unit, "graphics/fb*");
		setenv("TFTSIM_DEVICE", unit->name, 1);
		setenv("TFTSIM_GLASS", unit->chip_select ? "second" : "glass", 1);
	} else if (unit->role == TOUCHSCREEN) {
		touch_choose(unit_find(unit, "input/input*/event*"));
	} else if (unit->role == ADC) {
		iio_choose(unit_find(unit, "iio:device*"));
	}
}

void board_go_quiet(void)
{
	static char * const words[] = {
		"sh", "-ec",
		"udevadm control --exit --timeout=600; mkdir " FIRMWARE "; "
		"cp -rL /lib/firmware/tftkit " FIRMWARE, NULL
	};
	pid_t spinner, shell;
	int status;

	if (!access(FIRMWARE, F_OK))
		return;

	spinner = clock_hold();
	if (posix_spawnp(&shell, words[0], NULL, NULL, words, environ) ||
	    waitpid(shell, &status, 0) < 0 || status)
		errx(1, "this failed: %s", words[2]);
	clock_let_go(spinner);
	must(write_text("/sys/module/firmware_class/parameters/path", FIRMWARE), "firmware path");
}
