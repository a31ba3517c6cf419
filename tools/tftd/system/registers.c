// SPDX-License-Identifier: GPL-2.0-or-later
/* The PIXXI's system registers: 16-bit views of state that other modules keep. */
#include "../input/polling.h"
#include "../input/touchscreen.h"
#include "cell_font.h"
#include "module.h"
#include "player.h"
#include "raster.h"
#include "raw_card.h"
#include "registers.h"
#include "timers.h"

#include <math.h>

#define WORD_BITS	16
#define FLAG_16_BIT	0x10
#define FIRST_CHARACTER	' '
#define CHARACTER_COUNT	('~' - FIRST_CHARACTER + 1)

enum { LO = 0, HI = WORD_BITS };
enum { LEFT, TOP, RIGHT, BOTTOM };
enum { ACROSS, DOWN };
enum { IMAGE_WIDTH, IMAGE_HEIGHT, IMAGE_DELAY, IMAGE_FLAGS, IMAGE_FRAMES, IMAGE_FRAME };

static int64_t edge_of(struct area area, int edge)
{
	const int64_t edges[] = { area.left, area.top, area.right, area.bottom };

	return edges[edge];
}

static int64_t edge_of_box(struct box box, int edge)
{
	return edge_of(area_at((struct point){ box.x, box.y }, box.width, box.height), edge);
}

static bool is_colour(int setting)
{
	return setting == TXT_COLOUR || setting == TXT_BACKGROUND || setting == GFX_BACKGROUND ||
	       setting == GFX_OBJECT_COLOUR || setting == GFX_TRANSPARENT_COLOUR ||
	       setting == GFX_OUTLINE_COLOUR;
}

static int64_t read_setting(int setting)
{
	return is_colour(setting) ? colour_to_565(gfx_setting(setting)) : gfx_setting(setting);
}

/* Through the commands, for their checks and their effects. */
static bool write_setting(int setting, int value, GError **error)
{
	g_autofree char *function = g_strdup_printf("%d", setting);
	g_autofree char *word = g_strdup_printf("%d", value);
	g_autoptr(GString) result = g_string_new(NULL);
	char *command = setting < GFX_PEN ? "txt_Set" : "gfx_Set";

	return command_run(NULL, (char *[]){ command, function, word, NULL }, result, error);
}

static bool write_origin(int setting, int value, GError **error)
{
	return write_setting(setting, (int16_t)value, error);
}

static int64_t read_random(int shift)
{
	return g_random_int() >> shift;
}

static int64_t read_uptime(int shift)
{
	return timers_uptime_ms() >> shift;
}

static int64_t read_timer(int timer)
{
	return timer_left_ms(timer);
}

static bool write_timer(int timer, int value, GError **error)
{
	timer_set_ms(timer, value);
	return true;
}

static int64_t read_output_max(int axis)
{
	return (axis == ACROSS ? canvas_output()->width : canvas_output()->height) - 1;
}

static int64_t read_canvas_edge(int edge)
{
	return edge_of_box(canvas_box(), edge);
}

static int64_t read_last(int edge)
{
	return edge_of(gfx.last, edge);
}

static int64_t read_last_clipped(int edge)
{
	return edge_of_box(area_within(gfx.last, gfx_clip()), edge);
}

static int64_t read_last_pixels(int shift)
{
	struct box box = area_within(gfx.last, gfx_clip());

	return box_empty(box) ? 0 : box.width * box.height >> shift;
}

static int64_t read_calibration(int edge)
{
	struct spot reading = edge < RIGHT ? touchscreen_reading_at(0, 0) :
			      touchscreen_reading_at((int)read_output_max(ACROSS),
						     (int)read_output_max(DOWN));

	return llround(edge == LEFT || edge == RIGHT ? reading.x : reading.y);
}

static int64_t read_image(int which)
{
	struct last_image image = player_last_image();
	const int values[] = { image.width, image.height, image.delay_ms,
			       image.width ? FLAG_16_BIT : 0, image.frame_count, image.frame };

	return values[which];
}

static int64_t read_image_pixels(int shift)
{
	return read_image(IMAGE_WIDTH) * read_image(IMAGE_HEIGHT) >> shift;
}

static int64_t read_media_address(int shift)
{
	return raw_card_address() >> shift;
}

static int64_t read_media_sector(int shift)
{
	return raw_card_address() / SECTOR_BYTES >> shift;
}

