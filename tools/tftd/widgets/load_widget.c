// SPDX-License-Identifier: GPL-2.0-or-later
/* Makes one widget from its keys. */
#include <math.h>
#include <string.h>

#include "analogue.h"
#include "loader.h"

#define MAX_MAGNITUDE	1e12
#define MIN_STEP	(1 / 1e9)
#define MAX_DECIMALS	9

#define AT(member)	offsetof(struct item, member)
#define POSITION	.min = -CANVAS_MAX_SIDE, .max = CANVAS_MAX_SIDE
#define SIDE		.min = 1, .max = CANVAS_MAX_SIDE
#define CELLS		.min = 1, .max = GRID_MAX_CELLS
#define MAGNITUDE	.min = -MAX_MAGNITUDE, .max = MAX_MAGNITUDE

const struct property common_properties[] = {
	{ "type", PROPERTY_NODE, .help = "The class.", .required = true },
	{ "name", PROPERTY_TEXT, AT(widget.name), NULL, "What commands and events call it." },
	{ "x", PROPERTY_INT, AT(widget.box.x), NULL, "Its left edge, outside the grid.", POSITION },
	{ "y", PROPERTY_INT, AT(widget.box.y), NULL, "Its top edge, outside the grid.", POSITION },
	{ "width", PROPERTY_INT, AT(widget.box.width), NULL, "In pixels.", SIDE },
	{ "height", PROPERTY_INT, AT(widget.box.height), NULL, "In pixels.", SIDE },
	{ "span", PROPERTY_INT, AT(span), NULL, "How many columns of the grid it takes.", CELLS },
	{ "rows", PROPERTY_INT, AT(rows), NULL, "How many rows of the grid it takes.", CELLS },
	{ "label", PROPERTY_TEXT, AT(widget.label), NULL, "Its caption." },
	{ "unit", PROPERTY_TEXT, AT(widget.unit), NULL, "Shown after the value." },
	{ "colour", PROPERTY_COLOUR, AT(widget.colour), NULL, "In place of the theme's accent." },
	{ "min", PROPERTY_REAL, AT(widget.min), NULL, "The lowest value.", MAGNITUDE },
	{ "max", PROPERTY_REAL, AT(widget.max), NULL, "The highest value.", MAGNITUDE },
	{ "step", PROPERTY_REAL, AT(widget.step), NULL,
	  "Values are min and a multiple of this; 0 allows any.", 0, MAX_MAGNITUDE },
	{ "decimals", PROPERTY_INT, AT(widget.decimals), NULL,
	  "Digits after the point; by default, what the step, value and range need.",
	  0, MAX_DECIMALS },
	{ "value", PROPERTY_NODE, .help = "Its first value, as `set` takes it." },
	{ "text", PROPERTY_NODE, .help = "Its first text." },
	{ "enabled", PROPERTY_BOOL, AT(widget.enabled), "true",
	  "If false, it is faded and ignores touch." },
	{ "visible", PROPERTY_BOOL, AT(visible), "true", "A hidden widget keeps its cell." },
	{ "show", PROPERTY_NODE, .help = "The form that a click shows." },
	{ "follow", PROPERTY_NODE, .help = "The widget whose value it takes." },
	{ "analogue", PROPERTY_TEXT, AT(analogue), NULL,
	  "The `--analogue` input whose value it takes." },
	{ "scale", PROPERTY_REAL, AT(scale), "1", "Multiplies the analogue reading.", MAGNITUDE },
	{ "offset", PROPERTY_REAL, AT(offset), "0", "Is added after the scale.", MAGNITUDE },
	{ "period", PROPERTY_INT, AT(period_ms), "250", "Milliseconds between readings.",
	  10, 3600000 },
	{ "genie", PROPERTY_NODE,
	  .help = "The [ViSi-Genie object](genie.md) that it is, such as `Slider0`." },
	{ }
};

/* A common key's value, unless the class has taken that key for a property of its own. */
static const struct node *given(const struct item *item, const struct node *map, const char *key)
{
	const struct node *node = node_get(map, key);

	return node && !property_find(item->widget.class->properties, key) ? node : NULL;
}

