// SPDX-License-Identifier: GPL-2.0-or-later
/* Blocks of pixels: drawing, reading, copying and recolouring them. */
#include "blit.h"

#include "big_endian.h"
#include "module.h"
#include "raster.h"

#include <string.h>

#define OPAQUE_ALPHA	0xff000000

struct blit blit_begin(void)
{
	struct blit blit = {
		.clip = gfx_clip(),
		.origin_x = gfx.settings[GFX_X_ORIGIN],
		.origin_y = gfx.settings[GFX_Y_ORIGIN],
		.transparent = gfx.settings[GFX_TRANSPARENCY],
		.transparent_colour = gfx.settings[GFX_TRANSPARENT_COLOUR],
	};

	gfx.settings[GFX_TRANSPARENCY] = false;
	return blit;
}

int blit_frame_delay_ms(void)
{
	return gfx.settings[GFX_FRAME_DELAY];
}

static uint32_t *surface_row(cairo_surface_t *surface, int y)
{
	return (uint32_t *)(cairo_image_surface_get_data(surface) +
			    (size_t)y * cairo_image_surface_get_stride(surface));
}

static void paint(cairo_surface_t *target, struct box box, cairo_surface_t *source, int x, int y)
{
	cairo_t *cr = cairo_create(target);

	cairo_set_source_surface(cr, source, x, y);
	cairo_rectangle(cr, box.x, box.y, box.width, box.height);
	cairo_fill(cr);
	cairo_destroy(cr);
}

/* Colours are compared as RGB565, in which the client may have named them. */
static void paint_without(struct box box, cairo_surface_t *source, int x, int y, uint16_t key)
{
	cairo_surface_t *copy = cairo_image_surface_create(CAIRO_FORMAT_ARGB32, box.width,
							   box.height);

	paint(copy, (struct box){ 0, 0, box.width, box.height }, source, x - box.x, y - box.y);
	cairo_surface_flush(copy);
	for (int row = 0; row < cairo_image_surface_get_height(copy); row++) {
		uint32_t *pixels = surface_row(copy, row);

		for (int i = 0; i < box.width; i++)
			if (pixels[i] >= OPAQUE_ALPHA && colour_to_565(pixels[i]) == key)
				pixels[i] = 0;
	}
	cairo_surface_mark_dirty(copy);
	paint(canvas.surface, box, copy, box.x, box.y);
	cairo_surface_destroy(copy);
}

static struct area area_of(const struct blit *blit, cairo_surface_t *surface, int x, int y)
{
	return area_at((struct point){ (int64_t)x + blit->origin_x, (int64_t)y + blit->origin_y },
		       cairo_image_surface_get_width(surface),
		       cairo_image_surface_get_height(surface));
}

void blit_frame(const struct blit *blit, cairo_surface_t *surface, int x, int y)
{
	struct area area = area_of(blit, surface, x, y);
	/* The canvas may have turned since a clip began. */
	struct box box = area_within(area, box_intersect(blit->clip, canvas_box()));

	if (box_empty(box))
		return;
	if (blit->transparent)
		paint_without(box, surface, (int)area.left, (int)area.top,
			      colour_to_565(blit->transparent_colour));
	else
		paint(canvas.surface, box, surface, (int)area.left, (int)area.top);
	canvas_damage(box);
}

void blit_surface(cairo_surface_t *surface, int x, int y)
{
	struct blit blit = blit_begin();

	gfx.last = area_of(&blit, surface, x, y);
	blit_frame(&blit, surface, x, y);
}

static bool run_blit(struct call *call)
{
	int width = call->args[2].number, height = call->args[3].number;
	const uint8_t *bytes = call->args[4].bytes;
	cairo_surface_t *surface;

	if (call->args[4].number != 2 * width * height)
		return fail(call->error, "%dx%d pixels need %d bytes, not %d", width, height,
			    2 * width * height, call->args[4].number);
	surface = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
	for (int y = 0; y < cairo_image_surface_get_height(surface); y++) {
		uint32_t *row = surface_row(surface, y);

		for (int x = 0; x < width; x++, bytes += 2)
			row[x] = colour_from_565(word_at(bytes));
	}
	cairo_surface_mark_dirty(surface);
	blit_surface(surface, call->args[0].number, call->args[1].number);
	cairo_surface_destroy(surface);
	return true;
}

static bool run_get_pixel(struct call *call)
{
	struct point at = gfx_point(call->args[0].number, call->args[1].number);

	if (box_empty(area_within(area_at(at, 1, 1), canvas_box())))
		return fail(call->error, "%lld, %lld is outside the %dx%d screen", (long long)at.x,
			    (long long)at.y, canvas.width, canvas.height);
	return reply_int(call, colour_to_565(*raster_pixel(at.x, at.y)));
}

static bool run_change_colour(struct call *call)
{
	uint16_t old = colour_to_565(call->args[0].colour);
	struct area changed = { INT_MAX, INT_MAX, INT_MIN, INT_MIN };
	struct box clip = gfx_clip();

	for (int y = clip.y; y < clip.y + clip.height; y++) {
		for (int x = clip.x; x < clip.x + clip.width; x++) {
			if (colour_to_565(*raster_pixel(x, y)) != old)
				continue;
			*raster_pixel(x, y) = call->args[1].colour;
			changed = (struct area){ MIN(changed.left, x), MIN(changed.top, y),
						 MAX(changed.right, x), y };
		}
	}
	raster_end(area_within(changed, clip));
	return true;
}

static bool run_copy(struct call *call)
{
	const struct arg *args = call->args;
	struct point from = gfx_point(args[0].number, args[1].number);
	struct point to = gfx_point(args[2].number, args[3].number);
	struct point shift = { to.x - from.x, to.y - from.y };
	struct box box = raster_begin(area_at(to, args[4].number, args[5].number));

	/* What would come from beyond the screen is left as it is. */
	box = area_within(area_at(shift, canvas.width, canvas.height), box);
	for (int i = 0; i < box.height; i++) {
		int y = box.y + (shift.y > 0 ? box.height - 1 - i : i);

		memmove(raster_pixel(box.x, y), raster_pixel(box.x - shift.x, y - shift.y),
			box.width * sizeof(*canvas.pixels));
	}
	raster_end(box);
	return true;
}

static const struct command commands[] = {
	{ "gfx_GetPixel", "x:int y:int", "Returns a pixel's colour as RGB565.", run_get_pixel },
	{ "gfx_ChangeColour", "old:colour new:colour",
	  "Recolours every pixel of one colour, within the clip window if that is on.",
	  run_change_colour },
	{ "gfx_ScreenCopyPaste",
	  "from_x:int from_y:int to_x:int to_y:int width:int(0..2147483647) height:int(0..2147483647)",
	  "Copies part of the screen; the two places may overlap.", run_copy },
	{ "blitComtoDisplay", "x:int y:int width:int(1..4096) height:int(1..4096) pixels:bytes",
	  "Draws rows of RGB565 pixels, four hexadecimal digits each.", run_blit },
	{}
};

static const struct module blocks = {
	.title = "Graphics",
	.stage = STAGE_DRAWING,
	.commands = commands,
};

TFTD_MODULE(blocks)
