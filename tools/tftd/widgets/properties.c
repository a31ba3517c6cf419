// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "loader.h"

bool expect_scalar(const struct node *node, const char *key, GError **error)
{
	if (node->kind != NODE_SCALAR)
		return node_fail(node, error, "'%s' takes one value; quote text with [ or {", key);
	if (!node->text)
		return node_fail(node, error,
				 "'%s' has no value; give one, and quote any with #, %s",
				 key, "as in \"#rrggbb\", or it is a YAML comment");
	return true;
}

bool expect_list(const struct node *node, const char *key, GError **error)
{
	return node->kind == NODE_LIST ||
	       node_fail(node, error, "'%s' must be a list, with '- ' before each entry", key);
}

bool expect_map(const struct node *node, const char *what, GError **error)
{
	return node->kind == NODE_MAP ||
	       node_fail(node, error, "a %s must be keys and values, as 'key: value'", what);
}

bool expect_name(const struct node *node, GError **error)
{
	size_t length = strlen(node->text);

	if (!length || length > SCREEN_MAX_NAME_BYTES)
		return node_fail(node, error, "a name has %zu bytes; the limit is 1 to %d", length,
				 SCREEN_MAX_NAME_BYTES);

	for (const char *at = node->text; *at; at = g_utf8_next_char(at)) {
		gunichar character = g_utf8_get_char(at);

		if (!g_unichar_isalnum(character) && !g_unichar_ismark(character) &&
		    !strchr("_-.", *at))
			return node_fail(node, error, "the name '%s' may have only %s", node->text,
					 "letters, digits, '_', '-' and '.'");
	}
	return true;
}

const struct property *property_find(const struct property *properties, const char *name)
{
	for (; properties && properties->name; properties++)
		if (same_word(properties->name, name))
			return properties;
	return NULL;
}

static bool check_range(const struct property *property, double value, GError **error)
{
	if ((property->min == 0 && property->max == 0) ||
	    (value >= property->min && value <= property->max))
		return true;
	return fail(error, "%.12g is not from %.12g to %.12g", value, property->min, property->max);
}

static bool parse_choice(const struct property *property, const char *word, int *index,
			 GError **error)
{
	g_auto(GStrv) choices = g_strsplit(property->choices, "|", -1);
	struct nearest nearest = { .wrong = word };

	for (*index = 0; choices[*index]; ++*index)
		if (same_word(choices[*index], word))
			return true;

	for (char **choice = choices; *choice; choice++)
		nearest_offer(&nearest, *choice);
	return nearest_fail(&nearest, "choice", error);
}

static char *keep_text(struct loader *loader, const char *text)
{
	return g_string_chunk_insert(loader->screen->texts, text);
}

static char **new_texts(struct loader *loader, guint count)
{
	char **texts = g_new0(char *, count + 1);

	g_ptr_array_add(loader->screen->lists, texts);
	return texts;
}

static char **split_texts(struct loader *loader, const char *text)
{
	g_auto(GStrv) parts = g_strsplit(text, ",", -1);
	char **texts = new_texts(loader, g_strv_length(parts));

	for (int i = 0; parts[i]; i++)
		texts[i] = keep_text(loader, g_strstrip(parts[i]));
	return texts;
}

static bool read_texts(struct loader *loader, const char *key, const struct node *list,
		       char ***texts, GError **error)
{
	*texts = new_texts(loader, list->children->len);
	for (guint i = 0; i < list->children->len; i++) {
		const struct node *entry = list->children->pdata[i];

		if (!expect_scalar(entry, key, error))
			return false;
		(*texts)[i] = keep_text(loader, entry->text);
	}
	return true;
}

/* Widgets that name one file share one decoded image. */
static bool load_image(struct loader *loader, const char *name, struct image **image,
		       GError **error)
{
	g_autofree char *path = g_path_is_absolute(name) ? g_strdup(name) :
				g_build_filename(loader->directory, name, NULL);
	GHashTable *images = loader->screen->images;

	*image = g_hash_table_lookup(images, path);
	if (*image)
		return true;
	if (g_hash_table_size(images) == SCREEN_MAX_IMAGES)
		return fail(error, "too many image files; the limit is %d", SCREEN_MAX_IMAGES);

	*image = image_load(loader->session, path, error);
	if (!*image)
		return false;
	g_hash_table_insert(images, g_steal_pointer(&path), *image);
	loader->image_pixels += (int64_t)(*image)->width * (*image)->height;
	return loader->image_pixels <= SCREEN_MAX_IMAGE_PIXELS ||
	       fail(error, "the images are too large together; the limit is %d pixels",
		    SCREEN_MAX_IMAGE_PIXELS);
}

