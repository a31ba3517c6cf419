// SPDX-License-Identifier: GPL-2.0-or-later
/* gfx_Gauge: a row of bars in three colours. */
#include "brush.h"

#define GAUGE_F_FROM_TOP_RIGHT	0x0001
#define GAUGE_F_HORIZONTAL	0x0002

struct gauge {
	int16_t x, y, sides[2], bars, least, most, bar_size, gap;
	uint16_t gap_colour;
	struct { uint16_t unlit, lit; } sections[3];
	int16_t second_start, third_start;
	uint16_t options;
};

/* The vendor's examples number the bars from the high end, so their third start is the lower. */
static int section_of(const struct gauge *gauge, int bar)
{
	int second = gauge->second_start, third = gauge->third_start;

	if (second >= third) {
		second = gauge->bars - second;
		third = gauge->bars - third;
	}
	return bar >= third ? 2 : bar >= second;
}

bool run_gadget_gauge(struct call *call)
{
	struct gadget gadget;
	struct gauge gauge;
	int length, gap, lit;

	if (!gadget_open(&gadget, call, &gauge, sizeof(gauge)))
		return false;

	gadget_place_along(&gadget, gauge.x, gauge.y, gauge.sides[0], gauge.sides[1],
			   !(gauge.options & GAUGE_F_HORIZONTAL));
	length = gadget_length(&gadget);
	gap = CLAMP(gauge.gap, 0, length);
	lit = gadget_share(gauge.bars, gadget_fraction(gadget.value, gauge.least, gauge.most));
	brush_fill(&gadget, gadget.box, gauge.gap_colour);
	for (int bar = 0; bar < gauge.bars; bar++) {
		int start = gap + bar * (length - gap) / gauge.bars;
		int end = (bar + 1) * (length - gap) / gauge.bars;
		int along = gauge.options & GAUGE_F_FROM_TOP_RIGHT ? length - end : start;
		int section = section_of(&gauge, bar);

		brush_fill(&gadget,
			   gadget_strip(&gadget, along, end - start, gap,
					gadget_breadth(&gadget) - 2 * gap),
			   bar < lit ? gauge.sections[section].lit : gauge.sections[section].unlit);
	}
	return gadget_close(&gadget);
}
