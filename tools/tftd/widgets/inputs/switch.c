// SPDX-License-Identifier: GPL-2.0-or-later
#include "input.h"

#define PILL_HEIGHT	28
#define LABEL_HEIGHT	24
/* Further than a finger wanders in a tap. */
#define SWIPE_PIXELS	16

struct slide_switch {
	int press_x;
	bool inside, swiped;
};

static int pill_width(int height)
{
	return height * 7 / 4;
}

static void draw_pill(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		      struct box room)
{
	const struct slide_switch *state = widget->data;
	int height = MIN(MIN(room.height, PILL_HEIGHT), room.width * 4 / 7);
	struct box pill = box_centred(room, pill_width(height), height);
	uint32_t accent = widget_accent(widget, theme);
	struct point thumb = box_centre(pill);
	bool on = widget->value > 0;

	thumb.x += (on ? 0.5 : -0.5) * (pill.width - height);
	paint_rounded(cr, pill, height, on ? accent : theme->outline);
	paint_thumb(cr, theme, thumb, height * 0.4, accent, widget->pressed && state->inside);
}

/* Returns the room that is left for the pill. */
static struct box place_label(const struct widget *widget, struct box *label, enum align *across)
{
	const struct text_style style = { .size = PAINT_LABEL_SIZE };
	struct box inner = paint_card_inner(widget, false);
	int pill = pill_width(MIN(inner.height, PILL_HEIGHT));
	bool beside = font_width(&style, widget->label) + pill + 6 <= inner.width;

	if (*widget->label && !beside && inner.height >= LABEL_HEIGHT + 18) {
		inner = box_centred(inner, inner.width, LABEL_HEIGHT + PILL_HEIGHT + 4);
		*label = box_cut_top(&inner, LABEL_HEIGHT);
		*across = ALIGN_CENTRE;
	} else if (*widget->label && inner.width > pill + 16) {
		*label = box_cut_left(&inner, inner.width - pill);
		box_cut_right(label, 4);
	}
	return inner;
}

static void draw_card(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		      struct box label, enum align across, uint32_t colour)
{
	paint_rounded(cr, widget_area(widget), PAINT_CARD_RADIUS, colour);
	paint_text(cr, label, widget->label, PAINT_LABEL_SIZE, across, theme->ink);
}

static void switch_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct slide_switch *state = widget->data;
	enum align across = ALIGN_START;
	struct box label = { 0 }, room = place_label(widget, &label, &across);

	if (widget_draws(widget, LAYER_STILL))
		draw_card(widget, cr, theme, label, across, theme->surface);
	if (!widget_draws(widget, LAYER_MOVING))
		return;
	if (widget->pressed && state->inside)
		draw_card(widget, cr, theme, label, across,
			  input_soft(widget, theme, theme->surface));
	draw_pill(widget, cr, theme, room);
}

static void switch_touch(struct widget *widget, struct touch touch)
{
	struct slide_switch *state = widget->data;
	bool tapped = input_tap(widget, touch, &state->inside);

	if (touch.phase == TOUCH_PRESS) {
		state->press_x = touch.x;
		state->swiped = false;
	} else if (touch.phase == TOUCH_MOVE && state->inside &&
		   abs(touch.x - state->press_x) >= SWIPE_PIXELS) {
		state->swiped = true;
		widget_change(widget, touch.x > state->press_x);
	} else if (tapped && !state->swiped) {
		widget_change(widget, widget->value <= 0);
		widget_click(widget);
	}
}

static const struct widget_class switch_class = {
	.name = "switch",
	.help = "A sliding switch. A tap flips it, and a swipe to the right or left sets it.",
	.width = 160, .height = 44,
	.kind = VALUE_SWITCH, .max = 1, .step = 1,
	.data_size = sizeof(struct slide_switch),
	.draw = switch_draw,
	.layered = true,
	.touch = switch_touch,
};

WIDGET_CLASS(switch_class);
