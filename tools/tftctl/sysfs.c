// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <glob.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "sysfs.h"

#define DEVICES	"/sys/bus/{spi,i2c,platform}/devices/*"

const char *text_of(const char *format, ...)
{
	g_autofree char *text = NULL;
	va_list args;

	va_start(args, format);
	text = g_strdup_vprintf(format, args);
	va_end(args);
	return g_intern_string(text);
}

bool file_exists(const char *path)
{
	return !access(path, F_OK);
}

static char *file_bytes(const char *directory, const char *name, size_t *size)
{
	g_autofree char *path = g_build_filename(directory, name, NULL);
	char *bytes = NULL;

	*size = 0;
	if (!access(path, R_OK) && !g_file_get_contents(path, &bytes, size, NULL))
		errno = EIO;
	return bytes;
}

const char *file_text(const char *directory, const char *name)
{
	size_t size;
	g_autofree char *text = file_bytes(directory, name, &size);

	return text ? g_intern_string(g_strchomp(text)) : NULL;
}

bool file_is(const char *directory, const char *name, const char *text)
{
	return !g_strcmp0(file_text(directory, name), text);
}

GStrv file_lines(const char *path)
{
	size_t size;
	g_autofree char *text = file_bytes(path, NULL, &size);

	return g_strsplit_set(text ?: "", "\r\n", -1);
}

GStrv files_matching(const char *pattern)
{
	glob_t found = { };
	GStrv paths;

	if (glob(pattern, GLOB_BRACE, NULL, &found))
		paths = g_strdupv((char *[]){ NULL });
	else
		paths = g_strdupv(found.gl_pathv);
	globfree(&found);
	return paths;
}

const char *first_matching(const char *pattern)
{
	g_auto(GStrv) paths = files_matching(pattern);

	return g_intern_string(*paths);
}

const char *link_target(const char *directory, const char *name)
{
	g_autofree char *link = g_build_filename(directory, name, NULL);
	g_autofree char *target = realpath(link, NULL);

	return g_intern_string(target);
}

const char *last_name(const char *path)
{
	const char *slash = path ? strrchr(path, '/') : NULL;

	return slash ? slash + 1 : path;
}

const char *parent_of(const char *path)
{
	g_autofree char *parent = g_path_get_dirname(path);

	return g_intern_string(parent);
}

const GPtrArray *tree_nodes(void)
{
	static GPtrArray *nodes;

	if (nodes)
		return nodes;

	nodes = g_ptr_array_new();
	if (file_exists(TREE_ROOT))
		g_ptr_array_add(nodes, TREE_ROOT);
	for (guint i = 0; i < nodes->len; i++) {
		g_auto(GStrv) children = files_matching(text_of("%s/*/", (char *)nodes->pdata[i]));

		for (char **child = children; *child; child++)
			if (g_str_has_suffix(*child, "/"))
				g_ptr_array_add(nodes, (char *)parent_of(*child));
	}
	return nodes;
}

const char *node_name(const char *node)
{
	return node + strlen(TREE_ROOT);
}

bool node_has(const char *node, const char *property)
{
	return file_exists(text_of("%s/%s", node, property));
}

guint32 node_number(const char *node, const char *property, guint32 otherwise)
{
	size_t size;
	g_autofree char *cells = file_bytes(node, property, &size);
	guint32 cell;

	if (!cells || size < sizeof(cell))
		return otherwise;
	memcpy(&cell, cells, sizeof(cell));
	return GUINT32_FROM_BE(cell);
}

GStrv node_compatibles(const char *node)
{
	g_autoptr(GStrvBuilder) names = g_strv_builder_new();
	size_t size;
	g_autofree char *list = file_bytes(node, "compatible", &size);

	for (size_t at = 0; list && at < size; at += strlen(list + at) + 1)
		g_strv_builder_add(names, list + at);
	return g_strv_builder_end(names);
}

bool node_is_enabled(const char *node)
{
	return g_str_has_prefix(file_text(node, "status") ?: "okay", "ok");
}

const char *node_follow(const char *node, const char *property)
{
	guint32 handle = node_number(node, property, 0);

	for (guint i = 0; handle && i < tree_nodes()->len; i++)
		if (node_number(tree_nodes()->pdata[i], "phandle", 0) == handle)
			return tree_nodes()->pdata[i];
	return NULL;
}

const char *node_device(const char *node)
{
	static GHashTable *devices;

	if (!devices) {
		g_auto(GStrv) links = files_matching(DEVICES "/of_node");

		/* An I2C adapter shares the node of its platform device, which comes last. */
		devices = g_hash_table_new(g_str_hash, g_str_equal);
		for (char **link = links; *link; link++)
			g_hash_table_insert(devices, (char *)(link_target(*link, NULL) ?: ""),
					    (char *)parent_of(*link));
	}
	return g_hash_table_lookup(devices, node);
}
