// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <string.h>
#include <sys/fsuid.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include "rights.h"

static GArray *own_groups(void)
{
	GArray *groups = g_array_new(FALSE, FALSE, sizeof(gid_t));
	int count = getgroups(0, NULL);

	g_array_set_size(groups, MAX(count, 0));
	count = getgroups((int)groups->len, (gid_t *)groups->data);
	return g_array_set_size(groups, MAX(count, 0));
}

static bool in_group(const struct rights *rights, gid_t gid)
{
	for (guint i = 0; i < rights->groups->len; i++)
		if (g_array_index(rights->groups, gid_t, i) == gid)
			return true;
	return gid == rights->gid;
}

static bool has_all_of_ours(const struct rights *rights)
{
	g_autoptr(GArray) groups = own_groups();
	bool all = rights->uid == geteuid() && in_group(rights, getegid());

	for (guint i = 0; all && i < groups->len; i++)
		all = in_group(rights, g_array_index(groups, gid_t, i));
	return all || !rights->uid;
}

bool rights_of_peer(struct rights *rights, int socket)
{
	struct ucred peer;
	socklen_t size = sizeof(peer);

	rights->groups = g_array_new(FALSE, FALSE, sizeof(gid_t));
	if (getsockopt(socket, SOL_SOCKET, SO_PEERCRED, &peer, &size))
		return false;
	rights->pid = peer.pid;
	rights->uid = peer.uid;
	rights->gid = peer.gid;

	size = 0;
	if (getsockopt(socket, SOL_SOCKET, SO_PEERGROUPS, NULL, &size) && errno != ERANGE)
		return false;
	g_array_set_size(rights->groups, size / sizeof(gid_t));
	if (size && getsockopt(socket, SOL_SOCKET, SO_PEERGROUPS, rights->groups->data, &size))
		return false;

	rights->way = has_all_of_ours(rights) ? RIGHTS_OWN :
		      geteuid() ? RIGHTS_CHECKED : RIGHTS_ASSUMED;
	return true;
}

void rights_clear(struct rights *rights)
{
	g_array_unref(rights->groups);
}

/* These calls report no failure, other than by giving the same identity again. */
static bool become(uid_t uid, gid_t gid, const GArray *groups)
{
	bool grouped = !setgroups(groups->len, (gid_t *)groups->data);

	setfsgid(gid);
	setfsuid(uid);
	return grouped && (gid_t)setfsgid(gid) == gid && (uid_t)setfsuid(uid) == uid;
}

int rights_act(const struct rights *rights, int (*work)(void *data), void *data)
{
	g_autoptr(GArray) groups = NULL;
	int result = -1, cause = EPERM;

	if (!rights || rights->way != RIGHTS_ASSUMED)
		return work(data);

	groups = own_groups();
	if (become(rights->uid, rights->gid, rights->groups)) {
		result = work(data);
		cause = errno;
	}
	become(geteuid(), getegid(), groups);
	errno = cause;
	return result;
}

static bool modes_allow(const struct rights *rights, const char *path, int access)
{
	struct stat status;
	unsigned int modes;

	if (stat(path, &status))
		return false;

	/* An ACL could deny what the modes allow. */
	if (status.st_uid != rights->uid && getxattr(path, "system.posix_acl_access", NULL, 0) > 0)
		return false;

	if (status.st_uid == rights->uid)
		modes = status.st_mode >> 6;
	else
		modes = status.st_mode >> (in_group(rights, status.st_gid) ? 3 : 0);
	return (modes & access) == (unsigned int)access;
}

bool rights_allow(const struct rights *rights, int fd, int access)
{
	g_autofree char *link = NULL, *path = NULL;
	bool allowed;
	char *slash;

	if (!rights || rights->way != RIGHTS_CHECKED)
		return true;

	/* By the descriptor, so that it is the file which was opened, wherever links led. */
	link = g_strdup_printf("/proc/self/fd/%d", fd);
	path = g_file_read_link(link, NULL);
	allowed = path && modes_allow(rights, link, access);

	while (allowed && (slash = strrchr(path, '/')) && slash != path) {
		*slash = '\0';
		allowed = modes_allow(rights, path, X_OK);
	}
	if (!allowed)
		errno = EACCES;
	return allowed;
}

bool rights_allow_replacing(const struct rights *rights, int directory, int fd)
{
	struct stat place, file;

	if (!rights || rights->way != RIGHTS_CHECKED)
		return true;
	return !fstat(directory, &place) && !fstat(fd, &file) &&
	       (!(place.st_mode & S_ISVTX) || place.st_uid == rights->uid ||
		file.st_uid == rights->uid);
}

void rights_share(const struct rights *rights, int directory, const char *name)
{
	struct stat file;
	int fd;

	if (!rights || rights->way != RIGHTS_CHECKED)
		return;
	fd = openat(directory, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
	if (fd < 0)
		return;

	if (!fstat(fd, &file) && S_ISREG(file.st_mode) && file.st_nlink == 1) {
		bool shared = in_group(rights, file.st_gid) || !fchown(fd, -1, rights->gid);

		/* The kernel takes only a group that we are in as well. */
		for (guint i = 0; !shared && i < rights->groups->len; i++)
			shared = !fchown(fd, -1, g_array_index(rights->groups, gid_t, i));
		if (shared)
			fchmod(fd, (file.st_mode & 0666) | 0060);
	}
	close(fd);
}
