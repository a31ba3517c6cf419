// SPDX-License-Identifier: GPL-2.0-or-later
#include "input.h"

/* So near the axis, the smallest movement is a large angle. */
#define DIAL_DEAD_RADIUS	6
#define MAX_DEFAULT_DECIMALS	6

bool input_tap(struct widget *widget, struct touch touch, bool *inside)
{
	bool now = input_inside(widget, touch);

	if (now != *inside) {
		*inside = now;
		widget_redraw(widget);
	}
	return now && touch.phase == TOUCH_RELEASE;
}

int input_part(double at, double start, double length, int count)
{
	return (int)fmax(fmin(floor((at + 0.5 - start) * count / fmax(length, 1)), count - 1), 0);
}

struct box input_column(struct box box, int index, int count)
{
	int start = box.width * index / count, end = box.width * (index + 1) / count;

	return (struct box){ box.x + start, box.y, end - start, box.height };
}

struct box input_row(struct box box, int index, int count)
{
	int start = box.height * index / count, end = box.height * (index + 1) / count;

	return (struct box){ box.x, box.y + start, box.width, end - start };
}

bool input_default_step(struct widget *widget, GError **error)
{
	double range = widget->max - widget->min;

	if (widget->step > 0)
		return true;
	/* A range such as 0 to 1 would otherwise have only its ends. */
	if (range * pow(10, widget->decimals) < 2) {
		while (range * pow(10, widget->decimals) < 20 &&
		       widget->decimals < MAX_DEFAULT_DECIMALS)
			widget->decimals++;
	}
	widget->step = pow(10, -widget->decimals);
	return true;
}

void input_change_fraction(struct widget *widget, double fraction)
{
	fraction = CLAMP(fraction, 0, 1);
	widget_change(widget, widget->min * (1 - fraction) + widget->max * fraction);
}

double input_degrees(struct point centre, struct touch touch)
{
	return atan2(touch.x - centre.x, centre.y - touch.y) * 180 / G_PI;
}

void input_turn(struct widget *widget, struct touch touch, struct point centre, double start,
		double sweep)
{
	double from_middle = remainder(input_degrees(centre, touch) - start - sweep / 2, 360);
	double fraction = 0.5 + from_middle / sweep, was = widget_fraction(widget);

	if (hypot(touch.x - centre.x, touch.y - centre.y) < DIAL_DEAD_RADIUS)
		return;
	/* Over half a turn in one move means that the finger went the short way, past an end. */
	if (touch.phase != TOUCH_PRESS && fabs((fraction - was) * sweep) > 180)
		fraction = round(was);
	input_change_fraction(widget, fraction);
}

uint32_t input_pressed(const struct theme *theme, uint32_t fill, bool pressed)
{
	return pressed ? paint_mix(fill, theme->ink, theme->dark ? 0.25 : 0.18) : fill;
}

uint32_t input_soft(const struct widget *widget, const struct theme *theme, uint32_t ground)
{
	return paint_mix(ground, widget_accent(widget, theme), theme->dark ? 0.22 : 0.16);
}

uint32_t input_soft_ink(const struct widget *widget, const struct theme *theme)
{
	return paint_mix(widget_accent(widget, theme), theme->ink, 0.25);
}

void input_paint_cap(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		     struct point centre, double radius)
{
	uint32_t face = theme->dark ? theme->raised : theme->surface;

	if (widget->pressed)
		face = input_soft(widget, theme, face);
	paint_shadow(cr, theme, centre.x - radius, centre.y - radius, 2 * radius, 2 * radius,
		     radius);
	paint_disc(cr, centre, radius, theme->dark ? theme->outline : theme->track);
	paint_disc(cr, centre, radius - 1, face);
}

void input_paint_label(cairo_t *cr, struct box box, const char *label, uint32_t ink)
{
	int side = box_short_side(box);

	/* A lone sign, such as a plus or an arrow, stands for an icon. */
	if (g_utf8_strlen(label, -1) == 1)
		paint_text(cr, box, label, CLAMP(side * 0.55, 12, 34), ALIGN_CENTRE, ink);
	else
		paint_bold(cr, box_inset(box, MIN(box.width / 12, 8), 0), label,
			   CLAMP(side * 0.36, 12, 17), ALIGN_CENTRE, ink);
}

cairo_matrix_t input_image_space(const struct widget *widget, const struct image *image)
{
	double scale = fmin((double)MAX(widget->box.width, 1) / image->width,
			    (double)MAX(widget->box.height, 1) / image->height);

	/* On whole pixels, a picture at its own size stays sharp. */
	return (cairo_matrix_t){
		.xx = scale, .x0 = round((widget->box.width - image->width * scale) / 2),
		.yy = scale, .y0 = round((widget->box.height - image->height * scale) / 2),
	};
}

void input_paint_image(cairo_t *cr, struct image *image, struct point centre, double alpha)
{
	if (!image)
		return;
	cairo_set_source_surface(cr, image_frame(image, 0), centre.x - image->width / 2.0,
				 centre.y - image->height / 2.0);
	cairo_paint_with_alpha(cr, alpha);
	/* The frame is the image's, so the context must not keep it. */
	paint_colour(cr, PAINT_BLACK);
}
