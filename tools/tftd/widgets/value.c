// SPDX-License-Identifier: GPL-2.0-or-later
/* Changes of value, and how they reach radio groups, followers, targets and clients. */
#include <string.h>

#include "paint.h"
#include "screen.h"

static uint64_t current_change;

bool parse_switch(const char *word, bool *on, GError **error)
{
	static const char * const words[] = { "off", "on", "false", "true", "no", "yes", "0", "1" };

	for (size_t i = 0; i < G_N_ELEMENTS(words); i++) {
		if (!g_ascii_strcasecmp(word, words[i])) {
			*on = i % 2;
			return true;
		}
	}
	return fail(error, "'%.64s' is not on, off, true, false, yes, no, 1 or 0", word);
}

double item_fit(const struct item *item, double value)
{
	const struct widget *widget = &item->widget;

	if (isnan(value))
		return widget->value;
	if (widget->class->kind == VALUE_SWITCH)
		return value != 0;

	value = CLAMP(value, widget->min, widget->max);
	if (widget->step <= 0 || value == widget->max)
		return value;
	value = widget->min + round((value - widget->min) / widget->step) * widget->step;
	/* Steps such as 0.1 are inexact, which shows only where the sum should be nothing. */
	return fabs(value) < widget->step / 1e6 ? 0 : fmin(value, widget->max);
}

static void show_change(struct item *item)
{
	widget_redraw(&item->widget);
	timers_animate(item);
}

/* A class with changed() hears even of an equal value: to a scope it is one more sample. */
static void store_number(struct item *item, double value)
{
	struct widget *widget = &item->widget;

	if (value == widget->value && !widget->class->changed)
		return;
	undo_remember(item);
	widget->value = value;
	if (widget->class->changed)
		widget->class->changed(widget);
	show_change(item);
}

static void store_text(struct item *item, const char *text)
{
	struct widget *widget = &item->widget;

	if (strcmp(text, widget->text) == 0)
		return;
	undo_remember(item);
	g_strlcpy(widget->text, text, sizeof(widget->text));
	if (widget->class->changed)
		widget->class->changed(widget);
	show_change(item);
}

/* A text widget shows a number in the way that @format would. */
static void take_number(struct item *item, double value, const struct widget *format)
{
	char text[PAINT_VALUE_BYTES];

	if (item->widget.class->kind == VALUE_TEXT)
		store_text(item, paint_format(format, value, true, text));
	else if (!item->next_in_group || value != 0)
		store_number(item, item_fit(item, value));
}

static void take_from(struct item *item, const struct widget *source)
{
	double number;

	if (source->class->kind != VALUE_TEXT)
		take_number(item, source->value, *item->widget.unit ? &item->widget : source);
	else if (item->widget.class->kind == VALUE_TEXT)
		store_text(item, source->text);
	else if (parse_real(source->text, &number, NULL))
		take_number(item, number, source);
}

static void publish(struct widget *widget, const char *action, const char *text)
{
	const struct event_field fields[] = {
		{ "name", widget->name }, { "action", action }, { "value", text, widget->value },
		{ }
	};

	if (widget->name)
		event_publish("widget", fields);
	if (view_watcher)
		view_watcher->touched(item_of(widget), action, text);
}

static void release_group(struct item *item, GQueue *changed, bool touched)
{
	if (!item->next_in_group || item->widget.value == 0)
		return;

	for (struct item *other = item->next_in_group; other != item;
	     other = other->next_in_group) {
		if (other->widget.value == 0)
			continue;
		store_number(other, 0);
		other->change = current_change;
		g_queue_push_tail(changed, other);
		if (touched)
			publish(&other->widget, "change", NULL);
	}
}

static void spread(struct item *origin, bool touched)
{
	GQueue changed = G_QUEUE_INIT;

	origin->change = ++current_change;
	release_group(origin, &changed, touched);

	for (struct item *item = origin; item; item = g_queue_pop_head(&changed)) {
		for (struct item *next = item->first_follower; next; next = next->next_follower) {
			if (next->change == current_change)
				continue;
			next->change = current_change;
			take_from(next, &item->widget);
			release_group(next, &changed, false);
			g_queue_push_tail(&changed, next);
		}
	}
}

