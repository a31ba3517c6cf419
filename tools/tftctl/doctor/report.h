/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the doctor prints. */
#ifndef TFTCTL_REPORT_H
#define TFTCTL_REPORT_H

#include "../sysfs.h"

enum line_kind {
	FINE,
	NOTE,		/* worth knowing, but no fault */
	PROBLEM,
	REMEDY,		/* what to do about the note or problem above */
	COMMAND,	/* the same, for the shell */
};

void report(enum line_kind kind, const char *format, ...) G_GNUC_PRINTF(2, 3);
/* The command that writes @value to a file of the kernel's. */
void report_write(const char *value, const char *directory, const char *name);

/* Remembers, for the end, that @what could not be checked. */
void report_unchecked(const char *what);
/* Returns the exit status. */
int report_finish(void);

#endif
