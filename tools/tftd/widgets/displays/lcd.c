// SPDX-License-Identifier: GPL-2.0-or-later
#include "lcd.h"
#include "paint.h"

/* In dots, with the gap to the next. */
#define CELL_WIDTH	(GLYPH_WIDTH + 1)
#define CELL_HEIGHT	(GLYPH_HEIGHT + 1)
#define MARGIN		2

#define ALL_DOTS	0x1f
#define BLINK_MS	410

#define VFD_GLASS	0x061012U
#define VFD_PHOSPHOR	0x6cffe0U
#define LCD_BACKLIGHT	0xa9d046U

enum style { STYLE_VFD, STYLE_LCD };
enum cursor { CURSOR_NONE, CURSOR_LINE, CURSOR_BLOCK };

struct lcd {
	int size, style, cursor, vfd;
	char **glyphs;

	struct controller controller;
	bool blink_off;
};

/* Where the dots are, in pixels. */
struct matrix {
	struct point origin, pitch, dot;
};

static const struct property properties[] = {
	{ "size", PROPERTY_CHOICE, offsetof(struct lcd, size), "16x2", "Its columns and rows.",
	  .choices = LCD_SIZE_NAMES },
	{ "style", PROPERTY_CHOICE, offsetof(struct lcd, style), "vfd",
	  "Whether the dots glow in its colour, or a backlight does.", .choices = "vfd|lcd" },
	{ "cursor", PROPERTY_CHOICE, offsetof(struct lcd, cursor), "none",
	  "Its first cursor. The block blinks.", .choices = "none|line|block" },
	{ "glyphs", PROPERTY_TEXTS, offsetof(struct lcd, glyphs), NULL,
	  "Its first custom glyphs, ⓪ to ⑦ in a text: each is 8 hexadecimal bytes." },
	{ "vfd", PROPERTY_CHOICE, offsetof(struct lcd, vfd), "noritake",
	  "How its controller takes a brightness.", .choices = VFD_NAMES },
	{ }
};

struct lcd_size lcd_widget_size(const struct widget *widget)
{
	const struct lcd *lcd = widget->data;

	return lcd_size(lcd->size);
}

static void write_row(struct lcd *lcd, int row, const char *text)
{
	g_autoptr(GString) codes = g_string_new("");
	struct lcd_size size = lcd_size(lcd->size);

	hd44780_encode(codes, text);
	controller_write(&lcd->controller, HD44780_DDRAM | lcd_address(size, row, 0));
	for (int i = 0; i < (int)codes->len && i < size.columns; i++)
		controller_write(&lcd->controller, HD44780_DATA | (uint8_t)codes->str[i]);
}

static void show_text(struct widget *widget)
{
	g_auto(GStrv) rows = g_strsplit(widget->text, "\n", -1);
	struct lcd *lcd = widget->data;

	controller_start(&lcd->controller);
	for (int row = 0; rows[row] && row < lcd_size(lcd->size).rows; row++)
		write_row(lcd, row, rows[row]);
}

/* Free it with g_free(). */
static char *read_row(const struct lcd *lcd, int row)
{
	struct lcd_size size = lcd_size(lcd->size);
	GString *text = g_string_new("");

	for (int column = 0; column < size.columns; column++) {
		int cell = controller_cell(&lcd->controller, size, row, column);
		uint8_t code = cell < 0 ? ' ' : lcd->controller.ddram[cell];

		g_string_append_unichar(text, hd44780_decode(code));
	}
	return g_strchomp(g_string_free(text, FALSE));
}

/* Its value is what it shows: 80 characters of up to 3 bytes, which just fit. */
static void read_text(struct widget *widget)
{
	*widget->text = '\0';
	for (int row = 0; row < lcd_widget_size(widget).rows; row++) {
		g_autofree char *text = read_row(widget->data, row);

		g_strlcat(widget->text, text, sizeof(widget->text));
		g_strlcat(widget->text, "\n", sizeof(widget->text));
	}
	g_strchomp(widget->text);
}

void lcd_widget_write(struct widget *widget, const uint16_t *words, size_t count)
{
	struct lcd *lcd = widget->data;

	for (size_t i = 0; i < count; i++)
		controller_write(&lcd->controller, words[i]);
	lcd->blink_off = false;
	read_text(widget);
	widget_redraw(widget);
}

static bool parse_glyph(const char *text, uint8_t rows[GLYPH_HEIGHT], GError **error)
{
	int digits = 0;

	for (const char *at = text; *at && digits >= 0; at++) {
		if (g_ascii_isxdigit(*at) && digits < 2 * GLYPH_HEIGHT) {
			rows[digits / 2] = rows[digits / 2] << 4 | g_ascii_xdigit_value(*at);
			digits++;
		} else if (*at != ' ') {
			digits = -1;
		}
	}
	return digits == 2 * GLYPH_HEIGHT ||
	       fail(error, "the glyph '%.64s' is not 8 pairs of hexadecimal digits", text);
}

