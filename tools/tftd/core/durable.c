// SPDX-License-Identifier: GPL-2.0-or-later
#include "durable.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

/* Scratch names come in order, so that the next write finds what a killed tftd left. */
#define ORDERED_NAMES	16
#define MAX_NAMES	32

size_t durable_write(int fd, const void *bytes, size_t size)
{
	size_t done = 0;

	while (done < size) {
		ssize_t written = write(fd, (const char *)bytes + done, size - done);

		if (!written)
			errno = EIO;
		if (written <= 0)
			break;
		done += written;
	}
	return done;
}

static void close_quietly(int fd)
{
	int cause = errno;

	close(fd);
	errno = cause;
}

static bool sync_directory(int directory, int fd)
{
	int readable = openat(directory, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	bool synced;

	/* One that may be written but not read can be synced only with its whole file system. */
	if (readable < 0)
		return !syncfs(fd);
	/* Some file systems have nothing to sync there, and say so. */
	synced = !fsync(readable) || errno == EINVAL;
	close_quietly(readable);
	return synced;
}

bool durable_sync(int directory, int fd)
{
	return !fsync(fd) && sync_directory(directory, fd);
}

static bool is_named(int directory, const char *name, int fd)
{
	struct stat named, opened;

	return !fstatat(directory, name, &named, AT_SYMLINK_NOFOLLOW) && !fstat(fd, &opened) &&
	       named.st_dev == opened.st_dev && named.st_ino == opened.st_ino;
}

/* A writer locks its scratch file, and only whoever holds that lock may move the name. */
static void remove_if_abandoned(int directory, const char *name)
{
	struct stat status;
	int fd;

	if (fstatat(directory, name, &status, AT_SYMLINK_NOFOLLOW) || !S_ISREG(status.st_mode))
		return;
	fd = openat(directory, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
	if (fd < 0)
		return;
	if (!flock(fd, LOCK_EX | LOCK_NB) && is_named(directory, name, fd))
		unlinkat(directory, name, 0);
	close(fd);
}

static int create_locked(int directory, const char *name, mode_t mode)
{
	int fd = openat(directory, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);

	if (fd < 0)
		return -1;
	/* Where there are no locks, nobody can take it for abandoned either. */
	if (flock(fd, LOCK_EX | LOCK_NB) ? errno != EWOULDBLOCK : is_named(directory, name, fd))
		return fd;
	close(fd);
	errno = EEXIST;
	return -1;
}

static int create_scratch(int directory, char *name, size_t size, mode_t mode)
{
	for (unsigned int i = 0; i < MAX_NAMES; i++) {
		int fd;

		g_snprintf(name, size, DURABLE_SCRATCH "%x",
			   i < ORDERED_NAMES ? i : g_random_int());
		remove_if_abandoned(directory, name);
		fd = create_locked(directory, name, mode);
		if (fd >= 0 || errno != EEXIST)
			return fd;
	}
	errno = EBUSY;
	return -1;
}

bool durable_replace(int directory, const char *name, GBytes *content, mode_t mode)
{
	char scratch[sizeof(DURABLE_SCRATCH "ffffffff")];
	int fd = create_scratch(directory, scratch, sizeof(scratch), mode);
	size_t size = g_bytes_get_size(content);
	bool done;

	if (fd < 0)
		return false;

	done = durable_write(fd, g_bytes_get_data(content, NULL), size) == size && !fsync(fd) &&
	       !renameat(directory, scratch, directory, name);
	if (done) {
		done = sync_directory(directory, fd);
	} else {
		int cause = errno;

		unlinkat(directory, scratch, 0);
		errno = cause;
	}
	close_quietly(fd);
	return done;
}
