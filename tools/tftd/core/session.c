// SPDX-License-Identifier: GPL-2.0-or-later
/* Files, on a client's behalf. */
#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <linux/openat2.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "durable.h"
#include "module.h"
#include "rights.h"

struct session {
	struct rights rights;
	char *directory;	/* NULL if it is not known */
};

struct request {
	const char *path;
	int flags;
};

struct replacement {
	int directory;
	const char *name;
	GBytes *content;
};

struct session *session_new(int socket, GError **error)
{
	struct session *session = g_new0(struct session, 1);
	g_autofree char *link = NULL;

	if (!rights_of_peer(&session->rights, socket)) {
		fail(error, "cannot tell who the client is: %s", g_strerror(errno));
		session_free(session);
		return NULL;
	}
	link = g_strdup_printf("/proc/%d/cwd", session->rights.pid);
	session->directory = g_file_read_link(link, NULL);
	return session;
}

void session_free(struct session *session)
{
	rights_clear(&session->rights);
	g_free(session->directory);
	g_free(session);
}

static const struct rights *rights_of(const struct session *session)
{
	return session ? &session->rights : NULL;
}

/* Links such as /proc/self/fd/3 and /dev/stdin would lead to tftd's own files. */
static int open_plainly(void *data)
{
	const struct request *request = data;
	struct open_how how = {
		.flags = request->flags | O_CLOEXEC, .resolve = RESOLVE_NO_MAGICLINKS
	};

	return (int)syscall(SYS_openat2, AT_FDCWD, request->path, &how, sizeof(how));
}

static int refuse(int fd, const char *path, const char *why, GError **error)
{
	int cause = why ? EINVAL : errno;

	if (fd >= 0)
		close(fd);
	fail(error, "%s: %s", path, why ?: g_strerror(cause));
	errno = cause;
	return -1;
}

/* Whether a file is there, or what it is, is itself hidden where the client cannot search. */
static bool may_know(struct session *session, int fd, const char *path)
{
	g_autofree char *above = g_strdup(path);
	int cause = errno;
	bool allowed;
	char *slash;

	if (!session || session->rights.way != RIGHTS_CHECKED)
		return true;
	if (fd >= 0)
		return rights_allow(&session->rights, fd, 0);

	while (fd < 0 && (slash = strrchr(above, '/'))) {
		*slash = '\0';
		fd = open(above, O_PATH | O_DIRECTORY | O_CLOEXEC);
	}
	allowed = fd < 0 || rights_allow(&session->rights, fd, X_OK);
	if (fd >= 0)
		close(fd);
	errno = allowed ? cause : EACCES;
	return allowed;
}

/* Returns an O_PATH descriptor, since merely opening a device can have effects. */
static int find(struct session *session, const char *path, int flags, GError **error)
{
	g_autofree char *whole = NULL;
	struct statfs system;
	int fd;

	if (session && !g_path_is_absolute(path) && *path) {
		if (!session->directory)
			return refuse(-1, path, "your directory is not known; send cd first",
				      error);
		whole = g_build_filename(session->directory, path, NULL);
	}

	fd = rights_act(rights_of(session), open_plainly,
			&(struct request){ whole ?: path, flags | O_PATH });
	if (!may_know(session, fd, whole ?: path) || fd < 0 || fstatfs(fd, &system))
		return refuse(fd, path, NULL, error);
	if (system.f_type == PROC_SUPER_MAGIC)
		return refuse(fd, path, "tftd does not open files in /proc", error);
	return fd;
}

static int reopen(void *data)
{
	const struct request *request = data;

	return open(request->path, request->flags | O_CLOEXEC | O_NONBLOCK | O_NOCTTY);
}

static int open_found(struct session *session, int found, const char *path, int flags,
		      GError **error)
{
	static const int accesses[] = {
		[O_RDONLY] = R_OK, [O_WRONLY] = W_OK, [O_RDWR] = R_OK | W_OK
	};
	g_autofree char *link = g_strdup_printf("/proc/self/fd/%d", found);
	int fd = -1;

	if (rights_allow(rights_of(session), found, accesses[flags & O_ACCMODE]))
		fd = rights_act(rights_of(session), reopen,
				&(struct request){ link, flags & ~O_CREAT });
	if (fd < 0)
		return refuse(found, path, NULL, error);
	close(found);
	return fd;
}

