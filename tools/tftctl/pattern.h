/* SPDX-License-Identifier: GPL-2.0-or-later */
/* tftctl test-pattern. tftd draws it; tftctl judges the touches. */
#ifndef TFTCTL_PATTERN_H
#define TFTCTL_PATTERN_H

#include "words.h"

#define TARGET_COUNT	5

/* In pixels, indexed by axis. */
struct hit {
	int target[2];
	int landed[2];	/* where tftd's programs would have got it */
	int raw[2];	/* where the driver put it, before any calibration */
};

struct trial {
	int size[2];
	const char *touchscreen;	/* its directory in sysfs, or NULL */
	struct hit hits[TARGET_COUNT];	/* clockwise from the top left, and then the centre */
	int count;
};

/* pattern.c: given the words after "test-pattern". Returns the exit status. */
int run_test_pattern(const char *socket_path, char **words);

/* accuracy.c */
double hit_error(const struct hit *hit, const int *place);
/* Prints what a whole trial shows, with the remedy. Returns whether touch is accurate. */
bool judge_touch(const struct trial *trial);

/* own_tftd.c */
/* Replaces this program with the tftd beside it, or else that on the PATH. */
void exec_tftd(char **argv);
/* Starts a tftd that ends with this program, and connects to it. */
void start_own_tftd(const char *card, const char *touch);

#endif
