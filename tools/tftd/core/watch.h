/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Notices device nodes coming, going and changing their permissions, without polling. */
#ifndef TFTD_WATCH_H
#define TFTD_WATCH_H

struct watch;

/*
 * Calls @changed after any change in @directory, in the directory of @path, or in those that
 * links at @path lead to. Either may be NULL, and neither need exist; both must outlive the
 * watch. @changed may free it. Returns NULL if the kernel has no watch to give.
 */
struct watch *watch_new(const char *directory, const char *path, void (*changed)(void *data),
			void *data);
void watch_free(struct watch *watch);

#endif
