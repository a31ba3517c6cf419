/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The simulated board, from inside the guest. */
#ifndef TESTS_SIM_H
#define TESTS_SIM_H

#include "picture.h"

#define SIM_DIR "/sys/kernel/debug/tftsim/"

/* How long a test waits for what must happen. Generous: tests do not measure speed. */
#define PATIENCE_US 15000000

/* Returns 0, or -1 with errno set. */
int sim_try(const char *line);
void sim_do(const char *format, ...) __attribute__((format(printf, 1, 2)));

int64_t sim_stat(const char *name);

/*
 * What a viewer sees now, of the panel whose label is $TFTSIM_GLASS or else of the first.
 * Release it with free().
 */
struct picture *sim_glass(void);
/* Waits until the glass shows @expected. Returns how many pixels are still wrong. */
int sim_wrong_pixels(const struct picture *expected);
/* The same, going by these bits of 0xRRGGBB rather than those of RGB565. */
int sim_wrong_bits(const struct picture *expected, uint32_t mask);
/* Waits until the panel has had no traffic for a while, or @limit_ms have passed. */
void sim_settle(int limit_ms);

/* Unbinds the driver of /dev/fb0, or binds it again. Returns 0, or -1 with errno set. */
int display_bind(bool bound);

/* Valid until the next call; empty if there are none. */
const char *sim_violations(void);

/* A "NAME NUMBER" line of a file. */
int64_t read_counter(const char *path, const char *name);
/* Whole small files, as in sysfs. The text is valid until the next call. */
const char *read_text(const char *path);
int write_text(const char *path, const char *text);

#endif
