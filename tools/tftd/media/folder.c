// SPDX-License-Identifier: GPL-2.0-or-later
/* No name holds a slash and no link is followed, so nothing here can leave the directory. */
#include "folder.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "durable.h"
#include "module.h"

#define MAX_ENTRIES	16384

struct job {
	const char *name;
	int fd, flags;
	GPatternSpec *pattern;
	GPtrArray *names;
};

enum file_error file_error;
bool folder_mounted;

static char *folder_path;
static int folder = -1;

bool file_fail(enum file_error code)
{
	file_error = code;
	return false;
}

bool file_fail_errno(enum file_error otherwise)
{
	static const uint8_t codes[] = {
		[EACCES] = FILE_REFUSED, [EPERM] = FILE_REFUSED, [EROFS] = FILE_REFUSED,
		[ENOENT] = FILE_NOT_FOUND, [ELOOP] = FILE_NOT_FOUND, [ENODATA] = FILE_END,
		[E2BIG] = FILE_DIRECTORY_FULL, [ENOSPC] = FILE_DISK_FULL, [EDQUOT] = FILE_DISK_FULL,
		[EFBIG] = FILE_DISK_FULL, [EEXIST] = FILE_EXISTS, [ENOMEM] = FILE_NO_MEMORY,
		[EMFILE] = FILE_NO_MEMORY, [ENAMETOOLONG] = FILE_BAD_NAME,
		[EILSEQ] = FILE_BAD_MEDIA,
	};
	size_t cause = errno;

	return file_fail(cause < sizeof(codes) && codes[cause] ? codes[cause] : otherwise);
}

bool folder_available(struct call *call)
{
	if (!folder_path)
		return fail(call->error, "%s needs tftd to be started with --files DIR",
			    call->command->name);
	/* The open descriptor would take a client past parents that are closed to it. */
	return session_may(call->session, folder_path, R_OK, call->error);
}

bool folder_begin(struct call *call)
{
	if (!folder_available(call))
		return false;
	file_error = FILE_OK;
	return true;
}

static bool valid(const char *name, bool wild)
{
	bool good = *name && strlen(name) <= NAME_MAX && strcmp(name, ".") != 0 &&
		    strcmp(name, "..") != 0 && !strpbrk(name, wild ? "/\\" : "/\\*?") &&
		    g_ascii_strncasecmp(name, DURABLE_SCRATCH, strlen(DURABLE_SCRATCH));

	for (const char *at = name; good && *at; at++)
		good = !g_ascii_iscntrl(*at);
	return good;
}

static bool acceptable(const char *name, bool wild)
{
	if (!folder_mounted)
		return file_fail(FILE_NOT_MOUNTED);
	return valid(name, wild) || file_fail(FILE_BAD_NAME);
}

static bool regular(const char *name, struct stat *status)
{
	if (fstatat(folder, name, status, AT_SYMLINK_NOFOLLOW))
		return false;
	errno = ENOENT;
	return S_ISREG(status->st_mode);
}

/* As on FAT, a name without an extension also matches as if it ended in a dot. */
static bool matches(GPatternSpec *pattern, const char *name)
{
	g_autofree char *folded = g_utf8_casefold(name, -1);
	g_autofree char *dotted = strchr(name, '.') ? NULL : g_strconcat(folded, ".", NULL);

	return g_pattern_spec_match_string(pattern, folded) ||
	       (dotted && g_pattern_spec_match_string(pattern, dotted));
}

