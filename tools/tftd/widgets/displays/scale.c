// SPDX-License-Identifier: GPL-2.0-or-later
#include "axis.h"

enum shape { SHAPE_LINE, SHAPE_ARC };

struct scale {
	int shape, sweep;
	bool flip;
};

static const struct property properties[] = {
	{ "shape", PROPERTY_CHOICE, offsetof(struct scale, shape), "line",
	  "A line along its longer side, or an arc.", .choices = "line|arc" },
	{ "flip", PROPERTY_BOOL, offsetof(struct scale, flip), "false",
	  "Whether a line's numbers are above it or to its left, not below or to its right." },
	{ "sweep", PROPERTY_INT, offsetof(struct scale, sweep), "270",
	  "An arc's degrees from min to max.", 180, 300 },
	{ }
};

static void draw_arc(const struct widget *widget, cairo_t *cr, uint32_t mark, uint32_t ink)
{
	const struct scale *scale = widget->data;
	struct dial dial = dial_fit(widget_range(widget), box_inset(widget_area(widget), 1, 1),
				    scale->sweep, 0.1);
	struct box middle = { (int)(dial.centre.x - dial.radius / 2), (int)dial.centre.y - 12,
			      (int)dial.radius, 18 };

	paint_arc(cr, dial.centre, dial.radius, -dial.sweep / 2, dial.sweep / 2, 1.25, mark);
	dial_draw_scale(cr, dial, mark, ink);
	if (dial.radius >= 40)
		paint_text(cr, middle, widget->unit, PAINT_CAPTION_SIZE, ALIGN_CENTRE, ink);
}

/* It spans the whole widget along one edge, so that it lines up with a neighbour of that size. */
static void draw_line(const struct widget *widget, cairo_t *cr, uint32_t mark, uint32_t ink)
{
	const struct scale *scale = widget->data;
	struct box room = widget_area(widget);
	struct axis axis = { widget_range(widget), .vertical = room.height > room.width };

	if (axis.vertical)
		axis.box = (scale->flip ? box_cut_right : box_cut_left)(&room, 1);
	else
		axis.box = (scale->flip ? box_cut_bottom : box_cut_top)(&room, 1);
	paint_rounded(cr, axis.box, 0, mark);
	axis_draw_scale(cr, axis, room, mark, ink);
}

static void scale_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct scale *scale = widget->data;
	bool coloured = widget->colour != COLOUR_UNSET;
	uint32_t mark = coloured ? widget->colour : theme->faint_ink;
	uint32_t ink = coloured ? widget->colour : theme->ink;

	if (scale->shape == SHAPE_ARC)
		draw_arc(widget, cr, mark, ink);
	else
		draw_line(widget, cr, mark, ink);
}

static const struct widget_class scale_class = {
	.name = "scale",
	.help = "Marks and numbers from min to max, to put beside or under another widget.",
	.width = 200, .height = 24,
	.max = 100,
	.data_size = sizeof(struct scale),
	.properties = properties,
	.draw = scale_draw,
};

WIDGET_CLASS(scale_class);
