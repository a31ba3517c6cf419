// SPDX-License-Identifier: GPL-2.0-or-later
#include "input.h"

/* Near the axis, the smallest movement is a large angle. */
#define DIAL_DEAD_PART		0.33
/* How far outside a dial, and how far past its ends, a finger still takes hold of it. */
#define DIAL_REACH_PIXELS	24
#define DIAL_REACH_DEGREES	20
/* In a lower card, a caption would leave too little for a finger. */
#define CAPTIONED_HEIGHT	60
#define SIDE_LABEL_CARD_WIDTH	200

static bool label_beside(const struct widget *widget)
{
	return *widget->label && widget->box.height < CAPTIONED_HEIGHT &&
	       widget->box.width >= SIDE_LABEL_CARD_WIDTH;
}

struct box input_card_inner(const struct widget *widget)
{
	const struct text_style style = { .size = PAINT_CAPTION_SIZE };
	struct box inner = paint_card_inner(widget, *widget->label && !label_beside(widget));

	if (label_beside(widget))
		box_cut_left(&inner,
			     (int)fmin(font_width(&style, widget->label) + 12, inner.width / 3.0));
	return inner;
}

void input_card(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		const char *reading)
{
	struct box label;

	if (!label_beside(widget)) {
		paint_card_reading(widget, cr, theme, widget->label,
				   *widget->label ? reading : NULL);
		return;
	}
	label = paint_card(widget, cr, theme, NULL);
	box_cut_right(&label, input_card_inner(widget).width + 6);
	paint_text(cr, label, widget->label, PAINT_CAPTION_SIZE, ALIGN_START, theme->faint_ink);
}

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
	if (widget->step <= 0)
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

void input_turn(struct widget *widget, struct touch touch, struct dial dial, bool *gripped)
{
	double middle = dial.start_degrees + dial.sweep_degrees / 2;
	double turn = remainder(input_degrees(dial.centre, touch) - middle, 360);
	double distance = hypot(touch.x - dial.centre.x, touch.y - dial.centre.y);
	double fraction = 0.5 + turn / dial.sweep_degrees, was = widget_fraction(widget);

	if (touch.phase == TOUCH_PRESS)
		*gripped = false;
	if (distance < dial.radius * DIAL_DEAD_PART)
		return;
	if (!*gripped && (distance > dial.radius + DIAL_REACH_PIXELS ||
			  fabs(turn) > dial.sweep_degrees / 2 + DIAL_REACH_DEGREES))
		return;
	/* Over half a turn in one move means that the finger went the short way, past an end. */
	if (*gripped && fabs(fraction - was) * dial.sweep_degrees > 180)
		fraction = round(was);
	*gripped = true;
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
	uint32_t rim = theme->dark ? theme->outline : theme->track;

	paint_shadow(cr, theme, centre.x - radius, centre.y - radius, 2 * radius, 2 * radius,
		     radius);
	paint_disc(cr, centre, radius, widget->pressed ? widget_accent(widget, theme) : rim);
	paint_disc(cr, centre, radius - (widget->pressed ? 2 : 1), face);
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
