// SPDX-License-Identifier: GPL-2.0-or-later
#include "paint.h"

#define CARET_WIDTH	2

enum look { LOOK_PLAIN, LOOK_CARD, LOOK_FIELD };

struct label {
	char *font;
	int look, size, align, valign;
	bool bold, wrap, secret;
};

static const struct property properties[] = {
	{ "style", PROPERTY_CHOICE, offsetof(struct label, look), "plain",
	  "Bare text, text on a card under the label, or a one-line field to type into.",
	  .choices = "plain|card|field" },
	{ "size", PROPERTY_INT, offsetof(struct label, size), "16",
	  "The text's size in pixels; it shrinks to as little as half to fit.", 4, FONT_MAX_SIZE },
	{ "font", PROPERTY_TEXT, offsetof(struct label, font), NULL, "An installed font's name." },
	{ "bold", PROPERTY_BOOL, offsetof(struct label, bold), "false", "Whether it is bold." },
	{ "align", PROPERTY_CHOICE, offsetof(struct label, align), "left",
	  "Where each line lies.", .choices = "left|centre|right" },
	{ "valign", PROPERTY_CHOICE, offsetof(struct label, valign), "middle",
	  "Where the lines lie together.", .choices = "top|middle|bottom" },
	{ "wrap", PROPERTY_BOOL, offsetof(struct label, wrap), "true",
	  "Whether a long line breaks at spaces, or ends in an ellipsis." },
	{ "secret", PROPERTY_BOOL, offsetof(struct label, secret), "false",
	  "Whether each character shows as a dot." },
	{ }
};

static bool label_init(struct widget *widget, GError **error)
{
	const struct label *label = widget->data;

	return !label->font || font_check(label->font, error);
}

static char *shown_text(const struct widget *widget)
{
	const struct label *label = widget->data;
	GString *dots;

	if (!label->secret)
		return g_strdup(widget->text);
	dots = g_string_new(NULL);
	for (long i = g_utf8_strlen(widget->text, -1); i > 0; i--)
		g_string_append(dots, "•");
	return g_string_free(dots, false);
}

/* Whoever types needs to see the end of the text, so it is the start that is lost. */
static const char *tail_that_fits(const struct text_style *style, const char *text, int width)
{
	long least = 0, most = g_utf8_strlen(text, -1);

	while (least < most) {
		long skipped = (least + most) / 2;

		if (font_width(style, g_utf8_offset_to_pointer(text, skipped)) > width)
			least = skipped + 1;
		else
			most = skipped;
	}
	return g_utf8_offset_to_pointer(text, least);
}

static void draw_field(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		       struct text_style style, char *text)
{
	struct box room = paint_card_inner(widget, false), caret;
	const char *tail;
	int width;

	paint_rounded(cr, widget_area(widget), PAINT_CONTROL_RADIUS, theme->surface);
	paint_outline(cr, widget_area(widget), PAINT_CONTROL_RADIUS, theme->outline);
	style.size = floor(fmin(style.size, room.height / 1.15));
	style.down = ALIGN_CENTRE;
	style.wrap = false;
	box_cut_right(&room, 2 * CARET_WIDTH);
	if (!*text) {
		paint_colour(cr, theme->faint_ink);
		font_draw(cr, &style, room, widget->label);
		return;
	}

	tail = tail_that_fits(&style, g_strdelimit(text, "\n", ' '), room.width);
	paint_colour(cr, widget->colour == COLOUR_UNSET ? theme->ink : widget->colour);
	font_draw(cr, &style, room, tail);

	width = (int)ceil(font_width(&style, tail));
	caret = box_centred(room, 0, (int)(style.size * 1.15));
	caret.x = room.x + width + (room.width - width) * (int)style.across / ALIGN_END + 1;
	caret.width = CARET_WIDTH;
	paint_rounded(cr, caret, 0, theme->accent);
}

static void label_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct label *label = widget->data;
	struct text_style style = { label->font, label->size, label->bold, label->align,
				    label->valign, label->wrap, .shrink = true };
	g_autofree char *text = shown_text(widget);
	struct box room = widget_area(widget);

	if (label->look == LOOK_FIELD) {
		draw_field(widget, cr, theme, style, text);
		return;
	}
	if (label->look == LOOK_CARD)
		room = paint_card(widget, cr, theme, widget->label);
	paint_colour(cr, widget->colour == COLOUR_UNSET ? theme->ink : widget->colour);
	font_draw(cr, &style, room, *text || label->look == LOOK_CARD ? text : widget->label);
}

static const struct widget_class label_class = {
	.name = "label",
	.help = "Text: its value, or its label while the value is empty.",
	.width = 160, .height = 36,
	.kind = VALUE_TEXT,
	.data_size = sizeof(struct label),
	.properties = properties,
	.init = label_init,
	.draw = label_draw,
};

WIDGET_CLASS(label_class);
