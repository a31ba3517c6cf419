/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A tftd on the board, and a client of it that starts no process for a command. */
#ifndef TESTS_TFTD_H
#define TESTS_TFTD_H

#include <stdio.h>
#include <sys/types.h>

#include "picture.h"

#define TFTD_DIRECTORY	"/tmp/tftd-faults"
#define TFTD_SOCKET	TFTD_DIRECTORY "/socket"
#define TFTD_LOG	TFTD_DIRECTORY "/log"

struct tftd {
	pid_t pid;
	FILE *commands, *events;
	struct picture *picture;	/* what tftd_scribble() has drawn */
	uint32_t seed;
};

/* Starts a command of the shell, as that user, and returns its process. */
pid_t shell_start(uid_t user, const char *format, ...) __attribute__((format(printf, 2, 3)));
/* Runs one as root. It must succeed. */
void shell_run(const char *command);

/* Waits for a condition, and gives its last value. */
#define eventually(condition) ({					\
	int64_t deadline_us = now_us() + 4LL * PATIENCE_US;		\
	bool holds;							\
									\
	while (!(holds = (condition)) && now_us() < deadline_us)	\
		sleep_ms(20);						\
	holds;								\
})

/* Starts it with an empty log. @tftd is zeroed at first, or has ended. */
void tftd_launch(struct tftd *tftd, uid_t user, const char *options);
void tftd_connect(struct tftd *tftd);
/* Sends the signal, unless it is 0, and returns the wait status. */
int tftd_end(struct tftd *tftd, int signal);

/* Returns the reply, which is valid until the next call; "" if tftd has gone. */
const char *tftd_ask(struct tftd *tftd, const char *format, ...)
	__attribute__((format(printf, 2, 3)));
/* Skips to the next event that begins with @start, and returns the rest of it; NULL if none. */
const char *tftd_event(struct tftd *tftd, const char *start);
/* Draws a few seeded rectangles, through tftd and on @tftd->picture. */
void tftd_scribble(struct tftd *tftd);

/* Counts the lines of its log that contain @text. */
int tftd_logged(const char *text);
/* Whether it comes to sleep for 2.5 s on end, which is longer than any of its retries. */
bool tftd_falls_idle(const struct tftd *tftd);

#endif
