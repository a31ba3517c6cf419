/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Reading the kernel's small files, and the live device tree. A node is its directory. */
#ifndef TFTCTL_SYSFS_H
#define TFTCTL_SYSFS_H

#include "words.h"

#define TREE_ROOT	"/sys/firmware/devicetree/base"

/* Formats a string. Like every const result below, it lasts until the program ends. */
const char *text_of(const char *format, ...) G_GNUC_PRINTF(1, 2);

bool file_exists(const char *path);
/* Without white space at its end; NULL, with errno set, if it cannot be read. */
const char *file_text(const char *directory, const char *name);
bool file_is(const char *directory, const char *name, const char *text);
/* The caller frees lists. They are empty if there is nothing to read. */
GStrv file_lines(const char *path);
GStrv files_matching(const char *pattern);
const char *first_matching(const char *pattern);
/* Where a link leads in the end, or NULL. */
const char *link_target(const char *directory, const char *name);
/* The last part of a path; NULL for NULL. */
const char *last_name(const char *path);
const char *parent_of(const char *path);

/* Every node, parents first. */
const GPtrArray *tree_nodes(void);
/* As a device tree's source would name it. */
const char *node_name(const char *node);
bool node_has(const char *node, const char *property);
/* The property's first cell. */
guint32 node_number(const char *node, const char *property, guint32 otherwise);
GStrv node_compatibles(const char *node);
bool node_is_enabled(const char *node);
/* The node that the property's first cell points to, or NULL. */
const char *node_follow(const char *node, const char *property);
/* Its directory under /sys/bus, or NULL if the kernel has made no device of it. */
const char *node_device(const char *node);

#endif