static int64_t read_sector_left(int unused)
{
	return SECTOR_BYTES - raw_card_address() % SECTOR_BYTES;
}

static int *text_position(int which)
{
	int *positions[] = { &gfx.pen_x, &gfx.pen_y, &gfx.margin };

	return positions[which];
}

static int64_t read_text_position(int which)
{
	return *text_position(which);
}

static bool write_text_position(int which, int value, GError **error)
{
	*text_position(which) = (int16_t)value;
	return true;
}

static int64_t read_constant(int value)
{
	return value;
}

static int64_t read_cell_size(int axis)
{
	struct cell_style style = { .font = gfx_setting(TXT_FONT), .x_scale = 1, .y_scale = 1 };

	return axis == ACROSS ? cell_width(&style) : cell_height(&style);
}

static int64_t read_touch_region(int edge)
{
	return polling_region_edge(edge);
}

static bool write_touch_region(int edge, int value, GError **error)
{
	polling_set_region_edge(edge, (int16_t)value);
	return true;
}

static int64_t read_clip_window(int edge)
{
	return edge_of(gfx.clip_window, edge);
}

static bool write_clip_window(int edge, int value, GError **error)
{
	struct area *window = &gfx.clip_window;
	int64_t *edges[] = { &window->left, &window->top, &window->right, &window->bottom };

	*edges[edge] = (int16_t)value;
	return true;
}

static int64_t read_clip(int edge)
{
	return edge_of_box(gfx_clip(), edge);
}

