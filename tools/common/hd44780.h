/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The HD44780's instructions and character ROM, for pio and for tftd's lcd widget. */
#ifndef TFTKIT_HD44780_H
#define TFTKIT_HD44780_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* A word is a byte for the controller, with the level of its RS pin where the PiXi has it. */
#define HD44780_DATA		0x200

/* An instruction is named by its highest bit, and has its flags below that. */
#define HD44780_CLEAR		0x01
#define HD44780_HOME		0x02
#define HD44780_ENTRY		0x04
#define   ENTRY_INCREMENT	0x02
#define   ENTRY_SHIFT		0x01
#define HD44780_CONTROL		0x08
#define   CONTROL_DISPLAY	0x04
#define   CONTROL_CURSOR	0x02
#define   CONTROL_BLINK		0x01
#define HD44780_SHIFT		0x10
#define   SHIFT_DISPLAY		0x08
#define   SHIFT_RIGHT		0x04
#define HD44780_FUNCTION	0x20
#define   FUNCTION_8_BIT	0x10
#define   FUNCTION_2_LINES	0x08
#define HD44780_CGRAM		0x40
#define HD44780_DDRAM		0x80

#define HD44780_LINE_CELLS	40
#define HD44780_SECOND_LINE	0x40
/* Codes below twice this are the custom glyphs. */
#define HD44780_GLYPHS		8

/* How a vacuum fluorescent display takes its brightness: from 0, which is full, to 3. */
enum vfd { VFD_NORITAKE, VFD_M0220, VFD_NONE };
#define VFD_NAMES		"noritake|m0220|none"
#define VFD_DIMMEST		3

struct lcd_size {
	int columns, rows;
};

#define LCD_SIZE_NAMES		"16x2|20x4|40x2"

static inline struct lcd_size lcd_size(int index)
{
	static const struct lcd_size sizes[] = { { 16, 2 }, { 20, 4 }, { 40, 2 } };

	return sizes[index];
}

/* The third and fourth rows are the rest of the controller's two lines. */
static inline int lcd_address(struct lcd_size size, int row, int column)
{
	return row % 2 * HD44780_SECOND_LINE + row / 2 * size.columns + column;
}

/* hd44780_rom.c */

/*
 * Appends the codes of the A00 ROM for @text. ASCII stays as it is, and so does any byte that
 * is not UTF-8. Returns the first character for which only '?' could stand, or 0.
 */
gunichar hd44780_encode(GString *codes, const char *text);
/* What the code shows. The custom glyphs are circled digits. */
gunichar hd44780_decode(uint8_t code);

#endif
