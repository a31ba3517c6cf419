// SPDX-License-Identifier: GPL-2.0-or-later
#include "gauge.h"

/* In a smaller dial, a needle leaves no room for the number. */
#define NEEDLE_MIN_RADIUS	40
#define NUMBER_MIN_RADIUS	18
/* In radii: the height of the line that holds the value, under a needle. */
#define VALUE_HEIGHT		0.4

struct meter {
	struct zones zones;
	int sweep;
	bool needle;
};

static const struct property properties[] = {
	{ "needle", PROPERTY_BOOL, offsetof(struct meter, needle), "true",
	  "Whether it has a needle and a scale, given room, or is a ring round its value." },
	{ "sweep", PROPERTY_INT, offsetof(struct meter, sweep), "240",
	  "The degrees from min to max.", 180, 300 },
	WARNING_PROPERTY(struct meter),
	DANGER_PROPERTY(struct meter),
	ALARM_PROPERTY(struct meter),
	{ }
};

static bool meter_init(struct widget *widget, GError **error)
{
	struct meter *meter = widget->data;

	return zones_init(&meter->zones, widget, error);
}

/* Returns the radius that is left inside it. */
static double draw_ring(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			struct dial dial, double width)
{
	const struct meter *meter = widget->data;
	double radius = dial.radius - width / 2, start = -dial.sweep / 2;
	struct zone zones[2];
	int count = zones_list(&meter->zones, widget, theme, zones);

	if (widget_draws(widget, LAYER_STILL))
		paint_arc(cr, dial.centre, radius, start, -start, width, theme->track);
	if (widget_draws(widget, LAYER_MOVING) && widget->value > widget->min)
		paint_arc(cr, dial.centre, radius, start, dial_angle(dial, widget->value), width,
			  zones_colour(&meter->zones, theme, widget->value,
				       widget_accent(widget, theme)));

	radius = dial.radius - width - 3;
	if (!widget_draws(widget, LAYER_STILL))
		return radius;
	for (int i = 0; i < count && dial.radius >= NUMBER_MIN_RADIUS; i++)
		paint_arc(cr, dial.centre, radius, dial_angle(dial, zones[i].range.min),
			  dial_angle(dial, zones[i].range.max), 2, zones[i].colour);
	return radius;
}

static void draw_needle(cairo_t *cr, const struct theme *theme, struct dial dial, double angle)
{
	double half_width = fmax(dial.radius / 20, 2);

	cairo_save(cr);
	cairo_translate(cr, dial.centre.x, dial.centre.y);
	cairo_rotate(cr, angle * G_PI / 180);
	cairo_move_to(cr, -half_width, 0);
	cairo_arc(cr, 0, 4 - dial.radius, half_width / 3, G_PI, 0);
	cairo_line_to(cr, half_width, 0);
	paint_colour(cr, theme->ink);
	cairo_fill(cr);
	cairo_restore(cr);
	paint_disc(cr, dial.centre, half_width * 2.2, theme->ink);
	paint_disc(cr, dial.centre, half_width, theme->surface);
}

/* A box about the dial's middle line. Its sizes and its @drop are in radii. */
static struct box dial_box(struct dial dial, double drop, double width, double height)
{
	return (struct box){ (int)lround(dial.centre.x - dial.radius * width / 2),
			     (int)lround(dial.centre.y + dial.radius * (drop - height / 2)),
			     (int)lround(dial.radius * width), (int)lround(dial.radius * height) };
}

/* The unit goes under the number, which can then be larger. */
static void draw_centred_value(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			       struct dial dial)
{
	double drop = dial.sweep < 220 ? -0.3 : -0.08;
	struct box box = dial_box(dial, drop, 1.3, 0.75);
	struct widget bare = *widget;

	bare.unit = "";
	paint_value(&bare, cr, theme, box, gauge_value_size(&bare, box.width, dial.radius * 0.55),
		    ALIGN_CENTRE);
	paint_text(cr, dial_box(dial, drop + 0.45, 1.1, 0.46), widget->unit,
		   CLAMP(dial.radius / 4, 11, 18), ALIGN_CENTRE, theme->faint_ink);
}

