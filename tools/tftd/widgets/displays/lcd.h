/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The character display: its controller, its glyphs and its widget. */
#ifndef TFTD_LCD_H
#define TFTD_LCD_H

#include "hd44780.h"
#include "widget.h"

#define GLYPH_WIDTH	5
#define GLYPH_HEIGHT	8

/* lcd_controller.c */

struct controller {
	enum vfd vfd;
	uint8_t ddram[2 * HD44780_LINE_CELLS];
	uint8_t cgram[HD44780_GLYPHS * GLYPH_HEIGHT];
	/* The last of each of these instructions. */
	uint8_t entry, control, function;

	bool in_cgram;
	int cursor;		/* an index of one memory or the other */
	int shift;		/* how far the display has moved left */
	int level;		/* of brightness */

	bool after_function_set, has_nibble;
	uint8_t nibble;
};

/* Leaves it as a start-up sequence would: two lines, blank and on. Glyphs and brightness stay. */
void controller_start(struct controller *controller);
void controller_write(struct controller *controller, uint16_t word);
/* The index in @ddram of what that place shows, or -1 if it is dark. */
int controller_cell(const struct controller *controller, struct lcd_size size, int row, int column);

/* lcd_art.c. Bit 0 is the rightmost dot, as in a custom glyph. */
uint8_t rom_dots(uint8_t code, int row);

/* lcd.c */
bool widget_is_lcd(const struct widget *widget);
struct lcd_size lcd_widget_size(const struct widget *widget);
void lcd_widget_write(struct widget *widget, const uint16_t *words, size_t count);

#endif
