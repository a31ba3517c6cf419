// SPDX-License-Identifier: GPL-2.0-or-later
/* gfx_Dial: a knob with a pointer, among indicators that light up as far as it points. */
#include "round.h"

#define POINTER_SHAPE(options)		((options) >> 4 & 3)
#define INDICATOR_SHAPE(options)	((options) >> 8 & 3)
#define MAX_INDICATOR_WIDTH		32
#define POINTER_MARGIN			2

enum shape { SHAPE_CIRCLE, SHAPE_TRIANGLE, SHAPE_RECTANGLE, SHAPE_LINE };

struct mark_size {
	int16_t width;		/* a circle's radius */
	int16_t length;
};

struct dial {
	struct round_box box;
	int16_t radius;
	struct sweep sweep;
	uint16_t background, knob_colour;
	int16_t bevel;
	uint16_t bevel_left, bevel_right;
	int16_t section_starts[ROUND_SECTIONS - 1];
	uint16_t unlit[ROUND_SECTIONS], lit[ROUND_SECTIONS];
	int16_t indicator_offset;
	struct mark_size indicator;
	uint16_t pointer_colour;
	struct mark_size pointer;
	uint16_t label_colour, label_font;
	int16_t label_offset, label_parts;
	uint16_t label_strings;
	struct caption caption;
	uint16_t options;
};

struct mark {
	enum shape shape;
	struct mark_size size;
	int distance;		/* of its middle from the centre */
};

static void draw_mark(struct gadget *gadget, struct point centre, double degrees, struct mark mark,
		      uint16_t colour)
{
	int near = mark.distance - mark.size.length / 2, far = near + mark.size.length;
	int half = mark.shape == SHAPE_LINE ? 0 : mark.size.width / 2;

	if (mark.shape == SHAPE_CIRCLE)
		brush_disc(gadget, point_towards(centre, degrees, mark.distance), mark.size.width,
			   colour);
	else if (mark.size.length > 0)
		brush_ray(gadget, centre, degrees,
			  mark.shape == SHAPE_TRIANGLE ? profile_wedge(near, far, half) :
							 profile_bar(near, far, half), colour);
}

static void draw_indicators(struct gadget *gadget, const struct dial *dial, struct point centre,
			    int parts)
{
	struct mark mark = { INDICATOR_SHAPE(dial->options), dial->indicator,
			     dial->radius + dial->indicator_offset };

	mark.size.width = CLAMP(mark.size.width, 0, MAX_INDICATOR_WIDTH);
	for (int i = 0; parts && i <= parts; i++) {
		double fraction = gadget_fraction(i, 0, parts);
		double degrees = sweep_angle(&dial->sweep, fraction);
		int section = sweep_section(&dial->sweep, dial->section_starts, degrees);
		bool lit = fraction <= sweep_fraction(&dial->sweep, gadget->value);

		draw_mark(gadget, centre, degrees, mark, (lit ? dial->lit : dial->unlit)[section]);
	}
}

/* The pointer stays on the knob, whose next drawing is what erases it. */
static void draw_knob(struct gadget *gadget, const struct dial *dial, struct point centre)
{
	struct mark mark = { POINTER_SHAPE(dial->options), dial->pointer };
	int room = dial->radius - POINTER_MARGIN;

	brush_gradient_disc(gadget, centre, dial->radius + dial->bevel,
			    (struct gradient){ dial->bevel_left, dial->bevel_right, GRAD_RIGHT });
	brush_disc(gadget, centre, dial->radius, dial->knob_colour);
	if (room <= 0)
		return;

	mark.size.width = (int16_t)CLAMP(mark.size.width, 0, room / 2);
	/* This keeps the corners of a rectangle within the circle. */
	room -= mark.shape == SHAPE_RECTANGLE ? mark.size.width / 8 : 0;
	mark.size.length = (int16_t)CLAMP(mark.size.length, 0, room);
	mark.distance = room - (mark.shape == SHAPE_CIRCLE ? mark.size.width :
							     (mark.size.length + 1) / 2);
	draw_mark(gadget, centre,
		  sweep_angle(&dial->sweep, sweep_fraction(&dial->sweep, gadget->value)), mark,
		  dial->pointer_colour);
}

static bool read_legend(struct legend *legend, const struct dial *dial, GError **error)
{
	legend->radius = dial->radius + dial->bevel + dial->label_offset;
	legend->font = dial->label_font;
	legend->section_starts = dial->section_starts;
	for (int i = 0; i < ROUND_SECTIONS; i++)
		legend->colours[i] = dial->label_colour;
	return legend_read(legend, dial->label_parts, dial->label_strings, error);
}

bool run_gadget_dial(struct call *call)
{
	struct lettering caption;
	struct legend legend;
	struct gadget gadget;
	struct point centre;
	struct dial dial;

	if (!gadget_open(&gadget, call, &dial, sizeof(dial)) ||
	    !caption_read(&caption, &dial.caption, call->error) ||
	    !read_legend(&legend, &dial, call->error))
		return false;

	centre = round_place(&gadget, &dial.box, dial.options, dial.background);
	draw_knob(&gadget, &dial, centre);
	draw_indicators(&gadget, &dial, centre, legend.parts);
	legend_draw(&gadget, &legend, &dial.sweep, centre);
	caption_draw(&gadget, &caption, &dial.caption, centre);
	return gadget_close(&gadget);
}
