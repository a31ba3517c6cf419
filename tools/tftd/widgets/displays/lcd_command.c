// SPDX-License-Identifier: GPL-2.0-or-later
/* The command that reaches an lcd widget's controller, past the text that "set" gives it. */
#include "lcd.h"
#include "module.h"
#include "screen.h"

static struct item *find_lcd(const char *name, GError **error)
{
	struct item *item;

	if (!view.screen) {
		fail(error, "no screen file is loaded; load one that has an lcd named '%s'", name);
		return NULL;
	}
	item = screen_item(view.screen, name, error);
	if (item && !widget_is_lcd(&item->widget)) {
		fail(error, "'%s' is a %s, not an lcd", name, item->widget.class->name);
		return NULL;
	}
	return item;
}

static bool append_word(GArray *words, const char *text, GError **error)
{
	uint16_t word;
	int number;

	if (!parse_int(text, &number, error))
		return false;
	word = number;
	g_array_append_val(words, word);
	return !(number & ~(HD44780_DATA | UINT8_MAX)) ||
	       fail(error, "%s is neither an instruction, 0 to 0xff, nor data, 0x200 to 0x2ff",
		    text);
}

static bool write_words(struct call *call)
{
	struct item *item = find_lcd(call->args[0].text, call->error);
	char **texts = call->args[1].words;
	g_autoptr(GArray) words = g_array_new(FALSE, FALSE, sizeof(uint16_t));

	if (!item)
		return false;
	if (!*texts) {
		struct lcd_size size = lcd_widget_size(&item->widget);

		return reply_int(call, size.columns) && reply_int(call, size.rows);
	}
	for (; *texts; texts++)
		if (!append_word(words, *texts, call->error))
			return false;

	undo_remember(item);
	lcd_widget_write(&item->widget, (uint16_t *)words->data, words->len);
	timers_animate(item);
	item_spread(item);
	view_flush();
	return true;
}

static const struct command commands[] = {
	{ "lcd", "name:text words:rest",
	  "Sends an lcd widget HD44780 instructions, and data plus 0x200; or returns its size.",
	  write_words },
	{ }
};

static const struct module lcd_module = {
	.title = "Widgets",
	.stage = STAGE_WIDGETS,
	.commands = commands,
};

TFTD_MODULE(lcd_module);
