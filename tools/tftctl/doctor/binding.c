// SPDX-License-Identifier: GPL-2.0-or-later
/* Why a node of the device tree does not have its driver. */
#include <string.h>

#include "doctor.h"

#define DEFERRED	"/sys/kernel/debug/devices_deferred"

void report_bind(const struct part *part)
{
	const char *driver = part_driver_directory(part);

	if (file_exists(driver))
		report_write(last_name(part->device), driver, "bind");
	else
		report(COMMAND, "sudo modprobe %s", part_module(part));
}

void report_rebind(const struct part *part)
{
	report_write(last_name(part->device), part_driver_directory(part), "unbind");
	report_bind(part);
}

static const char *compatible_of(const char *node)
{
	return file_text(node, "compatible") ?: "no compatible";
}

void report_foreign(const struct part *part)
{
	const char *driver = device_driver(part->device);

	if (driver)
		report(PROBLEM,
		       "%s: another driver, %s, is bound to it, because its node is \"%s\".",
		       part->title, driver, part->kind->compatible);
	else
		report(PROBLEM, "%s: its node is \"%s\", which is for another driver.", part->title,
		       part->kind->compatible);
	report(REMEDY, "In %s, replace the overlay that adds %s with %s, and reboot.",
	       boot_config(), node_name(part->node), part->kind->overlays);
}

/* The node that has the device at @part's address. */
static const char *find_rival(const struct part *part)
{
	g_auto(GStrv) addresses = files_matching(text_of("%s/*/reg", parent_of(part->node)));

	for (char **address = addresses; *address; address++) {
		const char *node = parent_of(*address);

		if (node_device(node) &&
		    node_number(node, "reg", 0) == node_number(part->node, "reg", G_MAXUINT32))
			return node;
	}
	return NULL;
}

static void report_rival(const struct part *part, const char *rival)
{
	const char *device = node_device(rival);
	const char *driver = device_driver(device) ?: compatible_of(rival);

	report(PROBLEM, "%s: its %s, %s, is taken by %s.", part->title,
	       g_str_has_prefix(device, "/sys/bus/spi/") ? "chip select" : "address",
	       last_name(device), driver);
	if (!strcmp(driver, "spidev"))
		report(REMEDY,
		       "In %s, remove the overlay that enables %s, or put it before tftkit's, and reboot. In a device tree of your own, give that node status = \"disabled\".",
		       boot_config(), node_name(rival));
	else
		report(REMEDY, "In %s, remove the overlay that adds %s, and reboot.", boot_config(),
		       node_name(rival));
}

static void report_no_device(const struct part *part)
{
	const char *bus = parent_of(part->node), *rival = find_rival(part);
	const char *host = node_device(bus);

	if (rival) {
		report_rival(part, rival);
	} else if (!node_is_enabled(bus)) {
		report(PROBLEM, "%s: its bus is disabled.", part->title);
		report(REMEDY,
		       "In %s, remove what turns %s off, such as dtparam=spi=off or dtparam=i2c_arm=off, and reboot.",
		       boot_config(), node_name(bus));
	} else if (host && !device_driver(host)) {
		report(PROBLEM, "%s: the controller of its bus, %s, has no driver.", part->title,
		       last_name(host));
		report(COMMAND, "sudo modprobe \"$(cat %s/modalias)\"", host);
		report_write(last_name(host), "/sys/bus/platform", "drivers_probe");
	} else {
		report(PROBLEM, "%s: the kernel made no device of this node.", part->title);
		report(REMEDY,
		       "Check its chip select or address. The kernel's log has the reason:");
		report(COMMAND, "sudo dmesg | grep -B 2 -F '%s'", last_name(part->node));
	}
}

static const char *forced_driver(const struct part *part)
{
	const char *name = file_text(part->device, "driver_override");

	if (!name || !*name || !strcmp(name, "(null)") || !strcmp(name, part->kind->driver))
		return NULL;
	return name;
}

