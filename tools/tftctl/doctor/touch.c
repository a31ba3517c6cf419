// SPDX-License-Identifier: GPL-2.0-or-later
/* A touchscreen that has its driver, and may yet be dead. */
#include <string.h>
#include <unistd.h>

#include "doctor.h"

/* The touch drivers have no counters, so only the log tells, and it never forgets. */
#define RECENT_S	60

static void check_errors(const struct part *part)
{
	const char *start = text_of("%s %s: ", part->kind->driver, last_name(part->device));
	const char *line = log_last_error(start, RECENT_S);
	const char *message = line ? strstr(line, start) + strlen(start) : NULL;

	/* Those of an earlier probe are over. */
	if (!message || g_str_has_prefix(message, "error ") || g_str_has_prefix(message, "probe "))
		return;
	report(PROBLEM, "%s: it had bus errors in the last %d s. The kernel said: %s", part->title,
	       RECENT_S, message);
	report(REMEDY, "Check the chip's wires and supply, or lower touch-speed= or i2c-speed=.");
}

void check_touchscreen(const struct part *part)
{
	const char *input = first_matching(text_of("%s/input/input*", part->device));
	const char *event = input ? first_matching(text_of("%s/event*", input)) : NULL;
	const char *node;

	if (!event) {
		report(PROBLEM, "%s: it has no event device, for want of evdev.", part->title);
		report(COMMAND, "sudo modprobe evdev");
		return;
	}

	node = text_of("/dev/input/%s", last_name(event));
	report(FINE, "%s: %s, %s", part->title, part->kind->driver, node);
	check_device_access(node, R_OK, "input");
	check_errors(part);

	if (file_is(input, "inhibited", "1")) {
		report(PROBLEM, "%s: it is inhibited.", part->title);
		report_write("0", text_of("/sys/class/input/%s", last_name(input)), "inhibited");
	}
	if (service.lacks_touch) {
		report(PROBLEM, "tftd has not opened %s.", node);
		report(REMEDY,
		       "Its user must be able to read it; for the service, udev's 70-tftd.rules sees to that. Any --touch must name it.");
		report(COMMAND, "ls -l %s", node);
	}
}