/* In radii, from the centre: below the ends of the arc, where the needle never goes. */
static double value_drop(const struct meter *meter)
{
	return fmax(VALUE_HEIGHT / 2 - cos(meter->sweep * G_PI / 360), 0.38);
}

static void draw_plain_ring(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			    struct dial dial)
{
	draw_ring(widget, cr, theme, dial, fmax(round(dial.radius / 6), 2));
}

static void draw_instrument(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			    struct dial dial)
{
	dial.radius = draw_ring(widget, cr, theme, dial, round(dial.radius / 9)) - 1;
	if (widget_draws(widget, LAYER_STILL))
		dial_draw_scale(cr, dial, theme->outline, theme->faint_ink);
	if (widget_draws(widget, LAYER_MOVING))
		draw_needle(cr, theme, dial, dial_angle(dial, widget->value));
}

/* For a card too low for a number inside the dial. */
static void draw_sideways(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct meter *meter = widget->data;
	struct box room = paint_card(widget, cr, theme, NULL), caption = { 0 };
	struct box side = box_cut_right(&room, MIN(room.height * 4 / 3, room.width * 9 / 20));
	struct dial dial = dial_fit(widget_range(widget), side, meter->sweep, 0.15);

	if (meter->needle && dial.radius >= NUMBER_MIN_RADIUS)
		draw_instrument(widget, cr, theme, dial);
	else
		draw_plain_ring(widget, cr, theme, dial);

	if (!widget_draws(widget, LAYER_MOVING))
		return;
	box_cut_right(&room, 3);
	if (*widget->label && room.height >= 32)
		caption = box_cut_top(&room, 16);
	else if (*widget->label && room.width >= 90)
		caption = box_cut_left(&room, room.width * 2 / 5);
	paint_text(cr, caption, widget->label, PAINT_CAPTION_SIZE, ALIGN_START, theme->faint_ink);
	paint_value(widget, cr, theme, room, gauge_value_size(widget, room.width, 36), ALIGN_START);
}

static void meter_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct meter *meter = widget->data;
	struct box box = paint_card_inner(widget, false);
	struct dial dial;

	if (box.width >= 64 && box.width >= box.height * (box.height < 60 ? 1.5 : 2.2)) {
		draw_sideways(widget, cr, theme);
		return;
	}
	box = paint_card(widget, cr, theme, widget->label);
	dial = dial_fit(widget_range(widget), box, meter->sweep,
			value_drop(meter) + VALUE_HEIGHT / 3);
	if (meter->needle && dial.radius >= NEEDLE_MIN_RADIUS) {
		draw_instrument(widget, cr, theme, dial);
		if (!widget_draws(widget, LAYER_MOVING))
			return;
		box = dial_box(dial, value_drop(meter), meter->sweep > 250 ? 1.05 : 1.35,
			       VALUE_HEIGHT);
		paint_value(widget, cr, theme, box,
			    gauge_value_size(widget, box.width, dial.radius / 3), ALIGN_CENTRE);
		return;
	}
	dial = dial_fit(dial.range, box, meter->sweep, meter->sweep < 220 ? 0.3 : 0.6);
	draw_plain_ring(widget, cr, theme, dial);
	if (widget_draws(widget, LAYER_MOVING) && dial.radius >= NUMBER_MIN_RADIUS)
		draw_centred_value(widget, cr, theme, dial);
}

static const struct widget_class meter_class = {
	.name = "meter",
	.help = "An angular meter.",
	.width = 160, .height = 150,
	.kind = VALUE_NUMBER, .max = 100,
	.data_size = sizeof(struct meter),
	.properties = properties,
	.init = meter_init,
	.draw = meter_draw,
	.layered = true,
};

WIDGET_CLASS(meter_class);
