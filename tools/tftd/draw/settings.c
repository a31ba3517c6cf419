// SPDX-License-Identifier: GPL-2.0-or-later
/* Keeps the gfx_ and txt_ settings, with their limits, defaults and automatic resets. */
#include "cell_font.h"
#include "module.h"
#include "raster.h"

#define MAX_CONTRAST	15
#define LIME		0x00ff00

/* Their bits follow each other as their settings do. */
#define ATTRIBUTE_BIT(setting)	(0x10 << ((setting) - TXT_BOLD))
#define ATTRIBUTE_BITS		0xf0

enum screen_mode { LANDSCAPE, LANDSCAPE_R, PORTRAIT, PORTRAIT_R };
enum { X_MAX, Y_MAX, LEFT_POS, TOP_POS, RIGHT_POS, BOTTOM_POS, X_ORG, Y_ORG };

static const struct rule {
	const char *name;
	int least, most, initial;
	bool colour;
	bool cleared;		/* gfx_Cls gives it its initial value */
} rules[SETTING_COUNT] = {
	[TXT_COLOUR] = { "text colour", .initial = LIME, .colour = true },
	[TXT_BACKGROUND] = { "text background", .colour = true },
	[TXT_FONT] = { "font", 0, CELL_FONT_COUNT - 1, 2 },
	[TXT_WIDTH] = { "text width", 1, 16, 1, .cleared = true },
	[TXT_HEIGHT] = { "text height", 1, 16, 1, .cleared = true },
	[TXT_XGAP] = { "x gap", 0, 32 },
	[TXT_YGAP] = { "y gap", 0, 32 },
	[TXT_PRINT_DELAY] = { "print delay", 0, UINT16_MAX },
	[TXT_OPACITY] = { "opacity", 0, 1, 1, .cleared = true },
	[TXT_BOLD] = { "bold", 0, 1 },
	[TXT_ITALIC] = { "italic", 0, 1 },
	[TXT_INVERSE] = { "inverse", 0, 1 },
	[TXT_UNDERLINE] = { "underline", 0, 1 },
	[TXT_ATTRIBUTES] = { "attributes", 0, ATTRIBUTE_BITS },
	[TXT_WRAP] = { "wrap position", 0, INT_MAX, .cleared = true },
	[GFX_PEN] = { "pen", PEN_SOLID, PEN_OUTLINE, PEN_OUTLINE, .cleared = true },
	[GFX_BACKGROUND] = { "background", .colour = true },
	[GFX_OBJECT_COLOUR] = { "object colour", .initial = 0xffffff, .colour = true },
	[GFX_CLIPPING] = { "clipping", 0, 1 },
	[GFX_TRANSPARENT_COLOUR] = { "transparent colour", .colour = true },
	[GFX_TRANSPARENCY] = { "transparency", 0, 1, .cleared = true },
	[GFX_FRAME_DELAY] = { "frame delay", 0, UINT16_MAX },
	[GFX_SCREEN_MODE] = { "screen mode", LANDSCAPE, PORTRAIT_R },
	[GFX_OUTLINE_COLOUR] = { "outline colour", .colour = true, .cleared = true },
	[GFX_CONTRAST] = { "contrast", 0, MAX_CONTRAST, MAX_CONTRAST },
	[GFX_LINE_PATTERN] = { "line pattern", 0, UINT16_MAX, .cleared = true },
	[GFX_COLOUR_MODE] = { "colour mode", 0, 1 },
	[GFX_BEVEL_WIDTH] = { "bevel width", 0, 15, 2 },
	[GFX_BEVEL_SHADOW] = { "bevel shadow", 0, 4, 3 },
	[GFX_X_ORIGIN] = { "x origin", INT_MIN, INT_MAX, .cleared = true },
	[GFX_Y_ORIGIN] = { "y origin", INT_MIN, INT_MAX, .cleared = true },
};

struct gfx_state gfx;
static struct gfx_state saved;

struct box gfx_clip(void)
{
	return gfx.settings[GFX_CLIPPING] ? area_within(gfx.clip_window, canvas_box()) :
					    canvas_box();
}

struct point gfx_point(int x, int y)
{
	return (struct point){ (int64_t)x + gfx.settings[GFX_X_ORIGIN],
			       (int64_t)y + gfx.settings[GFX_Y_ORIGIN] };
}

/* An output that is taller than it is wide is in PORTRAIT already. */
static int turns_of(int mode)
{
	static const int from_landscape[] = { [LANDSCAPE_R] = 2, [PORTRAIT] = 1, [PORTRAIT_R] = 3 };
	const struct output *output = canvas_output();

	return (from_landscape[mode] + (output->height > output->width ? 3 : 0)) % 4;
}

