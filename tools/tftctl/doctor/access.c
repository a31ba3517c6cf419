// SPDX-License-Identifier: GPL-2.0-or-later
/* What the user may open. Under sudo that is still the user, since root may open anything. */
#include <err.h>
#include <grp.h>
#include <pwd.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "../link.h"
#include "doctor.h"

/* A mode has R_OK, W_OK and X_OK for others, and this far above them for the group. */
#define GROUP_SHIFT	3

static const char *user;
static uid_t user_id;
static gid_t user_group;

void access_choose_user(const char *name)
{
	const struct passwd *account = name ? getpwnam(name) : NULL;

	if (name && !account)
		errx(EXIT_USAGE, "--user: there is no user '%s'", name);
	if (account && geteuid() && account->pw_uid != geteuid())
		errx(EXIT_USAGE, "--user: only root can check another user's permissions");

	if (!account && !geteuid() && g_getenv("SUDO_USER"))
		account = getpwnam(g_getenv("SUDO_USER"));
	account = account ?: getpwuid(geteuid());
	user_id = account ? account->pw_uid : geteuid();
	user_group = account ? account->pw_gid : getegid();
	user = account ? text_of("%s", account->pw_name) : text_of("%u", user_id);
}

/* The kernel is asked, because modes are not all: logind grants a seat's devices by ACL. */
bool user_may(const char *path, int mode)
{
	int status;
	pid_t child;

	if (user_id == geteuid())
		return !access(path, mode);

	child = fork();
	if (!child)
		_exit(initgroups(user, user_group) || setgid(user_group) || setuid(user_id) ||
		      access(path, mode));
	if (child < 0 || waitpid(child, &status, 0) < 0)
		err(1, "cannot act as %s", user);
	return !status;
}

static bool is_member(const char *name)
{
	const struct group *group = getgrnam(name);

	return group && (group->gr_gid == user_group ||
			 g_strv_contains((const char **)group->gr_mem, user));
}

/* Returns the group that may open it, or NULL if there is none but root's. */
static const char *entitled_group(const char *path, int mode)
{
	const struct group *group;
	struct stat status;

	/* The directory of a socket may keep others out as well. */
	if (stat(path, &status)) {
		mode = X_OK;
		if (stat(parent_of(path), &status))
			return NULL;
	}
	if (!status.st_gid || (status.st_mode >> GROUP_SHIFT & mode) != (mode_t)mode)
		return NULL;
	group = getgrgid(status.st_gid);
	return group ? text_of("%s", group->gr_name) : NULL;
}

void report_denied(const char *path, int mode, const char *usual_group)
{
	const char *group = entitled_group(path, mode);

	report(PROBLEM, "%s has no permission to open %s.", user, path);
	if (group && is_member(group)) {
		report(REMEDY, "%s joined its group, %s, after this session began. Log in again.",
		       user, group);
		return;
	}

	if (!group) {
		group = usual_group;
		if (g_str_has_prefix(path, "/dev/"))
			report(REMEDY, "A udev rule should give it to %s. Until one does:", group);
		else
			report(REMEDY,
			       "Start tftd with --group %s, in a directory that it may enter. Until then:",
			       group);
		if (!getgrnam(group))
			report(COMMAND, "sudo groupadd --system %s", group);
		report(COMMAND, "sudo chgrp %s %s && sudo chmod g+rw %s", group, path, path);
	}
	if (!is_member(group)) {
		report(REMEDY, "Join the group, and log in again:");
		report(COMMAND, "sudo usermod -aG %s %s", group, user);
	}
}

void check_device_access(const char *path, int mode, const char *usual_group)
{
	if (!file_exists(path)) {
		report(PROBLEM, "The kernel has the device, but there is no %s.", path);
		report(REMEDY, "Mount devtmpfs on /dev, or pass the device to this container.");
	} else if (user_may(path, mode)) {
		return;
	} else if (service.running) {
		report(NOTE, "%s may not open %s, and need not while tftd does.", user, path);
	} else {
		report_denied(path, mode, usual_group);
	}
}
