// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A node that is missing or closed to tftd costs no wake-ups, since the kernel tells of its
 * changes. Nothing tells when a node stops refusing for another reason, so that is retried.
 */
#include "hotplug.h"
#include "module.h"
#include "watch.h"

#include <errno.h>
#include <glob.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#define FIRST_DELAY_MS	125
#define LAST_DELAY_MS	2000
/* How long udev may take over a new node, before its refusal is worth a message. */
#define GRACE_US	(2 * G_TIME_SPAN_SECOND)

static gboolean patient;

bool hotplug_patient(void)
{
	return patient;
}

static void look(struct hotplug *hotplug, bool changed);

static gboolean time_to_look(void *data)
{
	struct hotplug *hotplug = data;

	hotplug->timer = 0;
	look(hotplug, false);
	return G_SOURCE_REMOVE;
}

static void look_later(struct hotplug *hotplug)
{
	hotplug->delay_ms = CLAMP(2 * hotplug->delay_ms, FIRST_DELAY_MS, LAST_DELAY_MS);
	hotplug->timer = g_timeout_add(hotplug->delay_ms, time_to_look, hotplug);
}

/* Returns whether to try again even if nothing changes. */
static bool note_refusal(struct hotplug *hotplug, const char *node, const GError *error)
{
	gint64 now_us = g_get_monotonic_time();

	hotplug->refused_us = hotplug->refused_us ?: now_us;
	if (!hotplug->complained && now_us - hotplug->refused_us >= GRACE_US) {
		log_limited(hotplug->log, "%s; still waiting", error->message);
		hotplug->complained = true;
	}
	return !hotplug->complained || !access(node, hotplug->access);
}

static void look(struct hotplug *hotplug, bool changed)
{
	g_autofree char *node = hotplug->find();
	g_autoptr(GError) error = NULL;
	/* A node can be there a moment before the sysfs entries by which it is known. */
	bool again = changed || !hotplug->watch;

	g_clear_handle_id(&hotplug->timer, g_source_remove);
	if (!node || (access(node, F_OK) && errno == ENOENT)) {
		hotplug->refused_us = 0;
	} else if (hotplug->take(node, &error)) {
		log_limited(hotplug->log, "%s is %s", node, hotplug->lost ? "back" : "there");
		hotplug->taken_us = g_get_monotonic_time();
		hotplug_stop(hotplug);
		again = false;
	} else {
		again |= note_refusal(hotplug, node, error);
	}
	if (again)
		look_later(hotplug);
}

static void nodes_changed(void *data)
{
	struct hotplug *hotplug = data;

	hotplug->delay_ms = 0;
	look(hotplug, true);
}

static void begin(struct hotplug *hotplug, bool lost)
{
	hotplug->lost = lost;
	hotplug->complained = false;
	hotplug->refused_us = 0;
	hotplug->watch = watch_new(hotplug->directory, hotplug->path, nodes_changed, hotplug);
}

void hotplug_await(struct hotplug *hotplug, const char *reason)
{
	log_limited(hotplug->log, "%s; waiting for it", reason);
	begin(hotplug, false);
	look(hotplug, false);
}

void hotplug_lose(struct hotplug *hotplug, const char *node)
{
	log_limited(hotplug->log, "%s has gone; waiting for it", node);
	begin(hotplug, true);

	/* A device that opens and then fails at once is tried ever less often. */
	if (g_get_monotonic_time() - hotplug->taken_us > GRACE_US)
		hotplug->delay_ms = 0;
	look_later(hotplug);
}

void hotplug_stop(struct hotplug *hotplug)
{
	g_clear_handle_id(&hotplug->timer, g_source_remove);
	g_clear_pointer(&hotplug->watch, watch_free);
}

char *hotplug_origin(const char *node)
{
	/* An event node hangs from an input device, and only that from the hardware. */
	static const char * const ways[] = {
		"device/device/of_node", "device/of_node", "device/device/.", "device",
	};
	struct stat status;

	if (stat(node, &status))
		return NULL;
	for (size_t i = 0; i < G_N_ELEMENTS(ways); i++) {
		g_autofree char *link = g_strdup_printf("/sys/dev/char/%u:%u/%s",
							major(status.st_rdev),
							minor(status.st_rdev), ways[i]);
		char *origin = realpath(link, NULL);

		if (origin)
			return origin;
	}
	return realpath(node, NULL);
}

bool hotplug_is_fixed(const char *origin)
{
	return origin && g_str_has_prefix(origin, "/sys/firmware/");
}

char *hotplug_find(const char *pattern, const char *origin)
{
	glob_t nodes = { };
	char *found = NULL;

	glob(pattern, 0, NULL, &nodes);
	for (size_t i = 0; origin && i < nodes.gl_pathc && !found; i++) {
		g_autofree char *other = hotplug_origin(nodes.gl_pathv[i]);

		if (!g_strcmp0(other, origin))
			found = g_strdup(nodes.gl_pathv[i]);
	}
	globfree(&nodes);
	return found;
}

static const GOptionEntry options[] = {
	{ "wait", 0, 0, G_OPTION_ARG_NONE, &patient,
	  "Wait for the panel, and start even if other devices are missing" },
	{ }
};

static const struct module hotplug_module = {
	.title = "System",
	.stage = STAGE_CHECKS,
	.options = options,
};

TFTD_MODULE(hotplug_module)
