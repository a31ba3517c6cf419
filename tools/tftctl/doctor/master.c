// SPDX-License-Identifier: GPL-2.0-or-later
/* Who holds a DRM card, found without opening it. */
#include <stdlib.h>
#include <string.h>

#include "doctor.h"

static const char *process_file(pid_t pid, const char *name)
{
	return file_text(text_of("/proc/%d", pid), name);
}

static const char *process_name(pid_t pid)
{
	return process_file(pid, "comm") ?: "an unknown program";
}

/* These two hold the cards that logind opens for a session's compositor. */
static bool is_go_between(pid_t pid)
{
	return pid == 1 || !strcmp(process_name(pid), "systemd-logind");
}

/* A process that has the card open, among those that we may look into, or 0. */
static pid_t find_holder(const char *node)
{
	g_auto(GStrv) links = files_matching("/proc/[0-9]*/fd/*");

	for (char **link = links; *link; link++) {
		g_autofree char *target = g_file_read_link(*link, NULL);
		pid_t pid = (pid_t)strtol(*link + strlen("/proc/"), NULL, 10);

		if (!g_strcmp0(target, node) && !is_go_between(pid))
			return pid;
	}
	return 0;
}

/* A row is the command, which may hold spaces, then pid, minor, master and authenticated. */
static pid_t find_master(const char *card)
{
	const char *table = file_text(text_of("/sys/kernel/debug/dri/%s", card + strlen("card")),
				      "clients");
	g_autoptr(GRegex) row = g_regex_new("^.{20} +(\\d+) +\\d+ +y +[yn] ",
					    G_REGEX_MULTILINE | G_REGEX_RAW, 0, NULL);
	g_autoptr(GMatchInfo) match = NULL;
	g_autofree char *pid = NULL;

	if (!table)
		return -1;
	if (!g_regex_match(row, table, 0, &match))
		return 0;
	pid = g_match_info_fetch(match, 1);
	return (pid_t)strtol(pid, NULL, 10);
}

/* systemd would start a service's process again. A shell's service is not the program's. */
static const char *own_service(pid_t pid)
{
	const char *group = process_file(pid, "cgroup"), *unit = last_name(group);
	const char *first;

	if (!group || !strstr(group, "::/system.slice/") || !g_str_has_suffix(unit, ".service"))
		return NULL;
	first = file_text(text_of("/sys/fs/cgroup%s", strstr(group, "::/") + 2), "cgroup.procs");
	return first && strtol(first, NULL, 10) == pid ? unit : NULL;
}

static void report_stop(pid_t pid)
{
	const char *unit = own_service(pid);

	report(REMEDY,
	       "While it is, tftd, the console and other programs cannot show there. Unless that is what you want, quit it, or the desktop that it belongs to:");
	if (unit)
		report(COMMAND, "sudo systemctl stop %s", unit);
	else
		report(COMMAND, "sudo kill %d", pid);
}

pid_t check_master(const char *card)
{
	const char *node = text_of("/dev/dri/%s", card);
	pid_t master = find_master(card), pid = master;

	if (master < 0)
		report_unchecked("which program is DRM master");
	/* The process that opened the card may have handed it on, or ended. */
	if (master < 0 || (master && (is_go_between(master) || !process_file(master, "comm"))))
		pid = find_holder(node) ?: MAX(master, 0);
	if (!pid || pid == service.pid)
		return pid ?: master;

	if (!strcmp(process_name(pid), "tftd")) {
		if (!service.running)
			report(NOTE, "A tftd (pid %d) with another socket shows on %s.", pid, node);
	} else if (master < 0) {
		report(NOTE, "%s (pid %d) has %s open, and may be its master.", process_name(pid),
		       pid, node);
	} else {
		report(PROBLEM, "%s (pid %d) is the DRM master of %s.", process_name(pid), pid,
		       node);
		report_stop(pid);
	}
	return pid;
}