/* In the order of their addresses, which follow those of the txt_Set and gfx_Set settings. */
static const struct system_register registers[] = {
	{ "RANDOM_LO", read_random, NULL, LO },
	{ "RANDOM_HI", read_random, NULL, HI },
	{ "SYSTEM_TIMER_LO", read_uptime, NULL, LO },
	{ "SYSTEM_TIMER_HI", read_uptime, NULL, HI },
	{ "TIMER0", read_timer, write_timer, 0 },
	{ "TIMER1", read_timer, write_timer, 1 },
	{ "TIMER2", read_timer, write_timer, 2 },
	{ "TIMER3", read_timer, write_timer, 3 },
	{ "TIMER4", read_timer, write_timer, 4 },
	{ "TIMER5", read_timer, write_timer, 5 },
	{ "TIMER6", read_timer, write_timer, 6 },
	{ "TIMER7", read_timer, write_timer, 7 },
	{ "SYS_X_MAX", read_output_max, NULL, ACROSS },
	{ "SYS_Y_MAX", read_output_max, NULL, DOWN },
	{ "GFX_XMAX", read_canvas_edge, NULL, RIGHT },
	{ "GFX_YMAX", read_canvas_edge, NULL, BOTTOM },
	{ "GFX_LEFT", read_last, NULL, LEFT },
	{ "GFX_TOP", read_last, NULL, TOP },
	{ "GFX_RIGHT", read_last, NULL, RIGHT },
	{ "GFX_BOTTOM", read_last, NULL, BOTTOM },
	{ "GFX_X1", read_last_clipped, NULL, LEFT },
	{ "GFX_Y1", read_last_clipped, NULL, TOP },
	{ "GFX_X2", read_last_clipped, NULL, RIGHT },
	{ "GFX_Y2", read_last_clipped, NULL, BOTTOM },
	{ "GFX_X_ORG", read_setting, write_origin, GFX_X_ORIGIN },
	{ "GFX_Y_ORG", read_setting, write_origin, GFX_Y_ORIGIN },
	{ "GFX_HILITE_LINE" },
	{ "GFX_LINE_COUNT" },
	{ "GFX_LAST_SELECTION" },
	{ "GFX_HIGHLIGHT_BACKGROUND" },
	{ "GFX_HIGHLIGHT_FOREGROUND" },
	{ "GFX_BUTTON_FOREGROUND" },
	{ "GFX_BUTTON_BACKGROUND" },
	{ "GFX_BUTTON_MODE" },
	{ "GFX_TOOLBAR_HEIGHT" },
	{ "GFX_STATUSBAR_HEIGHT" },
	{ "GFX_LEFT_GUTTER_WIDTH" },
	{ "GFX_RIGHT_GUTTER_WIDTH" },
	{ "GFX_PIXEL_SHIFT" },
	{ "GFX_VECT_X1" },
	{ "GFX_VECT_Y1" },
	{ "GFX_VECT_X2" },
	{ "GFX_VECT_Y2" },
	{ "GFX_THUMB_PERCENT" },
	{ "GFX_THUMB_BORDER_DARK" },
	{ "GFX_THUMB_BORDER_LIGHT" },
	{ "TOUCH_XMINCAL", read_calibration, NULL, LEFT },
	{ "TOUCH_YMINCAL", read_calibration, NULL, TOP },
	{ "TOUCH_XMAXCAL", read_calibration, NULL, RIGHT },
	{ "TOUCH_YMAXCAL", read_calibration, NULL, BOTTOM },
	{ "IMG_WIDTH", read_image, NULL, IMAGE_WIDTH },
	{ "IMG_HEIGHT", read_image, NULL, IMAGE_HEIGHT },
	{ "IMG_FRAME_DELAY", read_image, NULL, IMAGE_DELAY },
	{ "IMG_FLAGS", read_image, NULL, IMAGE_FLAGS },
	{ "IMG_FRAME_COUNT", read_image, NULL, IMAGE_FRAMES },
	{ "IMG_PIXEL_COUNT_LO", read_image_pixels, NULL, LO },
	{ "IMG_PIXEL_COUNT_HI", read_image_pixels, NULL, HI },
	{ "IMG_CURRENT_FRAME", read_image, NULL, IMAGE_FRAME },
	{ "MEDIA_ADDRESS_LO", read_media_address, NULL, LO },
	{ "MEDIA_ADDRESS_HI", read_media_address, NULL, HI },
	{ "MEDIA_SECTOR_LO", read_media_sector, NULL, LO },
	{ "MEDIA_SECTOR_HI", read_media_sector, NULL, HI },
	{ "MEDIA_SECTOR_COUNT", read_sector_left },
	{ "TEXT_XPOS", read_text_position, write_text_position, 0 },
	{ "TEXT_YPOS", read_text_position, write_text_position, 1 },
	{ "TEXT_MARGIN", read_text_position, write_text_position, 2 },
	{ "TXT_FONT_TYPE", read_constant, NULL, 0 },
	{ "TXT_FONT_MAX", read_constant, NULL, CHARACTER_COUNT },
	{ "TXT_FONT_OFFSET", read_constant, NULL, FIRST_CHARACTER },
	{ "TXT_FONT_WIDTH", read_cell_size, NULL, ACROSS },
	{ "TXT_FONT_HEIGHT", read_cell_size, NULL, DOWN },
	{ "GFX_TOUCH_REGION_X1", read_touch_region, write_touch_region, REGION_LEFT },
	{ "GFX_TOUCH_REGION_Y1", read_touch_region, write_touch_region, REGION_TOP },
	{ "GFX_TOUCH_REGION_X2", read_touch_region, write_touch_region, REGION_RIGHT },
	{ "GFX_TOUCH_REGION_Y2", read_touch_region, write_touch_region, REGION_BOTTOM },
	{ "GFX_CLIP_LEFT_VAL", read_clip_window, write_clip_window, LEFT },
	{ "GFX_CLIP_TOP_VAL", read_clip_window, write_clip_window, TOP },
	{ "GFX_CLIP_RIGHT_VAL", read_clip_window, write_clip_window, RIGHT },
	{ "GFX_CLIP_BOTTOM_VAL", read_clip_window, write_clip_window, BOTTOM },
	{ "GFX_CLIP_LEFT", read_clip, NULL, LEFT },
	{ "GFX_CLIP_TOP", read_clip, NULL, TOP },
	{ "GFX_CLIP_RIGHT", read_clip, NULL, RIGHT },
	{ "GFX_CLIP_BOTTOM", read_clip, NULL, BOTTOM },
	{ "GRAM_PIXEL_COUNT_LO", read_last_pixels, NULL, LO },
	{ "GRAM_PIXEL_COUNT_HI", read_last_pixels, NULL, HI },
};

G_STATIC_ASSERT(SETTING_COUNT + G_N_ELEMENTS(registers) == ADDRESS_COUNT);

struct system_register register_at(int address)
{
	bool origin = address == GFX_X_ORIGIN || address == GFX_Y_ORIGIN;

	if (address >= SETTING_COUNT)
		return registers[address - SETTING_COUNT];
	return (struct system_register){ NULL, read_setting, origin ? write_origin : write_setting,
					 address };
}
