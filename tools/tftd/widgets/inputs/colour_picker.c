// SPDX-License-Identifier: GPL-2.0-or-later
/* A strip of hues, and where there is room, a field of saturation and brightness. */
#include "input.h"

#define STRIP_BREADTH	24
#define STRIP_GAP	8
#define MIN_FIELD_SIDE	28
#define MARKER_RADIUS	10

/* Each from 0 to 1. They are kept because a grey does not say which hue it came from. */
struct picker {
	double hue, saturation, brightness;
	bool on_field;
};

struct picker_layout {
	struct box field, strip;
	bool upright;
};

static uint32_t colour_from_hsv(double hue, double saturation, double brightness)
{
	static const uint32_t corners[] = {
		0xff0000, 0xffff00, 0x00ff00, 0x00ffff, 0x0000ff, 0xff00ff, 0xff0000,
	};
	int sector = MIN((int)(hue * 6), 5);
	uint32_t pure = paint_mix(corners[sector], corners[sector + 1], hue * 6 - sector);

	return paint_mix(PAINT_BLACK, paint_mix(PAINT_WHITE, pure, saturation), brightness);
}

static uint32_t picker_colour(const struct picker *picker)
{
	return colour_from_hsv(picker->hue, picker->saturation, picker->brightness);
}

static void picker_take(struct picker *picker, uint32_t rgb)
{
	double red = rgb >> 16, green = rgb >> 8 & 0xff, blue = rgb & 0xff;
	double most = fmax(red, fmax(green, blue)), spread = most - fmin(red, fmin(green, blue));
	double sector;

	picker->brightness = most / 255;
	picker->saturation = most > 0 ? spread / most : 0;
	if (spread <= 0)
		return;
	if (red >= most)
		sector = (green - blue) / spread;
	else if (green >= most)
		sector = 2 + (blue - red) / spread;
	else
		sector = 4 + (red - green) / spread;
	picker->hue = fmod(sector + 6, 6) / 6;
}

static struct picker_layout picker_layout(const struct widget *widget)
{
	struct box room = input_card_inner(widget);
	struct picker_layout layout = { .upright = room.height > room.width };

	if (room.height >= MIN_FIELD_SIDE + STRIP_GAP + STRIP_BREADTH &&
	    room.width >= 2 * MIN_FIELD_SIDE) {
		layout.upright = false;
		layout.strip = box_cut_bottom(&room, STRIP_BREADTH);
		box_cut_bottom(&room, STRIP_GAP);
		layout.field = room;
	} else if (layout.upright) {
		layout.strip = box_centred(room, STRIP_BREADTH, room.height);
	} else {
		layout.strip = box_centred(room, room.width, STRIP_BREADTH);
	}
	return layout;
}

/* Where the middle of the strip's marker can go. */
static struct box strip_travel(const struct picker_layout *layout)
{
	int end = box_short_side(layout->strip) / 2;

	return box_inset(layout->strip, end, end);
}

static void add_stop(cairo_pattern_t *pattern, double offset, uint32_t rgb, double alpha)
{
	cairo_pattern_add_color_stop_rgba(pattern, offset, (rgb >> 16) / 255.0,
					  (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0, alpha);
}

static void fill_with(cairo_t *cr, struct box box, double radius, cairo_pattern_t *pattern)
{
	cairo_set_source(cr, pattern);
	paint_rounded_path(cr, box.x, box.y, box.width, box.height, radius);
	cairo_fill(cr);
	cairo_pattern_destroy(pattern);
}

static void draw_marker(cairo_t *cr, const struct theme *theme, struct point at, double radius,
			uint32_t rgb, bool held)
{
	paint_thumb(cr, theme, at, radius, PAINT_WHITE, held);
	paint_disc(cr, at, radius * 0.72, rgb);
}

static void draw_field(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		       struct box field)
{
	const struct picker *picker = widget->data;
	cairo_pattern_t *across = cairo_pattern_create_linear(field.x, 0, field.x + field.width, 0);
	cairo_pattern_t *down = cairo_pattern_create_linear(0, field.y, 0, field.y + field.height);
	struct box reach = box_inset(field, MARKER_RADIUS, MARKER_RADIUS);
	struct point at = { field.x + picker->saturation * field.width,
			    field.y + (1 - picker->brightness) * field.height };

	add_stop(across, 0, PAINT_WHITE, 1);
	add_stop(across, 1, colour_from_hsv(picker->hue, 1, 1), 1);
	fill_with(cr, field, PAINT_CONTROL_RADIUS, across);
	add_stop(down, 0, PAINT_BLACK, 0);
	add_stop(down, 1, PAINT_BLACK, 1);
	fill_with(cr, field, PAINT_CONTROL_RADIUS - 1, down);

	at.x = CLAMP(at.x, reach.x, reach.x + reach.width);
	at.y = CLAMP(at.y, reach.y, reach.y + reach.height);
	draw_marker(cr, theme, at, MARKER_RADIUS, picker_colour(picker),
		    widget->pressed && picker->on_field);
}

static void draw_strip(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		       const struct picker_layout *layout)
{
	const struct picker *picker = widget->data;
	struct box travel = strip_travel(layout);
	int breadth = box_short_side(layout->strip);
	struct point at = box_centre(travel);
	cairo_pattern_t *hues;

	if (layout->upright) {
		hues = cairo_pattern_create_linear(0, travel.y, 0, travel.y + travel.height);
		at.y = travel.y + picker->hue * travel.height;
	} else {
		hues = cairo_pattern_create_linear(travel.x, 0, travel.x + travel.width, 0);
		at.x = travel.x + picker->hue * travel.width;
	}
	for (int corner = 0; corner <= 6; corner++)
		add_stop(hues, corner / 6.0, colour_from_hsv(corner / 6.0, 1, 1), 1);
	fill_with(cr, box_inset(layout->strip, breadth / 5, breadth / 5), breadth, hues);
	draw_marker(cr, theme, at, breadth * 0.46, colour_from_hsv(picker->hue, 1, 1),
		    widget->pressed && !picker->on_field);
}

static void picker_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct picker_layout layout = picker_layout(widget);

	input_card(widget, cr, theme, widget->box.width >= 130 ? widget->text : NULL);
	if (!box_empty(layout.field))
		draw_field(widget, cr, theme, layout.field);
	draw_strip(widget, cr, theme, &layout);
}

