// SPDX-License-Identifier: GPL-2.0-or-later
/* gfx_Scale: ticks and numbers along a line. */
#include "heap.h"
#include "lettering.h"
#include "marks.h"

#include <string.h>

#define SCALE_LABELS		0x0003
#define SCALE_TICKS_TOP_LEFT	0x0004
#define SCALE_TICKS_OTHER_SIDE	0x0008
#define SCALE_VERTICAL		0x0010
#define SCALE_END_ALIGN		0x0020
#define SCALE_SHOW_ZERO		0x0040

#define LABEL_MARGIN		2

enum { LABELS_NONE, LABELS_TOP_LEFT, LABELS_OTHER_SIDE, LABELS_CENTRE };

struct scale {
	int16_t x, y, length, least, most, parts, major_length, minors, minor_length;
	uint16_t tick_colour, text_background, text_colour, font;
	int16_t gap;
	uint16_t options;
};

/* Places across the scale. */
struct lanes {
	int labels, label_breadth;
	int roots[2];		/* of the ticks on each side */
	int breadth;
};

static int label_breadth(const struct scale *scale)
{
	struct lettering least = { .font = scale->font }, most = least;

	lettering_number(&least, scale->least);
	lettering_number(&most, scale->most);
	if (scale->options & SCALE_VERTICAL)
		return (int)MAX(lettering_size(&least).x, lettering_size(&most).x);
	return (int)lettering_size(&most).y;
}

static int take_labels(struct lanes *lanes, int across, int before, int after)
{
	lanes->labels = across + before;
	return lanes->labels + lanes->label_breadth + after;
}

static struct lanes plan_lanes(const struct scale *scale)
{
	int tick = MAX(MAX(scale->major_length, scale->minor_length), 0), gap = MAX(scale->gap, 0);
	struct lanes lanes = { .label_breadth = label_breadth(scale) };
	int labels = scale->options & SCALE_LABELS, across = 0;

	if (labels == LABELS_TOP_LEFT)
		across = take_labels(&lanes, across, 0, LABEL_MARGIN);
	across += scale->options & SCALE_TICKS_TOP_LEFT ? tick : 0;
	lanes.roots[0] = across - 1;
	if (labels == LABELS_CENTRE)
		across = take_labels(&lanes, across, gap, gap);
	lanes.roots[1] = across;
	across += scale->options & SCALE_TICKS_OTHER_SIDE ? tick : 0;
	if (labels == LABELS_OTHER_SIDE)
		across = take_labels(&lanes, across, LABEL_MARGIN, 0);
	lanes.breadth = across;
	return lanes;
}

static void draw_label(struct gadget *gadget, const struct scale *scale, const struct lanes *lanes,
		       double fraction)
{
	struct lettering label = { .font = scale->font, .colour = scale->text_colour };
	int number = gadget_between(scale->least, scale->most, fraction);
	int length, breadth, along;
	struct point size;
	struct area area;

	if (!number && !(scale->options & SCALE_SHOW_ZERO))
		return;
	lettering_number(&label, number);
	size = lettering_size(&label);
	length = (int)(gadget->vertical ? size.y : size.x);
	breadth = (int)(gadget->vertical ? size.x : size.y);
	along = gadget_share(scale->length - 1, fraction) - length / 2;
	if (scale->options & SCALE_END_ALIGN)
		along = MAX(MIN(along, scale->length - length), 0);
	area = gadget_strip(gadget, along, length,
			    lanes->labels + (lanes->label_breadth - breadth) / 2, breadth);
	brush_fill(gadget, area, scale->text_background);
	lettering_draw(gadget, &label, (struct point){ area.left, area.top });
}

static void draw(struct gadget *gadget, const struct scale *scale)
{
	struct marks marks = marks_plan(scale->parts, scale->minors);
	struct lanes lanes = plan_lanes(scale);

	gadget->vertical = scale->options & SCALE_VERTICAL;
	gadget_place(gadget, scale->x, scale->y, gadget->vertical ? lanes.breadth : scale->length,
		     gadget->vertical ? scale->length : lanes.breadth);
	for (int side = 0; side < 2; side++) {
		const struct comb comb = {
			marks, 0, scale->length, lanes.roots[side], !side, scale->major_length,
			scale->minor_length, scale->tick_colour, scale->tick_colour,
		};

		if (scale->options & (side ? SCALE_TICKS_OTHER_SIDE : SCALE_TICKS_TOP_LEFT))
			comb_draw(gadget, &comb);
	}
	for (int i = 0; scale->options & SCALE_LABELS && i <= marks.last; i += marks.major_every)
		draw_label(gadget, scale, &lanes, gadget_fraction(i, 0, marks.last));
}

/* It has no value, and needs no RAM unless it is to be touched. */
bool run_gadget_scale(struct call *call)
{
	const uint16_t *words = heap_words(call->args[1].number, sizeof(struct scale) / 2,
					   call->error);
	uint16_t no_ram[WIDGET_LEAST_WORDS] = { 0 };
	struct gadget gadget = { .ram = no_ram };
	struct scale scale;

	if (!words)
		return false;
	if (call->args[0].number)
		gadget.ram = heap_words(call->args[0].number, WIDGET_LEAST_WORDS, call->error);
	if (!gadget.ram)
		return false;

	memcpy(&scale, words, sizeof(scale));
	draw(&gadget, &scale);
	return gadget_close(&gadget);
}
