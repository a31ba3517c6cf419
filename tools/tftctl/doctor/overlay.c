// SPDX-License-Identifier: GPL-2.0-or-later
/* Why no overlay of tftkit's is in the device tree, as far as a Raspberry Pi's files tell. */
#include <string.h>
#include <sys/stat.h>
#include <sys/sysinfo.h>
#include <time.h>

#include "doctor.h"

static const char *config_path(void)
{
	return first_matching("/boot/{firmware/,}config.txt");
}

const char *boot_config(void)
{
	return config_path() ?: "the boot configuration";
}

void report_parameter(const char *parameter)
{
	report(REMEDY, "In %s, give tftkit's dtoverlay line the parameter %s, and reboot.",
	       boot_config(), parameter);
}

/* Sets @section to the filter, such as "[pi5]", that the line is under. */
static const char *wanted_overlay(const char *config, const char **section)
{
	g_auto(GStrv) lines = file_lines(config);

	*section = NULL;
	for (char **line = lines; *line; line++) {
		const char *text = g_strstrip(*line);

		if (*text == '[')
			*section = g_str_has_prefix(text, "[all]") ? NULL : text_of("%s", text);
		if (!g_str_has_prefix(text, "dtoverlay=tftkit-") ||
		    g_str_has_prefix(text, "dtoverlay=tftkit-adc-keys"))
			continue;
		text += strlen("dtoverlay=");
		return text_of("%.*s", (int)strcspn(text, ",: \t"), text);
	}
	return NULL;
}

static bool changed_since_boot(const char *path)
{
	struct sysinfo system;
	struct stat status;

	return !stat(path, &status) && !sysinfo(&system) &&
	       status.st_mtime > time(NULL) - system.uptime;
}

static const char *shipped_overlay(const char *name)
{
	return first_matching(text_of(SHARED "/overlays/%s.dtbo", name));
}

static void explain_config(const char *config)
{
	const char *section, *name = wanted_overlay(config, &section);
	const char *directory = text_of("%s/overlays", parent_of(config));
	const char *file = text_of("%s/%s.dtbo", directory, name ?: "");

	if (!name) {
		report(REMEDY, "%s names none. Add your board's, and reboot. For a PiTFT:", config);
		report(COMMAND, "printf '\\n[all]\\ndtoverlay=tftkit-pitft35\\n' | sudo tee -a %s",
		       config);
	} else if (!file_exists(file) && shipped_overlay(name)) {
		report(REMEDY, "%s names %s, but there is no %s. Copy it, and reboot:", config,
		       name, file);
		report(COMMAND, "sudo mkdir -p %s && sudo cp %s %s", directory,
		       shipped_overlay(name), directory);
	} else if (!file_exists(file)) {
		report(REMEDY,
		       "%s names %s, but there is no %s. Check the spelling. In tftkit's source, this installs them all; then reboot:",
		       config, name, file);
		report(COMMAND, "make dtbs && sudo mkdir -p %s && sudo cp build/overlays/*.dtbo %s",
		       directory, directory);
	} else if (changed_since_boot(config) || changed_since_boot(file)) {
		report(REMEDY, "%s was set up after this boot began. Reboot.", name);
	} else if (section) {
		report(REMEDY,
		       "%s names %s under %s. Unless that is this model, move the line under [all], and reboot.",
		       config, name, section);
	} else {
		report(REMEDY,
		       "%s names %s, so the firmware refused it or a parameter. Its log says why:",
		       config, name);
		report(COMMAND, "sudo vclog --msg");
	}
}

void report_no_overlay(void)
{
	if (!file_exists(TREE_ROOT)) {
		report(PROBLEM, "No overlay is applied: this machine has no device tree.");
		report(REMEDY,
		       "tftkit finds its panel in one. Run this on the board that has the panel.");
		return;
	}

	report(PROBLEM, "No overlay is applied: the device tree has no display of tftkit's.");
	if (config_path())
		explain_config(config_path());
	else
		report(REMEDY,
		       "There is no Raspberry Pi config.txt in /boot/firmware or /boot. Have the boot loader apply an overlay with a node from tftkit's bindings, and reboot.");
}
