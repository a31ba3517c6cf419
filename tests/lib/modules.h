/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Unloading tftkit's modules and loading them again from memory, with no process to start. */
#ifndef TESTS_MODULES_H
#define TESTS_MODULES_H

/* Reads in those that are loaded now. */
void modules_remember(void);

/* Unloads it, if it is loaded, after those that need it. Returns 0, or -1 with errno set. */
int module_unload(const char *name);
int modules_unload_all(void);
/* Loads those that are missing. */
void modules_restore(void);

#endif
