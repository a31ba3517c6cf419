// SPDX-License-Identifier: GPL-2.0-or-later
#include "handle.h"
#include "durable.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#define MAX_OPEN_FILES	16

static struct file {
	int handle;		/* 0 if this slot is free */
	int fd, access;
	enum file_error fault;	/* of the first write that the disk refused */
	char *name;
} files[MAX_OPEN_FILES];

static struct file *file_with(int handle)
{
	for (int i = 0; i < MAX_OPEN_FILES; i++)
		if (files[i].handle == handle)
			return &files[i];
	return NULL;
}

/* Numbers come round late, so that a stale handle does not reach another's file. */
static int next_handle(void)
{
	static int handle;

	do {
		handle = handle % INT16_MAX + 1;
	} while (file_with(handle));
	return handle;
}

/* Returns open()'s flags, or -1. As on the PIXXI, 'w' never overwrites. */
static int flags_for(int mode, bool exists)
{
	if (file_error != (exists ? FILE_OK : FILE_NOT_FOUND) || (mode == 'r' && !exists))
		return -1;
	if (mode == 'w' && exists) {
		file_fail(FILE_EXISTS);
		return -1;
	}
	file_error = FILE_OK;
	if (mode == 'r')
		return O_RDONLY;
	return O_WRONLY | (mode == 'a' ? O_APPEND : 0) | (exists ? 0 : O_CREAT | O_EXCL);
}

int handle_open(struct session *session, const char *name, int mode)
{
	g_autofree char *found = NULL;
	struct file *file = file_with(0);
	int flags, fd;

	if (mode != 'r' && mode != 'w' && mode != 'a')
		return file_fail(FILE_BAD_MODE);
	if (!file)
		return file_fail(FILE_NO_MEMORY);

	found = folder_find(session, name);
	flags = flags_for(mode, found);
	fd = flags < 0 ? -1 : folder_open(session, found ?: name, flags);
	if (fd < 0)
		return 0;
	if (mode == 'a')
		lseek(fd, 0, SEEK_END);

	*file = (struct file){ next_handle(), fd, mode == 'r' ? R_OK : W_OK,
			       .name = g_strdup(found ?: name) };
	return file->handle;
}

static struct file *open_file(int handle)
{
	struct file *file = handle ? file_with(handle) : NULL;

	if (!file)
		file_fail(folder_mounted ? FILE_NOT_OPEN : FILE_NOT_MOUNTED);
	return file;
}

static bool release(struct file *file)
{
	bool safe = file->access == R_OK || folder_sync(file->fd);

	if (file->fault)
		safe = file_fail(file->fault);
	close(file->fd);
	g_free(file->name);
	*file = (struct file){ };
	return safe;
}

/* The handle of a file that has gone is released, but its data cannot be acknowledged. */
bool handle_close(struct session *session, int handle)
{
	struct file *file = open_file(handle);
	bool present;

	if (!file)
		return false;
	present = folder_may(session, file->name, file->fd, file->access);
	if (!present && file_error != FILE_NOT_FOUND)
		return false;
	return release(file) && present;
}

void handle_close_all(void)
{
	for (int i = 0; i < MAX_OPEN_FILES; i++)
		if (files[i].handle)
			release(&files[i]);
}

int handle_fd(struct session *session, int handle, int access)
{
	const struct file *file = open_file(handle);

	if (!file)
		return -1;
	if (access != F_OK && access != file->access) {
		file_fail(FILE_BAD_MODE);
		return -1;
	}
	return folder_may(session, file->name, file->fd, file->access) ? file->fd : -1;
}

/* Half a record at the end would put all that is appended later out of step. */
static void take_back(int fd, off_t old_size, size_t written)
{
	off_t end = lseek(fd, 0, SEEK_CUR), start = end - (off_t)written;
	struct stat status;

	/* If the file goes on past these bytes, another writer has added to it. */
	if (written && !fstat(fd, &status) && status.st_size == end &&
	    !ftruncate(fd, MAX(start, old_size)))
		lseek(fd, start, SEEK_SET);
}

bool handle_write(struct session *session, int handle, const void *bytes, size_t size)
{
	int fd = handle_fd(session, handle, W_OK);
	struct file *file = file_with(handle);
	struct stat before;
	size_t written;

	if (fd < 0)
		return false;
	if (fstat(fd, &before))
		return file_fail_errno(FILE_WRITE_FAILED);
	written = durable_write(fd, bytes, size);
	if (written == size)
		return true;

	file_fail_errno(FILE_WRITE_FAILED);
	file->fault = file->fault ?: file_error;
	take_back(fd, before.st_size, written);
	return false;
}