static bool lcd_init(struct widget *widget, GError **error)
{
	static const uint8_t cursors[] = {
		[CURSOR_LINE] = CONTROL_CURSOR, [CURSOR_BLOCK] = CONTROL_BLINK
	};
	struct lcd *lcd = widget->data;

	if (lcd->glyphs && g_strv_length(lcd->glyphs) > HD44780_GLYPHS)
		return fail(error, "glyphs has %u entries; the limit is %d",
			    g_strv_length(lcd->glyphs), HD44780_GLYPHS);
	for (int i = 0; lcd->glyphs && lcd->glyphs[i]; i++)
		if (!parse_glyph(lcd->glyphs[i], &lcd->controller.cgram[i * GLYPH_HEIGHT], error))
			return false;

	lcd->controller.vfd = lcd->vfd;
	lcd->controller.control = cursors[lcd->cursor];
	show_text(widget);
	return true;
}

static int lcd_animate(struct widget *widget, bool advance)
{
	const int blinking = CONTROL_DISPLAY | CONTROL_BLINK;
	struct lcd *lcd = widget->data;

	lcd->blink_off ^= advance;
	return (lcd->controller.control & blinking) == blinking ? BLINK_MS : 0;
}

static uint8_t cell_dots(const struct lcd *lcd, int cell, int row)
{
	const struct controller *controller = &lcd->controller;
	uint8_t code;

	if (cell < 0)
		return 0;
	if (cell == controller->cursor && !controller->in_cgram &&
	    ((controller->control & CONTROL_BLINK && !lcd->blink_off) ||
	     (controller->control & CONTROL_CURSOR && row == GLYPH_HEIGHT - 1)))
		return ALL_DOTS;

	code = controller->ddram[cell];
	if (code < 2 * HD44780_GLYPHS)
		return controller->cgram[code % HD44780_GLYPHS * GLYPH_HEIGHT + row];
	return rom_dots(code, row);
}

/* Whole pixels keep dots sharp, but 40 columns seldom get even two to a dot. */
static double round_pitch(double pitch)
{
	return pitch < 2 ? pitch : floor(pitch);
}

static double dot_size(double pitch)
{
	return pitch < 3 ? pitch : pitch - ceil(pitch / 8);
}

static struct matrix fit_matrix(struct box room, struct lcd_size size)
{
	int across = size.columns * CELL_WIDTH - 1, down = size.rows * CELL_HEIGHT - 1;
	double most_y = (double)room.height / (down + 2 * MARGIN);
	double x = round_pitch(fmin((double)room.width / (across + 2 * MARGIN), most_y));
	double y = ceil(x) <= most_y ? ceil(x) : x;
	struct point centre = box_centre(room);
	struct point origin = { round(centre.x - x * across / 2), round(centre.y - y * down / 2) };

	return (struct matrix){ origin, { x, y }, { dot_size(x), dot_size(y) } };
}

static void row_path(cairo_t *cr, const struct matrix *matrix, int x, int y, uint8_t dots)
{
	for (int i = 0; i < GLYPH_WIDTH; i++)
		if (dots >> (GLYPH_WIDTH - 1 - i) & 1)
			cairo_rectangle(cr, matrix->origin.x + (x + i) * matrix->pitch.x,
					matrix->origin.y + y * matrix->pitch.y, matrix->dot.x,
					matrix->dot.y);
}

static void draw_dots(cairo_t *cr, const struct lcd *lcd, const struct matrix *matrix, bool lit,
		      uint32_t colour)
{
	struct lcd_size size = lcd_size(lcd->size);

	paint_colour(cr, colour);
	for (int i = 0; i < size.rows * size.columns; i++) {
		int row = i / size.columns, column = i % size.columns;
		int cell = controller_cell(&lcd->controller, size, row, column);

		for (int y = 0; y < GLYPH_HEIGHT; y++)
			row_path(cr, matrix, column * CELL_WIDTH, row * CELL_HEIGHT + y,
				 lit ? cell_dots(lcd, cell, y) : ALL_DOTS);
		cairo_fill(cr);
	}
}

static void lcd_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct lcd *lcd = widget->data;
	struct box room = *widget->label ? paint_card(widget, cr, theme, widget->label) :
					   widget_area(widget);
	struct matrix matrix = fit_matrix(room, lcd_size(lcd->size));
	bool backlit = lcd->style == STYLE_LCD;
	uint32_t light = backlit ? LCD_BACKLIGHT : VFD_PHOSPHOR, glass, ink;
	/* Each level takes away a quarter of the light, which a pixel's value is not linear in. */
	double brightness = pow(1 - lcd->controller.level / 4.0, 1 / 2.2);

	if (widget->colour != COLOUR_UNSET)
		light = widget->colour;
	glass = backlit ? paint_mix(PAINT_BLACK, light, brightness) : VFD_GLASS;
	ink = backlit ? paint_ink_on(light) : paint_mix(glass, light, brightness);

	paint_rounded(cr, room, PAINT_CONTROL_RADIUS, glass);
	paint_outline(cr, room, PAINT_CONTROL_RADIUS, theme->outline);
	draw_dots(cr, lcd, &matrix, false, paint_mix(glass, ink, 0.1));
	draw_dots(cr, lcd, &matrix, true, ink);
}

static const struct widget_class lcd_class = {
	.name = "lcd",
	.help = "An HD44780 character display, for lines of text or for [pio](pixi.md).",
	.width = 304, .height = 76,
	.kind = VALUE_TEXT,
	.data_size = sizeof(struct lcd),
	.properties = properties,
	.init = lcd_init,
	.draw = lcd_draw,
	.changed = show_text,
	.animate = lcd_animate,
};

WIDGET_CLASS(lcd_class);

bool widget_is_lcd(const struct widget *widget)
{
	return widget->class == &lcd_class;
}
