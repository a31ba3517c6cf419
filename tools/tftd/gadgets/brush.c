// SPDX-License-Identifier: GPL-2.0-or-later
#include "brush.h"

#include <math.h>
#include <stdlib.h>

struct point area_centre(struct area area)
{
	return (struct point){ area.left + (area.right - area.left) / 2,
			       area.top + (area.bottom - area.top) / 2 };
}

static struct point beside_ray(struct point centre, double degrees, double distance, double aside)
{
	double across = cos(degrees * G_PI / 180), down = sin(degrees * G_PI / 180);

	return (struct point){ centre.x + lround(distance * across - aside * down),
			       centre.y + lround(distance * down + aside * across) };
}

struct point point_towards(struct point centre, double degrees, double distance)
{
	return beside_ray(centre, degrees, distance, 0);
}

struct box brush_claim(struct gadget *gadget, struct area area)
{
	struct box box = area_within(area, gadget->clip);

	gadget->damage = box_enclose(gadget->damage, box);
	return box;
}

void brush_fill(struct gadget *gadget, struct area area, uint16_t colour)
{
	raster_fill(brush_claim(gadget, area), area, colour_from_565(colour));
}

void brush_polygon(struct gadget *gadget, const struct point *points, int count, uint16_t colour)
{
	raster_polygon(brush_claim(gadget, area_around(points, count)), points, count,
		       colour_from_565(colour));
}

static uint32_t gradient_at(struct gradient gradient, struct area area, int x, int y)
{
	static const uint16_t channels[] = { 0xf800, 0x07e0, 0x001f };
	int style = gradient.style;
	bool across = style == GRAD_RIGHT || style == GRAD_LEFT || style == GRAD_WAVE_HOR;
	int64_t steps = MAX(1, across ? area.right - area.left : area.bottom - area.top);
	int64_t step = across ? x - area.left : y - area.top;
	uint16_t mixed = 0;

	if (style == GRAD_UP || style == GRAD_LEFT)
		step = steps - step;
	else if (style == GRAD_WAVE_VER || style == GRAD_WAVE_HOR)
		step = steps - llabs(2 * step - steps);
	for (size_t i = 0; i < G_N_ELEMENTS(channels); i++) {
		int64_t from = gradient.from & channels[i], to = gradient.to & channels[i];

		mixed |= (from * (steps - step) + to * step) / steps & channels[i];
	}
	return colour_from_565(mixed);
}

void brush_gradient(struct gadget *gadget, struct area area, struct gradient gradient)
{
	struct box box = brush_claim(gadget, area);

	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			*raster_pixel(x, y) = gradient_at(gradient, area, x, y);
}

static struct area around(struct point centre, int radius)
{
	return area_inset(area_between(centre, centre), -radius);
}

/* The pixels that raster_ellipse() fills. */
static bool in_disc(struct point centre, int64_t radius, int x, int y)
{
	int64_t across = x - centre.x, down = y - centre.y;

	return radius >= 0 && across * across + down * down <= radius * (radius + 1);
}

void brush_disc(struct gadget *gadget, struct point centre, int radius, uint16_t colour)
{
	struct area area = around(centre, radius);

	if (radius > 0)
		raster_ellipse(brush_claim(gadget, area), area, true, colour_from_565(colour));
}

void brush_gradient_disc(struct gadget *gadget, struct point centre, int radius,
			 struct gradient gradient)
{
	struct area area = around(centre, radius);
	struct box box;

	if (radius <= 0)
		return;
	box = brush_claim(gadget, area);
	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			if (in_disc(centre, radius, x, y))
				*raster_pixel(x, y) = gradient_at(gradient, area, x, y);
}

static bool in_sector(struct point centre, double from, double to, int x, int y)
{
	double degrees = atan2((double)(y - centre.y), (double)(x - centre.x)) * 180 / G_PI;
	double turned = degrees - fmin(from, to);

	return turned - 360 * floor(turned / 360) < fabs(to - from);
}

void brush_ring(struct gadget *gadget, struct point centre, int inner, int outer, double from,
		double to, uint16_t colour)
{
	struct box box = brush_claim(gadget, around(centre, outer));

	for (int y = box.y; y < box.y + box.height; y++)
		for (int x = box.x; x < box.x + box.width; x++)
			if (in_disc(centre, outer, x, y) && !in_disc(centre, inner - 1, x, y) &&
			    in_sector(centre, from, to, x, y))
				*raster_pixel(x, y) = colour_from_565(colour);
}

void brush_ray(struct gadget *gadget, struct point centre, double degrees, struct profile profile,
	       uint16_t colour)
{
	struct point points[2 * G_N_ELEMENTS(profile.steps)];
	int corners = 2 * profile.count;

	for (int i = 0; i < profile.count; i++) {
		int distance = profile.steps[i].distance, aside = profile.steps[i].half_width;

		points[i] = beside_ray(centre, degrees, distance, aside);
		points[corners - 1 - i] = beside_ray(centre, degrees, distance, -aside);
	}
	brush_polygon(gadget, points, corners, colour);
}
