/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The event loop, and its end. */
#ifndef TFTD_LOOP_H
#define TFTD_LOOP_H

#include <stdbool.h>

/* Runs until *@done, if that is not NULL. Returns false if tftd is to end instead. */
bool loop_run(const bool *done);
/* Makes tftd end in good order, with this exit status. */
void loop_end(int status);
/* That status, or -1 before loop_end(). */
int loop_status(void);

#endif
