// SPDX-License-Identifier: GPL-2.0-or-later
#include "paint.h"

#include <string.h>

#define CAPTION_HEIGHT		18
#define CAPTION_MIN_CARD_HEIGHT	44
#define SMALLEST_TEXT_SIZE	6
#define DISABLED_ALPHA		0.4
#define UNIT_SCALE		0.55
/* How far a baseline lies under the middle of its line, for each pixel of size. */
#define BASELINE_DROP		0.35

struct box box_inset(struct box box, int across, int down)
{
	across = MIN(across, box.width / 2);
	down = MIN(down, box.height / 2);
	return (struct box){ box.x + across, box.y + down,
			     box.width - 2 * across, box.height - 2 * down };
}

static int within(int length, int limit)
{
	return MAX(MIN(length, limit), 0);
}

struct box box_centred(struct box box, int width, int height)
{
	width = within(width, box.width);
	height = within(height, box.height);
	return (struct box){ box.x + (box.width - width) / 2, box.y + (box.height - height) / 2,
			     width, height };
}

struct box box_cut_top(struct box *box, int height)
{
	struct box strip = { box->x, box->y, box->width, within(height, box->height) };

	box->y += strip.height;
	box->height -= strip.height;
	return strip;
}

struct box box_cut_bottom(struct box *box, int height)
{
	height = within(height, box->height);
	box->height -= height;
	return (struct box){ box->x, box->y + box->height, box->width, height };
}

struct box box_cut_left(struct box *box, int width)
{
	struct box strip = { box->x, box->y, within(width, box->width), box->height };

	box->x += strip.width;
	box->width -= strip.width;
	return strip;
}

struct box box_cut_right(struct box *box, int width)
{
	width = within(width, box->width);
	box->width -= width;
	return (struct box){ box->x + box->width, box->y, width, box->height };
}

static double cairo_angle(double degrees)
{
	return (degrees - 90) * G_PI / 180;
}

struct point point_on_circle(struct point centre, double radius, double degrees)
{
	return (struct point){ centre.x + radius * cos(cairo_angle(degrees)),
			       centre.y + radius * sin(cairo_angle(degrees)) };
}

static double channel(uint32_t rgb, int shift)
{
	return (rgb >> shift & 0xff) / 255.0;
}

void paint_colour_alpha(cairo_t *cr, uint32_t rgb, double alpha)
{
	cairo_set_source_rgba(cr, channel(rgb, 16), channel(rgb, 8), channel(rgb, 0), alpha);
}

void paint_colour(cairo_t *cr, uint32_t rgb)
{
	paint_colour_alpha(cr, rgb, 1);
}

uint32_t paint_mix(uint32_t from, uint32_t to, double amount)
{
	uint32_t mixed = 0;

	amount = CLAMP(amount, 0, 1);
	for (int shift = 0; shift < 24; shift += 8) {
		double level = channel(from, shift) * (1 - amount) + channel(to, shift) * amount;

		mixed |= (uint32_t)lround(level * 255) << shift;
	}
	return mixed;
}

uint32_t paint_ink_on(uint32_t fill)
{
	double luma = 0.299 * channel(fill, 16) + 0.587 * channel(fill, 8) +
		      0.114 * channel(fill, 0);

	return luma > 0.54 ? theme_dark.on_accent : PAINT_WHITE;
}

void paint_rounded_path(cairo_t *cr, double x, double y, double width, double height,
			double radius)
{
	if (width <= 0 || height <= 0)
		return;
	radius = fmax(fmin(radius, fmin(width, height) / 2), 0);
	cairo_new_sub_path(cr);
	cairo_arc(cr, x + width - radius, y + radius, radius, -G_PI_2, 0);
	cairo_arc(cr, x + width - radius, y + height - radius, radius, 0, G_PI_2);
	cairo_arc(cr, x + radius, y + height - radius, radius, G_PI_2, G_PI);
	cairo_arc(cr, x + radius, y + radius, radius, G_PI, 3 * G_PI_2);
	cairo_close_path(cr);
}

void paint_arc_path(cairo_t *cr, struct point centre, double radius, double from, double to)
{
	if (radius <= 0)
		return;
	cairo_new_sub_path(cr);
	cairo_arc(cr, centre.x, centre.y, radius, cairo_angle(fmin(from, to)),
		  cairo_angle(fmax(from, to)));
}