static double fraction_of(double at, int start, int length)
{
	return CLAMP((at - start) / MAX(length, 1), 0, 1);
}

static void picker_touch(struct widget *widget, struct touch touch)
{
	const struct picker_layout layout = picker_layout(widget);
	struct box field = layout.field, travel = strip_travel(&layout);
	struct picker *picker = widget->data, before = *picker;
	char text[16];

	if (touch.phase == TOUCH_PRESS)
		picker->on_field = !box_empty(field) && touch.y < layout.strip.y - STRIP_GAP / 2;
	if (picker->on_field) {
		picker->saturation = fraction_of(touch.x, field.x, field.width);
		picker->brightness = 1 - fraction_of(touch.y, field.y, field.height);
	} else {
		picker->hue = layout.upright ? fraction_of(touch.y, travel.y, travel.height) :
					       fraction_of(touch.x, travel.x, travel.width);
	}
	/* Without a field, there would be no way out of a grey. */
	if (box_empty(field)) {
		picker->saturation = 1;
		picker->brightness = 1;
	}
	g_snprintf(text, sizeof(text), "#%06x", picker_colour(picker));
	widget_change_text(widget, text);
	/* The screen refuses the change if it has cancelled the touch. */
	if (!g_str_equal(text, widget->text))
		*picker = before;
	widget_redraw(widget);
}

static void picker_store(struct widget *widget, uint32_t rgb)
{
	if (rgb != picker_colour(widget->data))
		picker_take(widget->data, rgb);
	g_snprintf(widget->text, sizeof(widget->text), "#%06x", rgb);
}

/* What it follows may hold any text. One that is no colour leaves it as it was. */
static void picker_changed(struct widget *widget)
{
	uint32_t rgb;

	if (!colour_parse(widget->text, &rgb, NULL))
		rgb = picker_colour(widget->data);
	picker_store(widget, rgb);
}

static bool picker_set(struct widget *widget, char **words, GError **error)
{
	uint32_t rgb;

	if (g_strv_length(words) != 1)
		return fail(error, "a colour picker takes one colour, not %u words",
			    g_strv_length(words));
	if (!colour_parse(words[0], &rgb, error))
		return false;
	picker_store(widget, rgb);
	return true;
}

static bool picker_init(struct widget *widget, GError **error)
{
	uint32_t rgb = theme_dark.accent;

	if (*widget->text && !colour_parse(widget->text, &rgb, error))
		return false;
	picker_store(widget, rgb);
	return true;
}

static const struct widget_class picker_class = {
	.name = "colour-picker",
	.help = "Picks a colour. Its value is #rrggbb, and set takes a colour in any form.",
	.width = 200, .height = 140,
	.kind = VALUE_TEXT,
	.data_size = sizeof(struct picker),
	.init = picker_init,
	.draw = picker_draw,
	.touch = picker_touch,
	.set = picker_set,
	.changed = picker_changed,
};

WIDGET_CLASS(picker_class);
