// SPDX-License-Identifier: GPL-2.0-or-later
/* gfx_Switch: a labelled thumb in one half of a well. */
#include "lettering.h"

#define SWITCH_F_VERTICAL	0x0001

/* Each pair has the state 1 first. */
struct toggle {
	int16_t x, y, sides[2];
	uint16_t options, light, shadow;
	int16_t well_bevel, thumb_bevel;
	uint16_t face_colours[2], texts[2], font, scale, text_colours[2];
};

/* Fills all of @area, and returns the part that is not bevel. */
static struct area draw_bevel(struct gadget *gadget, struct area area, int width, uint16_t top_left,
			      uint16_t bottom_right)
{
	struct area inner = area_inset(area, MAX(width, 0));
	const struct point lower[] = {
		{ area.left, area.bottom }, { area.right, area.bottom }, { area.right, area.top },
		{ inner.right, inner.top }, { inner.left, inner.bottom },
	};

	brush_fill(gadget, area, top_left);
	if (inner.left <= inner.right && inner.top <= inner.bottom)
		brush_polygon(gadget, lower, G_N_ELEMENTS(lower), bottom_right);
	return inner;
}

bool run_gadget_switch(struct call *call)
{
	struct lettering label;
	struct gadget gadget;
	struct toggle toggle;
	int state, bevel, half;
	struct area area;

	if (!gadget_open(&gadget, call, &toggle, sizeof(toggle)))
		return false;
	state = !gadget.value;
	label = (struct lettering){ toggle.font, toggle.scale, toggle.text_colours[state] };
	if (!lettering_read(label.text, toggle.texts[state], call->error))
		return false;

	gadget_place_along(&gadget, toggle.x, toggle.y, toggle.sides[0], toggle.sides[1],
			   toggle.options & SWITCH_F_VERTICAL);
	bevel = MAX(toggle.well_bevel, 0);
	half = gadget_length(&gadget) / 2 - bevel;
	area = draw_bevel(&gadget, gadget.box, bevel, toggle.shadow, toggle.light);
	brush_fill(&gadget, area, toggle.shadow);
	area = gadget_strip(&gadget, gadget.value ? gadget_length(&gadget) - bevel - half : bevel,
			    half, bevel, gadget_breadth(&gadget) - 2 * bevel);
	area = draw_bevel(&gadget, area, toggle.thumb_bevel, toggle.light, toggle.shadow);
	brush_fill(&gadget, area, toggle.face_colours[state]);
	/* Text outside the box would stay there when the thumb moves. */
	gadget.clip = area_within(gadget.box, gadget.clip);
	lettering_centre(&gadget, &label, area_centre(area));
	return gadget_close(&gadget);
}
