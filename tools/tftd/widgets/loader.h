/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Reads the keys of a screen file's maps by tables of properties. */
#ifndef TFTD_LOADER_H
#define TFTD_LOADER_H

#include "document.h"
#include "screen.h"

struct loader {
	struct screen *screen;
	struct session *session;
	const char *directory;		/* of the screen file */
	bool offline;
	int64_t image_pixels;
	GArray *links;			/* struct links, one for each of the screen's items */
};

/* Names that may be declared further down, and so are looked up last. */
struct links {
	const struct node *map, *show, *follow;
};

/* Where two tables have the same key, the first takes it. */
struct key_table {
	const struct property *properties;
	void *base;
};

/* A key of this type is known, but left for the caller to read. */
#define PROPERTY_NODE	((enum property_type)(PROPERTY_IMAGE + 1))

/* @what is the thing that @map describes. @tables ends with an empty entry. */
bool keys_read(struct loader *loader, const struct node *map, const char *what,
	       const struct key_table *tables, GError **error);
const struct property *property_find(const struct property *properties, const char *name);

/* Each fails, with the line, unless @node is of that kind. */
bool expect_scalar(const struct node *node, const char *key, GError **error);
bool expect_list(const struct node *node, const char *key, GError **error);
bool expect_map(const struct node *node, const char *what, GError **error);
bool expect_name(const struct node *node, GError **error);

/* load.c. A front end reads its own keys with @read, last of all, into the screen's annex. */
void loader_annex(bool (*read)(struct loader *loader, const struct node *root, GError **error));

/* load_widget.c */
extern const struct property common_properties[];
bool widget_load(struct loader *loader, struct form *form, const struct node *map, GError **error);

/* link.c */
bool screen_link(struct loader *loader, GError **error);

#endif
