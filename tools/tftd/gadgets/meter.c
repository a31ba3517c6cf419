// SPDX-License-Identifier: GPL-2.0-or-later
/* gfx_AngularMeter: a needle over a ring of three colours. */
#include "marks.h"
#include "round.h"

#define METER_F_TICK_SECTIONS	0x0004
#define METER_F_LABEL_SECTIONS	0x0008
#define MAX_TICK_WIDTH		15

enum {
	NEEDLE_LINE, NEEDLE_RECTANGLE, NEEDLE_POINTED, NEEDLE_TRIANGLE, NEEDLE_DOUBLE_TRIANGLE,
	NEEDLE_ROUNDED
};

struct needle {
	int16_t length, style, offset, half_width, tail;
	uint16_t colour;
	int16_t hub_radius;
	uint16_t hub_colour;
	int16_t pin_radius;
	uint16_t pin_colour;
};

struct meter {
	int16_t outer, inner, parts, minors;
	int16_t major_outwards, minor_outwards, major_inwards, minor_inwards, tick_width;
	uint16_t tick_colour;
	int16_t section_starts[ROUND_SECTIONS - 1];
	uint16_t section_colours[ROUND_SECTIONS];
	int16_t ring_step, label_parts;
	uint16_t label_font, label_colour;
	int16_t label_offset;
	uint16_t label_strings, options;
	struct caption caption;
	struct round_box box;
	uint16_t background;
	struct sweep sweep;
	struct needle needle;
};

static struct profile needle_profile(const struct needle *needle)
{
	int root = needle->offset, tip = root + needle->length, half = needle->half_width;

	switch (needle->style) {
	case NEEDLE_RECTANGLE:
		return profile_bar(root, tip, half);
	case NEEDLE_POINTED:
		return (struct profile){ 3, { { root, half }, { tip - half, half }, { tip, 0 } } };
	case NEEDLE_TRIANGLE:
		return profile_wedge(root, tip, half);
	case NEEDLE_DOUBLE_TRIANGLE:
		return (struct profile){ 3, { { root - needle->tail }, { root, half }, { tip } } };
	case NEEDLE_ROUNDED:
		return profile_bar(root, tip - half, half);
	default:
		return profile_bar(root, tip, 0);
	}
}

static void draw_needle(struct gadget *gadget, const struct meter *meter, struct point centre,
			int value, uint16_t colour)
{
	double degrees = sweep_angle(&meter->sweep, sweep_fraction(&meter->sweep, value));
	struct profile profile = needle_profile(&meter->needle);

	brush_ray(gadget, centre, degrees, profile, colour);
	for (int i = 0; meter->needle.style == NEEDLE_ROUNDED && i < profile.count; i++)
		brush_disc(gadget, point_towards(centre, degrees, profile.steps[i].distance),
			   meter->needle.half_width, colour);
}

/* Each section lies over the one before, as far as the end of the sweep. */
static void draw_ring(struct gadget *gadget, const struct meter *meter, struct point centre)
{
	const struct sweep *sweep = &meter->sweep;

	for (int i = 0; meter->outer > meter->inner && i < ROUND_SECTIONS; i++) {
		int start = i ? meter->section_starts[i - 1] : sweep->start;

		brush_ring(gadget, centre, meter->inner, meter->outer,
			   sweep_angle(sweep, gadget_fraction(start, sweep->start, sweep->end)),
			   sweep->end, meter->section_colours[i]);
	}
}

static void draw_ticks(struct gadget *gadget, const struct meter *meter, struct point centre)
{
	struct marks marks = marks_plan(meter->parts, meter->minors);
	int half = CLAMP(meter->tick_width, 0, MAX_TICK_WIDTH) / 2;

	for (int i = 0; i <= marks.last; i++) {
		double degrees = sweep_angle(&meter->sweep, gadget_fraction(i, 0, marks.last));
		int section = sweep_section(&meter->sweep, meter->section_starts, degrees);
		uint16_t colour = meter->options & METER_F_TICK_SECTIONS ?
				  meter->section_colours[section] : meter->tick_colour;
		bool major = marks_major(marks, i);
		int outwards = major ? meter->major_outwards : meter->minor_outwards;
		int inwards = major ? meter->major_inwards : meter->minor_inwards;

		if (outwards > 0)
			brush_ray(gadget, centre, degrees,
				  profile_bar(meter->outer, meter->outer + outwards, half), colour);
		if (inwards > 0)
			brush_ray(gadget, centre, degrees,
				  profile_bar(meter->inner, meter->inner - inwards, half), colour);
	}
}

static bool read_legend(struct legend *legend, const struct meter *meter, GError **error)
{
	int offset = meter->label_offset;

	/* Counting from the ticks' ends is what gives the vendor's example the size it states. */
	legend->radius = (meter->outer + meter->inner) / 2 + offset +
			 (offset < 0 ? -meter->major_inwards : meter->major_outwards);
	legend->font = meter->label_font;
	legend->section_starts = meter->section_starts;
	for (int i = 0; i < ROUND_SECTIONS; i++)
		legend->colours[i] = meter->options & METER_F_LABEL_SECTIONS ?
				     meter->section_colours[i] : meter->label_colour;
	return legend_read(legend, meter->label_parts, meter->label_strings, error);
}

bool run_gadget_meter(struct call *call)
{
	struct lettering caption;
	struct legend legend;
	struct gadget gadget;
	struct point centre;
	struct meter meter;

	if (!gadget_open(&gadget, call, &meter, sizeof(meter)) ||
	    !caption_read(&caption, &meter.caption, call->error) ||
	    !read_legend(&legend, &meter, call->error))
		return false;

	centre = round_place(&gadget, &meter.box, meter.options, meter.background);
	if (!gadget.fresh)
		draw_needle(&gadget, &meter, centre, (int16_t)gadget.ram[WIDGET_VAL1],
			    meter.background);
	draw_ring(&gadget, &meter, centre);
	draw_ticks(&gadget, &meter, centre);
	legend_draw(&gadget, &legend, &meter.sweep, centre);
	caption_draw(&gadget, &caption, &meter.caption, centre);
	if (!(gadget.ram[WIDGET_FLAGS] & WIDGET_F_UNDRAW_ONLY))
		draw_needle(&gadget, &meter, centre, gadget.value, meter.needle.colour);
	brush_disc(&gadget, centre, meter.needle.hub_radius, meter.needle.hub_colour);
	brush_disc(&gadget, centre, meter.needle.pin_radius, meter.needle.pin_colour);
	return gadget_close(&gadget);
}
