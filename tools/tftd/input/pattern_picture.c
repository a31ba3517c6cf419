// SPDX-License-Identifier: GPL-2.0-or-later
/* Each part names what it should look like, so that a wrong picture contradicts itself. */
#include "font.h"
#include "pattern.h"

#include <math.h>

#define BLACK	0x000000
#define WHITE	0xffffff
#define GREY	0x303030
#define PALE	0x909090
#define YELLOW	0xffff00

/* RGB565 has these exactly, and would tint the greys between them. */
#define GREY_STEP	0x101010
#define GREY_STEPS	16

/* Twentieths of the shorter side. */
static double unit(void)
{
	return MIN(canvas_output()->width, canvas_output()->height) / 20.0;
}

/* From per cent of the picture. Neighbours share an edge. */
static struct box area(double left, double top, double right, double bottom)
{
	double across = canvas_output()->width / 100.0, down = canvas_output()->height / 100.0;
	int x = (int)round(left * across), y = (int)round(top * down);

	return (struct box){ x, y, (int)round(right * across) - x, (int)round(bottom * down) - y };
}

/* Clockwise from the top left, and then the centre. */
struct spot pattern_target(int index)
{
	static const int places[PATTERN_TARGETS][2] = {
		{ 15, 15 }, { 85, 15 }, { 85, 85 }, { 15, 85 }, { 50, 50 },
	};
	struct box place = area(places[index][0], places[index][1], 100, 100);

	return (struct spot){ place.x, place.y };
}

static void choose(cairo_t *cr, uint32_t colour)
{
	cairo_set_source_rgb(cr, (colour >> 16) / 255.0, (colour >> 8 & 0xff) / 255.0,
			     (colour & 0xff) / 255.0);
}

static void fill(cairo_t *cr, struct box box, uint32_t colour)
{
	choose(cr, colour);
	cairo_rectangle(cr, box.x, box.y, box.width, box.height);
	cairo_fill(cr);
}

static void label(cairo_t *cr, struct box box, uint32_t colour, const char *text)
{
	struct text_style style = { .size = MAX(unit() * 1.2, 10), .bold = true,
				    .across = ALIGN_CENTRE, .down = ALIGN_CENTRE, .shrink = true };

	choose(cr, colour);
	font_draw(cr, &style, box, text);
}

static void swatch(cairo_t *cr, struct box box, uint32_t colour, uint32_t ink, const char *name)
{
	fill(cr, box, colour);
	label(cr, box, ink, name);
}

static void draw_colours(cairo_t *cr)
{
	swatch(cr, area(5, 27, 35, 42), 0xff0000, WHITE, "RED");
	swatch(cr, area(35, 27, 65, 42), 0x00ff00, BLACK, "GREEN");
	swatch(cr, area(65, 27, 95, 42), 0x0000ff, WHITE, "BLUE");
	swatch(cr, area(5, 58, 50, 68), BLACK, WHITE, "BLACK");
	swatch(cr, area(50, 58, 95, 68), WHITE, BLACK, "WHITE");

	for (int i = 0; i < GREY_STEPS; i++)
		fill(cr, area(5 + 90.0 * i / GREY_STEPS, 68, 5 + 90.0 * (i + 1) / GREY_STEPS, 73),
		     GREY_STEP * i);
}

/* The line is on the outermost pixels, so an offset of one takes a side of it away. */
static void draw_frame(cairo_t *cr)
{
	struct box all = area(0, 0, 100, 100);

	fill(cr, all, YELLOW);
	fill(cr, (struct box){ 1, 1, all.width - 2, all.height - 2 }, GREY);
}

static void draw_directions(cairo_t *cr)
{
	struct box top = area(25, 12, 75, 25);
	double side = MIN(top.y - 3, 2 * unit());

	choose(cr, WHITE);
	cairo_move_to(cr, canvas_output()->width / 2.0, top.y - side);
	cairo_rel_line_to(cr, side, side);
	cairo_rel_line_to(cr, -2 * side, 0);
	cairo_fill(cr);

	label(cr, top, WHITE, "TOP");
	label(cr, area(5, 43, 35, 57), WHITE, "LEFT");
	label(cr, area(65, 43, 95, 57), WHITE, "RIGHT");
}

static void draw_target(cairo_t *cr, int index, bool current)
{
	struct spot at = pattern_target(index);
	double arm = round(1.4 * unit());

	cairo_set_line_width(cr, 1);
	if (current) {
		choose(cr, YELLOW);
		cairo_arc(cr, at.x + 0.5, at.y + 0.5, arm, 0, 2 * G_PI);
		cairo_fill(cr);
	}
	choose(cr, current ? BLACK : PALE);
	cairo_rectangle(cr, at.x - arm, at.y, 2 * arm + 1, 1);
	cairo_rectangle(cr, at.x, at.y - arm, 1, 2 * arm + 1);
	cairo_fill(cr);
}

static void draw_hit(cairo_t *cr, struct spot target, struct spot hit)
{
	choose(cr, YELLOW);
	cairo_move_to(cr, target.x + 0.5, target.y + 0.5);
	cairo_line_to(cr, hit.x + 0.5, hit.y + 0.5);
	cairo_stroke(cr);
	cairo_arc(cr, hit.x + 0.5, hit.y + 0.5, MAX(unit() / 5, 2), 0, 2 * G_PI);
	cairo_fill(cr);
}

static char *progress(const struct pattern *pattern)
{
	struct spot target, hit;

	if (!pattern->touched)
		return g_strdup("Touch the disc");
	target = pattern_target(pattern->touched - 1);
	hit = pattern->hits[pattern->touched - 1];
	return g_strdup_printf("%.0f px off", hypot(hit.x - target.x, hit.y - target.y));
}

void pattern_draw(cairo_t *cr, const struct pattern *pattern)
{
	g_autofree char *size = g_strdup_printf("%dx%d", canvas_output()->width,
						canvas_output()->height);
	g_autofree char *words = progress(pattern);

	draw_frame(cr);
	draw_colours(cr);
	draw_directions(cr);
	label(cr, area(23, 86, 77, 97), WHITE, size);
	if (!pattern->has_targets)
		return;

	label(cr, area(23, 75, 77, 86), YELLOW, words);
	for (int i = 0; i < PATTERN_TARGETS; i++)
		draw_target(cr, i, i == pattern->touched);
	for (int i = 0; i < pattern->touched; i++)
		draw_hit(cr, pattern_target(i), pattern->hits[i]);
}
