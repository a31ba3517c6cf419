// SPDX-License-Identifier: GPL-2.0-or-later
/* Reads a screen file into a new screen, and touches nothing that is in use. */
#include <string.h>

#include "loader.h"

struct top_keys {
	int theme;
	uint32_t accent;
};

static const struct property top_properties[] = {
	{ "version", PROPERTY_NODE },
	{ "theme", PROPERTY_CHOICE, offsetof(struct top_keys, theme), .choices = "dark|light" },
	{ "accent", PROPERTY_COLOUR, offsetof(struct top_keys, accent) },
	{ "forms", PROPERTY_NODE },
	{ "templates", PROPERTY_NODE },
	{ "genie", PROPERTY_NODE },
	{ }
};

static const struct property form_properties[] = {
	{ "name", PROPERTY_TEXT, offsetof(struct form, name) },
	{ "title", PROPERTY_TEXT, offsetof(struct form, title) },
	{ "columns", PROPERTY_INT, offsetof(struct form, columns), .min = 1,
	  .max = GRID_MAX_CELLS },
	{ "widgets", PROPERTY_NODE },
	{ }
};

static bool (*read_annex)(struct loader *loader, const struct node *root, GError **error);

void loader_annex(bool (*read)(struct loader *loader, const struct node *root, GError **error))
{
	g_assert(!read_annex);
	read_annex = read;
}

static struct form *add_form(struct screen *screen, const struct form *keys, int line)
{
	struct form *form = g_memdup2(keys, sizeof(*keys));

	form->screen = screen;
	form->line = line;
	form->items = g_ptr_array_new();
	g_ptr_array_add(screen->forms, form);
	return form;
}

static bool name_form(struct screen *screen, struct form *form, const struct node *map,
		      GError **error)
{
	const struct node *name = node_get(map, "name");
	const struct form *first;

	if (name && !expect_name(name, error))
		return false;
	if (!name && screen->forms->len > 1)
		return node_fail(map, error, "each form after the first needs the key 'name'");

	form->name = form->name ?: "main";
	first = screen_form(screen, form->name, NULL);
	if (first)
		return node_fail(name ?: map, error,
				 "duplicate form name '%s'; the first is on line %d", form->name,
				 first->line);
	g_hash_table_insert(screen->forms_by_name, (char *)form->name, form);
	return true;
}

static bool load_form(struct loader *loader, const struct form *keys, const struct node *map,
		      GError **error)
{
	struct form *form = add_form(loader->screen, keys, map->line);
	const struct node *widgets = node_get(map, "widgets");

	if (!name_form(loader->screen, form, map, error))
		return false;
	if (!widgets)
		return true;
	if (!expect_list(widgets, "widgets", error))
		return false;

	for (guint i = 0; i < widgets->children->len; i++)
		if (!widget_load(loader, form, widgets->children->pdata[i], error))
			return false;
	return true;
}

static bool load_forms(struct loader *loader, const struct node *forms, GError **error)
{
	if (!expect_list(forms, "forms", error))
		return false;
	if (!forms->children->len)
		return node_fail(forms, error, "'forms' needs at least one form");

	for (guint i = 0; i < forms->children->len; i++) {
		const struct node *map = forms->children->pdata[i];
		struct form keys = { };
		const struct key_table tables[] = { { form_properties, &keys }, { } };

		if (i == SCREEN_MAX_FORMS)
			return node_fail(map, error, "too many forms; the limit is %d",
					 SCREEN_MAX_FORMS);
		if (!expect_map(map, "form", error) ||
		    !keys_read(loader, map, "form", tables, error) ||
		    !load_form(loader, &keys, map, error))
			return false;
	}
	return true;
}

static bool check_version(const struct node *root, GError **error)
{
	const struct node *node = node_get(root, "version");
	double version;

	if (!node)
		return node_fail(root, error, "the version is missing; begin with 'version: %d'",
				 SCREEN_VERSION);
	if (!expect_scalar(node, "version", error))
		return false;
	if (!parse_real(node->text, &version, NULL) || version < SCREEN_VERSION)
		return node_fail(node, error, "there is no version '%.64s'; write 'version: %d'",
				 node->text, SCREEN_VERSION);
	return version == SCREEN_VERSION ||
	       node_fail(node, error,
			 "version %.64s is newer than this tftd, which reads version %d",
			 node->text, SCREEN_VERSION);
}

static bool load_root(struct loader *loader, const struct node *root, GError **error)
{
	struct top_keys top = { };
	struct form only = { };
	const struct key_table tables[] = {
		{ top_properties, &top }, { form_properties, &only }, { }
	};
	const struct node *forms;

	/* The version comes first, because a newer file may have keys that are unknown here. */
	if (!expect_map(root, "screen file", error) || !check_version(root, error) ||
	    !keys_read(loader, root, "top-level", tables, error))
		return false;
	loader->screen->light = top.theme;
	loader->screen->accent = top.accent;

	forms = node_get(root, "forms");
	if (!forms && !node_get(root, "widgets"))
		return node_fail(root, error, "the file needs the key 'widgets' or 'forms'");
	if (!forms)
		return load_form(loader, &only, root, error);

	for (const struct property *key = form_properties; key->name; key++)
		if (node_get(root, key->name))
			return node_fail(node_get(root, key->name), error,
					 "'%s' belongs within a form, since the file has 'forms'",
					 key->name);
	return load_forms(loader, forms, error);
}

static bool load_content(struct loader *loader, const char *content, size_t size, GError **error)
{
	g_autofree char *text = text_decode(content ?: "", size, error);
	struct document *document = text ? document_parse(text, error) : NULL;
	bool good;

	if (!document)
		return false;
	good = load_root(loader, document->root, error) && screen_link(loader, error) &&
	       (!read_annex || read_annex(loader, document->root, error));
	document_free(document);
	return good;
}

struct screen *screen_load(struct session *session, const char *path, bool offline, GError **error)
{
	g_autoptr(GBytes) bytes = session_read(session, path, DOCUMENT_MAX_BYTES, error);
	g_autoptr(GArray) links = g_array_new(FALSE, FALSE, sizeof(struct links));
	g_autofree char *directory = g_path_get_dirname(path);
	struct loader loader = {
		.session = session, .directory = directory, .offline = offline, .links = links
	};

	if (!bytes)
		return NULL;
	loader.screen = screen_new();
	if (load_content(&loader, g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), error))
		return loader.screen;

	g_prefix_error(error, "%s: ", path);
	screen_free(loader.screen);
	return NULL;
}