static struct item *add_item(struct loader *loader, struct form *form,
			     const struct widget_class *class, int line)
{
	struct item *item = g_new0(struct item, 1);

	item->form = form;
	item->line = line;
	item->widget = (struct widget) {
		.class = class,
		.data = g_malloc0(MAX(class->data_size, 1)),
		.box = { 0, 0, class->width, class->height },
		.label = "",
		.unit = "",
		.min = class->min,
		.max = class->max,
		.step = class->step,
	};
	if (class->min == class->max)
		item->widget.max = class->min + (class->kind == VALUE_SWITCH ? 1 : 100);

	g_ptr_array_add(loader->screen->items, item);
	g_ptr_array_add(form->items, item);
	return item;
}

static bool name_item(struct screen *screen, struct item *item, const struct node *name,
		      GError **error)
{
	const struct item *first;

	if (!name)
		return true;
	if (!expect_name(name, error))
		return false;

	first = screen_item(screen, name->text, NULL);
	if (first)
		return node_fail(name, error, "duplicate widget name '%s'; the first is on line %d",
				 name->text, first->line);
	g_hash_table_insert(screen->items_by_name, (char *)item->widget.name, item);
	return true;
}

static bool check_place(struct item *item, const struct node *map, GError **error)
{
	const struct node *x = given(item, map, "x"), *y = given(item, map, "y");
	int columns = item->form->columns;

	if (!x != !y)
		return node_fail(x ?: y, error, "give both x and y, or neither to use the grid");
	if (x && (item->span || item->rows))
		return node_fail(x, error, "span and rows are for the grid; leave out x and y");
	if (columns && item->span > columns)
		return node_fail(node_get(map, "span"), error,
				 "span %d is more than the form's %d columns", item->span, columns);

	item->positioned = x;
	item->fixed_width = given(item, map, "width");
	item->fixed_height = given(item, map, "height");
	return true;
}

static bool check_range(const struct item *item, const struct node *map, GError **error)
{
	const struct widget *widget = &item->widget;

	if (widget->max - widget->min < MIN_STEP)
		return node_fail(node_get(map, "min") ?: node_get(map, "max") ?: map, error,
				 "min %.12g must be less than max %.12g", widget->min, widget->max);
	if (widget->step > 0 && widget->step < MIN_STEP)
		return node_fail(node_get(map, "step") ?: map, error,
				 "step %.12g is too small; 0 allows any value", widget->step);
	return true;
}

static bool check_analogue(const struct loader *loader, const struct item *item,
			   const struct node *map, GError **error)
{
	static const char * const companions[] = { "scale", "offset", "period" };
	const struct node *input = given(item, map, "analogue");

	for (size_t i = 0; !input && i < G_N_ELEMENTS(companions); i++)
		if (given(item, map, companions[i]))
			return node_fail(node_get(map, companions[i]), error,
					 "'%s' needs the key 'analogue'", companions[i]);
	if (!input)
		return true;

	if (item->widget.class->kind == VALUE_NONE)
		return node_fail(input, error, "a %s has no value for an analogue input to set",
				 item->widget.class->name);
	if (given(item, map, "follow"))
		return node_fail(input, error, "give 'analogue' or 'follow', not both");
	return loader->offline || analogue_exists(item->analogue, error) ||
	       node_blame(input, error);
}

static int decimals_of(double number)
{
	int decimals = 0;

	for (; decimals < MAX_DECIMALS && fabs(number - round(number)) > fabs(number) / 1e9;
	     number *= 10)
		decimals++;
	return decimals;
}

/* Enough to show the steps, or else the first value and some movement within the range. */
static int natural_decimals(const struct widget *widget, const struct node *value)
{
	double range = widget->max - widget->min, number = 0;
	int decimals;

	if (widget->class->kind == VALUE_SWITCH)
		return 0;
	if (widget->step > 0)
		return MAX(decimals_of(widget->step), decimals_of(widget->min));

	if (value && value->text)
		parse_real(value->text, &number, NULL);
	decimals = range < 10 ? (int)ceil(1.5 - log10(range)) : 0;
	return MIN(MAX(decimals, decimals_of(number)), MAX_DECIMALS);
}

