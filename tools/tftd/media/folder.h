/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * The directory of --files, which stands for a FAT16 card's root. Names are single components
 * that match in any letter case, and only regular files exist.
 */
#ifndef TFTD_FOLDER_H
#define TFTD_FOLDER_H

#include "command.h"

/* The PIXXI's numbers, as far as a directory can cause them. */
enum file_error {
	FILE_OK = 0,
	FILE_REFUSED = 1,
	FILE_NO_CARD = 2,
	FILE_NOT_MOUNTED = 6,
	FILE_NOT_FOUND = 7,
	FILE_NOT_OPEN = 8,
	FILE_END = 10,
	FILE_DIRECTORY_FULL = 12,
	FILE_DISK_FULL = 13,
	FILE_EXISTS = 14,
	FILE_NO_MEMORY = 17,
	FILE_BAD_MODE = 18,
	FILE_SEARCH_FAILED = 19,
	FILE_BAD_NAME = 20,
	FILE_BAD_MEDIA = 21,
	FILE_READ_FAILED = 22,
	FILE_WRITE_FAILED = 23,
};

/* What file_Error returns. The functions below set it when they fail. */
extern enum file_error file_error;
extern bool folder_mounted;

/* Both return false. The second goes by errno, and uses @otherwise for a cause without a number. */
bool file_fail(enum file_error code);
bool file_fail_errno(enum file_error otherwise);

/* Fails the command without --files, or if the client may not read that directory. */
bool folder_available(struct call *call);
/* The same, and clears file_error. Every file_ command but file_Error begins with it. */
bool folder_begin(struct call *call);

/* The names that match a pattern with * and ?, sorted; or NULL. */
GPtrArray *folder_list(struct session *session, const char *pattern);
/* The name as it is on the disk, or NULL. Free it. */
char *folder_find(struct session *session, const char *name);

/* These take a name as it is on the disk, or is to be. The first returns a descriptor or -1. */
int folder_open(struct session *session, const char *name, int flags);
bool folder_erase(struct session *session, const char *name);
/* Whether @fd is still the file of that name, and this client too may have @access to it. */
bool folder_may(struct session *session, const char *name, int fd, int access);

/* Puts the file and its name on the disk. */
bool folder_sync(int fd);

#endif
