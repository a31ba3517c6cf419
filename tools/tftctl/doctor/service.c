// SPDX-License-Identifier: GPL-2.0-or-later
/* tftd, if it runs: whether the user can reach it, and whether it answers. */
#include <err.h>
#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

#include "../link.h"
#include "address.h"
#include "doctor.h"

#define PATIENCE_S	10
#define QUESTION	"sys_GetModel\n"

struct service service;

/* Returns a line such as "ok tftkit-480x320T", or NULL. */
static const char *ask_model(int fd)
{
	struct pollfd reply = { fd, POLLIN };
	char line[256] = "";

	send(fd, QUESTION, strlen(QUESTION), MSG_NOSIGNAL | MSG_DONTWAIT);
	if (poll(&reply, 1, PATIENCE_S * 1000) <= 0 || read(fd, line, sizeof(line) - 1) <= 0)
		return NULL;
	return text_of("%s", g_strchomp(line));
}

static bool is_headless(pid_t pid)
{
	g_autofree char *words = NULL;
	size_t size;

	return g_file_get_contents(text_of("/proc/%d/cmdline", pid), &words, &size, NULL) &&
	       memmem(words, size, "--headless", strlen("--headless"));
}

static void check_answer(int fd, const char *path)
{
	const char *reply = ask_model(fd);

	if (!reply || !g_str_has_prefix(reply, "ok ")) {
		report(PROBLEM, "tftd (pid %d) listens on %s, but %s.", service.pid, path,
		       reply ? text_of("says: %s", reply) : "does not answer");
		report(REMEDY, "Restart it; the service with:");
		report(COMMAND, "sudo systemctl restart tftd");
	} else if (is_headless(service.pid)) {
		report(NOTE,
		       "tftd (pid %d) runs with --headless, so what it draws reaches no panel.",
		       service.pid);
	} else {
		report(FINE, "tftd (pid %d) answers on %s", service.pid, path);
		service.lacks_touch = !g_str_has_suffix(reply, "T");
	}
}

/* Programs need no tftd, so its absence is no fault. */
static void report_absent(void)
{
	if (file_exists("/run/systemd/system") &&
	    first_matching("/etc/systemd/system/*.wants/tftd.service")) {
		report(NOTE,
		       "tftd.service is enabled, but has no socket: it waits for a panel, or has stopped. Its log tells:");
		report(COMMAND, "sudo journalctl -b -u tftd");
	} else {
		report(FINE, "tftd is not running; only tftctl's drawing commands need it");
	}
}

void check_service(const char *socket_path)
{
	g_autofree char *path = socket_path ? g_strdup(socket_path) : address_for_client();
	struct ucred peer = { };
	socklen_t size = sizeof(peer);
	struct sockaddr_un address;
	GError *error = NULL;
	int fd;

	if (!address_fill(&address, path, &error))
		errx(EXIT_USAGE, "%s", error->message);

	fd = address_connect(&address);
	service.running = fd >= 0 || errno == EACCES;
	if (!service.running) {
		report_absent();
		return;
	}

	if (fd >= 0) {
		getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &size);
		service.pid = peer.pid;
		check_answer(fd, path);
		close(fd);
	}
	if (!user_may(path, W_OK))
		report_denied(path, W_OK, "tftd");
}
