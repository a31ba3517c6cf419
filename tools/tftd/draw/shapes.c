// SPDX-License-Identifier: GPL-2.0-or-later
/* The commands for lines and shapes. Each has its colour last. */
#include "module.h"
#include "raster.h"

#include <math.h>

enum style { OPEN, CLOSED, FILLED };

static struct point point_at(const struct call *call, int first)
{
	return gfx_point(call->args[first].number, call->args[first + 1].number);
}

static uint32_t colour_of(const struct call *call)
{
	return call->args[call->count - 1].colour;
}

/* A solid pen fills rectangles, circles and ellipses too. */
static bool pen_fills(const struct call *call)
{
	return call->command->data == FILLED || gfx.settings[GFX_PEN] == PEN_SOLID;
}

static void stroke(struct box clip, const struct point *points, int count, bool closed,
		   uint32_t colour)
{
	raster_path(clip, points, count, closed, colour, gfx.settings[GFX_LINE_PATTERN]);
}

static void outline(struct box clip, const struct point *points, int count)
{
	if (gfx.settings[GFX_OUTLINE_COLOUR])
		stroke(clip, points, count, true, gfx.settings[GFX_OUTLINE_COLOUR]);
}

static bool draw_path(const struct point *points, int count, enum style style, uint32_t colour)
{
	struct box clip = raster_begin(area_around(points, count));

	if (style == FILLED) {
		raster_polygon(clip, points, count, colour);
		outline(clip, points, count);
	} else {
		stroke(clip, points, count, style == CLOSED, colour);
	}
	raster_end(clip);
	return true;
}

static bool run_put_pixel(struct call *call)
{
	struct area area = area_at(point_at(call, 0), 1, 1);
	struct box clip = raster_begin(area);

	raster_fill(clip, area, colour_of(call));
	raster_end(clip);
	return true;
}

static bool run_points(struct call *call)
{
	struct point points[COMMAND_MAX_ARGS / 2] = { 0 };
	int count = call->count / 2;

	for (int i = 0; i < count; i++)
		points[i] = point_at(call, 2 * i);
	return draw_path(points, count, call->command->data, colour_of(call));
}

static bool run_lists(struct call *call)
{
	int count = call->args[0].number;
	struct point points[RASTER_MAX_CORNERS] = { 0 };

	for (int i = 0; i < count; i++)
		points[i] = gfx_point(call->args[1].list[i], call->args[2].list[i]);
	return draw_path(points, count, call->command->data, colour_of(call));
}

static bool run_rectangle(struct call *call)
{
	struct area area = area_between(point_at(call, 0), point_at(call, 2));
	const struct point corners[] = {
		{ area.left, area.top }, { area.right, area.top },
		{ area.right, area.bottom }, { area.left, area.bottom },
	};
	struct box clip = raster_begin(area);

	if (pen_fills(call)) {
		raster_fill(clip, area, colour_of(call));
		outline(clip, corners, G_N_ELEMENTS(corners));
	} else {
		stroke(clip, corners, G_N_ELEMENTS(corners), true, colour_of(call));
	}
	raster_end(clip);
	return true;
}

/* A circle's one radius is both the first and the last. */
static bool run_ellipse(struct call *call)
{
	int x_radius = call->args[2].number, y_radius = call->args[call->count - 2].number;
	struct point centre = point_at(call, 0);
	struct area bounds = { centre.x - x_radius, centre.y - y_radius,
			       centre.x + x_radius, centre.y + y_radius };
	struct box clip = raster_begin(bounds);

	raster_ellipse(clip, bounds, pen_fills(call), colour_of(call));
	if (pen_fills(call) && gfx.settings[GFX_OUTLINE_COLOUR])
		raster_ellipse(clip, bounds, false, gfx.settings[GFX_OUTLINE_COLOUR]);
	raster_end(clip);
	return true;
}

static bool run_move_to(struct call *call)
{
	gfx.pen_x = call->args[0].number;
	gfx.pen_y = call->args[1].number;
	gfx.margin = gfx.pen_x;
	return true;
}

static bool run_line_to(struct call *call)
{
	const struct point ends[] = { gfx_point(gfx.pen_x, gfx.pen_y), point_at(call, 0) };

	gfx.pen_x = call->args[0].number;
	gfx.pen_y = call->args[1].number;
	return draw_path(ends, G_N_ELEMENTS(ends), OPEN, gfx.settings[GFX_OBJECT_COLOUR]);
}

static bool run_orbit(struct call *call)
{
	double radians = (call->args[0].number % 360) * G_PI / 180;
	int distance = call->args[1].number;

	return reply_int(call, gfx.pen_x + llround(distance * cos(radians))) &&
	       reply_int(call, gfx.pen_y + llround(distance * sin(radians)));
}

#define TWO_POINTS	"x1:int y1:int x2:int y2:int colour:colour"
#define THREE_POINTS	"x1:int y1:int x2:int y2:int x3:int y3:int colour:colour"
#define RADIUS		"radius:int(0..2147483647) "
#define CIRCLE		"x:int y:int " RADIUS "colour:colour"
#define ELLIPSE		"x:int y:int x_" RADIUS "y_" RADIUS "colour:colour"
#define LISTS		".." G_STRINGIFY(RASTER_MAX_CORNERS) ") xs:list ys:list colour:colour"

static const struct command commands[] = {
	{ "gfx_PutPixel", "x:int y:int colour:colour", "Sets one pixel.", run_put_pixel },
	{ "gfx_Line", TWO_POINTS, "Draws a line, with both of its ends.", run_points, OPEN },
	{ "gfx_Rectangle", TWO_POINTS, "Draws a rectangle through two opposite corners.",
	  run_rectangle, CLOSED },
	{ "gfx_RectangleFilled", TWO_POINTS, "Fills a rectangle, with both of these corners.",
	  run_rectangle, FILLED },
	{ "gfx_Circle", CIRCLE, "Draws a circle around x, y.", run_ellipse, CLOSED },
	{ "gfx_CircleFilled", CIRCLE, "Fills a circle around x, y.", run_ellipse, FILLED },
	{ "gfx_Ellipse", ELLIPSE, "Draws an ellipse around x, y.", run_ellipse, CLOSED },
	{ "gfx_EllipseFilled", ELLIPSE, "Fills an ellipse around x, y.", run_ellipse, FILLED },
	{ "gfx_Triangle", THREE_POINTS, "Draws a triangle.", run_points, CLOSED },
	{ "gfx_TriangleFilled", THREE_POINTS, "Fills a triangle.", run_points, FILLED },
	{ "gfx_Polyline", "n:int(2" LISTS, "Joins n points, given as every x and then every y.",
	  run_lists, OPEN },
	{ "gfx_Polygon", "n:int(3" LISTS, "Joins n points, and the last to the first.",
	  run_lists, CLOSED },
	{ "gfx_PolygonFilled", "n:int(3" LISTS, "Fills a polygon, by the even-odd rule.",
	  run_lists, FILLED },
	{ "gfx_MoveTo", "x:int y:int", "Moves the pen, for gfx_LineTo, gfx_Orbit and cell text.",
	  run_move_to },
	{ "gfx_LineTo", "x:int y:int", "Moves the pen, drawing a line in the OBJECT_COLOUR.",
	  run_line_to },
	{ "gfx_Orbit", "degrees:int distance:int",
	  "Returns the x and y at a distance from the pen, clockwise from three o'clock.",
	  run_orbit },
	{}
};

static const struct module shapes = {
	.title = "Graphics",
	.stage = STAGE_DRAWING,
	.commands = commands,
};

TFTD_MODULE(shapes)
