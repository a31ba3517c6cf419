// SPDX-License-Identifier: GPL-2.0-or-later
/* Why a module is not loaded. It reads kmod's files, since a remedy must name the one at fault. */
#include <string.h>
#include <sys/utsname.h>

#include "doctor.h"

#define MODULES	"/lib/modules"

/* Dashes and underscores are the same in a module's name. */
static const char *name_pattern(const char *module)
{
	g_auto(GStrv) pieces = g_strsplit_set(module, "-_", -1);
	g_autofree char *pattern = g_strjoinv("[-_]", pieces);

	return text_of("%s", pattern);
}

/* Returns the first group of the first match in a file, or NULL. */
static const char *search_file(const char *path, const char *pattern)
{
	g_autoptr(GRegex) regex = g_regex_new(pattern, G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
	g_autoptr(GMatchInfo) match = NULL;
	g_autofree char *group = NULL;

	if (g_regex_match(regex, file_text(path, NULL) ?: "", 0, &match))
		group = g_match_info_fetch(match, 1);
	return g_intern_string(group);
}

/* The module's file, if depmod has listed it and it is still there. */
static const char *listed_file(const char *directory, const char *module)
{
	const char *line = text_of("^((?:\\S*/)?%s\\.ko[.a-z]*):", name_pattern(module));
	const char *file = search_file(text_of("%s/modules.dep", directory), line);

	file = file && *file != '/' ? text_of("%s/%s", directory, file) : file;
	return file && file_exists(file) ? file : NULL;
}

static const char *unlisted_file(const char *directory, const char *module)
{
	return first_matching(text_of("%s/{updates,extra}/{,*/,*/*/}%s.ko*", directory,
				      name_pattern(module)));
}

static const char *other_kernels(const char *module)
{
	g_auto(GStrv) directories = files_matching(MODULES "/*");
	const char *list = NULL;

	for (char **directory = directories; *directory; directory++)
		if (unlisted_file(*directory, module) || listed_file(*directory, module))
			list = text_of("%s%s%s", list ?: "", list ? ", " : "",
				       last_name(*directory));
	return list;
}

/* The release that a file was built for, or NULL without modinfo. It may be compressed. */
static const char *built_for(const char *file)
{
	const char *program = first_matching("{/usr,}/{s,}bin/modinfo");
	char **argv = (char *[]){ (char *)program, "-F", "vermagic", (char *)file, NULL };
	g_autofree char *magic = NULL;

	if (!program || !g_spawn_sync(NULL, argv, NULL, G_SPAWN_STDERR_TO_DEV_NULL, NULL,
				      NULL, &magic, NULL, NULL, NULL) || !*magic)
		return NULL;
	return text_of("%.*s", (int)strcspn(magic, "\n "), magic);
}

static void report_build(const struct part *part, const char *release)
{
	const char *source = first_matching("/usr/src/tftkit-*/dkms.conf");

	if (!part_is_tftkits(part)) {
		report(REMEDY, "It is one of the kernel's own. Install a kernel that has it.");
		return;
	}

	if (part->kind->role == ADC)
		report(REMEDY,
		       "Display and touch do without it, and it needs a kernel with CONFIG_IIO_TRIGGERED_BUFFER.");
	report(REMEDY,
	       source ? "Build it. If that fails, DKMS names a log that has the remedy:" :
			"Install tftkit-dkms, or build it in tftkit's source:");
	if (!file_exists(text_of(MODULES "/%s/build/Makefile", release)))
		report(COMMAND, "sudo apt install linux-headers-%s", release);
	if (source)
		report(COMMAND, "sudo dkms install --force tftkit/%s -k %s",
		       last_name(parent_of(source)) + strlen("tftkit-"), release);
	else
		report(COMMAND, "make all && sudo make install");
	report_bind(part);
}

static bool check_built(const struct part *part, const char *release)
{
	const char *module = part_module(part), *directory = text_of(MODULES "/%s", release);
	const char *file = listed_file(directory, module), *others;

	if (!file && unlisted_file(directory, module)) {
		report(PROBLEM, "%s: the module %s is installed, but not in modprobe's index.",
		       part->title, module);
		report(COMMAND, "sudo depmod");
		report_bind(part);
		return false;
	}

	others = file ? built_for(file) : other_kernels(module);
	if (file && (!others || !strcmp(others, release)))
		return true;

	report(PROBLEM, "%s: the module %s is not built for this kernel, %s%s%s.", part->title,
	       module, release, others ? ", only for " : ", or any other", others ?: "");
	report_build(part, release);
	return false;
}

static bool check_blacklist(const struct part *part)
{
	g_auto(GStrv) files = files_matching("{/etc,/run,/usr/local/lib,/lib}/modprobe.d/*.conf");
	const char *module = part_module(part), *name = name_pattern(module);
	const char *rule = text_of("^\\s*(blacklist|install)\\s+%s(\\s|$)", name);
	const char *word = text_of("(modprobe\\.blacklist|module_blacklist)=(\\S*,)?%s([, ]|$)",
				   name);
	const char *option = search_file("/proc/cmdline", word);

	if (option) {
		report(PROBLEM, "%s: the module %s is blacklisted on the kernel's command line.",
		       part->title, module);
		report(REMEDY,
		       "Remove it from %s= there (cmdline.txt on a Raspberry Pi), and reboot.",
		       option);
		return false;
	}

	for (char **file = files; *file; file++) {
		g_autofree char *quoted = g_shell_quote(*file);

		if (!search_file(*file, rule))
			continue;
		report(PROBLEM, "%s: the module %s is blacklisted in %s.", part->title, module,
		       *file);
		report(COMMAND, "sudo sed -i -E '/%s/d' %s", rule, quoted);
		report_bind(part);
		return false;
	}
	return true;
}

/* What the loader said of the module, or of the core that it needs. */
static const char *loader_error(const struct part *part)
{
	g_autofree char *name = g_strdelimit(g_strdup(part_module(part)), "-", '_');

	return log_last_error(text_of("%s: ", name), ANY_AGE) ?:
	       part->kind->role == DISPLAY ? log_last_error("tftkit_display: ", ANY_AGE) : NULL;
}

void report_unloaded(const struct part *part)
{
	struct utsname kernel;
	const char *error;

	uname(&kernel);
	if (!check_built(part, kernel.release) || !check_blacklist(part))
		return;

	error = loader_error(part);
	if (error && (strstr(error, "symbol") || strstr(error, "version magic"))) {
		report(PROBLEM, "%s: the module %s does not fit this kernel, which said: %s",
		       part->title, part_module(part), error);
		report_build(part, kernel.release);
		return;
	}

	report(PROBLEM, "%s: the module %s is not loaded.", part->title, part_module(part));
	report(REMEDY,
	       "udev loads it at boot. If this comes back after one, also list it in /etc/modules.");
	report_bind(part);
}
