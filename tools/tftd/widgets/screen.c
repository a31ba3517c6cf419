// SPDX-License-Identifier: GPL-2.0-or-later
/* A screen owns its forms and widgets, and all the texts and images that they point to. */
#include "argument.h"
#include "screen.h"

static void form_free(gpointer data)
{
	struct form *form = data;

	g_ptr_array_unref(form->items);
	g_free(form);
}

static void item_free(gpointer data)
{
	struct item *item = data;

	g_free(item->widget.data);
	g_free(item);
}

static void drop_image(gpointer image)
{
	image_free(image);
}

struct screen *screen_new(void)
{
	struct screen *screen = g_new0(struct screen, 1);

	screen->forms = g_ptr_array_new_with_free_func(form_free);
	screen->items = g_ptr_array_new_with_free_func(item_free);
	screen->forms_by_name = g_hash_table_new(caseless_hash, caseless_equal);
	screen->items_by_name = g_hash_table_new(caseless_hash, caseless_equal);
	screen->images = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, drop_image);
	screen->texts = g_string_chunk_new(1024);
	screen->lists = g_ptr_array_new_with_free_func(g_free);
	return screen;
}

void screen_free(struct screen *screen)
{
	if (!screen)
		return;
	if (screen->annex)
		screen->free_annex(screen->annex);
	g_ptr_array_unref(screen->forms);
	g_ptr_array_unref(screen->items);
	g_hash_table_unref(screen->forms_by_name);
	g_hash_table_unref(screen->items_by_name);
	g_hash_table_unref(screen->images);
	g_string_chunk_free(screen->texts);
	g_ptr_array_unref(screen->lists);
	g_free(screen);
}

static void *find(GHashTable *table, const char *name, const char *what, GError **error)
{
	void *found = g_hash_table_lookup(table, name);
	struct nearest nearest = { .wrong = name };
	GHashTableIter names;
	gpointer other;

	if (found || !error)
		return found;

	g_hash_table_iter_init(&names, table);
	while (g_hash_table_iter_next(&names, &other, NULL))
		nearest_offer(&nearest, other);
	nearest_fail(&nearest, what, error);
	return NULL;
}

struct item *screen_item(const struct screen *screen, const char *name, GError **error)
{
	return find(screen->items_by_name, name, "widget", error);
}

struct form *screen_form(const struct screen *screen, const char *name, GError **error)
{
	return find(screen->forms_by_name, name, "form", error);
}
