// SPDX-License-Identifier: GPL-2.0-or-later
#include "gauge.h"

#define MIN_UPRIGHT_HEIGHT	56
#define SCALE_GAP		3

/* @axis is the tube, with the bulb before its start. Both are drawn @inset pixels thinner. */
static void draw_glass(cairo_t *cr, struct axis axis, int bulb, int length, int inset,
		       uint32_t colour)
{
	int thickness = axis_thickness(axis);
	struct box tube = axis_part(axis, -bulb / 2, length);

	tube = axis.vertical ? box_inset(tube, inset, 0) : box_inset(tube, 0, inset);
	paint_rounded(cr, tube, thickness, colour);
	paint_disc(cr, box_centre(axis_part(axis, -bulb - 2, -2)), bulb / 2.0 - inset, colour);
}

static void draw_instrument(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			    struct axis axis, int bulb, int depth)
{
	const struct zoned *zoned = widget->data;
	int tube = bulb - bulb / 4 * 2, wall = bulb >= 12 ? MAX(2, bulb / 9) : 0;
	struct box room = axis.box, strip;

	if (axis.vertical) {
		strip = box_inset(box_cut_left(&room, bulb), (bulb - tube) / 2, 0);
		room.x += SCALE_GAP - (bulb - tube) / 2;
		box_cut_bottom(&strip, bulb + 2);
		box_cut_top(&strip, tube / 2);
	} else {
		strip = box_inset(box_cut_top(&room, bulb), 0, (bulb - tube) / 2);
		room.y += SCALE_GAP - (bulb - tube) / 2;
		box_cut_left(&strip, bulb + 2);
		box_cut_right(&strip, tube / 2);
	}
	axis.box = strip;
	if (box_empty(strip))
		return;

	if (widget_draws(widget, LAYER_STILL)) {
		draw_glass(cr, axis, bulb, axis_length(axis) + wall, 0, theme->track);
		if (depth)
			axis_draw_scale(cr, axis, room, theme->outline, theme->faint_ink);
	}
	if (!widget_draws(widget, LAYER_MOVING))
		return;
	draw_glass(cr, axis, bulb, axis_offset(axis, widget->value), wall,
		   zones_colour(&zoned->zones, theme, widget->value, widget_accent(widget, theme)));
}

static void draw_lying(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	struct axis axis = { widget_range(widget) };
	int bulb, depth;

	if (!gauge_has_heading(widget))
		axis.box = gauge_row(widget, cr, theme);
	else
		axis.box = gauge_heading(widget, cr, theme, widget->value);
	bulb = MIN(MIN(axis.box.height, axis.box.width / 3), 20);
	depth = axis.box.height >= bulb + AXIS_SCALE_HEIGHT ? AXIS_SCALE_HEIGHT : 0;
	axis.box = box_centred(axis.box, axis.box.width, bulb + depth);
	draw_instrument(widget, cr, theme, axis, bulb, depth);
}

static void thermometer_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	struct axis axis = { widget_range(widget), paint_card_inner(widget, *widget->label), true };
	int bulb = CLAMP(axis.box.height / 4, 16, 32), depth = axis_scale_depth(axis);

	if (axis.box.height < MIN_UPRIGHT_HEIGHT && axis.box.width > axis.box.height) {
		struct widget whole = *widget;

		/* Its heading, and so its layout, can change with the value. */
		whole.layers = LAYERS_BOTH;
		if (widget_draws(widget, LAYER_MOVING))
			draw_lying(&whole, cr, theme);
		return;
	}
	if (axis.box.width < bulb + depth)
		bulb = MAX(axis.box.width - depth, 18);
	if (axis.box.width < bulb + depth || axis.box.height < MIN_UPRIGHT_HEIGHT)
		depth = 0;
	axis.box = gauge_column(widget, cr, theme, bulb + depth);
	bulb = MIN(bulb, MIN(axis.box.width, axis.box.height / 3));
	if (!depth)
		axis.box = box_centred(axis.box, bulb, axis.box.height);
	draw_instrument(widget, cr, theme, axis, bulb, depth);
}

static const struct widget_class thermometer_class = {
	.name = "thermometer",
	.help = "A thermometer, which lies down if it is too low to stand.",
	.width = 100, .height = 180,
	.kind = VALUE_NUMBER, .min = -20, .max = 60,
	.data_size = sizeof(struct zoned),
	.properties = zoned_properties,
	.init = zoned_init,
	.draw = thermometer_draw,
	.layered = true,
};

WIDGET_CLASS(thermometer_class);
