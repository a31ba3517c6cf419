// SPDX-License-Identifier: GPL-2.0-or-later
/* gfx_Slider5: a knob on a track, or a progress bar. */
#include "lettering.h"
#include "marks.h"

#define SLIDER_F_VERTICAL	0x0001
#define SLIDER_F_TICKS		0x0002
#define SLIDER_F_SHOWS_VALUE	0x0004
#define SLIDER_F_PROGRESS	0x0008

#define KNOB_BEVEL		2

/* Each pair has the top or left side first. */
struct slider {
	int16_t x, y, sides[2];
	uint16_t options;
	int16_t least, most;
	uint16_t base_colour, empty_colour, full_colour;
	int16_t parts[2], minors[2], major_length;
	uint16_t major_colour;
	int16_t minor_length;
	uint16_t minor_colour, font, text_colour;
	struct gradient knob_bevel, knob_face;
};

/* Half the gadget's breadth, or more if the widest reading needs it. */
static int knob_length(const struct gadget *gadget, const struct slider *slider)
{
	struct lettering reading = { .font = slider->font };
	int length = gadget_breadth(gadget) / 2;

	for (int end = 0; slider->options & SLIDER_F_SHOWS_VALUE && end < 2; end++) {
		struct point size;

		lettering_number(&reading, end ? slider->most : slider->least);
		size = lettering_size(&reading);
		length = MAX(length, (int)(gadget->vertical ? size.y : size.x) + 2 * KNOB_BEVEL);
	}
	return MIN(length, gadget_length(gadget) / 2);
}

static void draw_ticks(struct gadget *gadget, const struct slider *slider, int start, int length)
{
	for (int side = 0; side < 2; side++) {
		const struct comb comb = {
			marks_plan(slider->parts[side], slider->minors[side]), start, length,
			side ? gadget_breadth(gadget) - 1 : 0, side,
			slider->major_length, slider->minor_length,
			slider->major_colour, slider->minor_colour,
		};

		comb_draw(gadget, &comb);
	}
}

static void draw(struct gadget *gadget, const struct slider *slider)
{
	double fraction = gadget_fraction(gadget->value, slider->least, slider->most);
	bool progress = slider->options & SLIDER_F_PROGRESS;
	int breadth = gadget_breadth(gadget), margin = progress ? breadth / 4 : breadth * 2 / 5;
	int knob = progress ? 0 : knob_length(gadget, slider), start = knob / 2;
	int travel = gadget_length(gadget) - knob, along = gadget_share(travel, fraction);
	struct lettering reading = { .font = slider->font, .colour = slider->text_colour };
	struct area area = progress ? gadget->box : gadget_strip(gadget, along, knob, 0, breadth);

	brush_fill(gadget, gadget->box, slider->base_colour);
	brush_fill(gadget, gadget_strip(gadget, start, travel, margin, breadth - 2 * margin),
		   slider->empty_colour);
	brush_fill(gadget, gadget_strip(gadget, start, along, margin, breadth - 2 * margin),
		   slider->full_colour);
	if (slider->options & SLIDER_F_TICKS)
		draw_ticks(gadget, slider, start, travel);
	if (!progress) {
		brush_gradient(gadget, area, slider->knob_bevel);
		brush_gradient(gadget, area_inset(area, KNOB_BEVEL), slider->knob_face);
	}
	if (slider->options & SLIDER_F_SHOWS_VALUE) {
		lettering_number(&reading, gadget_between(slider->least, slider->most, fraction));
		lettering_centre(gadget, &reading, area_centre(area));
	}
}

bool run_gadget_slider(struct call *call)
{
	struct gadget gadget;
	struct slider slider;

	if (!gadget_open(&gadget, call, &slider, sizeof(slider)))
		return false;

	gadget_place_along(&gadget, slider.x, slider.y, slider.sides[0], slider.sides[1],
			   slider.options & SLIDER_F_VERTICAL);
	/* A reading outside the box would stay there when the knob moves. */
	gadget.clip = area_within(gadget.box, gadget.clip);
	draw(&gadget, &slider);
	return gadget_close(&gadget);
}
