// SPDX-License-Identifier: GPL-2.0-or-later
/* Reads the "genie" keys of a screen file, and numbers the widgets that they leave open. */
#include <fcntl.h>
#include <math.h>
#include <string.h>

#include "loader.h"
#include "project.h"
#include "wav.h"

/* Each keeps a file open. */
#define MAX_SOUNDS	128
#define LAST_PIN	64
#define MAX_MAGNITUDE	1e12
#define UNSET		(-1)

#define AT(member)	offsetof(struct object, member)

static const struct property object_properties[] = {
	{ "type", PROPERTY_NODE },
	{ "index", PROPERTY_INT, AT(index), .max = GENIE_INDEXES - 1 },
	{ "scale", PROPERTY_REAL, AT(scale), .min = -MAX_MAGNITUDE, .max = MAX_MAGNITUDE },
	{ "offset", PROPERTY_REAL, AT(offset), .min = -MAX_MAGNITUDE, .max = MAX_MAGNITUDE },
	{ "format", PROPERTY_CHOICE, AT(format), .choices = "auto|int16|uint16|int32|float" },
	{ "report", PROPERTY_CHOICE, AT(report), .choices = "auto|change|release|never" },
	{ "texts", PROPERTY_TEXTS, AT(texts) },
	{ "codes", PROPERTY_NODE },
	{ }
};

struct top_keys {
	char **sounds, **outputs, **inputs;
};

static const struct property list_properties[] = {
	{ "sounds", PROPERTY_TEXTS, offsetof(struct top_keys, sounds) },
	{ "outputs", PROPERTY_TEXTS, offsetof(struct top_keys, outputs) },
	{ "inputs", PROPERTY_TEXTS, offsetof(struct top_keys, inputs) },
	{ }
};

static const struct property project_properties[] = {
	{ "absolute", PROPERTY_BOOL, offsetof(struct project, absolute), "false" },
	{ "form-events", PROPERTY_BOOL, offsetof(struct project, form_events), "true" },
	{ "strict", PROPERTY_BOOL, offsetof(struct project, strict), "true" },
	{ "magic-limit", PROPERTY_INT, offsetof(struct project, magic_limit), "510", .min = 1,
	  .max = 2 * GENIE_MAX_ITEMS },
	{ }
};

/* One object as the file asks for it. Its type and index may be UNSET, and its scale NAN. */
struct wish {
	struct object object;
	bool has_min;
};

static bool read_sound(struct loader *loader, const char *name, GPtrArray *sounds, GError **error)
{
	g_autofree char *path = g_path_is_absolute(name) ? g_strdup(name) :
				g_build_filename(loader->directory, name, NULL);
	enum wav_fault fault;
	struct wav *wav;
	int fd;

	if (sounds->len == MAX_SOUNDS)
		return fail(error, "too many sounds; the limit is %d", MAX_SOUNDS);
	/* Now, with the client's rights: a request on the link would have tftd's. */
	fd = session_open(loader->session, path, O_RDONLY, error);
	if (fd < 0)
		return false;
	wav = wav_open(fd, &fault, error);
	if (!wav) {
		g_prefix_error(error, "%s: ", path);
		return false;
	}
	g_ptr_array_add(sounds, wav);
	return true;
}

static bool read_pins(char **words, const struct node *node, GArray *pins, GError **error)
{
	for (; words && *words; words++) {
		struct pin pin = { .level = -1 };

		if (!parse_int(*words, &pin.number, NULL) || pin.number < 1 ||
		    pin.number > LAST_PIN)
			return node_fail(node, error, "'%.64s' is not a --pin number from 1 to %d",
					 *words, LAST_PIN);
		if (pins->len == LAST_PIN)
			return node_fail(node, error, "too many pins; the limit is %d", LAST_PIN);
		g_array_append_val(pins, pin);
	}
	return true;
}

static bool read_top(struct loader *loader, struct project *project, const struct node *map,
		     GError **error)
{
	struct top_keys lists = { };
	const struct key_table tables[] = {
		{ project_properties, project }, { list_properties, &lists }, { }
	};

	if (!expect_map(map, "top-level 'genie'", error) ||
	    !keys_read(loader, map, "genie", tables, error))
		return false;
	for (char **name = lists.sounds; name && *name; name++)
		if (!read_sound(loader, *name, project->sounds, error))
			return node_blame(node_get(map, "sounds"), error);
	return read_pins(lists.outputs, node_get(map, "outputs"), project->outputs, error) &&
	       read_pins(lists.inputs, node_get(map, "inputs"), project->inputs, error);
}

