// SPDX-License-Identifier: GPL-2.0-or-later
#include "gauge.h"
#include "numerals.h"

#include <string.h>

#define MAX_DIGITS	12

/* In digit heights. */
#define DIGIT_WIDTH	0.54
#define DIGIT_GAP	0.2
#define STROKE		0.12

#define SEGMENT_COUNT	7

enum separator { SEPARATOR_POINT, SEPARATOR_COLON };

struct digits {
	int count, separator;
	bool zeros;
};

/* In whole pixels, so that straight edges are sharp. */
struct cell {
	int x, y, width, height, stroke, gap;
};

static const struct property properties[] = {
	{ "digits", PROPERTY_INT, offsetof(struct digits, count), "4",
	  "How many places it has, with those for decimals and a minus sign.", 1, MAX_DIGITS },
	{ "zeros", PROPERTY_BOOL, offsetof(struct digits, zeros), "false",
	  "Whether unused places on the left show 0." },
	{ "separator", PROPERTY_CHOICE, offsetof(struct digits, separator), "point",
	  "What comes before the decimals; a colon shows 12.30 as a time.",
	  .choices = "point|colon" },
	{ }
};

static bool digits_init(struct widget *widget, GError **error)
{
	const struct digits *digits = widget->data;

	if (widget->decimals >= digits->count)
		return fail(error, "%d decimals need at least %d digits, not %d", widget->decimals,
			    widget->decimals + 1, digits->count);
	return true;
}

/* Bits 0 to 6 are the segments a to g. A number that does not fit is all dashes. */
static void spell(const struct widget *widget, uint8_t places[MAX_DIGITS])
{
	const struct digits *digits = widget->data;
	char text[PAINT_VALUE_BYTES];
	int length = (int)strlen(paint_format(widget, widget->value, false, text));
	int place = digits->count;

	if (length - !!strchr(text, '.') > digits->count || strchr(text, 'e')) {
		memset(places, SEGMENTS_MINUS, MAX_DIGITS);
		return;
	}
	memset(places, digits->zeros ? segments_of_numeral(0) : 0, MAX_DIGITS);
	while (length--) {
		if (g_ascii_isdigit(text[length]))
			places[--place] = segments_of_numeral(text[length] - '0');
		else if (text[length] == '-')
			places[digits->zeros ? 0 : --place] = SEGMENTS_MINUS;
	}
}

/* A bar with pointed ends, from one joint to the next. */
static void segment_path(cairo_t *cr, struct cell cell, int segment)
{
	static const struct {
		int column, row;
		bool upright;
	} starts[SEGMENT_COUNT] = {
		{ 0, 0 }, { 1, 0, true }, { 1, 1, true }, { 0, 2 },
		{ 0, 1, true }, { 0, 0, true }, { 0, 1 },
	};
	int across = cell.width - cell.stroke, down = (cell.height - cell.stroke) / 2;
	double half = cell.stroke / 2.0, gap = cell.stroke / 6.0;
	double end = (starts[segment].upright ? down : across) - gap;

	cairo_save(cr);
	cairo_translate(cr, cell.x + half + starts[segment].column * across,
			cell.y + half + starts[segment].row * down);
	if (starts[segment].upright)
		cairo_rotate(cr, G_PI_2);
	cairo_move_to(cr, gap, 0);
	cairo_line_to(cr, gap + half, -half);
	cairo_line_to(cr, end - half, -half);
	cairo_line_to(cr, end, 0);
	cairo_line_to(cr, end - half, half);
	cairo_line_to(cr, gap + half, half);
	cairo_close_path(cr);
	cairo_restore(cr);
}

static void draw_segments(cairo_t *cr, struct cell cell, unsigned int segments, uint32_t colour)
{
	for (int i = 0; i < SEGMENT_COUNT; i++)
		if (segments >> i & 1)
			segment_path(cr, cell, i);
	paint_colour(cr, colour);
	cairo_fill(cr);
}

/* In the gap before @cell. */
static void draw_separator(cairo_t *cr, struct cell cell, int separator, uint32_t colour)
{
	double x = cell.x - (cell.gap + cell.stroke) / 2.0, radius = cell.stroke * 0.6;

	if (separator == SEPARATOR_POINT) {
		paint_disc(cr, (struct point){ x, cell.y + cell.height - radius }, radius, colour);
		return;
	}
	paint_disc(cr, (struct point){ x, cell.y + cell.height * 0.3 }, radius, colour);
	paint_disc(cr, (struct point){ x, cell.y + cell.height * 0.7 }, radius, colour);
}

static struct cell first_cell(struct box room, int count, bool separated)
{
	double wideness = count * (DIGIT_WIDTH + DIGIT_GAP) - DIGIT_GAP + separated * STROKE;
	double height = fmin(room.height * 0.9, room.width / wideness);
	struct cell cell = { .width = (int)(height * DIGIT_WIDTH), .height = (int)height,
			     .stroke = MAX(1, (int)lround(height * STROKE)),
			     .gap = (int)(height * DIGIT_GAP) };

	/* Both halves are the same height. */
	cell.height -= (cell.height - cell.stroke) & 1;
	room = box_centred(room,
			   count * (cell.width + cell.gap) - cell.gap + separated * cell.stroke,
			   cell.height);
	cell.x = room.x;
	cell.y = room.y;
	return cell;
}

static struct box draw_card(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	g_autofree char *caption = NULL;

	if (*widget->label && *widget->unit)
		caption = g_strdup_printf("%s (%s)", widget->label, widget->unit);
	else
		caption = g_strconcat(widget->label, widget->unit, NULL);
	return paint_card(widget, cr, theme, caption);
}

static void digits_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct digits *digits = widget->data;
	struct cell cell = first_cell(draw_card(widget, cr, theme), digits->count,
				      widget->decimals > 0);
	uint32_t colour = widget_accent(widget, theme);
	uint8_t places[MAX_DIGITS];

	if (cell.width < 3)
		return;
	spell(widget, places);
	for (int i = 0; i < digits->count; i++) {
		if (i == digits->count - widget->decimals) {
			cell.x += cell.stroke;
			if (widget_draws(widget, LAYER_STILL))
				draw_separator(cr, cell, digits->separator, colour);
		}
		if (widget_draws(widget, LAYER_STILL))
			draw_segments(cr, cell, ~0U, paint_mix(theme->surface, theme->track, 0.35));
		if (widget_draws(widget, LAYER_MOVING))
			draw_segments(cr, cell, places[i], colour);
		cell.x += cell.width + cell.gap;
	}
}

static const struct widget_class digits_class = {
	.name = "digits",
	.help = "A number in seven-segment digits, or dashes if it does not fit.",
	.width = 160, .height = 76,
	.kind = VALUE_NUMBER, .min = -GAUGE_ANY_VALUE, .max = GAUGE_ANY_VALUE,
	.data_size = sizeof(struct digits),
	.properties = properties,
	.init = digits_init,
	.draw = digits_draw,
	.layered = true,
};

WIDGET_CLASS(digits_class);