static void report_other_driver(const struct part *part, const char *bound, const char *forced)
{
	const char *module = last_name(link_target(part->device, "driver/module"));

	if (!g_strcmp0(bound ?: forced, "spidev"))
		report(PROBLEM, "%s: its chip select is taken by spidev.", part->title);
	else if (bound)
		report(PROBLEM, "%s: another driver, %s, is bound to it.", part->title, bound);
	else
		report(PROBLEM, "%s: it is reserved for another driver, %s.", part->title, forced);

	if (forced) {
		report(REMEDY,
		       "Remove the script or udev rule that sets its driver_override. Then:");
		report_write("", part->device, "driver_override");
	} else if (module && file_exists(text_of("/sys/module/%s/initstate", module))) {
		report(REMEDY,
		       "Its node, \"%s\", suits both, and the first to load gets it. Use one of tftkit's overlays, or keep the other out:",
		       compatible_of(part->node));
		report(COMMAND, "echo 'blacklist %s' | sudo tee /etc/modprobe.d/tftkit-no-%s.conf",
		       module, module);
	} else {
		report(REMEDY,
		       "That driver is built into the kernel, so use one of tftkit's overlays. Until the next boot:");
	}
	if (bound)
		report_write(last_name(part->device), part->device, "driver/unbind");
	report_bind(part);
}

/* Returns the kernel's reason, which may be empty, or NULL if the probe is not deferred. */
static const char *deferral(const struct part *part)
{
	const char *start = text_of("%s\t", last_name(part->device));
	g_auto(GStrv) lines = file_lines(DEFERRED);

	for (char **line = lines; *line; line++)
		if (g_str_has_prefix(*line, start))
			return text_of("%s", *line + strlen(start));
	if (!file_text(DEFERRED, NULL))
		report_unchecked("deferred probes");
	return file_is(part->device, "waiting_for_supplier", "1") ? "" : NULL;
}

/* The kernel links a device to those that its node points to. */
static const char *idle_supplier(const struct part *part)
{
	g_auto(GStrv) links = files_matching(text_of("%s/supplier:*", part->device));

	for (char **link = links; *link; link++)
		if (file_is(*link, "status", "dormant") && !file_is(*link, "sync_state_only", "1"))
			return last_name(link_target(*link, "supplier"));
	return NULL;
}

static bool check_deferral(const struct part *part)
{
	const char *reason = deferral(part), *supplier = idle_supplier(part);

	if (!reason && !supplier)
		return true;

	if (supplier)
		reason = text_of("it waits for %s, which has no driver", supplier);
	report(PROBLEM, "%s: its probe is deferred: %s.", part->title,
	       *reason ? reason : "it waits for a device that its node points to");
	report(REMEDY,
	       "It starts by itself once that has a driver. Mend any problem above; otherwise enable that device and load its module.");
	if (part->kind->role == DISPLAY)
		report(REMEDY, "If it is a backlight that you have not wired, pass no-backlight.");
	return false;
}

static void report_silent_chip(const struct part *part, const char *message)
{
	report(PROBLEM, "%s: it does not answer. The kernel said: %s", part->title, message);
	if (!strcmp(part_bus(part), "i2c"))
		report(REMEDY,
		       "Check its power, SDA and SCL, and that the overlay is this board's. If its address is not %#x, pass addr=. Then:",
		       node_number(part->node, "reg", 0));
	else
		report(REMEDY,
		       "Check its power, MISO and chip select %u, and that the overlay is this board's: a FeatherWing V2 has another chip than a V1. Then:",
		       node_number(part->node, "reg", 0));
}

static void report_failed_probe(const struct part *part)
{
	const char *start = text_of("%s %s: error ", part->kind->driver, last_name(part->device));
	const char *line = log_last_error(start, ANY_AGE);
	const char *message = line ? strstr(line, start) + strlen(start) : NULL;

	if (message && strstr(message, " answers")) {
		report_silent_chip(part, message);
	} else if (message) {
		report(PROBLEM, "%s: %s refused it. The kernel last said: %s", part->title,
		       part->kind->driver, message);
		report(REMEDY,
		       "Correct that in the overlay's parameters, or free the pin that it names, and reboot. To try again as it is:");
	} else {
		report(PROBLEM,
		       "%s: %s is loaded, but not bound to it: the probe failed, or it was unbound.",
		       part->title, part->kind->driver);
		report(REMEDY, "Bind it; if that fails, dmesg says why:");
	}
	report_bind(part);
}

bool check_binding(const struct part *part)
{
	const char *bound = device_driver(part->device);

	if (!g_strcmp0(bound, part->kind->driver))
		return true;

	if (!part->device)
		report_no_device(part);
	else if (bound || forced_driver(part))
		report_other_driver(part, bound, forced_driver(part));
	else if (!file_exists(part_driver_directory(part)))
		report_unloaded(part);
	else if (check_deferral(part) && check_firmware(part))
		report_failed_probe(part);
	return false;
}
