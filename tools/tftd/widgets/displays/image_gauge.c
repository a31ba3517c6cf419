// SPDX-License-Identifier: GPL-2.0-or-later
/* A gauge made of pictures, whose layers lie as those of an image-knob do. */
#include "inputs/input.h"

enum reveal { REVEAL_AUTO, REVEAL_TURN, REVEAL_UP, REVEAL_RIGHT };

struct image_gauge {
	struct image *face, *fill, *needle, *cover;
	double start_degrees, sweep_degrees, pivot_x_percent, pivot_y_percent;
	int reveal;
};

static const struct property properties[] = {
	{ "face", PROPERTY_IMAGE, offsetof(struct image_gauge, face), NULL,
	  "The lowest layer, which is scaled to fit.", .required = true },
	{ "fill", PROPERTY_IMAGE, offsetof(struct image_gauge, fill), NULL,
	  "A layer that shows from the start as far as the value." },
	{ "needle", PROPERTY_IMAGE, offsetof(struct image_gauge, needle), NULL,
	  "A layer that turns about its middle, drawn pointing up." },
	{ "cover", PROPERTY_IMAGE, offsetof(struct image_gauge, cover), NULL,
	  "A layer on top that stays still." },
	{ "reveal", PROPERTY_CHOICE, offsetof(struct image_gauge, reveal), "auto",
	  "How the fill appears; auto turns with a needle, or else follows its longer side.",
	  .choices = "auto|turn|up|right" },
	{ "start", PROPERTY_REAL, offsetof(struct image_gauge, start_degrees), "-135",
	  "Where min lies, in degrees clockwise from straight up.", -360, 360 },
	{ "sweep", PROPERTY_REAL, offsetof(struct image_gauge, sweep_degrees), "270",
	  "The degrees from min to max.", 1, 360 },
	{ "pivot-x", PROPERTY_REAL, offsetof(struct image_gauge, pivot_x_percent), "50",
	  "Where it turns, in per cent of the face's width from the left.", -100, 200 },
	{ "pivot-y", PROPERTY_REAL, offsetof(struct image_gauge, pivot_y_percent), "50",
	  "Where it turns, in per cent of the face's height from the top.", -100, 200 },
	{ }
};

static bool image_gauge_init(struct widget *widget, GError **error)
{
	struct image_gauge *gauge = widget->data;

	if (!gauge->needle && !gauge->fill)
		return fail(error, "an image-gauge needs a needle, a fill or both");
	if (gauge->reveal != REVEAL_AUTO)
		return true;
	if (gauge->needle)
		gauge->reveal = REVEAL_TURN;
	else
		gauge->reveal = gauge->fill->height > gauge->fill->width ? REVEAL_UP : REVEAL_RIGHT;
	return true;
}

static struct point middle(const struct image_gauge *gauge)
{
	return (struct point){ gauge->face->width / 2.0, gauge->face->height / 2.0 };
}

static struct point pivot(const struct image_gauge *gauge)
{
	return (struct point){ gauge->face->width * gauge->pivot_x_percent / 100,
			       gauge->face->height * gauge->pivot_y_percent / 100 };
}

static void draw_fill(const struct image_gauge *gauge, cairo_t *cr, double fraction)
{
	double width = gauge->fill->width, height = gauge->fill->height;
	struct point centre = middle(gauge), hub = pivot(gauge);
	double left = centre.x - width / 2, bottom = centre.y + height / 2;

	cairo_save(cr);
	if (gauge->reveal == REVEAL_TURN) {
		paint_arc_path(cr, hub, hypot(fabs(hub.x - centre.x) + width / 2,
					      fabs(hub.y - centre.y) + height / 2),
			       gauge->start_degrees,
			       gauge->start_degrees + gauge->sweep_degrees * fraction);
		cairo_line_to(cr, hub.x, hub.y);
	} else if (gauge->reveal == REVEAL_UP) {
		cairo_rectangle(cr, left, bottom, width, -round(height * fraction));
	} else {
		cairo_rectangle(cr, left, bottom, round(width * fraction), -height);
	}
	cairo_clip(cr);
	input_paint_image(cr, gauge->fill, centre, 1);
	cairo_restore(cr);
}

static void image_gauge_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct image_gauge *gauge = widget->data;
	cairo_matrix_t space = input_image_space(widget, gauge->face);
	double fraction = widget_fraction(widget);

	cairo_save(cr);
	cairo_transform(cr, &space);
	input_paint_image(cr, gauge->face, middle(gauge), 1);
	if (gauge->fill)
		draw_fill(gauge, cr, fraction);

	cairo_save(cr);
	cairo_translate(cr, pivot(gauge).x, pivot(gauge).y);
	cairo_rotate(cr, (gauge->start_degrees + gauge->sweep_degrees * fraction) * G_PI / 180);
	input_paint_image(cr, gauge->needle, (struct point){ }, 1);
	cairo_restore(cr);

	input_paint_image(cr, gauge->cover, middle(gauge), 1);
	cairo_restore(cr);
}

static const struct widget_class image_gauge_class = {
	.name = "image-gauge",
	.help = "A gauge made of your own pictures: a face, and a needle or a fill.",
	.width = 120, .height = 120,
	.kind = VALUE_NUMBER, .max = 100,
	.data_size = sizeof(struct image_gauge),
	.properties = properties,
	.init = image_gauge_init,
	.draw = image_gauge_draw,
};

WIDGET_CLASS(image_gauge_class);
