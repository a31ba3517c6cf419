// SPDX-License-Identifier: GPL-2.0-or-later
#include "input.h"

#define MAX_SWITCHES		16
#define NUMBER_SIDE		16
#define MIN_NUMBERED_LENGTH	40
#define SLOT_BREADTH		26
#define SLOT_LENGTH		50

struct dip {
	int count;
	int touched;	/* the switch that the finger landed on */
	bool inside;
};

static bool in_column(const struct widget *widget)
{
	return widget->box.height > widget->box.width;
}

static int switch_at(const struct widget *widget, struct touch touch)
{
	const struct dip *dip = widget->data;
	struct box room = input_card_inner(widget);

	if (in_column(widget))
		return input_part(touch.y, room.y, room.height, dip->count);
	return input_part(touch.x, room.x, room.width, dip->count);
}

/* Returns the slot of a switch, and where its number goes. */
static struct box place_switch(const struct widget *widget, int index, struct box *number)
{
	const struct dip *dip = widget->data;
	struct box room = input_card_inner(widget), cell;
	int pitch = (in_column(widget) ? room.height : room.width) / dip->count;
	int breadth = MIN(pitch * 4 / 5, SLOT_BREADTH);
	int length = MAX(MIN(3 * breadth, SLOT_LENGTH) + NUMBER_SIDE, MIN_NUMBERED_LENGTH);

	if (in_column(widget)) {
		cell = input_row(room, index, dip->count);
		cell = box_centred(cell, length, cell.height);
		*number = box_cut_left(&cell, cell.width >= MIN_NUMBERED_LENGTH ? NUMBER_SIDE : 0);
		return box_centred(cell, cell.width, breadth);
	}
	cell = input_column(room, index, dip->count);
	cell = box_centred(cell, cell.width, length);
	*number = box_cut_bottom(&cell, cell.height >= MIN_NUMBERED_LENGTH ? NUMBER_SIDE : 0);
	return box_centred(cell, breadth, cell.height);
}

static void draw_switch(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			int index)
{
	const struct dip *dip = widget->data;
	bool on = (unsigned int)widget->value >> index & 1;
	bool held = widget->pressed && dip->inside && dip->touched == index;
	struct box number, slot = place_switch(widget, index, &number);
	int margin = CLAMP(box_short_side(slot) / 5, 1, 3);
	struct box travel = box_inset(slot, margin, margin), lever;
	uint32_t fill = on ? widget_accent(widget, theme) : theme->outline;
	char text[12];

	if (in_column(widget))
		lever = (on ? box_cut_right : box_cut_left)(&travel, travel.width / 2);
	else
		lever = (on ? box_cut_top : box_cut_bottom)(&travel, travel.height / 2);
	paint_rounded(cr, slot, 2 * margin, input_pressed(theme, fill, held));
	paint_rounded(cr, lever, margin + 1, PAINT_WHITE);
	g_snprintf(text, sizeof(text), "%d", index + 1);
	paint_text(cr, number, text, 11, in_column(widget) ? ALIGN_START : ALIGN_CENTRE,
		   on ? theme->ink : theme->faint_ink);
}

static void dip_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct dip *dip = widget->data;
	char reading[PAINT_VALUE_BYTES] = "";

	if (widget->box.width >= 100)
		paint_format(widget, widget->value, true, reading);
	input_card(widget, cr, theme, reading);
	for (int i = 0; i < dip->count; i++)
		draw_switch(widget, cr, theme, i);
}

static void dip_touch(struct widget *widget, struct touch touch)
{
	struct dip *dip = widget->data;

	if (touch.phase == TOUCH_PRESS) {
		dip->touched = switch_at(widget, touch);
		widget_redraw(widget);
	}
	if (input_tap(widget, touch, &dip->inside))
		widget_change(widget, (unsigned int)widget->value ^ 1U << dip->touched);
}

static bool dip_init(struct widget *widget, GError **error)
{
	const struct dip *dip = widget->data;

	widget->min = 0;
	widget->max = (1 << dip->count) - 1;
	widget->step = 1;
	return true;
}

static const struct property dip_properties[] = {
	{ "count", PROPERTY_INT, offsetof(struct dip, count), "8",
	  "How many switches it has.", 1, MAX_SWITCHES },
	{ }
};

static const struct widget_class dip_class = {
	.name = "dip",
	.help = "A bank of switches. Each is one bit of the value, and switch 1 is the lowest.",
	.width = 224, .height = 96,
	.kind = VALUE_NUMBER, .max = (1 << MAX_SWITCHES) - 1, .step = 1,
	.data_size = sizeof(struct dip),
	.properties = dip_properties,
	.init = dip_init,
	.draw = dip_draw,
	.touch = dip_touch,
};

WIDGET_CLASS(dip_class);
