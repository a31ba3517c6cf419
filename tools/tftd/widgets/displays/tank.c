// SPDX-License-Identifier: GPL-2.0-or-later
#include "gauge.h"

#define SCALE_GAP	4
#define WAVE_HEIGHT	3.0

/* The surface is one wave, which crosses the true level in the middle. */
static void fill_liquid(cairo_t *cr, struct box box, double level, double wave, uint32_t colour)
{
	double right = box.x + box.width, bottom = box.y + box.height;

	cairo_move_to(cr, box.x, level);
	cairo_curve_to(cr, box.x + box.width / 3.0, level - 3.5 * wave,
		       right - box.width / 3.0, level + 3.5 * wave, right, level);
	cairo_line_to(cr, right, bottom);
	cairo_line_to(cr, box.x, bottom);
	paint_colour(cr, colour);
	cairo_fill(cr);
}

static void draw_vessel(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			struct axis axis)
{
	const struct zoned *zoned = widget->data;
	struct box box = axis.box;
	uint32_t colour = zones_colour(&zoned->zones, theme, widget->value,
				       widget_accent(widget, theme));
	int depth = axis_offset(axis, widget->value), level = box.y + box.height - depth;
	double radius = fmin(box_short_side(box) / 5.0, 14);
	/* It is calm when full or empty, so that those look exactly so. */
	double wave =
		fmin(fmin(WAVE_HEIGHT, box.width / 20.0), MIN(depth, box.height - depth) / 2.0);

	if (widget_draws(widget, LAYER_STILL))
		paint_rounded(cr, box, radius, theme->track);
	if (!widget_draws(widget, LAYER_MOVING))
		return;
	cairo_save(cr);
	paint_rounded_path(cr, box.x, box.y, box.width, box.height, radius);
	cairo_clip(cr);
	fill_liquid(cr, box, level, -wave, paint_mix(theme->track, colour, 0.45));
	fill_liquid(cr, box, level, wave, colour);
	cairo_restore(cr);
}

static void tank_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	struct axis axis = { widget_range(widget), paint_card_inner(widget, *widget->label), true };
	int depth = SCALE_GAP + axis_scale_depth(axis);
	int width = MAX(MIN(axis.box.height * 11 / 20, axis.box.width / 2), 28);
	struct box room;

	if (axis.box.height < 36 && axis.box.width > 2 * axis.box.height) {
		axis.box = gauge_row(widget, cr, theme);
		draw_vessel(widget, cr, theme, axis);
		return;
	}
	if (axis.box.width < 28 + depth || axis.box.height < 60)
		depth = 0;
	room = gauge_column(widget, cr, theme, width + depth);
	axis.box = box_inset(box_cut_left(&room, room.width - depth), 0, depth ? 4 : 0);
	box_cut_left(&room, SCALE_GAP);
	draw_vessel(widget, cr, theme, axis);
	if (widget_draws(widget, LAYER_STILL))
		axis_draw_scale(cr, axis, room, theme->outline, theme->faint_ink);
}

static const struct widget_class tank_class = {
	.name = "tank",
	.help = "A vessel that fills from the bottom.",
	.width = 120, .height = 170,
	.kind = VALUE_NUMBER, .max = 100,
	.data_size = sizeof(struct zoned),
	.properties = zoned_properties,
	.init = zoned_init,
	.draw = tank_draw,
	.layered = true,
};

WIDGET_CLASS(tank_class);
