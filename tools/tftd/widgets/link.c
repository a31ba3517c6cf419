// SPDX-License-Identifier: GPL-2.0-or-later
/* Joins widgets to the forms and widgets that they name, once all are known. */
#include "argument.h"
#include "loader.h"

static bool link_show(struct screen *screen, struct item *item, const struct node *show,
		      GError **error)
{
	if (!show)
		return true;
	if (!expect_scalar(show, "show", error))
		return false;
	item->show = screen_form(screen, show->text, error);
	return item->show || node_blame(show, error);
}

static bool link_source(struct screen *screen, struct item *item, const struct node *follow,
			GError **error)
{
	struct item *source;

	if (!follow)
		return true;
	if (!expect_scalar(follow, "follow", error))
		return false;

	source = screen_item(screen, follow->text, error);
	if (!source)
		return node_blame(follow, error);
	if (source == item)
		return node_fail(follow, error, "'%s' cannot follow itself", follow->text);
	if (source->widget.class->kind == VALUE_NONE)
		return node_fail(follow, error, "'%s' is a %s, which has no value to follow",
				 follow->text, source->widget.class->name);
	if (item->widget.class->kind == VALUE_NONE)
		return node_fail(follow, error, "a %s has no value, so it cannot follow",
				 item->widget.class->name);

	item->source = source;
	item->next_follower = source->first_follower;
	source->first_follower = item;
	return true;
}

static bool link_target(struct screen *screen, struct item *item, const struct node *map,
			GError **error)
{
	const struct widget_class *class = item->widget.class;
	const char *name = class->target ? class->target(&item->widget) : NULL;
	const struct node *key = node_get(map, "target") ?: map;

	if (!name)
		return true;
	item->target = screen_item(screen, name, error);
	if (!item->target)
		return node_blame(key, error);
	return item->target->widget.class->kind == VALUE_TEXT ||
	       node_fail(key, error, "'%s' is a %s, which has no text to type into", name,
			 item->target->widget.class->name);
}

/* @groups has the member of each group that is on, or else its first. */
static bool join_group(GHashTable *groups, struct item *item, GError **error)
{
	const struct widget_class *class = item->widget.class;
	const char *name = class->group ? class->group(&item->widget) : NULL;
	struct item *chosen = name ? g_hash_table_lookup(groups, name) : NULL;

	if (!name)
		return true;
	if (chosen && chosen->widget.value != 0 && item->widget.value != 0)
		return fail(error, "line %d: only one of a group may be on, and line %d has one",
			    item->line, chosen->line);

	item->next_in_group = chosen ? chosen->next_in_group : item;
	if (chosen)
		chosen->next_in_group = item;
	if (!chosen || item->widget.value != 0)
		g_hash_table_insert(groups, (char *)name, item);
	return true;
}

static void turn_on(gpointer name, gpointer item, gpointer unused)
{
	((struct item *)item)->widget.value = 1;
}

static bool link_groups(struct form *form, GError **error)
{
	GHashTable *groups = g_hash_table_new(caseless_hash, caseless_equal);
	bool good = true;

	for (guint i = 0; good && i < form->items->len; i++)
		good = join_group(groups, form->items->pdata[i], error);
	g_hash_table_foreach(groups, turn_on, NULL);
	g_hash_table_unref(groups);
	return good;
}

/* The second round is for loops, in which every widget has a source. */
static void start_followers(struct screen *screen)
{
	for (int round = 0; round < 2; round++) {
		for (guint i = 0; i < screen->items->len; i++) {
			struct item *item = screen->items->pdata[i];

			if (item->first_follower && !item->change && (round || !item->source))
				item_spread(item);
		}
	}
}

bool screen_link(struct loader *loader, GError **error)
{
	struct screen *screen = loader->screen;

	for (guint i = 0; i < screen->items->len; i++) {
		const struct links *links = &g_array_index(loader->links, struct links, i);
		struct item *item = screen->items->pdata[i];

		if (!link_show(screen, item, links->show, error) ||
		    !link_source(screen, item, links->follow, error) ||
		    !link_target(screen, item, links->map, error))
			return false;
	}
	for (guint i = 0; i < screen->forms->len; i++)
		if (!link_groups(screen->forms->pdata[i], error))
			return false;

	start_followers(screen);
	return true;
}
