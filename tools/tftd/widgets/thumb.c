// SPDX-License-Identifier: GPL-2.0-or-later
/* A thumb and its shadow are most of what a slider's update costs, so a few are kept drawn. */
#include "paint.h"

#define KEPT		4
#define SHADOW_PIXELS	4

static struct stamp {
	cairo_surface_t *picture;
	struct point centre;	/* within the picture */
	double radius;
	bool dark;
} stamps[KEPT];

static cairo_surface_t *stamp_for(const struct theme *theme, struct point centre, double radius)
{
	static unsigned int oldest;
	int side = (int)ceil(fmax(centre.x, centre.y) + radius) + SHADOW_PIXELS;
	struct stamp *stamp;
	cairo_t *cr;

	for (stamp = stamps; stamp < stamps + KEPT; stamp++)
		if (stamp->picture && stamp->radius == radius && stamp->dark == theme->dark &&
		    stamp->centre.x == centre.x && stamp->centre.y == centre.y)
			return stamp->picture;

	stamp = &stamps[oldest++ % KEPT];
	cairo_surface_destroy(stamp->picture);
	*stamp = (struct stamp){ cairo_image_surface_create(CAIRO_FORMAT_ARGB32, side, side),
				 centre, radius, theme->dark };

	cr = cairo_create(stamp->picture);
	paint_shadow(cr, theme, centre.x - radius, centre.y - radius, 2 * radius, 2 * radius,
		     radius);
	paint_disc(cr, centre, radius, PAINT_WHITE);
	cairo_destroy(cr);
	return stamp->picture;
}

void paint_thumb(cairo_t *cr, const struct theme *theme, struct point centre, double radius,
		 uint32_t accent, bool pressed)
{
	struct point corner = { floor(centre.x - radius) - SHADOW_PIXELS,
				floor(centre.y - radius) - SHADOW_PIXELS };

	if (radius <= 0)
		return;
	if (pressed) {
		paint_colour_alpha(cr, accent, 0.3);
		paint_arc_path(cr, centre, radius * 1.5, 0, 360);
		cairo_fill(cr);
	}

	centre = (struct point){ centre.x - corner.x, centre.y - corner.y };
	cairo_set_source_surface(cr, stamp_for(theme, centre, radius), corner.x, corner.y);
	cairo_paint(cr);
	paint_colour(cr, PAINT_WHITE);
}
