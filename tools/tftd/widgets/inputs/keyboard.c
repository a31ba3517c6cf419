// SPDX-License-Identifier: GPL-2.0-or-later
#include "keys.h"

#define TO_SYMBOLS	"?123"
#define TO_MORE		"#+="
#define TO_LETTERS	"ABC"
#define TWICE(key)	key " " key
#define LAST_ROW(page)	TWICE(page) " , " TWICE(TWICE("space")) " . " TWICE("enter")

enum page { PAGE_LOWER, PAGE_UPPER, PAGE_SYMBOLS, PAGE_MORE };

struct keyboard {
	char *target;
	enum page page;
	bool locked;	/* capitals stay after a letter */
	struct key held;
};

/* Between them they hold all of printable ASCII. */
static const char * const pages[][5] = {
	[PAGE_LOWER] = {
		"q w e r t y u i o p",
		"a s d f g h j k l",
		"shift z x c v b n m backspace",
		LAST_ROW(TO_SYMBOLS),
	},
	[PAGE_UPPER] = {
		"Q W E R T Y U I O P",
		"A S D F G H J K L",
		"shift Z X C V B N M backspace",
		LAST_ROW(TO_SYMBOLS),
	},
	[PAGE_SYMBOLS] = {
		"1 2 3 4 5 6 7 8 9 0",
		"- / : ; ( ) & @ \"",
		TO_MORE " _ ? ! ' + = * backspace",
		LAST_ROW(TO_LETTERS),
	},
	[PAGE_MORE] = {
		"[ ] { } # % ^ ~ < >",
		"\\ | ` $ € £ ¥ ° §",
		TO_SYMBOLS " ± × ÷ µ ² ¿ ¡ backspace",
		LAST_ROW(TO_LETTERS),
	},
};

static enum key_rank keyboard_rank(const struct widget *widget, const char *name)
{
	const struct keyboard *keyboard = widget->data;

	if (g_str_equal(name, "enter") || (g_str_equal(name, "shift") && keyboard->locked))
		return KEY_MAIN;
	if (g_utf8_strlen(name, -1) == 1 || g_str_equal(name, "space"))
		return KEY_ORDINARY;
	return KEY_FUNCTION;
}

static void keyboard_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct keyboard *keyboard = widget->data;

	keys_draw(widget, cr, theme, pages[keyboard->page], &keyboard->held, keyboard_rank);
}

/* Returns false if @key is one to send. */
static bool turn_page(struct keyboard *keyboard, const char *key)
{
	bool shift = g_str_equal(key, "shift");
	bool lock = shift && keyboard->page == PAGE_UPPER && !keyboard->locked;

	if (shift)
		keyboard->page = keyboard->locked ? PAGE_LOWER : PAGE_UPPER;
	else if (g_str_equal(key, TO_SYMBOLS))
		keyboard->page = PAGE_SYMBOLS;
	else if (g_str_equal(key, TO_MORE))
		keyboard->page = PAGE_MORE;
	else if (g_str_equal(key, TO_LETTERS))
		keyboard->page = PAGE_LOWER;
	else
		return false;
	keyboard->locked = lock;
	return true;
}

static void keyboard_touch(struct widget *widget, struct touch touch)
{
	struct keyboard *keyboard = widget->data;

	if (!keys_touch(widget, pages[keyboard->page], touch, &keyboard->held))
		return;
	if (turn_page(keyboard, keyboard->held.name)) {
		widget_redraw(widget);
		return;
	}
	if (keyboard->page == PAGE_UPPER && !keyboard->locked) {
		keyboard->page = PAGE_LOWER;
		widget_redraw(widget);
	}
	keys_send(widget, &keyboard->held);
}

static const char *keyboard_target(const struct widget *widget)
{
	const struct keyboard *keyboard = widget->data;

	return keyboard->target;
}

static const struct property keyboard_properties[] = {
	{ "target", PROPERTY_TEXT, offsetof(struct keyboard, target), NULL,
	  "The name of the widget that it types into." },
	{ }
};

static const struct widget_class keyboard_class = {
	.name = "keyboard",
	.help = "A QWERTY keyboard with two pages of symbols. A second tap on shift locks it.",
	.width = 460, .height = 180,
	.data_size = sizeof(struct keyboard),
	.properties = keyboard_properties,
	.draw = keyboard_draw,
	.redraws_itself = true,
	.touch = keyboard_touch,
	.target = keyboard_target,
};

WIDGET_CLASS(keyboard_class);
