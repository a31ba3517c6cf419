// SPDX-License-Identifier: GPL-2.0-or-later
/* Knobs and sliders made of pictures. All layers share the face's middle and its scale. */
#include "input.h"

#define PRESSED_HANDLE_SCALE	1.06

struct layered {
	struct image *face, *fill, *handle, *cover;
	double start_degrees, sweep_degrees;
	bool gripped;
};

static struct point face_centre(const struct layered *layers)
{
	return (struct point){ layers->face->width / 2.0, layers->face->height / 2.0 };
}

/* @filled_path outlines the part of the fill that shows. */
static void draw_layers(const struct widget *widget, cairo_t *cr,
			void (*filled_path)(const struct widget *widget, cairo_t *cr),
			struct point handle, double handle_degrees)
{
	const struct layered *layers = widget->data;
	cairo_matrix_t space = input_image_space(widget, layers->face);

	cairo_save(cr);
	cairo_transform(cr, &space);
	input_paint_image(cr, layers->face, face_centre(layers), 1);

	cairo_save(cr);
	filled_path(widget, cr);
	cairo_clip(cr);
	input_paint_image(cr, layers->fill, face_centre(layers), 1);
	cairo_restore(cr);

	cairo_save(cr);
	cairo_translate(cr, handle.x, handle.y);
	cairo_rotate(cr, handle_degrees * G_PI / 180);
	if (widget->pressed)
		cairo_scale(cr, PRESSED_HANDLE_SCALE, PRESSED_HANDLE_SCALE);
	input_paint_image(cr, layers->handle, (struct point){ }, 1);
	cairo_restore(cr);

	input_paint_image(cr, layers->cover, face_centre(layers), 1);
	cairo_restore(cr);
}

static double knob_degrees(const struct widget *widget)
{
	const struct layered *layers = widget->data;

	return layers->start_degrees + layers->sweep_degrees * widget_fraction(widget);
}

static void knob_filled_path(const struct widget *widget, cairo_t *cr)
{
	const struct layered *layers = widget->data;
	struct point centre = face_centre(layers);

	paint_arc_path(cr, centre, hypot(centre.x, centre.y), layers->start_degrees,
		       knob_degrees(widget));
	cairo_line_to(cr, centre.x, centre.y);
}

static void knob_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	draw_layers(widget, cr, knob_filled_path, face_centre(widget->data), knob_degrees(widget));
}

static void knob_touch(struct widget *widget, struct touch touch)
{
	struct layered *layers = widget->data;
	const struct dial dial = {
		box_centre(widget_area(widget)), box_short_side(widget->box) / 2.0,
		layers->start_degrees, layers->sweep_degrees,
	};

	input_turn(widget, touch, dial, &layers->gripped);
}

static bool upright(const struct layered *layers)
{
	return layers->face->height > layers->face->width;
}

/* The handle stays within the face. */
static int slider_travel(const struct layered *layers)
{
	return MAX(upright(layers) ? layers->face->height - layers->handle->height :
				     layers->face->width - layers->handle->width, 1);
}

static struct point slider_handle(const struct widget *widget)
{
	const struct layered *layers = widget->data;
	int travel = slider_travel(layers);
	double offset = round(widget_fraction(widget) * travel) - travel / 2.0;
	struct point at = face_centre(layers);

	if (upright(layers))
		at.y -= offset;
	else
		at.x += offset;
	return at;
}

static void slider_filled_path(const struct widget *widget, cairo_t *cr)
{
	const struct layered *layers = widget->data;
	struct point handle = slider_handle(widget);

	if (upright(layers))
		cairo_rectangle(cr, 0, handle.y, layers->face->width,
				layers->face->height - handle.y);
	else
		cairo_rectangle(cr, 0, 0, handle.x, layers->face->height);
}

static void slider_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	draw_layers(widget, cr, slider_filled_path, slider_handle(widget), 0);
}

static void slider_touch(struct widget *widget, struct touch touch)
{
	const struct layered *layers = widget->data;
	struct point centre = box_centre(widget_area(widget));
	double offset = upright(layers) ? centre.y - touch.y : touch.x - centre.x;
	double scale = input_image_space(widget, layers->face).xx;

	input_change_fraction(widget, 0.5 + offset / scale / slider_travel(layers));
}

static const struct property knob_properties[] = {
	{ "face", PROPERTY_IMAGE, offsetof(struct layered, face), NULL,
	  "The lowest layer, which is scaled to fit.", .required = true },
	{ "fill", PROPERTY_IMAGE, offsetof(struct layered, fill), NULL,
	  "A layer that shows from the start as far as the value." },
	{ "handle", PROPERTY_IMAGE, offsetof(struct layered, handle), NULL,
	  "The layer that turns about its middle, drawn pointing up.", .required = true },
	{ "cover", PROPERTY_IMAGE, offsetof(struct layered, cover), NULL,
	  "A layer on top that stays still." },
	{ "start", PROPERTY_REAL, offsetof(struct layered, start_degrees), "-135",
	  "Where min lies, in degrees clockwise from straight up.", -360, 360 },
	{ "sweep", PROPERTY_REAL, offsetof(struct layered, sweep_degrees), "270",
	  "The degrees from min to max.", 1, 360 },
	{ }
};

static const struct property slider_properties[] = {
	{ "face", PROPERTY_IMAGE, offsetof(struct layered, face), NULL,
	  "The lowest layer, which is scaled to fit.", .required = true },
	{ "fill", PROPERTY_IMAGE, offsetof(struct layered, fill), NULL,
	  "A layer that shows from the start as far as the value." },
	{ "handle", PROPERTY_IMAGE, offsetof(struct layered, handle), NULL,
	  "The layer that slides from one end of the face to the other.", .required = true },
	{ "cover", PROPERTY_IMAGE, offsetof(struct layered, cover), NULL,
	  "A layer on top that stays still." },
	{ }
};

static const struct widget_class image_knob_class = {
	.name = "image-knob",
	.help = "A knob made of your own pictures.",
	.width = 120, .height = 120,
	.kind = VALUE_NUMBER, .max = 100,
	.data_size = sizeof(struct layered),
	.properties = knob_properties,
	.init = input_default_step,
	.draw = knob_draw,
	.touch = knob_touch,
};

WIDGET_CLASS(image_knob_class);

static const struct widget_class image_slider_class = {
	.name = "image-slider",
	.help = "A slider made of your own pictures. It is upright if its face is.",
	.width = 200, .height = 48,
	.kind = VALUE_NUMBER, .max = 100,
	.data_size = sizeof(struct layered),
	.properties = slider_properties,
	.init = input_default_step,
	.draw = slider_draw,
	.touch = slider_touch,
};

WIDGET_CLASS(image_slider_class);
