// SPDX-License-Identifier: GPL-2.0-or-later
#include "keys.h"

struct keypad {
	char **keys;
	char *target;
	struct key held;
};

static const char * const *keypad_rows(const struct widget *widget)
{
	const struct keypad *keypad = widget->data;

	return (const char * const *)keypad->keys;
}

static enum key_rank keypad_rank(const struct widget *widget, const char *name)
{
	if (g_str_equal(name, "enter") || g_str_equal(name, "="))
		return KEY_MAIN;
	if (g_ascii_isdigit(*name) || g_str_equal(name, ".") || g_str_equal(name, ","))
		return KEY_ORDINARY;
	return KEY_FUNCTION;
}

static void keypad_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct keypad *keypad = widget->data;

	keys_draw(widget, cr, theme, keypad_rows(widget), &keypad->held, keypad_rank);
}

static void keypad_touch(struct widget *widget, struct touch touch)
{
	struct keypad *keypad = widget->data;

	if (keys_touch(widget, keypad_rows(widget), touch, &keypad->held))
		keys_send(widget, &keypad->held);
}

static bool keypad_init(struct widget *widget, GError **error)
{
	return keys_check(keypad_rows(widget), error);
}

static const char *keypad_target(const struct widget *widget)
{
	const struct keypad *keypad = widget->data;

	return keypad->target;
}

static const struct property keypad_properties[] = {
	{ "keys", PROPERTY_TEXTS, offsetof(struct keypad, keys),
	  "7 8 9 backspace,4 5 6 clear,1 2 3 -,0 0 . enter",
	  "Up to 8 rows of up to 20 keys, with spaces between. A repeated key is wider." },
	{ "target", PROPERTY_TEXT, offsetof(struct keypad, target), NULL,
	  "The name of the widget that it types into." },
	{ }
};

static const struct widget_class keypad_class = {
	.name = "keypad",
	.help = "Numeric keys, or your own. backspace, clear, space and enter do what they say.",
	.width = 220, .height = 190,
	.data_size = sizeof(struct keypad),
	.properties = keypad_properties,
	.init = keypad_init,
	.draw = keypad_draw,
	.redraws_itself = true,
	.touch = keypad_touch,
	.target = keypad_target,
};

WIDGET_CLASS(keypad_class);
