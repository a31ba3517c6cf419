// SPDX-License-Identifier: GPL-2.0-or-later
#include "backlight.h"

#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#define UNKNOWN	(-1)

static const struct card *card;
static long found_brightness = UNKNOWN, wanted_brightness = UNKNOWN;
static bool held_dark;

static GBytes *read_file(const char *directory, const char *name)
{
	g_autofree char *path = g_build_filename(directory, name, NULL);
	char *content;
	size_t size;

	if (!g_file_get_contents(path, &content, &size, NULL))
		return NULL;
	return g_bytes_new_take(content, size);
}

static long read_number(const char *light, const char *name)
{
	g_autoptr(GBytes) text = read_file(light, name);

	return text ? strtol(g_bytes_get_data(text, NULL), NULL, 10) : UNKNOWN;
}

static bool write_brightness(const char *light, long brightness)
{
	g_autofree char *path = g_build_filename(light, "brightness", NULL);
	g_autofree char *text = g_strdup_printf("%ld", brightness);
	int fd = open(path, O_WRONLY | O_CLOEXEC);
	bool written;

	if (fd < 0)
		return false;
	written = write(fd, text, strlen(text)) > 0;
	close(fd);
	return written;
}

/* The device tree points from a display to its light; a PC has the light below the card. */
static bool belongs_to(const char *light, const char *device)
{
	g_autoptr(GBytes) wanted = read_file(device, "of_node/backlight");
	g_autoptr(GBytes) handle = read_file(light, "device/of_node/phandle");
	g_autofree char *light_path = realpath(light, NULL);
	g_autofree char *device_path = realpath(device, NULL);

	if (wanted)
		return handle && g_bytes_equal(wanted, handle);
	return light_path && device_path && g_str_has_prefix(light_path, device_path) &&
	       light_path[strlen(device_path)] == '/';
}

/* Such a panel has a driver of its own, and sysfs does not tie its light to the card. */
static bool is_built_in(void)
{
	uint32_t type = card->connector_type;

	return type == DRM_MODE_CONNECTOR_DSI || type == DRM_MODE_CONNECTOR_DPI ||
	       type == DRM_MODE_CONNECTOR_LVDS || type == DRM_MODE_CONNECTOR_eDP;
}

/* It is looked for at each use, because a light on the touch chip may come late. */
static char *find_light(void)
{
	g_autofree char *device = NULL;
	glob_t lights = { };
	struct stat status;
	char *found = NULL;

	if (!card || fstat(card->fd, &status) || glob("/sys/class/backlight/*", 0, NULL, &lights))
		return NULL;

	device = g_strdup_printf("/sys/dev/char/%u:%u/device", major(status.st_rdev),
				 minor(status.st_rdev));
	for (size_t i = 0; i < lights.gl_pathc && !found; i++)
		if (belongs_to(lights.gl_pathv[i], device) ||
		    (lights.gl_pathc == 1 && is_built_in()))
			found = g_strdup(lights.gl_pathv[i]);
	globfree(&lights);

	if (found && found_brightness == UNKNOWN) {
		found_brightness = read_number(found, "brightness");
		wanted_brightness = found_brightness;
	}
	return found;
}

bool backlight_set(int level)
{
	g_autofree char *light = find_light();
	long full, brightness;

	if (!light)
		return true;

	full = read_number(light, "max_brightness");
	/* Rounding up keeps a light that can only switch lit at every level but 0. */
	brightness = (level * full + BACKLIGHT_FULL - 1) / BACKLIGHT_FULL;
	if (full == UNKNOWN || !write_brightness(light, held_dark ? 0 : brightness))
		return false;
	wanted_brightness = brightness;
	return true;
}

void backlight_hold_dark(bool dark)
{
	g_autofree char *light = find_light();

	held_dark = dark;
	if (light)
		write_brightness(light, dark ? 0 : wanted_brightness);
}

void backlight_attach(const struct card *shown_on)
{
	card = shown_on;
}

void backlight_detach(void)
{
	if (found_brightness != UNKNOWN) {
		wanted_brightness = found_brightness;
		backlight_hold_dark(false);
	}
	card = NULL;
}
