// SPDX-License-Identifier: GPL-2.0-or-later
/* The Unix socket, open to its owner and group. */
#include <errno.h>
#include <glib-unix.h>
#include <grp.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#include "address.h"
#include "client.h"
#include "event.h"
#include "listener.h"
#include "module.h"

#define RETRY_MS	200

static char *path, *group_name;
static int listener = -1;
static gid_t group;

gid_t listener_group(void)
{
	return group;
}

static gboolean accept_client(int fd, GIOCondition condition, gpointer unused);

static gboolean watch(gpointer unused)
{
	g_unix_fd_add(listener, G_IO_IN, accept_client, NULL);
	return G_SOURCE_REMOVE;
}

static gboolean accept_client(int fd, GIOCondition condition, gpointer unused)
{
	fd = accept4(fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);
	if (fd >= 0)
		client_adopt(fd);
	if (fd >= 0 || errno == EAGAIN)
		return G_SOURCE_CONTINUE;

	/* Out of descriptors, most likely, and the socket stays readable meanwhile. */
	g_timeout_add(RETRY_MS, watch, NULL);
	return G_SOURCE_REMOVE;
}

/* Before the display is taken, which would otherwise be what a second tftd complains of. */
static bool check_path(GError **error)
{
	struct sockaddr_un address;
	struct stat status;
	int fd;

	path = path ?: address_default();
	if (!address_fill(&address, path, error))
		return false;
	if (lstat(path, &status))
		return true;
	if (!S_ISSOCK(status.st_mode))
		return fail(error, "%s exists and is not a socket", path);

	fd = address_connect(&address);
	if (fd < 0)
		return errno == ECONNREFUSED || fail(error, "%s: %s", path, g_strerror(errno));
	close(fd);
	return fail(error, "another tftd is listening on %s", path);
}

static bool check_options(GError **error)
{
	const struct group *named = group_name ? getgrnam(group_name) : NULL;

	if (group_name && !named)
		return fail(error, "--group: there is no group '%s'", group_name);
	group = named ? named->gr_gid : getegid();
	return check_path(error);
}

/* It gets its name last, so a client that sees the file can connect. */
static bool start(GError **error)
{
	struct sockaddr_un address = { .sun_family = AF_UNIX };
	struct stat status;
	mode_t mask;
	bool bound;

	/* Another tftd may have come during --wait. */
	if (!check_path(error))
		return false;

	g_snprintf(address.sun_path, sizeof(address.sun_path), "%s~", path);
	/* A tftd that was killed just here has left it behind. */
	if (!lstat(address.sun_path, &status) && S_ISSOCK(status.st_mode))
		unlink(address.sun_path);
	listener = socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
	mask = umask(0117);
	bound = listener >= 0 && !bind(listener, (struct sockaddr *)&address, sizeof(address));
	umask(mask);

	if (!bound || (group_name && lchown(address.sun_path, -1, group)) ||
	    listen(listener, SOMAXCONN) || rename(address.sun_path, path)) {
		fail(error, "cannot listen on %s: %s", path, g_strerror(errno));
		if (bound)
			unlink(address.sun_path);
		return false;
	}

	event_listen(clients_notify);
	watch(NULL);
	return true;
}

static void stop(void)
{
	unlink(path);
	close(listener);
	clients_close();
}

static const GOptionEntry options[] = {
	{ "socket", 0, 0, G_OPTION_ARG_FILENAME, &path, "Listen here", "PATH" },
	{ "group", 0, 0, G_OPTION_ARG_STRING, &group_name, "Give the socket to this group",
	  "NAME" },
	{ }
};

static const struct module path_module = {
	.title = "Service",
	.stage = STAGE_CHECKS,
	.start = check_options,
};

static const struct module listener_module = {
	.title = "Service",
	.stage = STAGE_FRONT_END,
	.options = options,
	.start = start,
	.stop = stop,
};

TFTD_MODULE(path_module);
TFTD_MODULE(listener_module);
