// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A master whose slave is closed polls as hung up until the slave is opened again, and
 * nothing on the master tells when that is. inotify does.
 */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/inotify.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <termios.h>
#include <unistd.h>

#include "../server/listener.h"
#include "port.h"

static int open_slave(const struct pty *pty)
{
	return open(pty->device, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
}

/* Raw from the start: a host that sets nothing would otherwise echo replies back. */
static bool prepare_slave(const struct pty *pty)
{
	int slave = open_slave(pty);
	struct termios line;
	bool good = slave >= 0 && !tcgetattr(slave, &line);

	if (good) {
		cfmakeraw(&line);
		good = !tcsetattr(slave, TCSANOW, &line) && !fchown(slave, -1, listener_group()) &&
		       !fchmod(slave, 0660);
	}
	if (slave >= 0)
		close(slave);
	return good;
}

static bool make(struct pty *pty)
{
	pty->master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (pty->master < 0 || grantpt(pty->master) || unlockpt(pty->master))
		return false;

	pty->device = g_strdup(ptsname(pty->master));
	if (!pty->device || !prepare_slave(pty))
		return false;
	pty->opened = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	return pty->opened >= 0 && inotify_add_watch(pty->opened, pty->device, IN_OPEN) >= 0;
}

/* A pty is older than its link. One that is newer has only been given the same number. */
static bool is_live(const char *link)
{
	struct stat name, device;

	return !lstat(link, &name) && !stat(link, &device) &&
	       (device.st_ctim.tv_sec == name.st_ctim.tv_sec ?
		device.st_ctim.tv_nsec <= name.st_ctim.tv_nsec :
		device.st_ctim.tv_sec < name.st_ctim.tv_sec);
}

/* A tftd that was killed leaves its link behind. Any other file is the user's. */
static bool make_link(struct pty *pty, const char *link, GError **error)
{
	g_autofree char *target = g_file_read_link(link, NULL);

	if (target && g_str_has_prefix(target, "/dev/pts/")) {
		if (g_strcmp0(target, pty->device) && is_live(link))
			return fail(error, "it leads to %s, which is in use", target);
		unlink(link);
	}
	if (symlink(pty->device, link))
		return fail(error, "%s", errno == EEXIST ? "it exists and is not a link to a pty" :
							   g_strerror(errno));
	pty->link = g_strdup(link);
	return true;
}

bool pty_open(struct pty *pty, const char *link, GError **error)
{
	pty->opened = -1;
	if (!make(pty))
		fail(error, "cannot make a pty: %s", g_strerror(errno));
	else if (make_link(pty, link, error))
		return true;
	pty_close(pty);
	return false;
}

void pty_close(struct pty *pty)
{
	g_autofree char *target = pty->link ? g_file_read_link(pty->link, NULL) : NULL;

	if (target && !g_strcmp0(target, pty->device))
		unlink(pty->link);
	if (pty->opened >= 0)
		close(pty->opened);
	if (pty->master >= 0)
		close(pty->master);
	g_free(pty->device);
	g_free(pty->link);
	pty->device = NULL;
	pty->link = NULL;
}

static bool hung_up(const struct pty *pty)
{
	struct pollfd master = { pty->master, POLLIN };

	poll(&master, 1, 0);
	return master.revents == POLLHUP;
}

bool pty_in_use(const struct pty *pty)
{
	struct inotify_event event;

	while (read(pty->opened, &event, sizeof(event)) > 0)
		continue;
	return !hung_up(pty);
}

/* A host's claim to have the pty alone outlasts it, and only root can get past it to end it. */
bool pty_reset(struct pty *pty, GError **error)
{
	g_autofree char *link = g_strdup(pty->link);
	int slave = open_slave(pty);

	if (slave < 0 && hung_up(pty)) {
		pty_close(pty);
		return pty_open(pty, link, error);
	}
	if (slave >= 0) {
		tcflush(slave, TCIFLUSH);
		ioctl(slave, TIOCNXCL);
		close(slave);
	}
	return true;
}
