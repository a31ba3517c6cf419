// SPDX-License-Identifier: GPL-2.0-or-later
#include "axis.h"

#define MAX_STEPS		20
#define ROUNDING		0.000001
#define VERTICAL_STEP_PIXELS	18
#define MIN_MARK_GAP_PIXELS	4
#define DIAL_NUMBERS_RADIUS	40
#define DIAL_STEP_PIXELS	36

double range_fraction(struct range range, double value)
{
	/* fmax() also turns a NaN into 0. */
	return fmin(fmax((value - range.min) / (range.max - range.min), 0), 1);
}

static bool is_multiple(double value, double step)
{
	return fabs(value / step - round(value / step)) < ROUNDING;
}

static struct ticks ticks_every(struct range range, double step, int parts)
{
	double first = ceil(range.min / step - ROUNDING) * step;
	double steps = floor((range.max - first) / step + ROUNDING);

	return (struct ticks){ first, step, (int)fmin(fmax(steps, 0), MAX_STEPS) + 1, parts };
}

struct ticks range_ticks(struct range range, double steps)
{
	static const struct {
		double size;
		int parts;
		bool plain;
	} sizes[] = {
		{ 1, 5, true }, { 2, 4, true }, { 2.5, 5 }, { 3, 3 }, { 4, 4 }, { 5, 5, true },
		{ 6, 3 }, { 10, 5, true }, { 20, 4, true },
	};
	double span = range.max - range.min, least = span / fmin(fmax(floor(steps), 1), MAX_STEPS);
	double decade = pow(10, floor(log10(least)));
	struct ticks plain = { 0 };

	/* A step that lands on both ends looks best, unless it is far too long. */
	for (size_t i = 0; i < G_N_ELEMENTS(sizes); i++) {
		double step = sizes[i].size * decade;

		if (!isnormal(step) || step < least * (1 - ROUNDING))
			continue;
		if (step <= 2 * least && is_multiple(range.min, step) &&
		    is_multiple(range.max, step))
			return ticks_every(range, step, sizes[i].parts);
		if (sizes[i].plain && !plain.count)
			plain = ticks_every(range, step, sizes[i].parts);
	}
	return plain.count >= 2 ? plain : (struct ticks){ range.min, span, 2, 2 };
}

char *tick_format(struct ticks ticks, int index, char text[AXIS_TEXT_BYTES])
{
	static const char * const prefixes[] = { "", "k", "M", "G", "T" };
	double value = ticks.first + index * ticks.step, step = ticks.step;
	size_t prefix = 0;

	if (fabs(value) < step * ROUNDING)
		value = 0;
	while (value != 0 && step >= 500 && fabs(value) >= 1000 &&
	       prefix < G_N_ELEMENTS(prefixes) - 1) {
		value /= 1000;
		step /= 1000;
		prefix++;
	}
	g_snprintf(text, AXIS_TEXT_BYTES, "%g%s", value, prefixes[prefix]);
	return text;
}

static int text_width(const char *text)
{
	const struct text_style style = { .size = AXIS_TEXT_SIZE };

	return (int)ceil(font_width(&style, text));
}

int ticks_text_width(struct ticks ticks)
{
	char text[AXIS_TEXT_BYTES];
	int width = 0;

	for (int i = 0; i < ticks.count; i++) {
		int one = text_width(tick_format(ticks, i, text));

		width = MAX(width, one);
	}
	return width;
}

int axis_offset(struct axis axis, double value)
{
	return (int)lround(range_fraction(axis.range, value) * axis_length(axis));
}

struct box axis_part(struct axis axis, int from, int to)
{
	struct box box = axis.box;

	if (axis.vertical)
		return (struct box){ box.x, box.y + box.height - to, box.width, to - from };
	return (struct box){ box.x + from, box.y, to - from, box.height };
}

static struct ticks axis_ticks(struct axis axis)
{
	double pitch = VERTICAL_STEP_PIXELS;

	if (!axis.vertical)
		pitch = 1.5 * ticks_text_width(range_ticks(axis.range, 10)) + 8;
	return range_ticks(axis.range, fmin(axis_length(axis) / pitch, 10));
}

int axis_scale_depth(struct axis axis)
{
	if (!axis.vertical)
		return AXIS_SCALE_HEIGHT;
	return AXIS_MARK_LENGTH + 4 + ticks_text_width(axis_ticks(axis));
}

/* The value of a small mark, counted from a step before the first tick. False if out of range. */
static bool mark_value(struct range range, struct ticks ticks, int mark, double *value)
{
	double slack = ticks.step * ROUNDING;

	*value = ticks.first + ticks.step * (mark - ticks.parts) / ticks.parts;
	return *value >= range.min - slack && *value <= range.max + slack;
}

/* The row or column of pixels at which @value lies. */
static struct box axis_line(struct axis axis, double value)
{
	int offset = axis_offset(axis, value);

	offset = MIN(offset, axis_length(axis) - 1);
	return axis_part(axis, offset, offset + 1);
}

/* Takes a strip off the side of @room that is nearest to the axis. */
static struct box cut_near(struct axis axis, struct box *room, int depth)
{
	if (axis.vertical)
		return (room->x < axis.box.x ? box_cut_right : box_cut_left)(room, depth);
	return (room->y < axis.box.y ? box_cut_bottom : box_cut_top)(room, depth);
}

