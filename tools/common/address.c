// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <string.h>
#include <unistd.h>

#include "address.h"

char *address_default(void)
{
	const char *chosen = g_getenv("TFTD_SOCKET");

	if (chosen && *chosen)
		return g_strdup(chosen);
	if (!geteuid())
		return g_strdup(SYSTEM_SOCKET);
	return g_build_filename(g_get_user_runtime_dir(), "tftd.sock", NULL);
}

char *address_for_client(void)
{
	char *path = address_default();

	if (g_getenv("TFTD_SOCKET") || !access(path, F_OK))
		return path;
	g_free(path);
	if (access(SYSTEM_SOCKET, F_OK) && !access(SERVICE_DIRECTORY, F_OK))
		return g_strdup(SERVICE_SOCKET);
	return g_strdup(SYSTEM_SOCKET);
}

const char *address_advice(int cause)
{
	return cause == EACCES ? "join the socket's group" : "is tftd running?";
}

bool address_fill(struct sockaddr_un *address, const char *path, GError **error)
{
	*address = (struct sockaddr_un){ .sun_family = AF_UNIX };

	/* One byte is kept for the name that the socket has until it listens. */
	if (!*path || strlen(path) > sizeof(address->sun_path) - 2)
		return fail(error, "the socket's path '%s' must have 1 to %zu bytes", path,
			    sizeof(address->sun_path) - 2);
	g_strlcpy(address->sun_path, path, sizeof(address->sun_path));
	return true;
}

int address_connect(const struct sockaddr_un *address)
{
	int fd = socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0), cause;

	if (fd < 0 || !connect(fd, (const struct sockaddr *)address, sizeof(*address)))
		return fd;

	cause = errno;
	close(fd);
	errno = cause;
	return -1;
}