static int gather(void *data)
{
	const struct job *job = data;
	int fd = openat(folder, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	DIR *directory = fd < 0 ? NULL : fdopendir(fd);
	int left = MAX_ENTRIES + 2;
	struct dirent *entry;
	struct stat status;

	if (!directory)
		return -1;
	while ((entry = readdir(directory)) && left--) {
		const char *name = entry->d_name;

		if (g_utf8_validate(name, -1, NULL) && valid(name, false) &&
		    matches(job->pattern, name) && regular(name, &status))
			g_ptr_array_add(job->names, g_strdup(name));
	}
	closedir(directory);
	errno = E2BIG;
	return left < 0 ? -1 : 0;
}

static int by_name(const void *a, const void *b)
{
	const char *first = *(char * const *)a, *second = *(char * const *)b;

	return g_ascii_strcasecmp(first, second) ?: strcmp(first, second);
}

GPtrArray *folder_list(struct session *session, const char *pattern)
{
	g_autoptr(GPtrArray) names = g_ptr_array_new_with_free_func(g_free);
	g_autofree char *folded = g_utf8_casefold(pattern, -1);
	g_autoptr(GPatternSpec) spec = g_pattern_spec_new(folded);
	struct job job = { .pattern = spec, .names = names };

	if (!acceptable(pattern, true))
		return NULL;
	if (session_within(session, folder, NULL, R_OK, gather, &job)) {
		file_fail_errno(FILE_SEARCH_FAILED);
		return NULL;
	}
	g_ptr_array_sort(names, by_name);
	return g_steal_pointer(&names);
}

char *folder_find(struct session *session, const char *name)
{
	g_autoptr(GPtrArray) names = acceptable(name, false) ? folder_list(session, name) : NULL;
	guint exact = 0;

	if (!names)
		return NULL;
	if (!names->len) {
		file_fail(FILE_NOT_FOUND);
		return NULL;
	}
	if (!g_ptr_array_find_with_equal_func(names, name, g_str_equal, &exact))
		exact = 0;
	return g_ptr_array_steal_index(names, exact);
}

/* A write to a file with a second hard link could change it outside the directory too. */
static int open_file(void *data)
{
	const struct job *job = data;
	int fd = openat(folder, job->name,
			job->flags | O_NOFOLLOW | O_NONBLOCK | O_NOCTTY | O_CLOEXEC, 0666);
	struct stat status;

	if (fd < 0 || (!fstat(fd, &status) && S_ISREG(status.st_mode) &&
		       (status.st_nlink == 1 || (job->flags & O_ACCMODE) == O_RDONLY)))
		return fd;
	close(fd);
	errno = EPERM;
	return -1;
}

int folder_open(struct session *session, const char *name, int flags)
{
	int fd;

	if (!acceptable(name, false))
		return -1;
	fd = session_within(session, folder, name, (flags & O_ACCMODE) == O_RDONLY ? R_OK : W_OK,
			    open_file, &(struct job){ .name = name, .flags = flags });
	if (fd < 0)
		file_fail_errno(FILE_REFUSED);
	return fd;
}

static int erase(void *data)
{
	return unlinkat(folder, ((struct job *)data)->name, 0) ?: fsync(folder);
}

bool folder_erase(struct session *session, const char *name)
{
	return acceptable(name, false) &&
	       (!session_within(session, folder, name, W_OK, erase, &(struct job){ name }) ||
		file_fail_errno(FILE_WRITE_FAILED));
}

static int check_access(void *data)
{
	const struct job *job = data;
	struct stat named, opened;

	if (!regular(job->name, &named) || fstat(job->fd, &opened))
		return -1;
	errno = ENOENT;
	if (named.st_dev != opened.st_dev || named.st_ino != opened.st_ino)
		return -1;
	return faccessat(folder, job->name, job->flags, AT_EACCESS | AT_SYMLINK_NOFOLLOW);
}

bool folder_may(struct session *session, const char *name, int fd, int access)
{
	return !session_within(session, folder, name, access, check_access,
			       &(struct job){ name, fd, access }) ||
	       file_fail_errno(FILE_REFUSED);
}

bool folder_sync(int fd)
{
	return durable_sync(folder, fd) || file_fail_errno(FILE_WRITE_FAILED);
}

static bool start(GError **error)
{
	if (!folder_path)
		return true;
	folder = open(folder_path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	return folder >= 0 || fail(error, "--files %s: %s", folder_path, g_strerror(errno));
}

static void stop(void)
{
	if (folder >= 0)
		close(folder);
	g_free(folder_path);
}

static const GOptionEntry options[] = {
	{ "files", 0, 0, G_OPTION_ARG_FILENAME, &folder_path,
	  "The directory that file_ commands use", "DIR" },
	{ }
};

static const struct module folder_module = {
	.title = "Files",
	.stage = STAGE_DEVICES,
	.options = options,
	.start = start,
	.stop = stop,
};

TFTD_MODULE(folder_module);
