/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Waiting for a device that has gone, or has not come yet. */
#ifndef TFTD_HOTPLUG_H
#define TFTD_HOTPLUG_H

#include "log.h"
#include "words.h"

struct hotplug {
	struct log_topic *log;
	const char *directory;		/* where its node appears; may be NULL */
	const char *path;		/* the name that the user gave it; may be NULL */
	int access;			/* what tftd needs of the node: R_OK, W_OK */

	/* Returns the node to try, to be freed, or NULL if there is none. */
	char *(*find)(void);
	bool (*take)(const char *node, GError **error);

	/* The rest is private. */
	struct watch *watch;
	unsigned int timer, delay_ms;
	gint64 taken_us, refused_us;
	bool lost, complained;
};

/* Whether --wait was given. */
bool hotplug_patient(void);

/* Each goes on until take() succeeds. They log why they wait, and that the wait has ended. */
void hotplug_await(struct hotplug *hotplug, const char *reason);
void hotplug_lose(struct hotplug *hotplug, const char *node);
void hotplug_stop(struct hotplug *hotplug);

/* Names the hardware behind a node, in a way that outlasts its driver and its number. */
char *hotplug_origin(const char *node);
/* Whether that is a device of the board itself, which cannot come back anywhere else. */
bool hotplug_is_fixed(const char *origin);
/* The node that matches the glob @pattern and has that origin, or NULL. */
char *hotplug_find(const char *pattern, const char *origin);

#endif
