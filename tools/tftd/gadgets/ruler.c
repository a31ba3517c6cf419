// SPDX-License-Identifier: GPL-2.0-or-later
/* gfx_RulerGauge: a band of three colours under a row of ticks. */
#include "marks.h"

#define RULER_F_TICKS_TOP_LEFT	0x0001
#define RULER_F_VERTICAL	0x0002
#define RULER_SECTIONS		3

struct ruler {
	int16_t x, y, sides[2], most, parts, minor_parts, minor_length, major_length;
	int16_t section_starts[RULER_SECTIONS - 1];
	uint16_t base_colour, section_colours[RULER_SECTIONS], tick_colour, options;
};

static int reach(const struct gadget *gadget, const struct ruler *ruler, int value)
{
	return gadget_share(gadget_length(gadget), gadget_fraction(value, 0, ruler->most));
}

bool run_gadget_ruler(struct call *call)
{
	struct gadget gadget;
	struct ruler ruler;
	struct comb comb;
	int breadth;

	if (!gadget_open(&gadget, call, &ruler, sizeof(ruler)))
		return false;

	gadget_place_along(&gadget, ruler.x, ruler.y, ruler.sides[0], ruler.sides[1],
			   ruler.options & RULER_F_VERTICAL);
	breadth = gadget_breadth(&gadget);
	brush_fill(&gadget, gadget.box, ruler.base_colour);
	for (int i = 0; i < RULER_SECTIONS; i++) {
		int start = i ? reach(&gadget, &ruler, ruler.section_starts[i - 1]) : 0;
		int length = reach(&gadget, &ruler, gadget.value) - start;

		brush_fill(&gadget, gadget_strip(&gadget, start, length, 0, breadth),
			   ruler.section_colours[i]);
	}
	comb = (struct comb){
		.marks = marks_plan(ruler.parts, ruler.minor_parts - 1),
		.length = gadget_length(&gadget),
		.root = ruler.options & RULER_F_TICKS_TOP_LEFT ? 0 : breadth - 1,
		.backwards = !(ruler.options & RULER_F_TICKS_TOP_LEFT),
		.major_length = MIN(ruler.major_length, breadth),
		.minor_length = MIN(ruler.minor_length, breadth),
		.major_colour = ruler.tick_colour,
		.minor_colour = ruler.tick_colour,
	};
	comb_draw(&gadget, &comb);
	return gadget_close(&gadget);
}