int gfx_setting(enum setting setting)
{
	int value = 0;

	switch (setting) {
	case TXT_ATTRIBUTES:
		for (int i = TXT_BOLD; i <= TXT_UNDERLINE; i++)
			value |= gfx.settings[i] ? ATTRIBUTE_BIT(i) : 0;
		return value;
	case GFX_SCREEN_MODE:
		while (value < PORTRAIT_R && turns_of(value) != canvas.turns)
			value++;
		return value;
	default:
		return gfx.settings[setting];
	}
}

static void set_attributes(int bits)
{
	for (int i = TXT_BOLD; i <= TXT_UNDERLINE; i++)
		gfx.settings[i] = !!(bits & ATTRIBUTE_BIT(i));
}

void gfx_clear_attributes(void)
{
	set_attributes(0);
}

static bool set_backlight(int level)
{
	const struct output *output = canvas_output();

	return !output->set_backlight || output->set_backlight(level);
}

static bool change(enum setting setting, int value, GError **error)
{
	const struct rule *rule = &rules[setting];

	if (!rule->colour && (value < rule->least || value > rule->most))
		return fail(error, "%s must be from %d to %d, not %d", rule->name, rule->least,
			    rule->most, value);
	switch (setting) {
	case TXT_ATTRIBUTES:
		if (value & ~ATTRIBUTE_BITS)
			return fail(error, "attributes must be a sum of 16, 32, 64 and 128, not %d",
				    value);
		set_attributes(value);
		return true;
	case GFX_SCREEN_MODE:
		if (turns_of(value) != canvas.turns)
			canvas_turn(turns_of(value));
		return true;
	case GFX_COLOUR_MODE:
		if (value)
			return fail(error, "colour mode %d (8-bit) is not supported; use COLOUR16",
				    value);
		break;
	case GFX_CONTRAST:
		if (!set_backlight(value))
			return fail(error, "cannot set the backlight to %d", value);
		break;
	default:
		break;
	}
	gfx.settings[setting] = value;
	return true;
}

static bool run_named(struct call *call)
{
	enum setting setting = call->command->data;
	bool colour = rules[setting].colour;
	int previous = gfx_setting(setting);

	return change(setting, colour ? (int)call->args[0].colour : call->args[0].number,
		      call->error) &&
	       reply_int(call, colour ? colour_to_565(previous) : previous);
}

static bool run_numbered(struct call *call)
{
	enum setting setting = call->args[0].number;
	const char *word = call->args[1].text;
	uint32_t colour;
	int value;

	if (rules[setting].colour)
		return colour_parse(word, &colour, call->error) &&
		       change(setting, (int)colour, call->error);
	return parse_int(word, &value, call->error) && change(setting, value, call->error);
}

static bool run_clipping(struct call *call)
{
	return change(GFX_CLIPPING, call->args[0].number, call->error);
}

static bool run_clip_window(struct call *call)
{
	const struct arg *args = call->args;

	gfx.clip_window = area_between((struct point){ args[0].number, args[1].number },
				       (struct point){ args[2].number, args[3].number });
	return true;
}

static bool run_set_clip_region(struct call *call)
{
	gfx.clip_window = gfx.last;
	return true;
}

static bool run_get(struct call *call)
{
	const int64_t values[] = {
		[X_MAX] = canvas.width - 1, [Y_MAX] = canvas.height - 1,
		[LEFT_POS] = gfx.last.left, [TOP_POS] = gfx.last.top,
		[RIGHT_POS] = gfx.last.right, [BOTTOM_POS] = gfx.last.bottom,
		[X_ORG] = gfx.settings[GFX_X_ORIGIN], [Y_ORG] = gfx.settings[GFX_Y_ORIGIN],
	};

	return reply_int(call, values[call->args[0].number]);
}

static struct area whole_screen(void)
{
	return area_at((struct point){ 0 }, canvas.width, canvas.height);
}

static bool run_cls(struct call *call)
{
	for (int i = 0; i < SETTING_COUNT; i++)
		if (rules[i].cleared)
			gfx.settings[i] = rules[i].initial;
	gfx.pen_x = 0;
	gfx.pen_y = 0;
	gfx.margin = 0;
	gfx.last = whole_screen();
	raster_fill(canvas_box(), gfx.last, gfx.settings[GFX_BACKGROUND]);
	raster_end(canvas_box());
	return true;
}

static bool start(GError **error)
{
	for (int i = 0; i < SETTING_COUNT; i++)
		gfx.settings[i] = rules[i].initial;
	gfx.clip_window = whole_screen();
	return true;
}

static void save(void)
{
	saved = gfx;
}