static bool init_class(struct item *item, const struct node *map, GError **error)
{
	const struct node *value = given(item, map, "value");
	bool has_decimals = given(item, map, "decimals");
	struct widget *widget = &item->widget;
	int decimals;

	if (!has_decimals)
		widget->decimals = natural_decimals(widget, value);
	else if (!given(item, map, "step") && widget->class->kind == VALUE_NUMBER)
		widget->step = fmin(widget->step, pow(10, -widget->decimals));
	decimals = widget->decimals;
	widget->value = CLAMP(0, widget->min, widget->max);

	if (widget->class->init && !widget->class->init(widget, error))
		return node_blame(map, error);
	if (!check_range(item, map, error))
		return false;

	if (!has_decimals && widget->decimals == decimals)
		widget->decimals = natural_decimals(widget, value);
	widget->value = CLAMP(widget->value, widget->min, widget->max);
	item->width = MAX(widget->box.width, 1);
	item->height = MAX(widget->box.height, 1);
	return true;
}

static bool read_text(struct item *item, const struct node *text, GError **error)
{
	if (!text)
		return true;
	if (!expect_scalar(text, "text", error))
		return false;
	return g_strlcpy(item->widget.text, text->text, WIDGET_TEXT_BYTES) < WIDGET_TEXT_BYTES ||
	       node_fail(text, error, "the text has %zu bytes; the limit is %d", strlen(text->text),
			 WIDGET_TEXT_BYTES - 1);
}

/* "set" clamps, since readings stray; in a file, a value out of range is a mistake. */
static bool check_value(const struct widget *widget, const struct node *value, GError **error)
{
	double number;

	if (widget->class->kind != VALUE_NUMBER || widget->class->set || !value->text ||
	    !parse_real(value->text, &number, NULL) ||
	    (number >= widget->min && number <= widget->max))
		return true;
	return node_fail(value, error, "value %.12g is not from min %.12g to max %.12g", number,
			 widget->min, widget->max);
}

static bool read_value(struct item *item, const struct node *value, GError **error)
{
	g_autoptr(GPtrArray) words = g_ptr_array_new();
	bool listed = value && value->kind == NODE_LIST;

	if (!value)
		return true;

	for (guint i = 0; i < (listed ? value->children->len : 1); i++) {
		const struct node *word = listed ? value->children->pdata[i] : value;

		if (!expect_scalar(word, "value", error))
			return false;
		g_ptr_array_add(words, (char *)word->text);
	}
	g_ptr_array_add(words, NULL);

	if (!check_value(&item->widget, value, error))
		return false;
	if (item_parse(item, (char **)words->pdata, error))
		return true;
	g_prefix_error(error, "value: ");
	return node_blame(value, error);
}

static const struct widget_class *read_class(const struct node *map, GError **error)
{
	const struct node *type = node_get(map, "type");
	const struct widget_class *class;

	if (!type) {
		node_fail(map, error, "this widget needs the key 'type'");
		return NULL;
	}
	if (!expect_scalar(type, "type", error))
		return NULL;

	class = class_find(type->text, error);
	if (!class)
		node_blame(type, error);
	return class;
}

static bool read_keys(struct loader *loader, struct item *item, const struct node *map,
		      GError **error)
{
	const struct widget_class *class = item->widget.class;
	const struct key_table tables[] = {
		{ class->properties, item->widget.data }, { common_properties, item }, { }
	};
	struct links links = { map, given(item, map, "show"), given(item, map, "follow") };

	g_array_append_val(loader->links, links);
	return keys_read(loader, map, class->name, tables, error);
}

bool widget_load(struct loader *loader, struct form *form, const struct node *map, GError **error)
{
	const struct widget_class *class;
	struct item *item;

	if (loader->screen->items->len == SCREEN_MAX_WIDGETS)
		return node_fail(map, error, "too many widgets; the limit is %d",
				 SCREEN_MAX_WIDGETS);
	class = expect_map(map, "widget", error) ? read_class(map, error) : NULL;
	if (!class)
		return false;

	item = add_item(loader, form, class, map->line);
	return read_keys(loader, item, map, error) &&
	       name_item(loader->screen, item, given(item, map, "name"), error) &&
	       check_place(item, map, error) &&
	       check_range(item, map, error) &&
	       check_analogue(loader, item, map, error) &&
	       read_text(item, given(item, map, "text"), error) &&
	       init_class(item, map, error) &&
	       read_value(item, given(item, map, "value"), error);
}
