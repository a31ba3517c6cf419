// SPDX-License-Identifier: GPL-2.0-or-later
/* gfx_LedDigits: a number in seven-segment digits. */
#include "brush.h"
#include "readout.h"

/* Of a digit and its point, for each step of size. */
#define CELL_WIDTH	13
#define CELL_HEIGHT	21

struct digits {
	int16_t x, y, width, height, places, separator, spacing, size;
	uint16_t on, off, options;
};

gboolean gadget_point_from_left;

/* Bit 0 is the top, the next five go clockwise, and bit 6 is the middle. */
static int segments_of(char symbol)
{
	static const uint8_t numerals[] = {
		0x3f, 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x7f, 0x6f,
	};

	if (symbol >= '0' && symbol <= '9')
		return numerals[symbol - '0'];
	return symbol == '-' ? 0x40 : symbol == 'e' ? 0x79 : 0;
}

/* From just after one joint to just before another, which is to its right or below it. */
static void draw_segment(struct gadget *gadget, struct point from, struct point to, int64_t half,
			 uint16_t colour)
{
	int64_t across = to.x > from.x, down = !across;
	struct point start = { from.x + across, from.y + down };
	struct point end = { to.x - across, to.y - down };
	const struct point corners[] = {
		start, { start.x + half, start.y + (down - across) * half },
		{ end.x + (down - across) * half, end.y - half },
		end, { end.x - half, end.y + (across - down) * half },
		{ start.x + (across - down) * half, start.y + half },
	};

	brush_polygon(gadget, corners, G_N_ELEMENTS(corners), colour);
}

static void draw_digit(struct gadget *gadget, const struct digits *digits, struct area cell,
		       char symbol, bool point)
{
	/* The joints are numbered as text is read, two to a row. */
	static const uint8_t ends[][2] = {
		{ 0, 1 }, { 1, 3 }, { 3, 5 }, { 4, 5 }, { 2, 4 }, { 0, 2 }, { 2, 3 },
	};
	int64_t half = MIN((cell.right - cell.left + 1) / CELL_WIDTH,
			   (cell.bottom - cell.top + 1) / CELL_HEIGHT);
	int64_t dot = MAX(2 * half, 1);
	const int64_t xs[] = { cell.left + half, cell.right - dot - 1 - half };
	const int64_t ys[] = { cell.top + half, area_centre(cell).y, cell.bottom - half };
	struct area mark = { cell.right - dot + 1, cell.bottom - dot + 1, cell.right, cell.bottom };
	uint16_t mark_colour = point ? digits->on : digits->off;

	for (size_t i = 0; i < G_N_ELEMENTS(ends); i++)
		draw_segment(gadget, (struct point){ xs[ends[i][0] % 2], ys[ends[i][0] / 2] },
			     (struct point){ xs[ends[i][1] % 2], ys[ends[i][1] / 2] }, half,
			     segments_of(symbol) >> i & 1 ? digits->on : digits->off);
	if (digits->options & READOUT_F_COMMA) {
		struct area tail = { mark.right - dot / 3, mark.top, mark.right, mark.bottom };

		brush_fill(gadget, tail, mark_colour);
		mark.top -= dot;
		mark.bottom -= dot;
	}
	brush_fill(gadget, mark, mark_colour);
}

static int decimals_of(const struct digits *digits, int places)
{
	if (digits->separator < 0 || digits->separator >= places)
		return -1;
	return gadget_point_from_left ? places - 1 - digits->separator : digits->separator;
}

/* The manual gives no size for a digit, so the box keeps it off the host's other widgets. */
static void draw(struct gadget *gadget, const struct digits *digits, const struct readout *readout)
{
	int width = CELL_WIDTH * digits->size + 1, height = CELL_HEIGHT * digits->size + 1;
	int spacing = MAX(digits->spacing, 0);

	if (digits->width > 0 && digits->height > 0) {
		width = MIN(width, (digits->width + spacing) / readout->places - spacing);
		height = MIN(height, digits->height);
	}
	for (int i = 0; width > 1 && i < readout->places; i++) {
		struct point corner = { gadget->box.left + (int64_t)i * (width + spacing),
					gadget->box.top };

		draw_digit(gadget, digits, area_at(corner, width, height), readout->symbols[i],
			   i == readout->point_after);
	}
}

bool run_gadget_digits(struct call *call)
{
	struct readout readout = { 0 };
	struct gadget gadget;
	struct digits digits;

	if (!gadget_open(&gadget, call, &digits, sizeof(digits)))
		return false;
	if (digits.places < 1 || digits.places > READOUT_MAX_PLACES)
		return fail(call->error, "the block must ask for 1 to %d digits, not %d",
			    READOUT_MAX_PLACES, digits.places);
	readout.places = digits.places;
	if (!readout_format(&readout, gadget.value, digits.options,
			    decimals_of(&digits, readout.places), call->error))
		return false;

	gadget_place(&gadget, digits.x, digits.y, digits.width, digits.height);
	draw(&gadget, &digits, &readout);
	return gadget_close(&gadget);
}
