/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What a client may do with files, and acting within that. */
#ifndef TFTD_RIGHTS_H
#define TFTD_RIGHTS_H

#include <glib.h>
#include <stdbool.h>
#include <sys/types.h>

enum rights_way {
	RIGHTS_OWN,		/* the client has all that tftd has */
	RIGHTS_ASSUMED,		/* tftd is root, and takes on the client's identity */
	RIGHTS_CHECKED,		/* tftd cannot, and holds the modes against that identity */
};

struct rights {
	enum rights_way way;
	pid_t pid;
	uid_t uid;
	gid_t gid;
	GArray *groups;
};

bool rights_of_peer(struct rights *rights, int socket);
void rights_clear(struct rights *rights);

/* @rights may be NULL, for tftd's own. Returns what @work does, or -1 with errno set. */
int rights_act(const struct rights *rights, int (*work)(void *data), void *data);
/* For what rights_act() cannot enforce: may the client have @access to this open file? */
bool rights_allow(const struct rights *rights, int fd, int access);
/* Likewise: in a sticky directory only an owner may remove or replace a file. */
bool rights_allow_replacing(const struct rights *rights, int directory, int fd);
/* A file that tftd has just made as itself goes to a group that the client is in too. */
void rights_share(const struct rights *rights, int directory, const char *name);

#endif