void item_spread(struct item *item)
{
	spread(item, false);
}

void item_set_number(struct item *item, double value)
{
	take_number(item, value, &item->widget);
	item_spread(item);
}

static bool parse_text(struct item *item, char **words, GError **error)
{
	g_autofree char *text = g_strjoinv(" ", words);

	if (strlen(text) >= WIDGET_TEXT_BYTES)
		return fail(error, "the text has %zu bytes; the limit is %d", strlen(text),
			    WIDGET_TEXT_BYTES - 1);
	store_text(item, text);
	return true;
}

static bool parse_number(struct item *item, char **words, GError **error)
{
	const struct widget_class *class = item->widget.class;
	bool on = false;
	double value;

	if (!words[0] || words[1])
		return fail(error, "a %s takes one value, not %u", class->name,
			    g_strv_length(words));

	if (class->kind == VALUE_SWITCH) {
		if (!parse_switch(words[0], &on, error))
			return false;
		value = on;
	} else if (!parse_real(words[0], &value, error)) {
		return false;
	}

	if (item->next_in_group && value == 0 && item->widget.value != 0)
		return fail(error, "one of a radio group is always on; turn on another instead");
	store_number(item, item_fit(item, value));
	return true;
}

bool item_parse(struct item *item, char **words, GError **error)
{
	const struct widget_class *class = item->widget.class;

	if (class->set) {
		undo_remember(item);
		if (!class->set(&item->widget, words, error))
			return false;
		show_change(item);
		return true;
	}
	if (class->kind == VALUE_NONE)
		return fail(error, "a %s has no value", class->name);
	return (class->kind == VALUE_TEXT ? parse_text : parse_number)(item, words, error);
}

bool item_set(struct item *item, char **words, GError **error)
{
	if (!item_parse(item, words, error))
		return false;
	item_spread(item);
	return true;
}

void widget_change(struct widget *widget, double value)
{
	struct item *item = item_of(widget);

	value = item_fit(item, value);
	if (value == widget->value || (item->next_in_group && value == 0))
		return;
	/* A cancelled touch may only let a momentary button spring back. */
	if (touch_cancelling() && (widget->class->kind != VALUE_SWITCH || value != view.held_value))
		return;

	undo_remember(item);
	widget->value = value;
	show_change(item);
	spread(item, true);
	publish(widget, "change", NULL);
}

void widget_change_text(struct widget *widget, const char *text)
{
	char kept[WIDGET_TEXT_BYTES];
	const char *end;

	g_strlcpy(kept, text, sizeof(kept));
	g_utf8_validate(kept, -1, &end);
	kept[end - kept] = '\0';
	if (touch_cancelling() || strcmp(kept, widget->text) == 0)
		return;

	store_text(item_of(widget), kept);
	spread(item_of(widget), true);
	publish(widget, "change", widget->text);
}

void widget_click(struct widget *widget)
{
	if (touch_cancelling())
		return;
	publish(widget, "click", widget->class->kind == VALUE_TEXT ? widget->text : NULL);
	widget_redraw(widget);
	if (item_of(widget)->show)
		view_show(item_of(widget)->show);
}

static void type_into(struct widget *target, const char *key)
{
	g_autoptr(GString) text = g_string_new(target->text);

	if (strcmp(key, "enter") == 0)
		publish(target, "enter", target->text);
	else if (strcmp(key, "clear") == 0)
		g_string_truncate(text, 0);
	else if (strcmp(key, "backspace") != 0)
		g_string_append(text, key);
	else if (text->len)
		g_string_truncate(text, g_utf8_prev_char(text->str + text->len) - text->str);

	if (text->len < WIDGET_TEXT_BYTES)
		widget_change_text(target, text->str);
}

void widget_key(struct widget *widget, const char *key)
{
	struct item *item = item_of(widget);

	if (touch_cancelling())
		return;
	publish(widget, "key", key);
	if (item->target)
		type_into(&item->target->widget, key);
	if (item->show && strcmp(key, "enter") == 0)
		view_show(item->show);
}
