// SPDX-License-Identifier: GPL-2.0-or-later
#include "paint.h"

#define MAX_LABELLED_SIDE	56
#define MIN_BLINK_MS		50

struct led {
	int blink_ms;
	bool dark;		/* between two blinks */
};

static const struct property properties[] = {
	{ "blink", PROPERTY_INT, offsetof(struct led, blink_ms), "0",
	  "While it is on, the ms that it is lit and dark in turn; 0 for steady.", 0, 60000 },
	{ }
};

static bool led_init(struct widget *widget, GError **error)
{
	const struct led *led = widget->data;

	if (led->blink_ms && led->blink_ms < MIN_BLINK_MS)
		return fail(error, "blink %d is too fast; the least is %d ms", led->blink_ms,
			    MIN_BLINK_MS);
	return true;
}

static int led_animate(struct widget *widget, bool advance)
{
	struct led *led = widget->data;

	if (!led->blink_ms || widget->value == 0) {
		led->dark = false;
		return 0;
	}
	if (advance)
		led->dark = !led->dark;
	return led->blink_ms;
}

static void draw_lamp(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		      struct box box)
{
	const struct led *led = widget->data;
	uint32_t colour = widget->colour == COLOUR_UNSET ? theme->good : widget->colour;
	double reach = box_short_side(box) / 2.0, radius = reach < 6 ? reach : reach * 0.62;
	struct point centre = box_centre(box);

	if (!widget_draws(widget, LAYER_MOVING))
		return;
	if (widget->value == 0 || led->dark) {
		paint_disc(cr, centre, radius, theme->outline);
		paint_disc(cr, centre, radius - 1.5, paint_mix(theme->track, colour, 0.08));
		return;
	}
	for (int ring = 2; ring > 0; ring--) {
		paint_colour_alpha(cr, colour, 0.28 / ring - 0.02);
		paint_arc_path(cr, centre, radius + (reach - radius) * ring / 2, 0, 360);
		cairo_fill(cr);
	}
	paint_disc(cr, centre, radius, colour);
}

static void led_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	struct box room = widget_area(widget), lamp;
	enum align across = ALIGN_START;
	int side;

	if (!*widget->label || room.width < 36 || room.height < 14) {
		draw_lamp(widget, cr, theme, room);
		return;
	}
	room = paint_card(widget, cr, theme, NULL);
	if (room.width >= room.height * 2 || room.height < 36) {
		side = MIN(MIN(room.height, room.width / 3), 32);
		lamp = box_cut_left(&room, side);
		box_cut_left(&room, side / 4);
	} else {
		side = MIN(MIN(room.height - 20, room.width), MAX_LABELLED_SIDE);
		room = box_centred(room, room.width, side + 24);
		lamp = box_cut_top(&room, side);
		across = ALIGN_CENTRE;
	}
	if (widget_draws(widget, LAYER_STILL))
		paint_text(cr, room, widget->label, PAINT_LABEL_SIZE, across, theme->ink);
	draw_lamp(widget, cr, theme, lamp);
}

static const struct widget_class led_class = {
	.name = "led",
	.help = "A lamp that is on or off, in the theme's green unless it has a colour.",
	.width = 120, .height = 40,
	.kind = VALUE_SWITCH, .max = 1, .step = 1,
	.data_size = sizeof(struct led),
	.properties = properties,
	.init = led_init,
	.draw = led_draw,
	.layered = true,
	.animate = led_animate,
};

WIDGET_CLASS(led_class);
