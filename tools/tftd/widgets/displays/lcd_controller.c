// SPDX-License-Identifier: GPL-2.0-or-later
/* What an HD44780 does with the words that it is sent. */
#include "lcd.h"

#include <string.h>

#define CELLS	(2 * HD44780_LINE_CELLS)

static int wrap(int number, int limit)
{
	return (number + limit) % limit;
}

static bool has_two_lines(const struct controller *controller)
{
	return controller->function & FUNCTION_2_LINES;
}

static void move_cursor(struct controller *controller, int step)
{
	controller->cursor = wrap(controller->cursor + step,
				  controller->in_cgram ? sizeof(controller->cgram) : CELLS);
}

static void shift_left(struct controller *controller, int step)
{
	controller->shift = wrap(controller->shift + step, CELLS);
}

/* An address past the end of a line stands for the start of the next. */
static void set_ddram_address(struct controller *controller, int address)
{
	if (has_two_lines(controller))
		address = address / HD44780_SECOND_LINE * HD44780_LINE_CELLS +
			  MIN(address % HD44780_SECOND_LINE, HD44780_LINE_CELLS);
	controller->cursor = address < CELLS ? address : 0;
	controller->in_cgram = false;
}

static void go_home(struct controller *controller)
{
	set_ddram_address(controller, 0);
	controller->shift = 0;
}

static void run_instruction(struct controller *controller, uint8_t byte)
{
	if (byte & HD44780_DDRAM) {
		set_ddram_address(controller, byte - HD44780_DDRAM);
	} else if (byte & HD44780_CGRAM) {
		controller->cursor = byte - HD44780_CGRAM;
		controller->in_cgram = true;
	} else if (byte & HD44780_FUNCTION) {
		controller->function = byte;
		controller->after_function_set = true;
		if (controller->vfd == VFD_M0220)
			controller->level = byte & VFD_DIMMEST;
	} else if (byte & HD44780_SHIFT) {
		if (byte & SHIFT_DISPLAY)
			shift_left(controller, byte & SHIFT_RIGHT ? -1 : 1);
		else
			move_cursor(controller, byte & SHIFT_RIGHT ? 1 : -1);
	} else if (byte & HD44780_CONTROL) {
		controller->control = byte;
	} else if (byte & HD44780_ENTRY) {
		controller->entry = byte;
	} else if (byte & HD44780_HOME) {
		go_home(controller);
	} else if (byte & HD44780_CLEAR) {
		memset(controller->ddram, ' ', sizeof(controller->ddram));
		controller->entry |= ENTRY_INCREMENT;
		go_home(controller);
	}
}

static void store(struct controller *controller, uint8_t byte)
{
	int step = controller->entry & ENTRY_INCREMENT ? 1 : -1;

	(controller->in_cgram ? controller->cgram : controller->ddram)[controller->cursor] = byte;
	move_cursor(controller, step);
	if (controller->entry & ENTRY_SHIFT && !controller->in_cgram)
		shift_left(controller, step);
}

void controller_write(struct controller *controller, uint16_t word)
{
	bool is_brightness = controller->after_function_set && controller->vfd == VFD_NORITAKE;
	uint8_t byte = word & UINT8_MAX;

	/* With four bits, a byte comes in two halves on the upper data lines. */
	if (!(controller->function & FUNCTION_8_BIT)) {
		controller->has_nibble = !controller->has_nibble;
		if (controller->has_nibble) {
			controller->nibble = byte >> 4;
			return;
		}
		byte = controller->nibble << 4 | byte >> 4;
	}

	controller->after_function_set = false;
	if (!(word & HD44780_DATA))
		run_instruction(controller, byte);
	else if (is_brightness)
		controller->level = byte & VFD_DIMMEST;
	else
		store(controller, byte);
}

void controller_start(struct controller *controller)
{
	controller->function = HD44780_FUNCTION | FUNCTION_8_BIT | FUNCTION_2_LINES;
	controller->control |= HD44780_CONTROL | CONTROL_DISPLAY;
	controller->entry = HD44780_ENTRY;
	controller->has_nibble = false;
	controller_write(controller, HD44780_CLEAR);
}

int controller_cell(const struct controller *controller, struct lcd_size size, int row, int column)
{
	int line = row % 2, along = row / 2 * size.columns + column + controller->shift;

	if (!(controller->control & CONTROL_DISPLAY))
		return -1;
	if (!has_two_lines(controller))
		return line ? -1 : along % CELLS;
	return line * HD44780_LINE_CELLS + along % HD44780_LINE_CELLS;
}
