// SPDX-License-Identifier: GPL-2.0-or-later
#include "backlight.h"

#include <fcntl.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#define UNKNOWN		(-1)
#define FIRST_CHECK_MS	125
#define LAST_CHECK_MS	16000

static char *display;		/* its device's directory in sysfs */
static bool built_in;
static long found_brightness = UNKNOWN;
static int wanted_level = UNKNOWN;
static bool held_dark;
static unsigned int check_source, check_ms;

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

	if (wanted)
		return handle && g_bytes_equal(wanted, handle);
	return light_path && g_str_has_prefix(light_path, device) &&
	       light_path[strlen(device)] == '/';
}

/* Such a panel has a driver of its own, and sysfs does not tie its light to the card. */
static bool is_built_in(const struct card *card)
{
	uint32_t type = card->connector_type;

	return type == DRM_MODE_CONNECTOR_DSI || type == DRM_MODE_CONNECTOR_DPI ||
	       type == DRM_MODE_CONNECTOR_LVDS || type == DRM_MODE_CONNECTOR_eDP;
}

/* It is looked for at each use, because a light on the touch chip may come late. */
static char *find_light(void)
{
	glob_t lights = { };
	char *found = NULL;

	if (!display || glob("/sys/class/backlight/*", 0, NULL, &lights))
		return NULL;

	for (size_t i = 0; i < lights.gl_pathc && !found; i++)
		if (belongs_to(lights.gl_pathv[i], display) || (lights.gl_pathc == 1 && built_in))
			found = g_strdup(lights.gl_pathv[i]);
	globfree(&lights);

	if (found && found_brightness == UNKNOWN)
		found_brightness = read_number(found, "brightness");
	return found;
}

static long brightness_for(const char *light, int level)
{
	long full = read_number(light, "max_brightness");

	if (held_dark)
		return 0;
	if (level == UNKNOWN)
		return found_brightness;
	/* Rounding up keeps a light that can only switch lit at every level but 0. */
	return full == UNKNOWN ? UNKNOWN : (level * full + BACKLIGHT_FULL - 1) / BACKLIGHT_FULL;
}

static bool apply(int level)
{
	g_autofree char *light = find_light();
	long brightness = light ? brightness_for(light, level) : UNKNOWN;

	return !light || (brightness != UNKNOWN && write_brightness(light, brightness));
}

bool backlight_set(int level)
{
	if (!apply(level))
		return false;
	wanted_level = level;
	return true;
}

void backlight_hold_dark(bool dark)
{
	held_dark = dark;
	apply(wanted_level);
}

/*
 * A light has no node to watch. It may come after the device that brings it, be closed to
 * tftd until udev has seen it, and be set by its driver after it has appeared.
 */
static gboolean check(void *data)
{
	g_autofree char *light = find_light();

	check_source = 0;
	if (light && read_number(light, "brightness") == brightness_for(light, wanted_level))
		return G_SOURCE_REMOVE;

	apply(wanted_level);
	check_ms *= 2;
	if (check_ms <= LAST_CHECK_MS)
		check_source = g_timeout_add(check_ms, check, NULL);
	return G_SOURCE_REMOVE;
}

void backlight_restore(void)
{
	g_clear_handle_id(&check_source, g_source_remove);
	if (!display || (wanted_level == UNKNOWN && !held_dark))
		return;
	apply(wanted_level);
	check_ms = FIRST_CHECK_MS;
	check_source = g_timeout_add(check_ms, check, NULL);
}

void backlight_attach(const struct card *card)
{
	g_autofree char *link = NULL;
	struct stat status;

	if (fstat(card->fd, &status))
		return;
	link = g_strdup_printf("/sys/dev/char/%u:%u/device", major(status.st_rdev),
			       minor(status.st_rdev));
	g_free(display);
	display = realpath(link, NULL);
	built_in = is_built_in(card);
	backlight_restore();
}

void backlight_detach(void)
{
	g_clear_handle_id(&check_source, g_source_remove);
	held_dark = false;
	if (found_brightness != UNKNOWN)
		apply(UNKNOWN);
	g_clear_pointer(&display, g_free);
}
