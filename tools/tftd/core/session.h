/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Who is asking. A NULL session is tftd's own user, at start-up. */
#ifndef TFTD_SESSION_H
#define TFTD_SESSION_H

#include <glib.h>
#include <stdbool.h>

struct session;

/*
 * Opens a regular file that exists, with no more rights than the client has, and never blocks.
 * A relative @path starts at the client's directory. Every path that a client or
 * its screen file names must come through here. Returns a descriptor, or -1 with
 * errno set and an error that names the path.
 */
int session_open(struct session *session, const char *path, int flags, GError **error);
/* All of a file, unless it is longer than @limit. */
GBytes *session_read(struct session *session, const char *path, size_t limit, GError **error);
/* Replaces a file whole or not at all. */
bool session_write(struct session *session, const char *path, GBytes *content, GError **error);

/*
 * For work below a directory that tftd has open: runs @work with the client's
 * rights where tftd can assume them, and otherwise only if the modes of
 * @directory, and of @name in it if that exists, allow the client @access (R_OK,
 * W_OK). Returns what @work does, or -1 with errno set.
 */
int session_within(struct session *session, int directory, const char *name, int access,
		   int (*work)(void *data), void *data);
/* Whether the client could itself open, for @access, the file that tftd was given as @path. */
bool session_may(struct session *session, const char *path, int access, GError **error);

/* For front ends. */
struct session *session_new(int socket, GError **error);
void session_free(struct session *session);

#endif
