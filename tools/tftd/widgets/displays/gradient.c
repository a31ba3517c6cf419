// SPDX-License-Identifier: GPL-2.0-or-later
#include "paint.h"

#define VIOLET	0x8c4ae7U

enum direction { DIRECTION_DOWN, DIRECTION_RIGHT, DIRECTION_DIAGONAL, DIRECTION_RADIAL };

struct gradient {
	uint32_t to;
	int direction, radius;
};

static const struct property properties[] = {
	{ "to", PROPERTY_COLOUR, offsetof(struct gradient, to), NULL,
	  "The colour that it ends in; without it, one that suits its own colour." },
	{ "direction", PROPERTY_CHOICE, offsetof(struct gradient, direction), "down",
	  "Which way it runs.", .choices = "down|right|diagonal|radial" },
	{ "radius", PROPERTY_INT, offsetof(struct gradient, radius), G_STRINGIFY(PAINT_CARD_RADIUS),
	  "The corners' radius in pixels.", 0, CANVAS_MAX_SIDE },
	{ }
};

static cairo_pattern_t *pattern_new(struct box box, int direction)
{
	struct point centre = box_centre(box);

	if (direction == DIRECTION_RADIAL)
		return cairo_pattern_create_radial(centre.x, centre.y, 0, centre.x, centre.y,
						   hypot(centre.x, centre.y));
	return cairo_pattern_create_linear(0, 0, direction == DIRECTION_DOWN ? 0 : box.width,
					   direction == DIRECTION_RIGHT ? 0 : box.height);
}

static void add_stop(cairo_pattern_t *pattern, double offset, uint32_t rgb)
{
	cairo_pattern_add_color_stop_rgb(pattern, offset, (rgb >> 16 & 0xff) / 255.0,
					 (rgb >> 8 & 0xff) / 255.0, (rgb & 0xff) / 255.0);
}

static void gradient_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct gradient *gradient = widget->data;
	struct box box = widget_area(widget);
	cairo_pattern_t *pattern = pattern_new(box, gradient->direction);
	uint32_t from = widget_accent(widget, theme), to = gradient->to;

	if (to == COLOUR_UNSET)
		to = widget->colour == COLOUR_UNSET ? VIOLET : paint_mix(from, PAINT_BLACK, 0.5);
	add_stop(pattern, 0, from);
	add_stop(pattern, 1, to);
	cairo_set_source(cr, pattern);
	cairo_pattern_destroy(pattern);
	paint_rounded_path(cr, 0, 0, box.width, box.height, gradient->radius);
	cairo_fill(cr);
	paint_bold(cr, paint_card_inner(widget, false), widget->label, PAINT_LABEL_SIZE,
		   ALIGN_CENTRE, paint_ink_on(paint_mix(from, to, 0.5)));
}

static const struct widget_class gradient_class = {
	.name = "gradient",
	.help = "A background that blends from its colour to another.",
	.width = 200, .height = 120,
	.data_size = sizeof(struct gradient),
	.properties = properties,
	.draw = gradient_draw,
};

WIDGET_CLASS(gradient_class);
