// SPDX-License-Identifier: GPL-2.0-or-later
/* The PIXXI's plain controls: pictures of panels, buttons, sliders and digits, with no state. */
#include "cell_font.h"
#include "module.h"
#include "segments.h"

#include <math.h>

#define SHADE_STEPS	6
#define BUTTON_PADDING	3
#define PANEL2_FILLED	0x8000

#define DIGIT_BLANK	0x10
#define DIGIT_MINUS	0x11
#define DIGIT_COMMA	0x0400
#define DIGIT_POINT	0x0800
#define DIGIT_RAW	0x1000

enum relief { SUNKEN, RAISED, HIDDEN };

/* Towards @level in each channel, as far as gfx_BevelShadow says. */
static uint32_t shade(uint32_t colour, int level)
{
	uint32_t shaded = 0;

	for (int shift = 0; shift < 24; shift += 8) {
		int channel = (int)(colour >> shift & 0xff);

		channel += (level - channel) * gfx.settings[GFX_BEVEL_SHADOW] / SHADE_STEPS;
		shaded |= (uint32_t)channel << shift;
	}
	return shaded;
}

/* Returns what is left inside. */
static struct area bevel(struct box clip, struct area area, int width, uint32_t top_left,
			 uint32_t bottom_right)
{
	for (; width && area.left <= area.right && area.top <= area.bottom; width--) {
		int64_t left = area.left, top = area.top, right = area.right, bottom = area.bottom;

		raster_fill(clip, (struct area){ left, top, right, top }, top_left);
		raster_fill(clip, (struct area){ left, top, left, bottom }, top_left);
		raster_fill(clip, (struct area){ left, bottom, right, bottom }, bottom_right);
		raster_fill(clip, (struct area){ right, top, right, bottom }, bottom_right);
		area = area_inset(area, 1);
	}
	return area;
}

static void panel(struct box clip, struct area area, enum relief relief, uint32_t colour)
{
	bool raised = relief == RAISED;

	if (relief == HIDDEN) {
		raster_fill(clip, area, gfx.settings[GFX_BACKGROUND]);
		return;
	}
	area = bevel(clip, area, gfx.settings[GFX_BEVEL_WIDTH], shade(colour, raised ? 0xff : 0),
		     shade(colour, raised ? 0 : 0xff));
	raster_fill(clip, area, colour);
}

static struct area panel_area(const struct arg *args)
{
	return area_at(gfx_point(args[1].number, args[2].number), args[3].number, args[4].number);
}

static bool run_panel(struct call *call)
{
	struct area area = panel_area(call->args);
	struct box clip = raster_begin(area);

	panel(clip, area, call->args[0].number, call->args[5].colour);
	raster_end(clip);
	return true;
}

static bool run_panel2(struct call *call)
{
	const struct arg *args = call->args;
	int options = args[0].number;
	uint32_t first = args[options & RAISED ? 7 : 8].colour;
	uint32_t second = args[options & RAISED ? 8 : 7].colour;
	struct area area = panel_area(args);
	struct box clip;

	if (options & ~(RAISED | PANEL2_FILLED))
		return fail(call->error, "options must be 0, 1, 0x8000 or 0x8001, not %d", options);
	clip = raster_begin(area);
	area = bevel(clip, area, args[5].number, first, second);
	area = bevel(clip, area, args[6].number, second, first);
	if (options & PANEL2_FILLED)
		raster_fill(clip, area, args[9].colour);
	raster_end(clip);
	return true;
}

/* Returns the size of @text, so an empty @clip only measures it. */
static struct point caption(struct box clip, const struct cell_style *style, struct point corner,
			    const char *text)
{
	struct point at = corner;
	int64_t width = 0;

	for (; *text; text = g_utf8_next_char(text)) {
		gunichar character = g_utf8_get_char(text);

		if (character == '\n')
			at = (struct point){ corner.x, at.y + cell_height(style) };
		if (g_unichar_iscntrl(character))
			continue;
		cell_draw(clip, style, at, character);
		at.x += cell_width(style);
		width = MAX(width, at.x - corner.x);
	}
	return (struct point){ width, at.y - corner.y + cell_height(style) };
}

static bool run_button(struct call *call)
{
	const struct arg *args = call->args;
	struct cell_style style = { args[5].number, args[6].number, args[7].number,
				    .colour = args[4].colour };
	int64_t border = gfx.settings[GFX_BEVEL_WIDTH] + BUTTON_PADDING;
	struct point corner = gfx_point(args[1].number, args[2].number), size;
	enum relief relief = args[0].number;
	int64_t indent = border + (relief == SUNKEN);
	struct area area;
	struct box clip;

	if (!cell_text_check(args[8].text, call->error))
		return false;
	size = caption((struct box){ 0 }, &style, corner, args[8].text);
	area = area_at(corner, size.x + 2 * border, size.y + 2 * border);
	clip = raster_begin(area);
	panel(clip, area, relief, args[3].colour);
	if (relief != HIDDEN)
		caption(clip, &style, (struct point){ corner.x + indent, corner.y + indent },
			args[8].text);
	raster_end(clip);
	return true;
}

/* Where the centre of a slider's thumb can be, along one axis of the canvas. */
struct travel {
	bool vertical;
	int64_t half_thumb, start, length;
};

