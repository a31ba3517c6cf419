// SPDX-License-Identifier: GPL-2.0-or-later
#include "input.h"

/* A smaller cap has no room for the value. */
#define VALUE_CAP_RADIUS	24
/* The arc is open below, so it reaches only this part of its radius down. */
#define DIAL_DEPTH		0.8

struct knob {
	bool gripped;
};

struct knob_layout {
	struct point centre;
	double radius, arc_width, cap_radius;
	struct box text;	/* beside the dial of a wide, low knob; otherwise empty */
};

static struct knob_layout knob_layout(const struct widget *widget)
{
	struct box room = paint_card_inner(widget, false);
	struct knob_layout layout = { };

	if (room.height < 90 && room.width >= room.height + 40) {
		layout.text = room;
		room = box_cut_right(&layout.text, room.height * 9 / 8);
	} else {
		room = paint_card_inner(widget, *widget->label);
	}
	layout.radius = fmin(room.width / 2.0, room.height / (1 + DIAL_DEPTH));
	layout.arc_width = CLAMP(layout.radius / 8, 2, 12);
	layout.cap_radius = layout.radius - layout.arc_width - CLAMP(layout.radius / 9, 2, 14);
	layout.centre = box_centre(room);
	layout.centre.y += layout.radius * (1 - DIAL_DEPTH) / 2;
	return layout;
}

static void draw_dial(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		      const struct knob_layout *layout)
{
	double degrees = PAINT_DIAL_START + PAINT_DIAL_SWEEP * widget_fraction(widget);
	double arc = layout->radius - layout->arc_width / 2, origin = PAINT_DIAL_START;
	double dot = CLAMP(layout->cap_radius / 11, 2, 5);
	uint32_t accent = widget_accent(widget, theme);

	if (widget->min < 0 && widget->max > 0)
		origin -= PAINT_DIAL_SWEEP * widget->min / (widget->max - widget->min);
	paint_arc(cr, layout->centre, arc, PAINT_DIAL_START, PAINT_DIAL_START + PAINT_DIAL_SWEEP,
		  layout->arc_width, theme->track);
	paint_arc(cr, layout->centre, arc, origin, degrees, layout->arc_width, accent);
	if (layout->cap_radius < 3 * dot)
		return;
	input_paint_cap(widget, cr, theme, layout->centre, layout->cap_radius);
	paint_disc(cr, point_on_circle(layout->centre, layout->cap_radius - 2.2 * dot, degrees),
		   dot, accent);
}

static void draw_beside(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			struct box text)
{
	paint_card(widget, cr, theme, NULL);
	if (*widget->label && text.height >= 30)
		paint_text(cr, box_cut_top(&text, 16), widget->label, PAINT_CAPTION_SIZE,
			   ALIGN_START, theme->faint_ink);
	paint_value(widget, cr, theme, text, 26, ALIGN_START);
}

static void knob_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct knob_layout layout = knob_layout(widget);
	int cap = (int)layout.cap_radius, half = cap * 18 / 25;
	struct box middle = { (int)lround(layout.centre.x) - half,
			      (int)lround(layout.centre.y) - cap / 2, 2 * half, cap };
	char reading[PAINT_VALUE_BYTES] = "";

	if (cap < VALUE_CAP_RADIUS && *widget->label && widget->box.width >= 90)
		paint_format(widget, widget->value, true, reading);
	if (box_empty(layout.text))
		paint_card_reading(widget, cr, theme, widget->label, reading);
	else
		draw_beside(widget, cr, theme, layout.text);
	draw_dial(widget, cr, theme, &layout);
	if (box_empty(layout.text) && !*reading && cap >= VALUE_CAP_RADIUS / 2)
		paint_value(widget, cr, theme, middle, fmax(cap * 0.5, 11), ALIGN_CENTRE);
}

static void knob_touch(struct widget *widget, struct touch touch)
{
	const struct knob_layout layout = knob_layout(widget);
	const struct dial dial = { layout.centre, layout.radius, PAINT_DIAL_START,
				   PAINT_DIAL_SWEEP };
	struct knob *knob = widget->data;

	input_turn(widget, touch, dial, &knob->gripped);
}

static const struct widget_class knob_class = {
	.name = "knob",
	.help = "A dial that turns to the finger, through three quarters of a circle.",
	.width = 130, .height = 130,
	.kind = VALUE_NUMBER, .max = 100,
	.data_size = sizeof(struct knob),
	.init = input_default_step,
	.draw = knob_draw,
	.touch = knob_touch,
};

WIDGET_CLASS(knob_class);
