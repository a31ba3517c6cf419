/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TESTS_HEALTH_H
#define TESTS_HEALTH_H

/*
 * Prints as TAP comments, and counts, the simulator's violations and the
 * kernel's warnings since the last check, or else since the board came up.
 */
int health_check(void);

/* Until the next check, a message that contains @text is no fault. */
void health_expect(const char *text);

/* Counts the kernel's messages since the last check that contain @text. */
int health_messages(const char *text);
/* Counts those of warning level or worse, expected or not. */
int health_warnings(void);

#endif