static bool read_codes(struct object *object, const struct node *map, GError **error)
{
	if (!map)
		return true;
	if (!expect_map(map, "'codes'", error))
		return false;

	object->codes = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
	for (guint i = 0; i < map->children->len; i += 2) {
		const struct node *key = map->children->pdata[i];
		const struct node *value = map->children->pdata[i + 1];
		int code;

		if (!expect_scalar(value, key->text, error))
			return false;
		if (!parse_int(value->text, &code, NULL) || code < 0 || code > UINT16_MAX)
			return node_fail(value, error, "the code '%.64s' is not from 0 to %d",
					 value->text, UINT16_MAX);
		g_hash_table_insert(object->codes,
				    g_strdup(g_str_equal(key->text, "space") ? " " : key->text),
				    GINT_TO_POINTER(code));
	}
	return true;
}

static bool read_name(struct object *object, const struct node *name, GError **error)
{
	int index;

	if (!expect_scalar(name, "genie", error))
		return false;
	if (!genie_type_parse(name->text, &object->type, &index, error) ||
	    !genie_type_fits(object->type, object->item->widget.class, error))
		return node_blame(name, error);
	if (index != UNSET && object->index != UNSET)
		return node_fail(name, error, "'%.64s' has an index already", name->text);
	object->index = MAX(object->index, index);
	return true;
}

static int usual_type(const struct widget_class *class)
{
	for (int type = 0; type < GENIE_TYPES; type++)
		if (genie_type_suits(type, class))
			return type;
	return UNSET;
}

/* A key that could have no effect is more likely a mistake than not. */
static bool check_settings(const struct object *object, const struct node *map, GError **error)
{
	const struct widget_class *class = object->item->widget.class;

	if (object->type == UNSET && usual_type(class) == UNSET)
		return node_fail(map, error, "a %s is no Genie object by itself; give a 'type'",
				 class->name);
	if (object->scale == 0)
		return node_fail(node_get(map, "scale"), error, "the scale cannot be 0");
	if (object->texts && !genie_type_suits(OBJECT_STRINGS, class))
		return node_fail(node_get(map, "texts"), error, "'texts' is for a label, not a %s",
				 class->name);
	if (object->codes && !class->target)
		return node_fail(node_get(map, "codes"), error,
				 "'codes' is for a keyboard or keypad, not a %s", class->name);
	if (object->format >= FORMAT_INT32 && object->type != OBJECT_DIGITS_LOW &&
	    (object->type != UNSET || !genie_type_suits(OBJECT_DIGITS_LOW, class)))
		return node_fail(node_get(map, "format"), error, "only ILedDigits have 32 bits");

	for (char **text = object->texts; text && *text; text++)
		if (strlen(*text) >= WIDGET_TEXT_BYTES)
			return node_fail(node_get(map, "texts"), error,
					 "a text has %zu bytes; the limit is %d", strlen(*text),
					 WIDGET_TEXT_BYTES - 1);
	return true;
}

static bool read_object(struct loader *loader, struct object *object, const struct node *node,
			GError **error)
{
	const struct key_table tables[] = { { object_properties, object }, { } };

	object->line = node->line;
	if (node->kind != NODE_MAP)
		return read_name(object, node, error);
	return keys_read(loader, node, "genie", tables, error) &&
	       (!node_get(node, "type") || read_name(object, node_get(node, "type"), error)) &&
	       read_codes(object, node_get(node, "codes"), error) &&
	       check_settings(object, node, error);
}

static struct object *add_wish(GArray *wishes, struct item *item, const struct node *map)
{
	struct wish wish = {
		{ UNSET, UNSET, item, item->line, .scale = NAN, .offset = NAN },
		.has_min = node_get(map, "min"),
	};

	g_array_append_val(wishes, wish);
	return &g_array_index(wishes, struct wish, wishes->len - 1).object;
}

static bool read_widget(struct loader *loader, GArray *wishes, struct item *item,
			const struct node *map, GError **error)
{
	const struct node *key = node_get(map, "genie");
	int number;

	if (!key) {
		add_wish(wishes, item, map);
		return true;
	}
	if (key->text && same_word(key->text, "none"))
		return true;
	if (key->kind != NODE_LIST)
		return read_object(loader, add_wish(wishes, item, map), key, error);

	for (guint i = 0; i < key->children->len; i++) {
		const struct node *entry = key->children->pdata[i];
		struct object *object = add_wish(wishes, item, map);

		object->later = i > 0;
		/* Timer0 is also the name of a constant. */
		if (entry->text && !g_ascii_isalpha(*entry->text) &&
		    parse_int(entry->text, &number, NULL))
			return node_fail(entry, error, "a list is of whole objects; write %s",
					 "a type and its index without a comma, as in Slider0");
		if (!read_object(loader, object, entry, error))
			return false;
	}
	return true;
}