static void fill(cairo_t *cr, uint32_t rgb)
{
	paint_colour(cr, rgb);
	cairo_fill(cr);
}

static void stroke(cairo_t *cr, double width, uint32_t rgb)
{
	cairo_save(cr);
	paint_colour(cr, rgb);
	cairo_set_line_width(cr, width);
	cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
	cairo_stroke(cr);
	cairo_restore(cr);
}

void paint_rounded(cairo_t *cr, struct box box, double radius, uint32_t rgb)
{
	paint_rounded_path(cr, box.x, box.y, box.width, box.height, radius);
	fill(cr, rgb);
}

void paint_outline(cairo_t *cr, struct box box, double radius, uint32_t rgb)
{
	paint_rounded_path(cr, box.x + 0.5, box.y + 0.5, box.width - 1, box.height - 1,
			   radius - 0.5);
	stroke(cr, 1, rgb);
}

void paint_disc(cairo_t *cr, struct point centre, double radius, uint32_t rgb)
{
	paint_arc_path(cr, centre, radius, 0, 360);
	fill(cr, rgb);
}

void paint_line(cairo_t *cr, struct point from, struct point to, double width, uint32_t rgb)
{
	/* Filling such a line's outline is cheaper than stroking it. */
	if (from.x == to.x || from.y == to.y) {
		paint_rounded_path(cr, fmin(from.x, to.x) - width / 2,
				   fmin(from.y, to.y) - width / 2, fabs(to.x - from.x) + width,
				   fabs(to.y - from.y) + width, width / 2);
		fill(cr, rgb);
		return;
	}
	cairo_move_to(cr, from.x, from.y);
	cairo_line_to(cr, to.x, to.y);
	stroke(cr, width, rgb);
}

void paint_arc(cairo_t *cr, struct point centre, double radius, double from, double to,
	       double width, uint32_t rgb)
{
	paint_arc_path(cr, centre, radius, from, to);
	stroke(cr, width, rgb);
}

void paint_ticks(cairo_t *cr, struct point centre, double inner, double outer, double from,
		 double to, int count, double width, uint32_t rgb)
{
	if (inner <= 0 || outer <= 0)
		return;
	for (int i = 0; i < count; i++) {
		double degrees = from + (to - from) * i / MAX(count - 1, 1);
		struct point start = point_on_circle(centre, inner, degrees);
		struct point end = point_on_circle(centre, outer, degrees);

		cairo_move_to(cr, start.x, start.y);
		cairo_line_to(cr, end.x, end.y);
	}
	stroke(cr, width, rgb);
}

/* Three faint layers pass for a blur, at a small part of its cost. */
void paint_shadow(cairo_t *cr, const struct theme *theme, double x, double y, double width,
		  double height, double radius)
{
	if (width <= 0 || height <= 0)
		return;
	for (int spread = 2; spread >= 0; spread--) {
		paint_colour_alpha(cr, PAINT_BLACK, (theme->dark ? 0.07 : 0.03) * (3 - spread));
		paint_rounded_path(cr, x - spread, y - spread + 1, width + 2 * spread,
				   height + 2 * spread, radius + spread);
		cairo_fill(cr);
	}
}

static struct box card_padded(const struct widget *widget)
{
	return box_inset(widget_area(widget), MIN(widget->box.width / 10, 12),
			 CLAMP(box_short_side(widget->box) / 8, 1, 8));
}

struct box paint_card_inner(const struct widget *widget, bool captioned)
{
	struct box inner = card_padded(widget);

	if (captioned && widget->box.height >= CAPTION_MIN_CARD_HEIGHT)
		box_cut_top(&inner, CAPTION_HEIGHT);
	return inner;
}

struct box paint_card_reading(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			      const char *caption, const char *reading)
{
	const struct text_style style = { .size = PAINT_CAPTION_SIZE + 1, .bold = true };
	bool has_caption = caption && *caption, has_reading = reading && *reading;
	struct box inner = paint_card_inner(widget, has_caption || has_reading);
	struct box line = card_padded(widget);

	if (widget_draws(widget, LAYER_STILL))
		paint_rounded(cr, widget_area(widget), PAINT_CARD_RADIUS, theme->surface);
	line.height = inner.y - line.y - 2;
	/* A reading takes its room from the caption, which then moves too. */
	if (line.height <= 0 || !widget_draws(widget, has_reading ? LAYER_MOVING : LAYER_STILL))
		return inner;

