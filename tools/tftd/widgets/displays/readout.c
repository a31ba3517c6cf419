// SPDX-License-Identifier: GPL-2.0-or-later
#include "gauge.h"

struct readout {
	struct zones zones;
	int size, align;
};

static const struct property properties[] = {
	{ "size", PROPERTY_INT, offsetof(struct readout, size), "0",
	  "The number's size in pixels, if it fits; 0 to suit the widget's.", 0, FONT_MAX_SIZE },
	{ "align", PROPERTY_CHOICE, offsetof(struct readout, align), "left",
	  "Where the number lies.", .choices = "left|centre|right" },
	WARNING_PROPERTY(struct readout),
	DANGER_PROPERTY(struct readout),
	ALARM_PROPERTY(struct readout),
	{ }
};

static bool readout_init(struct widget *widget, GError **error)
{
	struct readout *readout = widget->data;

	return zones_init(&readout->zones, widget, error);
}

static void readout_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct text_style caption = { .size = PAINT_CAPTION_SIZE };
	const struct readout *readout = widget->data;
	struct box room = paint_card(widget, cr, theme, widget->label);
	enum align align = readout->align;
	struct theme tinted = *theme;
	double size = readout->size;

	if (*widget->label && !gauge_has_heading(widget) && room.width >= 80) {
		int width = (int)fmin(font_width(&caption, widget->label) + 6, room.width / 2.0);

		paint_text(cr, box_cut_left(&room, width), widget->label, caption.size, ALIGN_START,
			   theme->faint_ink);
		align = ALIGN_END;
	}
	if (!readout->size)
		size = fmax(fmin(room.height * 0.75, room.width / 3.6), 16);
	if (widget->colour != COLOUR_UNSET)
		tinted.ink = widget->colour;
	tinted.ink = zones_colour(&readout->zones, theme, widget->value, tinted.ink);
	paint_value(widget, cr, &tinted, room, size, align);
}

static const struct widget_class readout_class = {
	.name = "readout",
	.help = "A large number with its label and unit.",
	.width = 140, .height = 76,
	.kind = VALUE_NUMBER, .min = -GAUGE_ANY_VALUE, .max = GAUGE_ANY_VALUE,
	.data_size = sizeof(struct readout),
	.properties = properties,
	.init = readout_init,
	.draw = readout_draw,
};

WIDGET_CLASS(readout_class);
