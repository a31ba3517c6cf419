// SPDX-License-Identifier: GPL-2.0-or-later
#include "input.h"

#define THUMB_RADIUS	11
#define LINE_HEIGHT	18
/* With less, the label and the reading go beside the track and not above it. */
#define STACKED_HEIGHT	52
#define MAX_MARKS	12

struct slider {
	bool reading;
};

struct slider_layout {
	struct point low, high;		/* the thumb's middle at min and at max */
	double radius;
	struct box label, reading;	/* both empty if they are the card's caption */
	bool vertical, captioned;
};

/* Wide enough for any value, so that the track does not move under the finger. */
static int reading_width(const struct widget *widget)
{
	const struct text_style style = { .size = PAINT_CAPTION_SIZE + 1, .bold = true };
	char low[PAINT_VALUE_BYTES], high[PAINT_VALUE_BYTES];

	paint_format(widget, widget->min, true, low);
	paint_format(widget, widget->max, true, high);
	return (int)ceil(fmax(font_width(&style, low), font_width(&style, high))) + 8;
}

static struct box place_text(const struct widget *widget, struct slider_layout *layout)
{
	const struct text_style style = { .size = PAINT_CAPTION_SIZE };
	const struct slider *slider = widget->data;
	struct box inner = paint_card_inner(widget, false);
	int third = inner.width / 3;

	if (layout->vertical) {
		if (inner.height < 4 * LINE_HEIGHT || inner.width < 16)
			return inner;
		layout->label = box_cut_top(&inner, *widget->label ? LINE_HEIGHT : 0);
		layout->reading = box_cut_bottom(&inner, slider->reading ? LINE_HEIGHT : 0);
		return box_inset(inner, 0, 3);
	}
	if (widget->box.height >= STACKED_HEIGHT) {
		layout->captioned = *widget->label || slider->reading;
		return paint_card_inner(widget, layout->captioned);
	}
	if (inner.width < 90)
		return inner;
	if (*widget->label)
		layout->label = box_cut_left(&inner,
					     MIN(font_width(&style, widget->label) + 8, third));
	if (slider->reading)
		layout->reading = box_cut_right(&inner, MIN(reading_width(widget), third));
	return inner;
}

static struct slider_layout slider_layout(const struct widget *widget)
{
	struct slider_layout layout = { .vertical = widget->box.height > widget->box.width };
	struct box room = place_text(widget, &layout);

	layout.radius = MIN(THUMB_RADIUS, MIN(box_short_side(room) / 2,
					      MAX(room.width, room.height) / 4));
	layout.low = box_centre(room);
	layout.low.x = floor(layout.low.x);
	layout.low.y = floor(layout.low.y);
	layout.high = layout.low;
	if (layout.vertical) {
		layout.low.y = room.y + room.height - layout.radius;
		layout.high.y = room.y + layout.radius;
	} else {
		layout.low.x = room.x + layout.radius;
		layout.high.x = room.x + room.width - layout.radius;
	}
	return layout;
}

static struct point along(const struct slider_layout *layout, double fraction)
{
	return (struct point){ round(layout->low.x + (layout->high.x - layout->low.x) * fraction),
			       round(layout->low.y + (layout->high.y - layout->low.y) * fraction) };
}

static double track_width(const struct slider_layout *layout)
{
	return 2 * ceil(layout->radius / 3);
}

static void draw_track(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		       const struct slider_layout *layout)
{
	double range = widget->max - widget->min, width = track_width(layout);
	struct point thumb = along(layout, widget_fraction(widget));
	uint32_t accent = widget_accent(widget, theme);
	/* A range that has both signs fills from zero. */
	double origin = widget->min < 0 && widget->max > 0 ? -widget->min / range : 0;

	paint_line(cr, along(layout, origin), thumb, width, accent);
	if (widget->step * MAX_MARKS >= range) {
		for (int mark = 0; mark * widget->step <= range * 1.0001; mark++)
			paint_disc(cr, along(layout, mark * widget->step / range), width / 5,
				   theme->surface);
	}
	paint_thumb(cr, theme, thumb, layout->radius, accent, widget->pressed);
	paint_disc(cr, thumb, layout->radius * (widget->pressed ? 0.6 : 0.4), accent);
}

static void slider_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct slider_layout layout = slider_layout(widget);
	const struct slider *slider = widget->data;
	char reading[PAINT_VALUE_BYTES] = "";

	if (slider->reading)
		paint_format(widget, widget->value, true, reading);
	if (layout.captioned)
		paint_card_reading(widget, cr, theme, widget->label, reading);
	else
		paint_card(widget, cr, theme, NULL);
	if (widget_draws(widget, LAYER_STILL)) {
		paint_text(cr, layout.label, widget->label, PAINT_CAPTION_SIZE,
			   layout.vertical ? ALIGN_CENTRE : ALIGN_START, theme->faint_ink);
		paint_line(cr, layout.low, layout.high, track_width(&layout), theme->track);
	}
	if (!widget_draws(widget, LAYER_MOVING))
		return;
	paint_bold(cr, layout.reading, reading, PAINT_CAPTION_SIZE + 1,
		   layout.vertical ? ALIGN_CENTRE : ALIGN_END, theme->ink);
	draw_track(widget, cr, theme, &layout);
}

static void slider_touch(struct widget *widget, struct touch touch)
{
	const struct slider_layout layout = slider_layout(widget);
	double length = layout.high.x - layout.low.x + layout.low.y - layout.high.y;
	double travel = layout.vertical ? layout.low.y - touch.y : touch.x - layout.low.x;

	if (length > 0)
		input_change_fraction(widget, travel / length);
}

static const struct property slider_properties[] = {
	{ "reading", PROPERTY_BOOL, offsetof(struct slider, reading), "true",
	  "Whether the value is written out." },
	{ }
};

static const struct widget_class slider_class = {
	.name = "slider",
	.help = "A thumb on a track, which is upright if the widget is taller than it is wide.",
	.width = 200, .height = 60,
	.kind = VALUE_NUMBER, .max = 100,
	.data_size = sizeof(struct slider),
	.properties = slider_properties,
	.init = input_default_step,
	.draw = slider_draw,
	.layered = true,
	.touch = slider_touch,
};

WIDGET_CLASS(slider_class);