static struct travel travel_in(struct area track, bool vertical)
{
	int64_t first = vertical ? track.top : track.left;
	int64_t length = MAX(0, (vertical ? track.bottom : track.right) - first);
	int64_t half_thumb = MIN(length / 2, MAX(length / 20, gfx.settings[GFX_BEVEL_WIDTH] + 1));

	return (struct travel){ vertical, half_thumb, first + half_thumb, length - 2 * half_thumb };
}

static void thumb(struct box clip, struct area track, const struct travel *travel, int64_t centre,
		  uint32_t colour)
{
	struct area area = track;

	*(travel->vertical ? &area.top : &area.left) = centre - travel->half_thumb;
	*(travel->vertical ? &area.bottom : &area.right) = centre + travel->half_thumb;
	panel(area_within(track, clip), area, RAISED, colour);
}

static int64_t rescale(int64_t part, int64_t whole, int64_t new_whole)
{
	return whole ? llround((double)part / (double)whole * (double)new_whole) : 0;
}

static bool run_slider(struct call *call)
{
	const struct arg *args = call->args;
	struct area area = area_between(gfx_point(args[1].number, args[2].number),
					gfx_point(args[3].number, args[4].number));
	struct area track = area_inset(area, gfx.settings[GFX_BEVEL_WIDTH]);
	struct travel travel = travel_in(track, area.bottom - area.top > area.right - area.left);
	int64_t origin = gfx.settings[travel.vertical ? GFX_Y_ORIGIN : GFX_X_ORIGIN];
	int64_t scale = args[6].number, value = args[7].number, along;
	struct box clip = raster_begin(area);

	if (value < 0)
		along = CLAMP(origin - value - travel.start, 0, travel.length);
	else
		along = rescale(MIN(value, scale), scale, travel.length);
	panel(clip, area, args[0].number, args[5].colour);
	if (args[0].number != HIDDEN)
		thumb(clip, track, &travel, travel.start + along, args[5].colour);
	raster_end(clip);
	return reply_int(call, value < 0 ? rescale(along, travel.length, scale) :
					   travel.start + along - origin);
}

static int digit_segments(int value)
{
	int symbol = value & 0xff, marks = 0;

	if (value & DIGIT_COMMA)
		marks |= SEGMENTS_COMMA;
	if (value & DIGIT_POINT)
		marks |= SEGMENTS_POINT;
	if (value & DIGIT_RAW)
		return symbol | marks;
	return marks | (symbol < DIGIT_BLANK ? segments_of_numeral(symbol) :
			symbol == DIGIT_MINUS ? SEGMENTS_MINUS : 0);
}

static bool run_led_digit(struct call *call)
{
	const struct arg *args = call->args;
	struct point size = segments_size(args[2].number);
	struct area cell = area_at(gfx_point(args[0].number, args[1].number), size.x, size.y);
	struct box clip = raster_begin(cell);

	segments_draw(clip, cell, digit_segments(args[5].number), args[3].colour, args[4].colour);
	raster_end(clip);
	return true;
}

#define PLACE	"x:int y:int width:int(0..2147483647) height:int(0..2147483647) "
#define FONT	"font:int(0..2) x_scale:int(1..16) y_scale:int(1..16) "

static const struct command commands[] = {
	{ "gfx_Panel", "state:int(0..2) " PLACE "colour:colour",
	  "Draws a bevelled panel: PANEL_SUNKEN, PANEL_RAISED or PANEL_HIDE.", run_panel },
	{ "gfx_Panel2",
	  "options:int " PLACE
	  "outer_bevel:int(0..255) inner_bevel:int(0..255) main:colour shadow:colour fill:colour",
	  "Draws a frame of two opposed bevels: a groove (0) or a ridge (1), plus 0x8000 to fill it.",
	  run_panel2 },
	{ "gfx_Button",
	  "state:int(0..2) x:int y:int face:colour text_colour:colour " FONT "text:text",
	  "Draws a button around its text: BUTTON_DOWN, BUTTON_UP or HIDE.", run_button },
	{ "gfx_Slider",
	  "mode:int(0..2) x1:int y1:int x2:int y2:int colour:colour scale:int(1..2147483647) value:int",
	  "Draws a slider; returns its thumb's position, or for a negated position its value.",
	  run_slider },
	{ "gfx_LedDigit", "x:int y:int size:int(1..255) on:colour off:colour value:int(0..65535)",
	  "Draws 0 to 15, a blank (16) or a minus (17) in seven segments; adding 0x800 lights the point.",
	  run_led_digit },
	{}
};

static const struct constant constants[] = {
	{ "DOWN", SUNKEN }, { "UP", RAISED }, { "HIDE", HIDDEN },
	{ "BUTTON_DOWN", SUNKEN }, { "BUTTON_UP", RAISED },
	{ "PANEL_SUNKEN", SUNKEN }, { "PANEL_RAISED", RAISED }, { "PANEL_HIDE", HIDDEN },
	{ "SLIDER_SUNKEN", SUNKEN }, { "SLIDER_RAISED", RAISED }, { "SLIDER_HIDE", HIDDEN },
	{ "PANEL2_FILLED", PANEL2_FILLED },
	{}
};

static const struct module controls = {
	.title = "Graphics",
	.stage = STAGE_DRAWING,
	.commands = commands,
	.constants = constants,
};

TFTD_MODULE(controls)
