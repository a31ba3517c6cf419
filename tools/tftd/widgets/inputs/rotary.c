// SPDX-License-Identifier: GPL-2.0-or-later
/* A rotary switch. Where a dial and its names do not fit, it is a row or column of segments. */
#include "input.h"

#define MAX_POSITIONS	12
#define MIN_CAP_RADIUS	17
#define WIDE_SPACING	60
#define NARROW_SPACING	36
#define NAME_SIZE	13
#define NAME_HEIGHT	16
/* From the cap to the names, with the ticks between. */
#define NAME_GAP	11

struct rotary {
	char **positions;
};

struct rotary_layout {
	struct box room;
	struct point centre;
	double radius, spacing;	/* of the cap, and in degrees from one position to the next */
	int count;
	bool dial;
};

static double degrees_of(const struct rotary_layout *layout, int position)
{
	return (position - (layout->count - 1) / 2.0) * layout->spacing;
}

static int name_width(const char *name)
{
	const struct text_style style = { .size = NAME_SIZE, .bold = true };

	return (int)fmin(ceil(font_width(&style, name)) + 2, CANVAS_MAX_SIDE);
}

/* It lies outside the circle of names, and touches it. */
static struct box name_box(const struct rotary_layout *layout, int position, int width)
{
	double degrees = degrees_of(layout, position);
	struct point at = point_on_circle(layout->centre, layout->radius + NAME_GAP, degrees);
	struct point way = point_on_circle((struct point){ }, 1, degrees);

	return (struct box){ (int)lround(at.x + (CLAMP(way.x * 2, -1, 1) - 1) * width / 2),
			     (int)lround(at.y + (way.y - 1) * NAME_HEIGHT / 2),
			     width, NAME_HEIGHT };
}

/* Centres the dial in its room, and says whether it fits there with no two names touching. */
static bool place_dial(struct rotary_layout *layout, const int *widths)
{
	int radius = (int)layout->radius;
	struct box all = { -radius, -radius, 2 * radius, 2 * radius + 3 }, last = { };

	layout->centre = (struct point){ };
	for (int i = 0; i < layout->count; i++) {
		struct box name = name_box(layout, i, widths[i]);

		if (!box_empty(box_intersect(box_inset(name, 0, 2), last)))
			return false;
		all = box_enclose(all, name);
		last = name;
	}
	layout->centre.x = round(box_centre(layout->room).x);
	layout->centre.y = round(box_centre(layout->room).y - box_centre(all).y);
	return 2 * MAX(-all.x, all.x + all.width) <= layout->room.width &&
	       all.height <= layout->room.height;
}

static struct rotary_layout rotary_layout(const struct widget *widget)
{
	const struct rotary *rotary = widget->data;
	struct rotary_layout layout = {
		.room = input_card_inner(widget),
		.count = (int)g_strv_length(rotary->positions),
	};
	int widths[MAX_POSITIONS] = { };

	for (int i = 0; i < layout.count; i++)
		widths[i] = name_width(rotary->positions[i]);
	for (int radius = box_short_side(layout.room) * 2 / 5;
	     radius >= MIN_CAP_RADIUS && !layout.dial; radius -= 1 + radius / 32) {
		layout.radius = radius;
		layout.spacing = fmin(WIDE_SPACING, PAINT_DIAL_SWEEP / (layout.count - 1));
		layout.dial = place_dial(&layout, widths);
		/* A few names can gather above the cap, which leaves it more width. */
		if (!layout.dial && layout.count <= 4) {
			layout.spacing = NARROW_SPACING;
			layout.dial = place_dial(&layout, widths);
		}
	}
	return layout;
}

static void draw_dial(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		      const struct rotary_layout *layout)
{
	const struct rotary *rotary = widget->data;
	uint32_t accent = widget_accent(widget, theme);
	double pointer = degrees_of(layout, (int)widget->value);

	for (int i = 0; i < layout->count; i++) {
		const char *name = rotary->positions[i];
		struct box box = name_box(layout, i, name_width(name));
		bool chosen = i == (int)widget->value;

		paint_disc(cr, point_on_circle(layout->centre, layout->radius + 6,
					       degrees_of(layout, i)),
			   chosen ? 2.5 : 1.7, chosen ? accent : theme->outline);
		if (chosen)
			paint_bold(cr, box, name, NAME_SIZE, ALIGN_CENTRE, theme->ink);
		else
			paint_text(cr, box, name, NAME_SIZE, ALIGN_CENTRE, theme->faint_ink);
	}
	input_paint_cap(widget, cr, theme, layout->centre, layout->radius);
	paint_line(cr, point_on_circle(layout->centre, layout->radius * 0.3, pointer),
		   point_on_circle(layout->centre, layout->radius * 0.78, pointer),
		   CLAMP(layout->radius / 7, 3, 7), accent);
}