static void finish(bool failed)
{
	if (!failed)
		return;
	if (saved.settings[GFX_CONTRAST] != gfx.settings[GFX_CONTRAST])
		set_backlight(saved.settings[GFX_CONTRAST]);
	gfx = saved;
}

static void turned(void)
{
	gfx.settings[TXT_WRAP] = 0;
	gfx.clip_window = whole_screen();
}

#define SETTER(name, args, setting, help) \
	{ name, args, help "; returns the previous value.", run_named, setting }

static const struct command gfx_commands[] = {
	{ "gfx_Cls", "",
	  "Fills the screen with the background colour, and resets the origin, pen and styles.",
	  run_cls },
	{ "gfx_Set", "function:int(16..31) value:text",
	  "Changes a graphics setting, such as OBJECT_COLOUR or X_ORIGIN.", run_numbered },
	{ "gfx_Get", "mode:int(0..7)",
	  "Returns X_MAX, Y_MAX, LEFT_POS, TOP_POS, RIGHT_POS, BOTTOM_POS, X_ORG or Y_ORG.",
	  run_get },
	{ "gfx_Clipping", "on:int", "Turns the clip window ON or OFF.", run_clipping },
	{ "gfx_ClipWindow", "x1:int y1:int x2:int y2:int",
	  "Sets the clip window, measured from the screen's corner.", run_clip_window },
	{ "gfx_SetClipRegion", "", "Sets the clip window around the last thing drawn.",
	  run_set_clip_region },
	SETTER("gfx_BGcolour", "colour:colour", GFX_BACKGROUND, "Sets the colour for gfx_Cls"),
	SETTER("gfx_OutlineColour", "colour:colour", GFX_OUTLINE_COLOUR,
	       "Sets the colour that edges filled shapes, BLACK for none"),
	SETTER("gfx_LinePattern", "pattern:int", GFX_LINE_PATTERN,
	       "Sets the 16-bit pattern of straight lines, in which a set bit is a gap"),
	SETTER("gfx_Transparency", "on:int", GFX_TRANSPARENCY,
	       "Makes the next image or clip leave out the transparent colour"),
	SETTER("gfx_TransparentColour", "colour:colour", GFX_TRANSPARENT_COLOUR,
	       "Sets the colour that gfx_Transparency leaves out"),
	SETTER("gfx_BevelWidth", "pixels:int", GFX_BEVEL_WIDTH,
	       "Sets the bevel of buttons, panels and sliders, 0 to 15"),
	SETTER("gfx_BevelShadow", "depth:int", GFX_BEVEL_SHADOW,
	       "Sets how strongly bevels are shaded, 0 to 4"),
	SETTER("gfx_FrameDelay", "ms:int", GFX_FRAME_DELAY,
	       "Sets the time between a clip's frames, 0 for its own"),
	SETTER("gfx_ScreenMode", "mode:int", GFX_SCREEN_MODE,
	       "Turns the coordinates to LANDSCAPE, LANDSCAPE_R, PORTRAIT or PORTRAIT_R"),
	SETTER("gfx_Contrast", "level:int", GFX_CONTRAST, "Sets the backlight, 0 (off) to 15"),
	{}
};

static const struct command txt_commands[] = {
	{ "txt_Set", "function:int(0..14) value:text",
	  "Changes a text setting, such as TEXT_COLOUR or FONT_ID.", run_numbered },
	SETTER("txt_FGcolour", "colour:colour", TXT_COLOUR, "Sets the colour of text"),
	SETTER("txt_BGcolour", "colour:colour", TXT_BACKGROUND, "Sets the colour behind cell text"),
	SETTER("txt_FontID", "font:int", TXT_FONT,
	       "Chooses FONT1 (7x8), FONT2 (8x8) or FONT3 (8x12)"),
	SETTER("txt_Width", "scale:int", TXT_WIDTH, "Widens cells 1 to 16 times"),
	SETTER("txt_Height", "scale:int", TXT_HEIGHT, "Heightens cells 1 to 16 times"),
	SETTER("txt_Xgap", "pixels:int", TXT_XGAP, "Sets the gap after each cell, 0 to 32"),
	SETTER("txt_Ygap", "pixels:int", TXT_YGAP, "Sets the gap below each line, 0 to 32"),
	SETTER("txt_Opacity", "opaque:int", TXT_OPACITY, "Makes cells OPAQUE or TRANSPARENT"),
	SETTER("txt_Bold", "on:int", TXT_BOLD, "Makes the next putstr or putCH bold"),
	SETTER("txt_Italic", "on:int", TXT_ITALIC, "Slants the next putstr or putCH"),
	SETTER("txt_Inverse", "on:int", TXT_INVERSE,
	       "Swaps the colours of the next putstr or putCH"),
	SETTER("txt_Underline", "on:int", TXT_UNDERLINE,
	       "Underlines the next putstr or putCH, if the y gap is 2 or more"),
	SETTER("txt_Attributes", "attributes:int", TXT_ATTRIBUTES,
	       "Sets a sum of BOLD (16), ITALIC (32), INVERSE (64) and UNDERLINED (128)"),
	SETTER("txt_Wrap", "x:int", TXT_WRAP, "Sets the x at which cell text wraps, 0 for none"),
	{}
};

