/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * Open files. Handles are shared by all clients, since each run of tftctl is a new one, and so
 * every use is checked against the rights of the client that asks. Failures set file_error.
 */
#ifndef TFTD_HANDLE_H
#define TFTD_HANDLE_H

#include "folder.h"

/* @mode is 'r', 'w' or 'a'. Returns the handle, or 0. */
int handle_open(struct session *session, const char *name, int mode);
/* Succeeds only if every write did, and all of them are on the disk. */
bool handle_close(struct session *session, int handle);
void handle_close_all(void);

/* The descriptor, if it is open for @access (R_OK, W_OK, or F_OK for either); or -1. */
int handle_fd(struct session *session, int handle, int access);
/* Writes all of @bytes, or fails and leaves the file as long as it was. */
bool handle_write(struct session *session, int handle, const void *bytes, size_t size);

#endif