/* A name needs about three times as much width as height. */
static bool in_column(const struct rotary_layout *layout)
{
	return layout->room.height * 3 > layout->room.width * 2 ||
	       (layout->room.height >= layout->count * 24 &&
		layout->room.width < layout->count * 48);
}

static void draw_segments(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			  const struct rotary_layout *layout)
{
	const struct rotary *rotary = widget->data;
	uint32_t accent = widget_accent(widget, theme);

	paint_rounded(cr, layout->room, PAINT_CONTROL_RADIUS, theme->raised);
	for (int i = 0; i < layout->count; i++) {
		struct box box = in_column(layout) ? input_row(layout->room, i, layout->count) :
						     input_column(layout->room, i, layout->count);
		bool chosen = i == (int)widget->value;

		if (chosen)
			paint_rounded(cr, box, PAINT_CONTROL_RADIUS,
				      input_pressed(theme, accent, widget->pressed));
		paint_text(cr, box_inset(box, 2, 0), rotary->positions[i], NAME_SIZE, ALIGN_CENTRE,
			   chosen ? paint_ink_on(accent) : theme->ink);
	}
}

static void rotary_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct rotary_layout layout = rotary_layout(widget);

	input_card(widget, cr, theme, NULL);
	if (layout.dial)
		draw_dial(widget, cr, theme, &layout);
	else
		draw_segments(widget, cr, theme, &layout);
}

static int position_at(const struct widget *widget, struct touch touch)
{
	const struct rotary_layout layout = rotary_layout(widget);
	const struct rotary *rotary = widget->data;
	struct box room = layout.room;

	if (!layout.dial && in_column(&layout))
		return input_part(touch.y, room.y, room.height, layout.count);
	if (!layout.dial)
		return input_part(touch.x, room.x, room.width, layout.count);

	/* The far end of a long name lies at its neighbour's angle. */
	for (int i = 0; i < layout.count; i++) {
		if (box_holds(name_box(&layout, i, name_width(rotary->positions[i])),
			      touch.x, touch.y))
			return i;
	}
	if (hypot(touch.x - layout.centre.x, touch.y - layout.centre.y) < layout.radius / 3)
		return (int)widget->value;
	return (int)lround((input_degrees(layout.centre, touch) - degrees_of(&layout, 0)) /
			   layout.spacing);
}

static void rotary_touch(struct widget *widget, struct touch touch)
{
	widget_change(widget, position_at(widget, touch));
}

static bool rotary_set(struct widget *widget, char **words, GError **error)
{
	g_autofree char *name = g_strjoinv(" ", words);
	const struct rotary *rotary = widget->data;
	struct nearest nearest = { .wrong = name };
	int position;

	/* A number is always an index, so that what "get" gives can be set again. */
	if (parse_int(name, &position, NULL)) {
		if (position < 0 || position > widget->max)
			return fail(error, "position %d is not from 0 to %.0f", position,
				    widget->max);
		widget->value = position;
		return true;
	}
	for (position = 0; rotary->positions[position]; position++) {
		if (!g_ascii_strcasecmp(name, rotary->positions[position])) {
			widget->value = position;
			return true;
		}
		nearest_offer(&nearest, rotary->positions[position]);
	}
	return nearest_fail(&nearest, "position", error);
}

static bool rotary_init(struct widget *widget, GError **error)
{
	const struct rotary *rotary = widget->data;
	unsigned int count = g_strv_length(rotary->positions);

	if (count < 2 || count > MAX_POSITIONS)
		return fail(error, "a rotary switch has 2 to %d positions, not %u", MAX_POSITIONS,
			    count);
	widget->min = 0;
	widget->max = count - 1;
	widget->step = 1;
	return true;
}

static const struct property rotary_properties[] = {
	{ "positions", PROPERTY_TEXTS, offsetof(struct rotary, positions), "Off,Low,High",
	  "The names of its 2 to 12 positions, clockwise." },
	{ }
};

static const struct widget_class rotary_class = {
	.name = "rotary",
	.help = "A switch with named positions. Its value is an index; set also takes a name.",
	.width = 170, .height = 130,
	.kind = VALUE_NUMBER, .max = MAX_POSITIONS - 1, .step = 1,
	.data_size = sizeof(struct rotary),
	.properties = rotary_properties,
	.init = rotary_init,
	.draw = rotary_draw,
	.touch = rotary_touch,
	.set = rotary_set,
};

WIDGET_CLASS(rotary_class);