static bool parse_property(struct loader *loader, const struct property *property,
			   const char *text, void *field, GError **error)
{
	g_autofree char *word = g_strstrip(g_strdup(text));

	switch (property->type) {
	case PROPERTY_INT:
		if (g_ascii_isalpha(*word))
			return fail(error, "'%.64s' is not a whole number", word);
		return parse_int(word, field, error) && check_range(property, *(int *)field, error);
	case PROPERTY_REAL:
		return parse_real(word, field, error) &&
		       check_range(property, *(double *)field, error);
	case PROPERTY_BOOL:
		return parse_switch(word, field, error);
	case PROPERTY_COLOUR:
		return colour_parse(word, field, error);
	case PROPERTY_CHOICE:
		return parse_choice(property, word, field, error);
	case PROPERTY_TEXT:
		*(char **)field = keep_text(loader, text);
		break;
	case PROPERTY_TEXTS:
		*(char ***)field = split_texts(loader, text);
		break;
	case PROPERTY_IMAGE:
		return load_image(loader, text, field, error);
	}
	return true;
}

static bool read_value(struct loader *loader, const struct property *property,
		       const struct node *node, void *base, GError **error)
{
	void *field = (char *)base + property->offset;

	if (property->type == PROPERTY_NODE)
		return true;
	if (property->type == PROPERTY_TEXTS && node->kind == NODE_LIST)
		return read_texts(loader, property->name, node, field, error);
	if (!expect_scalar(node, property->name, error))
		return false;
	if (parse_property(loader, property, node->text, field, error))
		return true;
	g_prefix_error(error, "%s: ", property->name);
	return node_blame(node, error);
}

static bool refuse_key(const struct node *key, const struct node *value, const char *what,
		       const struct key_table *tables, GError **error)
{
	g_autofree char *kind = g_strconcat(what, " key", NULL);
	struct nearest nearest = { .wrong = key->text };

	if (value->kind == NODE_SCALAR && !value->text && strchr(key->text, ':'))
		return node_fail(key, error, "'%.64s' needs a space after its colon", key->text);

	for (; tables->base; tables++)
		for (const struct property *p = tables->properties; p && p->name; p++)
			nearest_offer(&nearest, p->name);
	nearest_fail(&nearest, kind, error);

	if (value->kind == NODE_SCALAR && !value->text)
		g_prefix_error(error, "a comma ends a value in braces, so %s: ",
			       g_ascii_isdigit(*key->text) ? "write numbers without one" :
							     "quote text that has one");
	return node_blame(key, error);
}

static bool read_pair(struct loader *loader, const struct node *key, const struct node *value,
		      const char *what, const struct key_table *tables, GError **error)
{
	for (const struct key_table *table = tables; table->base; table++) {
		const struct property *property = property_find(table->properties, key->text);

		if (property)
			return read_value(loader, property, value, table->base, error);
	}
	return refuse_key(key, value, what, tables, error);
}

static bool set_fallbacks(struct loader *loader, const struct key_table *table, GError **error)
{
	for (const struct property *p = table->properties; p && p->name; p++) {
		void *field = (char *)table->base + p->offset;

		if (p->type == PROPERTY_COLOUR)
			*(uint32_t *)field = COLOUR_UNSET;
		if (p->fallback && !parse_property(loader, p, p->fallback, field, error)) {
			g_prefix_error(error, "the default of %s: ", p->name);
			return false;
		}
	}
	return true;
}

bool keys_read(struct loader *loader, const struct node *map, const char *what,
	       const struct key_table *tables, GError **error)
{
	for (const struct key_table *table = tables; table->base; table++)
		if (!set_fallbacks(loader, table, error))
			return node_blame(map, error);

	for (guint i = 0; i < map->children->len; i += 2)
		if (!read_pair(loader, map->children->pdata[i], map->children->pdata[i + 1], what,
			       tables, error))
			return false;

	for (; tables->base; tables++)
		for (const struct property *p = tables->properties; p && p->name; p++)
			if (p->required && !node_get(map, p->name))
				return node_fail(map, error, "this %s needs the key '%s'", what,
						 p->name);
	return true;
}
