/* SPDX-License-Identifier: GPL-2.0-or-later */
/* tftd is a set of modules on one GLib main loop. Each keeps its own state. */
#ifndef TFTD_MODULE_H
#define TFTD_MODULE_H

#include "command.h"

/* Modules start in this order, and stop in the opposite one. */
enum stage {
	STAGE_OFFLINE,		/* options that do a job and exit(), such as --check */
	STAGE_CHECKS,		/* reasons not to start, before anything is taken */
	STAGE_OUTPUT,
	STAGE_DEVICES,
	STAGE_DRAWING,
	STAGE_WIDGETS,
	STAGE_FRONT_END,
};

/* A name that may stand for an int argument. */
struct constant {
	const char *name;
	int value;
};

/* Only the title and the stage are required. Arrays end with an empty entry. */
struct module {
	const char *title;	/* its heading in the help; modules may share one */
	enum stage stage;
	const struct command *commands;
	const struct constant *constants;
	const GOptionEntry *options;

	bool (*start)(GError **error);	/* sets no error if loop_end() has cut it short */
	void (*stop)(void);	/* frees everything, if it has started */

	/*
	 * A batch runs between save() and finish(), within one turn of the loop. If
	 * it failed, the canvas has been put back, and finish() puts back the rest.
	 */
	void (*save)(void);
	void (*finish)(bool failed);

	void (*turned)(void);	/* canvas_turn() has changed the canvas */
};

void module_register(const struct module *module);

#define TFTD_MODULE(module)						\
	static void __attribute__((constructor)) register_##module(void)	\
	{								\
		module_register(&(module));				\
	}

/* For the core. The list is in starting order and ends with NULL. */
const struct module * const *modules(void);

/* The size given with --headless, or false if there is to be real hardware. */
bool tftd_headless(int *width, int *height);

#endif
