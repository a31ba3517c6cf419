// SPDX-License-Identifier: GPL-2.0-or-later
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>

#include "clock.h"
#include "modules.h"
#include "sim.h"
#include "util.h"

#define MAX_MODULES	24

/* In the order of /proc/modules, where each comes before those that it needs. */
static struct module {
	char name[64];
	void *image;
	size_t size;
	bool loaded;
} modules[MAX_MODULES];
static int module_count;

static void read_image(struct module *module)
{
	char pattern[PATH_MAX];
	struct stat status;
	glob_t found;
	FILE *file;

	snprintf(pattern, sizeof(pattern), "/lib/modules/*/{updates,extra}/{,*/,*/*/}%.63s.ko",
		 module->name);
	for (char *at = pattern; (at = strchr(at, '_'));)
		*at = '-';
	if (glob(pattern, GLOB_BRACE, NULL, &found))
		errx(1, "there is no %s", pattern);

	file = must_have(fopen(found.gl_pathv[0], "r"), pattern);
	must(fstat(fileno(file), &status), pattern);
	module->size = status.st_size;
	module->image = must_have(malloc(module->size), pattern);
	if (fread(module->image, module->size, 1, file) != 1)
		err(1, "%s", pattern);
	fclose(file);
	globfree(&found);
}

void modules_remember(void)
{
	pid_t spinner = clock_hold();

	for (const char *line = read_text("/proc/modules"); *line; line = strchr(line, '\n') + 1) {
		struct module *module = &modules[module_count];

		if (strncmp(line, "tftkit_", strlen("tftkit_")) != 0)
			continue;
		if (module_count++ == MAX_MODULES)
			errx(1, "too many modules");
		snprintf(module->name, sizeof(module->name), "%.*s", (int)strcspn(line, " "), line);
		module->loaded = true;
		read_image(module);
	}
	clock_let_go(spinner);
}

static int unload(struct module *module)
{
	if (module->loaded && syscall(SYS_delete_module, module->name, O_NONBLOCK))
		return -1;
	module->loaded = false;
	return 0;
}

static bool holds(const struct module *holder, const char *name)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/sys/module/%s/holders/%.63s", name, holder->name);
	return !access(path, F_OK);
}

int module_unload(const char *name)
{
	for (struct module *module = modules; module < modules + module_count; module++) {
		if (!strcmp(module->name, name))
			return unload(module);
		if (holds(module, name) && unload(module))
			return -1;
	}
	errx(1, "%s was never loaded", name);
}

int modules_unload_all(void)
{
	/* A backlight holds the module of its GPIO until the chip's own has gone. */
	for (int i = 0; i < module_count; i++)
		unload(&modules[i]);

	for (int i = 0; i < module_count; i++) {
		if (unload(&modules[i])) {
			warn("unloading %s", modules[i].name);
			return -1;
		}
	}
	return 0;
}

void modules_restore(void)
{
	for (int i = module_count - 1; i >= 0; i--) {
		struct module *module = &modules[i];

		if (!module->loaded)
			must(syscall(SYS_init_module, module->image, module->size, ""),
			     module->name);
		module->loaded = true;
	}
}