int session_open(struct session *session, const char *path, int flags, GError **error)
{
	int found = find(session, path, 0, error);
	struct stat status;

	if (found < 0)
		return -1;
	if (fstat(found, &status) || !S_ISREG(status.st_mode))
		return refuse(found, path, "not a regular file", error);
	return open_found(session, found, path, flags, error);
}

bool session_may(struct session *session, const char *path, int access, GError **error)
{
	int flags = !(access & W_OK) ? O_RDONLY : access & R_OK ? O_RDWR : O_WRONLY;
	g_autofree char *whole = g_canonicalize_filename(path, NULL);
	int fd = find(session, whole, 0, error);

	if (fd >= 0)
		fd = open_found(session, fd, path, flags, error);
	return fd >= 0 && !close(fd);
}

GBytes *session_read(struct session *session, const char *path, size_t limit, GError **error)
{
	int fd = session_open(session, path, O_RDONLY, error);
	g_autofree char *content = NULL;
	size_t size = 0;
	struct stat status;
	ssize_t got = 1;

	if (fd < 0)
		return NULL;
	if (!fstat(fd, &status) && (uint64_t)status.st_size > limit) {
		close(fd);
		fail(error, "%s: it has %lld bytes; the limit is %zu", path,
		     (long long)status.st_size, limit);
		return NULL;
	}

	content = g_malloc(status.st_size + 1);
	for (; got > 0 && size < (size_t)status.st_size; size += MAX(got, 0))
		got = read(fd, content + size, status.st_size - size);
	if (got < 0) {
		refuse(fd, path, NULL, error);
		return NULL;
	}
	close(fd);
	content[size] = '\0';
	return g_bytes_new_take(g_steal_pointer(&content), size);
}

static int replace(void *data)
{
	const struct replacement *job = data;
	struct stat old = { .st_mode = S_IFREG | 0666 };

	if (!fstatat(job->directory, job->name, &old, AT_SYMLINK_NOFOLLOW) &&
	    faccessat(job->directory, job->name, W_OK, AT_EACCESS))
		return -1;
	errno = S_ISDIR(old.st_mode) ? EISDIR : EEXIST;
	if (!S_ISREG(old.st_mode))
		return -1;
	if (!durable_replace(job->directory, job->name, job->content, old.st_mode & 0666))
		return -1;
	return 0;
}

int session_within(struct session *session, int directory, const char *name, int access,
		   int (*work)(void *data), void *data)
{
	const struct rights *rights = rights_of(session);
	int fd = name ? openat(directory, name, O_PATH | O_NOFOLLOW | O_CLOEXEC) : -1;
	bool allowed = rights_allow(rights, directory, X_OK | (fd < 0 ? access : access & W_OK)) &&
		       (fd < 0 || rights_allow(rights, fd, access));
	bool existed = fd >= 0;
	int result, cause;

	if (existed) {
		allowed = allowed &&
			(!(access & W_OK) || rights_allow_replacing(rights, directory, fd));
		close(fd);
	}
	errno = EACCES;
	if (!allowed)
		return -1;

	result = rights_act(rights, work, data);
	cause = errno;
	if (result >= 0 && name && access & W_OK && (!existed || work == replace))
		rights_share(rights, directory, name);
	errno = cause;
	return result;
}

bool session_write(struct session *session, const char *path, GBytes *content, GError **error)
{
	g_autofree char *parent = g_path_get_dirname(path), *name = g_path_get_basename(path);
	struct replacement job = { find(session, parent, O_DIRECTORY, error), name, content };

	if (job.directory < 0)
		return false;
	if (!session_within(session, job.directory, name, W_OK, replace, &job))
		return !close(job.directory);

	refuse(job.directory, path, errno == EEXIST ? "not a regular file" : NULL, error);
	return false;
}

static bool change_directory(struct call *call)
{
	if (!call->session || !g_path_is_absolute(call->args[0].text))
		return fail(call->error, "cd needs an absolute path, not '%s'", call->args[0].text);

	g_free(call->session->directory);
	call->session->directory = g_strdup(call->args[0].text);
	return true;
}

static const struct command commands[] = {
	{ "cd", "directory:text", "Says where this connection's relative paths start.",
	  change_directory },
	{ }
};

static const struct module session_module = {
	.title = "Service",
	.stage = STAGE_FRONT_END,
	.commands = commands,
};

TFTD_MODULE(session_module);