	if (has_reading) {
		struct box strip = box_cut_right(&line, (int)ceil(font_width(&style, reading)) + 4);

		paint_bold(cr, strip, reading, style.size, ALIGN_END, theme->ink);
	}
	if (has_caption)
		paint_text(cr, line, caption, PAINT_CAPTION_SIZE, ALIGN_START, theme->faint_ink);
	return inner;
}

struct box paint_card(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		      const char *caption)
{
	return paint_card_reading(widget, cr, theme, caption, NULL);
}

static void draw_text(cairo_t *cr, struct box box, const char *text, struct text_style style,
		      uint32_t rgb)
{
	/* Whole sizes, so that few fonts have to be scaled and kept. */
	style.size = floor(fmin(style.size, box.height / 1.15));
	style.down = ALIGN_CENTRE;
	style.shrink = true;
	if (!*text || style.size < SMALLEST_TEXT_SIZE || box.width < SMALLEST_TEXT_SIZE)
		return;
	paint_colour(cr, rgb);
	font_draw(cr, &style, box, text);
}

void paint_text(cairo_t *cr, struct box box, const char *text, double size, enum align across,
		uint32_t rgb)
{
	draw_text(cr, box, text, (struct text_style){ .size = size, .across = across }, rgb);
}

void paint_bold(cairo_t *cr, struct box box, const char *text, double size, enum align across,
		uint32_t rgb)
{
	const struct text_style style = { .size = size, .bold = true, .across = across };

	draw_text(cr, box, text, style, rgb);
}

char *paint_format(const struct widget *widget, double value, bool with_unit,
		   char text[PAINT_VALUE_BYTES])
{
	int decimals = CLAMP(widget->decimals, 0, 9);
	const char *end;

	if (fabs(value) * pow(10, decimals) <= 0.5)
		value = 0;
	g_snprintf(text, PAINT_VALUE_BYTES, fabs(value) < 1e15 ? "%.*f" : "%.*e", decimals, value);
	if (!with_unit || !*widget->unit)
		return text;

	if (strcmp(widget->unit, "%") != 0 && !g_str_has_prefix(widget->unit, "°"))
		g_strlcat(text, " ", PAINT_VALUE_BYTES);
	g_strlcat(text, widget->unit, PAINT_VALUE_BYTES);
	/* A long unit may have been cut within a character. */
	g_utf8_validate(text, -1, &end);
	text[end - text] = '\0';
	return text;
}

static double unit_size(double size)
{
	return floor(fmax(size * UNIT_SCALE, fmin(size, 11)));
}

static int unit_width(const struct widget *widget, double size)
{
	const struct text_style style = { .size = unit_size(size) };

	return *widget->unit ? (int)ceil(font_width(&style, widget->unit) + size / 8) + 1 : 0;
}

static int number_width(const char *number, double size)
{
	const struct text_style style = { .size = size, .bold = true };

	return (int)ceil(font_width(&style, number)) + 1;
}

void paint_value(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		 struct box box, double size, enum align across)
{
	char number[PAINT_VALUE_BYTES];
	int width, unit;

	size = floor(fmin(size, box.height / 1.15));
	if (size < SMALLEST_TEXT_SIZE)
		return;
	paint_format(widget, widget->value, false, number);
	width = number_width(number, size) + unit_width(widget, size);
	if (width > box.width)
		size = fmax(floor(size * (box.width - 2) / width), fmin(size, 9));
	width = number_width(number, size);
	unit = unit_width(widget, size);

	/* Where both do not fit, the number matters more. */
	if (!unit || width + unit > box.width + 2) {
		paint_bold(cr, box, number, size, across, theme->ink);
		return;
	}
	if (across != ALIGN_START)
		box.x += (box.width - width - unit) / (across == ALIGN_CENTRE ? 2 : 1);
	box.width = width + unit;
	paint_bold(cr, box_cut_left(&box, width), number, size, ALIGN_START, theme->ink);
	box.y += (int)lround((size - unit_size(size)) * BASELINE_DROP);
	paint_text(cr, box, widget->unit, unit_size(size), ALIGN_END, theme->faint_ink);
}

void paint_widget(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	if (!widget->enabled)
		cairo_push_group(cr);
	widget->class->draw(widget, cr, theme);
	if (!widget->enabled) {
		cairo_pop_group_to_source(cr);
		cairo_paint_with_alpha(cr, DISABLED_ALPHA);
	}
}
