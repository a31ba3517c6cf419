// SPDX-License-Identifier: GPL-2.0-or-later
/* A display that has its driver, and may yet show nothing. */
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "doctor.h"

static void check_backlight(const struct part *part, pid_t master)
{
	const char *node = node_follow(part->node, "backlight");
	const char *device = node ? node_device(node) : NULL;
	const char *light = device ? first_matching(text_of("%s/backlight/*", device)) : NULL;
	bool dimmed, off;

	if (!light)
		return;

	light = text_of("/sys/class/backlight/%s", last_name(light));
	dimmed = file_is(light, "brightness", "0");
	off = !file_is(light, "bl_power", "0");
	if (!dimmed && !off)
		return;

	report(PROBLEM, "%s: its backlight is off: %s.", part->title,
	       dimmed ? "the brightness is 0" : "bl_power is not 0");
	if (dimmed && service.pid && (master == service.pid || master < 0)) {
		report(REMEDY, "tftd does that for sys_Sleep and gfx_Contrast 0.");
		report(COMMAND, "tftctl wake && tftctl gfx_Contrast 15");
	} else if (dimmed) {
		report_write(file_text(light, "max_brightness") ?: "1", light, "brightness");
	}
	if (off)
		report_write("0", light, "bl_power");
}

static void report_blank(const struct part *part, pid_t master)
{
	const char *console = first_matching(text_of("%s/graphics/fb*", part->device));
	const char *idle_s = file_text("/sys/module/kernel/parameters", "consoleblank") ?: "0";

	report(PROBLEM, "%s: it is blanked.", part->title);
	if (master > 0 || !console) {
		report(REMEDY,
		       "Wake the program that shows on it, or turn off its power saving; for Xorg, with xset dpms force on.");
		return;
	}
	if (!g_str_equal(idle_s, "0"))
		report(REMEDY,
		       "The console blanks after %s s; consoleblank=0 on the kernel's command line stops that.",
		       idle_s);
	report_write("0", text_of("/sys/class/graphics/%s", last_name(console)), "blank");
}

static long long counter(char **lines, const char *name)
{
	const char *start = text_of("%s ", name);

	for (; *lines; lines++)
		if (g_str_has_prefix(*lines, start))
			return strtoll(*lines + strlen(start), NULL, 10);
	return 0;
}

static void check_counters(const struct part *part, const char *card)
{
	const char *path = text_of("/sys/kernel/debug/dri/%s/counters", card + strlen("card"));
	g_auto(GStrv) lines = file_lines(path);
	long long errors = counter(lines, "errors"), resets = counter(lines, "resets");

	if (!*lines)
		report_unchecked("bus errors and panel resets");

	if (errors) {
		report(PROBLEM, "%s: bus errors since the driver was bound: %lld.", part->title,
		       errors);
		report(REMEDY,
		       "The driver sends again what failed. If the count grows, lower speed=, and see dmesg for the bus controller's errors.");
	}
	if (resets) {
		report(PROBLEM,
		       "%s: times that the panel lost its settings since the driver was bound: %lld.",
		       part->title, resets);
		report(REMEDY,
		       "The driver restores them. Check the panel's supply and its reset line.");
	}
	if (errors || resets) {
		report(REMEDY, "To count afresh, which takes the display from its programs:");
		report_rebind(part);
	}
}

void check_display(const struct part *part)
{
	const char *connector = first_matching(text_of("%s/drm/card*/card*-*", part->device));
	const char *card, *node;
	pid_t master;

	if (!connector) {
		report(PROBLEM, "%s: it has no DRM card yet.", part->title);
		report(REMEDY,
		       "The driver waits up to 5 s for a backlight on the touch chip. Try again.");
		return;
	}

	card = last_name(parent_of(connector));
	node = text_of("/dev/dri/%s", card);
	report(FINE, "%s: %s, %s, %s", part->title, part->kind->driver, node,
	       file_text(connector, "modes") ?: "no mode");
	check_device_access(node, R_OK | W_OK, "video");
	master = check_master(card);

	/* The driver puts the backlight out in both of these states. */
	if (file_is(connector, "enabled", "disabled")) {
		report(NOTE,
		       "%s: no program or console has turned it on, so it is dark or white. To try it:",
		       part->title);
		report(COMMAND, "tftctl test-pattern");
	} else if (!file_is(connector, "dpms", "On")) {
		report_blank(part, master);
	} else {
		check_backlight(part, master);
	}
	check_counters(part, card);
}