static const struct constant gfx_constants[] = {
	{ "OFF", 0 }, { "ON", 1 }, { "DISABLE", 0 }, { "ENABLE", 1 },
	{ "PEN_SIZE", GFX_PEN }, { "BACKGROUND_COLOUR", GFX_BACKGROUND },
	{ "OBJECT_COLOUR", GFX_OBJECT_COLOUR }, { "CLIPPING", GFX_CLIPPING },
	{ "TRANSPARENT_COLOUR", GFX_TRANSPARENT_COLOUR }, { "TRANSPARENCY", GFX_TRANSPARENCY },
	{ "FRAME_DELAY", GFX_FRAME_DELAY }, { "SCREEN_MODE", GFX_SCREEN_MODE },
	{ "OUTLINE_COLOUR", GFX_OUTLINE_COLOUR }, { "CONTRAST", GFX_CONTRAST },
	{ "LINE_PATTERN", GFX_LINE_PATTERN }, { "COLOUR_MODE", GFX_COLOUR_MODE },
	{ "BEVEL_WIDTH", GFX_BEVEL_WIDTH }, { "BEVEL_SHADOW", GFX_BEVEL_SHADOW },
	{ "X_ORIGIN", GFX_X_ORIGIN }, { "Y_ORIGIN", GFX_Y_ORIGIN },
	{ "SOLID", PEN_SOLID }, { "OUTLINE", PEN_OUTLINE }, { "COLOUR16", 0 },
	{ "LANDSCAPE", LANDSCAPE }, { "LANDSCAPE_R", LANDSCAPE_R },
	{ "PORTRAIT", PORTRAIT }, { "PORTRAIT_R", PORTRAIT_R },
	{ "X_MAX", X_MAX }, { "Y_MAX", Y_MAX }, { "LEFT_POS", LEFT_POS }, { "TOP_POS", TOP_POS },
	{ "RIGHT_POS", RIGHT_POS }, { "BOTTOM_POS", BOTTOM_POS },
	{ "X_ORG", X_ORG }, { "Y_ORG", Y_ORG },
	{}
};

static const struct constant txt_constants[] = {
	{ "TEXT_COLOUR", TXT_COLOUR }, { "TEXT_BACKGROUND", TXT_BACKGROUND },
	{ "TEXT_HIGHLIGHT", TXT_BACKGROUND }, { "FONT_ID", TXT_FONT }, { "FONT_SIZE", TXT_FONT },
	{ "TEXT_WIDTH", TXT_WIDTH }, { "TEXT_HEIGHT", TXT_HEIGHT },
	{ "TEXT_XGAP", TXT_XGAP }, { "TEXT_YGAP", TXT_YGAP },
	{ "TEXT_PRINTDELAY", TXT_PRINT_DELAY }, { "TEXT_OPACITY", TXT_OPACITY },
	{ "TEXT_BOLD", TXT_BOLD }, { "TEXT_ITALIC", TXT_ITALIC }, { "TEXT_INVERSE", TXT_INVERSE },
	{ "TEXT_UNDERLINED", TXT_UNDERLINE }, { "TEXT_ATTRIBUTES", TXT_ATTRIBUTES },
	{ "TEXT_WRAP", TXT_WRAP },
	{ "FONT1", 0 }, { "FONT2", 1 }, { "FONT3", 2 }, { "TRANSPARENT", 0 }, { "OPAQUE", 1 },
	{ "BOLD", ATTRIBUTE_BIT(TXT_BOLD) }, { "ITALIC", ATTRIBUTE_BIT(TXT_ITALIC) },
	{ "INVERSE", ATTRIBUTE_BIT(TXT_INVERSE) }, { "UNDERLINED", ATTRIBUTE_BIT(TXT_UNDERLINE) },
	{}
};

static const struct module gfx_settings = {
	.title = "Graphics",
	.stage = STAGE_DRAWING,
	.commands = gfx_commands,
	.constants = gfx_constants,
	.start = start,
	.save = save,
	.finish = finish,
	.turned = turned,
};

static const struct module txt_settings = {
	.title = "Text",
	.stage = STAGE_DRAWING,
	.commands = txt_commands,
	.constants = txt_constants,
};

TFTD_MODULE(gfx_settings)
TFTD_MODULE(txt_settings)
