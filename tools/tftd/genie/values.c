// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * What writing and reading an object does to its widget. This goes beneath "set" and "get",
 * which need the widget to have a name.
 */
#include "genie.h"
#include "loader.h"

#define RESTORE_TEXT	0xffff

/* The value of one of the class's own keys. */
static const void *setting(const struct object *object, const char *key)
{
	const struct widget *widget = &object->item->widget;

	return (char *)widget->data + property_find(widget->class->properties, key)->offset;
}

static bool set_word(struct object *object, const char *word, GError **error)
{
	return item_set(object->item, (char *[]){ (char *)word, NULL }, error);
}

static bool set_numbers(struct object *object, const double *numbers, guint count, GError **error)
{
	g_autoptr(GString) line = g_string_new("");
	g_auto(GStrv) words = NULL;

	for (guint i = 0; i < count; i++)
		real_append(i ? g_string_append_c(line, ' ') : line, numbers[i]);
	words = g_strsplit(line->str, " ", -1);
	return item_set(object->item, words, error);
}

bool object_write_text(struct object *object, const char *text, GError **error)
{
	return set_word(object, text, error);
}

static bool pick_text(struct object *object, uint16_t value, GError **error)
{
	guint count = object->texts ? g_strv_length(object->texts) : 0;

	if (value < count)
		return set_word(object, object->texts[value], error);
	if (value == RESTORE_TEXT || value == 0)
		return set_word(object, object->first_text, error);
	return fail(error, "there is no text %d; its 'texts' has %u", value, count);
}

static bool set_column(struct object *object, guint column, uint8_t height, GError **error)
{
	const struct widget *widget = &object->item->widget;
	g_autoptr(GString) line = g_string_new("");
	double levels[UINT8_MAX + 1];
	g_auto(GStrv) words = NULL;
	guint count = 0;

	widget->class->get(widget, &(struct call){ .result = line });
	words = g_strsplit(line->str, " ", G_N_ELEMENTS(levels));
	for (; words[count]; count++)
		levels[count] = g_ascii_strtod(words[count], NULL);
	for (; count <= column; count++)
		levels[count] = widget->min;
	levels[column] = number_from_host(object, height);
	return set_numbers(object, levels, count, error);
}

static bool add_to_sample(struct object *object, uint16_t value, GError **error)
{
	int traces = MIN(*(const int *)setting(object, "traces"), GENIE_MAX_TRACES);

	object->sample[object->traces_written++] = number_from_host(object, value);
	if (object->traces_written < traces)
		return true;
	object->traces_written = 0;
	return set_numbers(object, object->sample, traces, error);
}

/* A project's timers are there to step its videos. */
static bool runs_clip(const struct object *object)
{
	return genie_types[object->type].role == ROLE_TIMER &&
	       genie_type_suits(object->type, object->item->widget.class);
}

static bool apply(struct object *object, int half, uint16_t value, GError **error)
{
	char colour[sizeof("#rrggbb")];

	if (runs_clip(object))
		return set_word(object, value ? "play" : "pause", error);

	switch (genie_types[object->type].role) {
	case ROLE_STILL:
	case ROLE_KEYS:
		widget_redraw(&object->item->widget);
		return true;
	case ROLE_TEXT:
		return pick_text(object, value, error);
	case ROLE_COLOUR:
		g_snprintf(colour, sizeof(colour), "#%06x", colour_from_565(value));
		return set_word(object, colour, error);
	case ROLE_SPECTRUM:
		return set_column(object, value >> 8, value & UINT8_MAX, error);
	case ROLE_SCOPE:
		return add_to_sample(object, value, error);
	case ROLE_WIDE_DIGITS:
		return wide_write(object, half == OBJECT_DIGITS_HIGH, value, error);
	default:
		item_set_number(object->item, number_from_host(object, value));
		return true;
	}
}

bool object_write(struct object *object, int half, uint16_t value, GError **error)
{
	if (!apply(object, half, value, error))
		return false;
	object->last = value;
	return true;
}

uint16_t object_read(struct object *object, int half)
{
	uint32_t rgb = 0;

	if (runs_clip(object))
		return *(const bool *)setting(object, "play");

	switch (genie_types[object->type].role) {
	case ROLE_STILL:
		return 0;
	case ROLE_TEXT:
	case ROLE_KEYS:
	case ROLE_SPECTRUM:
	case ROLE_SCOPE:
		return object->last;
	case ROLE_COLOUR:
		colour_parse(object->item->widget.text, &rgb, NULL);
		return colour_to_565(rgb);
	case ROLE_WIDE_DIGITS:
		return wide_read(object, half == OBJECT_DIGITS_HIGH);
	default:
		return number_to_host(object);
	}
}