static void draw_marks(cairo_t *cr, struct axis axis, struct ticks ticks, struct box room)
{
	double step_pixels = axis_length(axis) * ticks.step / (axis.range.max - axis.range.min);
	double value;

	if (step_pixels < ticks.parts * MIN_MARK_GAP_PIXELS)
		ticks.parts = 1;
	for (int i = 0; i < (ticks.count + 1) * ticks.parts; i++) {
		struct box rest = room, line, strip;

		if (!mark_value(axis.range, ticks, i, &value))
			continue;
		line = axis_line(axis, value);
		strip = cut_near(axis, &rest, AXIS_MARK_LENGTH - (i % ticks.parts ? 2 : 0));
		if (axis.vertical)
			cairo_rectangle(cr, strip.x, line.y, strip.width, 1);
		else
			cairo_rectangle(cr, line.x, strip.y, 1, strip.height);
	}
	cairo_fill(cr);
}

static int centre_within(int middle, int length, int start, int room)
{
	return MAX(start, MIN(middle - length / 2, start + room - length));
}

void axis_draw_scale(cairo_t *cr, struct axis axis, struct box room, uint32_t mark, uint32_t ink)
{
	struct ticks ticks = axis_ticks(axis);
	char text[AXIS_TEXT_BYTES];

	if (box_empty(room) || axis_length(axis) < 2)
		return;
	paint_colour(cr, mark);
	draw_marks(cr, axis, ticks, room);
	cut_near(axis, &room, AXIS_MARK_LENGTH + (axis.vertical ? 4 : 2));
	if (room.height < AXIS_TEXT_HEIGHT * (axis.vertical ? 2 : 1) ||
	    room.width < ticks_text_width(ticks) * (axis.vertical ? 1 : 2))
		return;

	for (int i = 0; i < ticks.count; i++) {
		struct box line = axis_line(axis, ticks.first + i * ticks.step), rest = room, box;
		int width = text_width(tick_format(ticks, i, text));

		box = cut_near(axis, &rest, axis.vertical ? width : AXIS_TEXT_HEIGHT);
		if (axis.vertical)
			box.y = centre_within(line.y, AXIS_TEXT_HEIGHT, room.y, room.height);
		else
			box.x = centre_within(line.x, width, room.x, room.width);
		box.width = MAX(width, 6);
		box.height = AXIS_TEXT_HEIGHT;
		paint_text(cr, box, text, AXIS_TEXT_SIZE, ALIGN_START, ink);
	}
}

struct dial dial_fit(struct range range, struct box box, double sweep, double below)
{
	double tallness = 1 + fmax(below, 0.06 - cos(sweep * G_PI / 360));
	double radius = floor(fmin(box.width / 2.0, box.height / tallness));
	struct point centre = box_centre(box);

	centre.y += radius * (1 - tallness / 2);
	return (struct dial){ range, { round(centre.x), round(centre.y) }, radius, sweep };
}

double dial_angle(struct dial dial, double value)
{
	return (range_fraction(dial.range, value) - 0.5) * dial.sweep;
}

static void draw_dial_numbers(cairo_t *cr, struct dial dial, struct ticks ticks, uint32_t ink)
{
	char text[AXIS_TEXT_BYTES];

	for (int i = 0; i < ticks.count; i++) {
		double angle = dial_angle(dial, ticks.first + i * ticks.step);
		int width = text_width(tick_format(ticks, i, text)) + 2;
		/* However wide a number is, its nearest edge keeps the same gap. */
		double reach = hypot(width / 2.0 * sin(angle * G_PI / 180),
				     AXIS_TEXT_SIZE / 2.0 * cos(angle * G_PI / 180));
		struct point at = point_on_circle(dial.centre, dial.radius - reach, angle);
		struct box box = { (int)lround(at.x - width / 2.0),
				   (int)lround(at.y - AXIS_TEXT_HEIGHT / 2.0),
				   width, AXIS_TEXT_HEIGHT };

		paint_text(cr, box, text, AXIS_TEXT_SIZE, ALIGN_CENTRE, ink);
	}
}

void dial_draw_scale(cairo_t *cr, struct dial dial, uint32_t mark, uint32_t ink)
{
	double arc_pixels = dial.radius * dial.sweep * G_PI / 180, value;
	struct ticks ticks = range_ticks(dial.range, CLAMP(arc_pixels / DIAL_STEP_PIXELS, 4, 10));
	double length = CLAMP(dial.radius / 10, 3, 8);

	if (dial.radius < 2 * length)
		return;
	if (arc_pixels < ticks.count * ticks.parts * MIN_MARK_GAP_PIXELS)
		ticks.parts = 1;
	for (int i = 0; i < (ticks.count + 1) * ticks.parts; i++) {
		double inner = dial.radius - (i % ticks.parts ? length / 2 : length);
		struct point from, to;

		if (!mark_value(dial.range, ticks, i, &value))
			continue;
		from = point_on_circle(dial.centre, dial.radius, dial_angle(dial, value));
		to = point_on_circle(dial.centre, inner, dial_angle(dial, value));
		cairo_move_to(cr, from.x, from.y);
		cairo_line_to(cr, to.x, to.y);
	}
	paint_colour(cr, mark);
	cairo_set_line_width(cr, 1.25);
	cairo_stroke(cr);

	if (dial.radius < DIAL_NUMBERS_RADIUS || ticks_text_width(ticks) > dial.radius * 0.6)
		return;
	dial.radius -= length + 2;
	draw_dial_numbers(cr, dial, ticks, ink);
}
