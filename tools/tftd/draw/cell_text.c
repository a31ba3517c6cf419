// SPDX-License-Identifier: GPL-2.0-or-later
/* Printing at the pen, in the cell fonts. */
#include "cell_font.h"
#include "module.h"
#include "raster.h"

#define UNDERLINE_GAP	2

static struct cell_style current_style(void)
{
	const int *settings = gfx.settings;

	return (struct cell_style){
		.font = settings[TXT_FONT],
		.x_scale = settings[TXT_WIDTH],
		.y_scale = settings[TXT_HEIGHT],
		.bold = settings[TXT_BOLD],
		.italic = settings[TXT_ITALIC],
		.colour = settings[settings[TXT_INVERSE] ? TXT_BACKGROUND : TXT_COLOUR],
	};
}

static int64_t column_pitch(const struct cell_style *style)
{
	return cell_width(style) + gfx.settings[TXT_XGAP];
}

static int64_t line_pitch(const struct cell_style *style)
{
	return cell_height(style) + gfx.settings[TXT_YGAP];
}

static void move_pen(int64_t x, int64_t y)
{
	gfx.pen_x = (int)CLAMP(x, INT_MIN, INT_MAX);
	gfx.pen_y = (int)CLAMP(y, INT_MIN, INT_MAX);
}

static void new_line(const struct cell_style *style)
{
	move_pen(gfx.margin, gfx.pen_y + line_pitch(style));
}

static bool must_wrap(const struct cell_style *style)
{
	int wrap = gfx.settings[TXT_WRAP];

	return wrap && gfx.pen_x > gfx.margin && gfx.pen_x > wrap - cell_width(style);
}

/* Returns the cell with its gaps. */
static struct area print_cell(const struct cell_style *style, gunichar character)
{
	const int *settings = gfx.settings;
	struct point at = gfx_point(gfx.pen_x, gfx.pen_y);
	struct area cell = area_at(at, column_pitch(style), line_pitch(style));
	struct box clip = gfx_clip();

	if (settings[TXT_INVERSE])
		raster_fill(clip, cell, settings[TXT_COLOUR]);
	else if (settings[TXT_OPACITY])
		raster_fill(clip, cell, settings[TXT_BACKGROUND]);
	cell_draw(clip, style, at, character);
	if (settings[TXT_UNDERLINE] && settings[TXT_YGAP] >= UNDERLINE_GAP) {
		at.y += cell_height(style) + UNDERLINE_GAP - 1;
		raster_fill(clip, area_at(at, column_pitch(style), 1), style->colour);
	}
	move_pen(gfx.pen_x + column_pitch(style), gfx.pen_y);
	return cell;
}

static void print(const gunichar *characters, long count)
{
	struct area printed = { INT64_MAX, INT64_MAX, INT64_MIN, INT64_MIN };
	struct cell_style style = current_style();

	for (long i = 0; i < count; i++) {
		struct area cell;

		if (characters[i] == '\r')
			gfx.pen_x = gfx.margin;
		if (characters[i] == '\n')
			new_line(&style);
		if (g_unichar_iscntrl(characters[i]))
			continue;
		if (must_wrap(&style))
			new_line(&style);
		cell = print_cell(&style, characters[i]);
		printed = (struct area){ MIN(printed.left, cell.left), MIN(printed.top, cell.top),
					 MAX(printed.right, cell.right), cell.bottom };
	}
	if (printed.left <= printed.right)
		raster_end(raster_begin(printed));
	gfx_clear_attributes();
}

static bool run_putstr(struct call *call)
{
	g_autofree gunichar *characters = NULL;
	long count;

	if (!cell_text_check(call->args[0].text, call->error))
		return false;
	characters = g_utf8_to_ucs4_fast(call->args[0].text, -1, &count);
	print(characters, count);
	return reply_int(call, count);
}

/* The PIXXI takes a code. A lone character that is no digit can only mean itself. */
static bool parse_character(const char *word, gunichar *character, GError **error)
{
	int code;

	if (g_utf8_strlen(word, -1) == 1 && !g_ascii_isdigit(*word)) {
		*character = g_utf8_get_char(word);
		return true;
	}
	if (!parse_int(word, &code, NULL) || !g_unichar_validate(code))
		return fail(error, "'%s' is neither one character nor a character's code", word);
	*character = code;
	return true;
}

static bool run_put_character(struct call *call)
{
	gunichar character = 0;

	if (!parse_character(call->args[0].text, &character, call->error))
		return false;
	print(&character, 1);
	return true;
}

static bool run_measure(struct call *call)
{
	struct cell_style style = current_style();
	gunichar character;

	return parse_character(call->args[0].text, &character, call->error) &&
	       reply_int(call, call->command->data == TXT_WIDTH ? cell_width(&style) :
								  cell_height(&style));
}

static bool run_move_cursor(struct call *call)
{
	struct cell_style style = current_style();

	move_pen(call->args[1].number * column_pitch(&style),
		 call->args[0].number * line_pitch(&style));
	gfx.margin = 0;
	return true;
}

static const struct command commands[] = {
	{ "putstr", "text:text", "Prints at the pen in the cell font; returns the text's length.",
	  run_putstr },
	{ "putCH", "character:text", "Prints one character, given as itself or as its code.",
	  run_put_character },
	{ "charwidth", "character:text", "Returns the width of a scaled cell, without the gap.",
	  run_measure, TXT_WIDTH },
	{ "charheight", "character:text", "Returns the height of a scaled cell, without the gap.",
	  run_measure, TXT_HEIGHT },
	{ "txt_MoveCursor", "line:int column:int", "Moves the pen to a cell, counted from 0.",
	  run_move_cursor },
	{}
};

static const struct module cell_text = {
	.title = "Text",
	.stage = STAGE_DRAWING,
	.commands = commands,
};

TFTD_MODULE(cell_text)
