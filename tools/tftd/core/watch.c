// SPDX-License-Identifier: GPL-2.0-or-later
#include "watch.h"

#include <glib-unix.h>
#include <limits.h>
#include <stdbool.h>
#include <string.h>
#include <sys/inotify.h>
#include <unistd.h>

#define CHANGES		(IN_CREATE | IN_DELETE | IN_MOVE | IN_ATTRIB | IN_ONLYDIR)
#define MAX_LINKS	8

struct watch {
	const char *directory, *path;
	void (*changed)(void *data);
	void *data;
	int fd;
	unsigned int source;
	GArray *marks;		/* inotify's numbers for the directories */
};

static bool mark(struct watch *watch, const char *directory)
{
	int number = inotify_add_watch(watch->fd, directory, CHANGES);

	if (number >= 0)
		g_array_append_val(watch->marks, number);
	return number >= 0;
}

/* /dev/dri and /dev/serial go with their last node, so a parent may have to stand in. */
static void mark_nearest(struct watch *watch, const char *directory)
{
	g_autofree char *whole = g_canonicalize_filename(directory, NULL);
	size_t length = strlen(whole);
	char *slash;

	while (!mark(watch, *whole ? whole : "/") && (slash = strrchr(whole, '/')))
		*slash = '\0';

	/* What was made below it before that mark took hold gives no event. */
	while (strlen(whole) < length) {
		whole[strlen(whole)] = '/';
		if (!mark(watch, whole))
			break;
	}
}

static void mark_links(struct watch *watch)
{
	g_autofree char *path = g_canonicalize_filename(watch->path, NULL);

	for (int i = 0; path && i < MAX_LINKS; i++) {
		g_autofree char *parent = g_path_get_dirname(path), *target = NULL;

		mark_nearest(watch, parent);
		target = g_file_read_link(path, NULL);
		g_free(path);
		path = target ? g_canonicalize_filename(target, parent) : NULL;
	}
}

static bool is_marked(const struct watch *watch, int number)
{
	for (guint i = 0; i < watch->marks->len; i++)
		if (g_array_index(watch->marks, int, i) == number)
			return true;
	return false;
}

static void renew_marks(struct watch *watch)
{
	g_autoptr(GArray) old = watch->marks;

	watch->marks = g_array_new(FALSE, FALSE, sizeof(int));
	if (watch->directory)
		mark_nearest(watch, watch->directory);
	if (watch->path)
		mark_links(watch);

	for (guint i = 0; old && i < old->len; i++)
		if (!is_marked(watch, g_array_index(old, int, i)))
			inotify_rm_watch(watch->fd, g_array_index(old, int, i));
}

static gboolean take_changes(int fd, GIOCondition condition, void *data)
{
	char changes[sizeof(struct inotify_event) + NAME_MAX + 1];
	struct watch *watch = data;

	while (read(fd, changes, sizeof(changes)) > 0)
		;
	renew_marks(watch);
	watch->changed(watch->data);
	return G_SOURCE_CONTINUE;
}

struct watch *watch_new(const char *directory, const char *path, void (*changed)(void *data),
			void *data)
{
	int fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	struct watch *watch;

	if (fd < 0)
		return NULL;
	watch = g_new(struct watch, 1);
	*watch = (struct watch){ directory, path, changed, data, fd,
				 g_unix_fd_add(fd, G_IO_IN, take_changes, watch) };
	renew_marks(watch);
	if (watch->marks->len)
		return watch;
	watch_free(watch);
	return NULL;
}

void watch_free(struct watch *watch)
{
	g_source_remove(watch->source);
	close(watch->fd);
	g_array_unref(watch->marks);
	g_free(watch);
}
