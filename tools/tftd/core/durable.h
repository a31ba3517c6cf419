/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Writing files so that neither a kill, a full disk nor a power cut leaves half of one. */
#ifndef TFTD_DURABLE_H
#define TFTD_DURABLE_H

#include <glib.h>
#include <stdbool.h>
#include <sys/types.h>

/* Files whose names begin so are tftd's own, and it deletes those that nobody is writing. */
#define DURABLE_SCRATCH	".tftd-scratch-"

/* These set errno when they fail. @directory may be an O_PATH descriptor. */

/* Returns how many bytes were written before a failure, if any. */
size_t durable_write(int fd, const void *bytes, size_t size);
/* Puts the file, and its name in @directory, on the disk. */
bool durable_sync(int directory, int fd);
/* Makes @name hold @content, on the disk. If it fails, @name is whole, old or new. */
bool durable_replace(int directory, const char *name, GBytes *content, mode_t mode);

#endif