static void grant(struct loader *loader, struct wish *wish, int type, int index)
{
	struct object *object = g_memdup2(&wish->object, sizeof(*object));
	const struct widget *widget = &object->item->widget;
	struct project *project = loader->screen->annex;
	enum role role = genie_types[type].role;

	object->type = type;
	object->index = index;
	if (object->codes)
		g_hash_table_ref(object->codes);
	if (role == ROLE_TEXT)
		object->first_text = g_string_chunk_insert_const(loader->screen->texts,
								 widget->text);
	if (isnan(object->scale))
		object->scale = role == ROLE_DIGITS || role == ROLE_WIDE_DIGITS ?
				pow(10, -widget->decimals) : 1;
	if (isnan(object->offset))
		object->offset = role == ROLE_LEVEL && wish->has_min && !project->absolute ?
				 widget->min : 0;
	project_add(project, object);
}

static bool grant_numbered(struct loader *loader, struct wish *wish, GError **error)
{
	const struct project *project = loader->screen->annex;
	const struct object *asked = &wish->object, *first;
	int type = asked->type == UNSET ? usual_type(asked->item->widget.class) : asked->type;
	enum role role = genie_types[type].role;

	first = project_object(project, type, asked->index);
	if (first)
		return fail(error, "line %d: duplicate Genie object %s%d; the first is on line %d",
			    asked->line, genie_types[type].name, asked->index, first->line);
	if ((role == ROLE_PIN_OUTPUT && asked->index < (int)project->outputs->len) ||
	    (role == ROLE_PIN_INPUT && asked->index < (int)project->inputs->len))
		return fail(error, "line %d: %s%d is already a pin under the top-level 'genie'",
			    asked->line, genie_types[type].name, asked->index);
	grant(loader, wish, type, asked->index);
	return true;
}

/* @next has the lowest index of each type that may still be free. */
static bool grant_next(struct loader *loader, struct wish *wish, int type, int *next)
{
	while (next[type] < GENIE_INDEXES &&
	       project_object(loader->screen->annex, type, next[type]))
		next[type]++;
	if (next[type] == GENIE_INDEXES)
		return false;
	grant(loader, wish, type, next[type]);
	return true;
}

static bool grant_open(struct loader *loader, struct wish *wish, int *next, GError **error)
{
	const struct object *asked = &wish->object;

	if (asked->type != UNSET)
		return grant_next(loader, wish, asked->type, next) ||
		       fail(error, "line %d: too many of %s; the limit is %d", asked->line,
			    genie_types[asked->type].name, GENIE_INDEXES);

	/* Past the last index a widget is no object, since the file may not be for Genie at all. */
	for (int type = 0; type < GENIE_TYPES; type++)
		if (genie_type_suits(type, asked->item->widget.class))
			grant_next(loader, wish, type, next);
	return true;
}

static bool grant_all(struct loader *loader, GArray *wishes, GError **error)
{
	const struct project *project = loader->screen->annex;
	int next[GENIE_TYPES] = {
		[OBJECT_PIN_OUTPUT] = (int)project->outputs->len,
		[OBJECT_PIN_INPUT] = (int)project->inputs->len,
	};

	/* Those with an index come first, so that the others are counted around them. */
	for (int round = 0; round < 2; round++) {
		for (guint i = 0; i < wishes->len; i++) {
			struct wish *wish = &g_array_index(wishes, struct wish, i);
			bool numbered = wish->object.index != UNSET;

			if (round == 0 && numbered && !grant_numbered(loader, wish, error))
				return false;
			if (round == 1 && !numbered && !grant_open(loader, wish, next, error))
				return false;
		}
	}
	return true;
}

static void clear_wish(gpointer wish)
{
	g_clear_pointer(&((struct wish *)wish)->object.codes, g_hash_table_unref);
}

static bool read_project(struct loader *loader, const struct node *root, GError **error)
{
	g_autoptr(GArray) wishes = g_array_new(FALSE, FALSE, sizeof(struct wish));
	g_autoptr(GPtrArray) no_keys = g_ptr_array_new();
	const struct node empty = { NODE_MAP, root->line, .children = no_keys };
	struct screen *screen = loader->screen;

	g_array_set_clear_func(wishes, clear_wish);
	screen->annex = project_new();
	screen->free_annex = project_free;
	if (!read_top(loader, screen->annex, node_get(root, "genie") ?: &empty, error))
		return false;

	for (guint i = 0; i < screen->items->len; i++)
		if (!read_widget(loader, wishes, screen->items->pdata[i],
				 g_array_index(loader->links, struct links, i).map, error))
			return false;
	return grant_all(loader, wishes, error);
}

static void __attribute__((constructor)) register_reader(void)
{
	loader_annex(read_project);
}
