// SPDX-License-Identifier: GPL-2.0-or-later
/* gfx_LedDigits: a number in seven-segment digits. */
#include "brush.h"
#include "readout.h"
#include "segments.h"

struct digits {
	int16_t x, y, width, height, places, separator, spacing, size;
	uint16_t on, off, options;
};

gboolean gadget_point_from_left;

static int segments_of(char symbol)
{
	if (g_ascii_isxdigit(symbol))
		return segments_of_numeral(g_ascii_xdigit_value(symbol));
	return symbol == '-' ? SEGMENTS_MINUS : 0;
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
	struct point size = segments_size(digits->size);
	int64_t width = size.x, height = size.y;
	int comma = digits->options & READOUT_F_COMMA ? SEGMENTS_COMMA : 0;
	int spacing = MAX(digits->spacing, 0);

	if (digits->width > 0 && digits->height > 0) {
		width = MIN(width, (digits->width + spacing) / readout->places - spacing);
		height = MIN(height, digits->height);
	}
	for (int i = 0; width > 1 && i < readout->places; i++) {
		struct point corner = { gadget->box.left + (int64_t)i * (width + spacing),
					gadget->box.top };
		struct area cell = area_at(corner, width, height);
		int point = i == readout->point_after ? SEGMENTS_POINT : 0;

		segments_draw(brush_claim(gadget, cell), cell,
			      segments_of(readout->symbols[i]) | point | comma,
			      colour_from_565(digits->on), colour_from_565(digits->off));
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
