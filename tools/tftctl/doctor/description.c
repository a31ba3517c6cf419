// SPDX-License-Identifier: GPL-2.0-or-later
/* The firmware file that starts a described panel. */
#include <string.h>
#include <sys/utsname.h>

#include "../firmware.h"
#include "doctor.h"

#define FIRMWARE	"/lib/firmware"

const char *firmware_name(const struct part *part)
{
	if (!g_str_equal(part->kind->driver, "tftkit-generic"))
		return NULL;
	return file_text(part->node, "firmware-name") ?:
	       text_of("%s.bin", file_text(part->node, "compatible"));
}

/* In the kernel's order. */
static const char *find_file(const char *name)
{
	static const char * const endings[] = { "", ".zst", ".xz" };
	const char *directories[5];
	struct utsname kernel;

	uname(&kernel);
	directories[0] = file_text("/sys/module/firmware_class/parameters", "path") ?: "";
	directories[1] = text_of(FIRMWARE "/updates/%s", kernel.release);
	directories[2] = FIRMWARE "/updates";
	directories[3] = text_of(FIRMWARE "/%s", kernel.release);
	directories[4] = FIRMWARE;

	for (size_t end = 0; end < G_N_ELEMENTS(endings); end++) {
		for (size_t i = 0; i < G_N_ELEMENTS(directories); i++) {
			const char *path = text_of("%s/%s%s", directories[i], name, endings[end]);

			if (*directories[i] && file_exists(path))
				return path;
		}
	}
	return NULL;
}

static bool is_sound(const char *path, GError **error)
{
	g_autoptr(GString) file = NULL;
	g_autoptr(GString) text = NULL;
	g_autofree char *bytes = NULL;
	size_t size;

	if (g_str_has_suffix(path, ".zst") || g_str_has_suffix(path, ".xz") ||
	    !g_file_get_contents(path, &bytes, &size, NULL)) {
		report_unchecked("what the firmware file holds");
		return true;
	}
	file = g_string_new_len(bytes, (gssize)size);
	text = firmware_to_text(file, error);
	return text;
}

static void report_install(const struct part *part, const char *name, const char *path)
{
	g_autofree char *stem = g_strndup(last_name(name), strcspn(last_name(name), "."));
	const char *text = first_matching(text_of(SHARED "/panels/%s.txt", stem));
	bool shipped = g_str_has_prefix(name, "tftkit/");

	if (text)
		report(REMEDY, "Compile it from its description:");
	else if (shipped)
		report(REMEDY, "Install tftkit-tools, or compile it in tftkit's source:");
	else
		report(REMEDY,
		       "Name another with the overlay's firmware= parameter, or compile it from your panel's description:");

	text = text ?: text_of("%s%s.txt", shipped ? "panels/" : "", stem);
	if (!file_exists(parent_of(path)))
		report(COMMAND, "sudo mkdir -p %s", parent_of(path));
	report(COMMAND, "sudo tftctl panel compile %s %s", text, path);
	report_bind(part);
}

bool check_firmware(const struct part *part)
{
	const char *name = firmware_name(part), *path = name ? find_file(name) : NULL;
	g_autoptr(GError) error = NULL;

	if (!name)
		return true;

	if (!path) {
		report(PROBLEM, "%s: its firmware, " FIRMWARE "/%s, is missing.", part->title,
		       name);
		report_install(part, name, text_of(FIRMWARE "/%s", name));
	} else if (!is_sound(path, &error)) {
		report(PROBLEM, "%s: its firmware, %s, is damaged: %s.", part->title, path,
		       error->message);
		report_install(part, name, path);
	} else if (log_last_error(text_of("cannot load " FIRMWARE "/%s", name), ANY_AGE)) {
		report(PROBLEM, "%s: its firmware, %s, was not there when the driver looked.",
		       part->title, path);
		report(REMEDY,
		       "If this comes back after a boot, the module is in the initramfs, and the file must be too. For now:");
		report_bind(part);
	} else {
		return true;
	}
	return false;
}
