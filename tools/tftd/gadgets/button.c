// SPDX-License-Identifier: GPL-2.0-or-later
/* gfx_Button4: a round button in a ring that lights up. */
#include "heap.h"
#include "lettering.h"

/* Of the whole radius. */
#define RING_FRACTION	0.86
#define BEVEL_FRACTION	0.76
#define FACE_FRACTION	0.66

#define STUDS_FROM_CENTRE	1

struct button {
	int16_t x, y, radius;
	struct gradient rim;
	uint16_t ring_colours[2];
	uint16_t bevel_from, bevel_to, bevel_styles[2];
	uint16_t face_colour, text;
	union {
		struct gradient studs;
		struct { uint16_t text_colours[2], font; };
	};
};

/* Only a block with text goes on to a word for its size. */
static bool read_label(struct lettering *label, const struct button *button, struct call *call)
{
	size_t last = sizeof(*button) / 2;
	const uint16_t *words = heap_words(call->args[2].number, last + 1, call->error);

	if (!words)
		return false;
	label->font = button->font;
	label->scale = words[last];
	return lettering_read(label->text, button->text, call->error);
}

static void draw_studs(struct gadget *gadget, struct point centre, int face, struct gradient studs)
{
	int64_t pitch = face * 2 / 5;

	for (int row = -STUDS_FROM_CENTRE; row <= STUDS_FROM_CENTRE; row++)
		for (int column = -STUDS_FROM_CENTRE; column <= STUDS_FROM_CENTRE; column++)
			brush_gradient_disc(gadget,
					    (struct point){ centre.x + column * pitch,
							    centre.y + row * pitch },
					    face / 8, studs);
}

bool run_gadget_button(struct call *call)
{
	struct lettering label = { 0 };
	struct gadget gadget;
	struct button button;
	struct point centre;
	int face, state;

	if (!gadget_open(&gadget, call, &button, sizeof(button)) ||
	    (button.text && !read_label(&label, &button, call)))
		return false;

	gadget_place(&gadget, button.x, button.y, 2 * button.radius + 1, 2 * button.radius + 1);
	centre = area_centre(gadget.box);
	face = gadget_share(button.radius, FACE_FRACTION);
	state = !!gadget.value;
	brush_gradient_disc(&gadget, centre, button.radius, button.rim);
	brush_disc(&gadget, centre, gadget_share(button.radius, RING_FRACTION),
		   button.ring_colours[state]);
	brush_gradient_disc(&gadget, centre, gadget_share(button.radius, BEVEL_FRACTION),
			    (struct gradient){ button.bevel_from, button.bevel_to,
					       button.bevel_styles[state] });
	brush_disc(&gadget, centre, face, button.face_colour);
	if (button.text) {
		label.colour = button.text_colours[state];
		lettering_centre(&gadget, &label, centre);
	} else {
		draw_studs(&gadget, centre, face, button.studs);
	}
	return gadget_close(&gadget);
}
