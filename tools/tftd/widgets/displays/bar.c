// SPDX-License-Identifier: GPL-2.0-or-later
#include "gauge.h"

#define ZONE_WIDTH		2
#define SCALE_GAP		4

enum direction { DIRECTION_AUTO, DIRECTION_HORIZONTAL, DIRECTION_VERTICAL };

struct bar {
	struct zones zones;
	int direction, segments;
	bool ticks;
};

static const struct property properties[] = {
	{ "direction", PROPERTY_CHOICE, offsetof(struct bar, direction), "auto",
	  "Which way it runs; auto is along its longer side.",
	  .choices = "auto|horizontal|vertical" },
	{ "segments", PROPERTY_INT, offsetof(struct bar, segments), "0",
	  "How many pieces it is in, if they fit; 0 for one smooth bar.", 0, GAUGE_MAX_SEGMENTS },
	{ "ticks", PROPERTY_BOOL, offsetof(struct bar, ticks), "true",
	  "Whether it has marks and numbers, where there is room." },
	WARNING_PROPERTY(struct bar),
	DANGER_PROPERTY(struct bar),
	ALARM_PROPERTY(struct bar),
	{ }
};

static bool bar_init(struct widget *widget, GError **error)
{
	struct bar *bar = widget->data;

	return zones_init(&bar->zones, widget, error);
}

/* A thin line beside the bar, which the level never hides. */
static void draw_zones(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		       struct axis axis)
{
	const struct bar *bar = widget->data;
	struct zone zones[2];
	int count = zones_list(&bar->zones, widget, theme, zones);

	if (axis.vertical) {
		axis.box.x += axis.box.width + SCALE_GAP - ZONE_WIDTH;
		axis.box.width = ZONE_WIDTH;
	} else {
		axis.box.y += axis.box.height + SCALE_GAP - ZONE_WIDTH;
		axis.box.height = ZONE_WIDTH;
	}
	for (int i = 0; i < count; i++)
		paint_rounded(cr, axis_part(axis, axis_offset(axis, zones[i].range.min),
					    axis_offset(axis, zones[i].range.max)),
			      0, zones[i].colour);
}

static void draw_level(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		       struct axis axis, struct box scale)
{
	const struct bar *bar = widget->data;
	const struct level level = {
		axis, &bar->zones, bar->segments, widget->value,
		.radius = fmin(axis_thickness(axis) / 2.0, 7),
		.colour = widget_accent(widget, theme),
		.track = theme->track,
	};

	level_draw(cr, theme, &level);
	if (box_empty(scale))
		return;
	draw_zones(widget, cr, theme, axis);
	axis_draw_scale(cr, axis, scale, theme->outline, theme->faint_ink);
}

static struct box draw_heading(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			       int wanted_height)
{
	struct box room = paint_card_inner(widget, *widget->label), text;

	if (!gauge_has_heading(widget))
		return gauge_row(widget, cr, theme);
	if (room.height < wanted_height + 26)
		return gauge_heading(widget, cr, theme, widget->value);

	paint_card(widget, cr, theme, widget->label);
	text = box_cut_top(&room, room.height - wanted_height - 4);
	box_cut_top(&room, 4);
	paint_value(widget, cr, theme, text, gauge_value_size(widget, text.width, 36), ALIGN_START);
	return room;
}

static void draw_horizontal(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct bar *bar = widget->data;
	int thickness = CLAMP(widget->box.height / 8, 10, 20) + (bar->segments ? 6 : 0);
	int depth = bar->ticks ? SCALE_GAP + AXIS_SCALE_HEIGHT : 0;
	struct box room = draw_heading(widget, cr, theme, thickness + depth);
	struct axis axis = { widget_range(widget) };

	if (room.height < thickness + depth || room.width < 60)
		depth = 0;
	room = box_centred(room, room.width, thickness + depth);
	axis.box = box_cut_top(&room, thickness);
	box_cut_top(&room, SCALE_GAP);
	draw_level(widget, cr, theme, axis, room);
}

static void draw_vertical(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct bar *bar = widget->data;
	struct axis axis = { widget_range(widget), paint_card_inner(widget, true), true };
	int thickness = CLAMP(widget->box.width / 4, 14, 32);
	int depth = bar->ticks ? SCALE_GAP + axis_scale_depth(axis) : 0;
	struct box room;

	if (axis.box.width < thickness + depth || axis.box.height < 60)
		depth = 0;
	room = gauge_column(widget, cr, theme, thickness + depth);
	axis.box = box_inset(box_cut_left(&room, thickness), 0, depth ? 4 : 0);
	box_cut_left(&room, SCALE_GAP);
	draw_level(widget, cr, theme, axis, room);
}

static void bar_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct bar *bar = widget->data;

	if (bar->direction == DIRECTION_VERTICAL ||
	    (bar->direction == DIRECTION_AUTO && widget->box.height > widget->box.width))
		draw_vertical(widget, cr, theme);
	else
		draw_horizontal(widget, cr, theme);
}

static const struct widget_class bar_class = {
	.name = "bar",
	.help = "A bar gauge, smooth or in segments.",
	.width = 200, .height = 52,
	.kind = VALUE_NUMBER, .max = 100,
	.data_size = sizeof(struct bar),
	.properties = properties,
	.init = bar_init,
	.draw = bar_draw,
};

WIDGET_CLASS(bar_class);
