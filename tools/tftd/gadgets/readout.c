// SPDX-License-Identifier: GPL-2.0-or-later
#include "readout.h"

#include "heap.h"

#include <math.h>
#include <string.h>

#define READOUT_FORMAT		0x0003
#define READOUT_F_INT32		0x0004
#define READOUT_F_FLOAT		0x0008
#define READOUT_F_SIGNED	0x0010
#define READOUT_F_LEADING_ZEROS	0x0020

#define FLOAT_DIGITS		7
/* For the largest float with the most decimals. */
#define TEXT_BYTES		96

enum { FORMAT_SCIENTIFIC = 1, FORMAT_FIXED, FORMAT_GENERAL };

/* False if @text needs more places than there are. */
static bool lay_out(struct readout *readout, const char *text, bool leading_zeros)
{
	bool negative = *text == '-';
	int place = readout->places;

	readout->point_after = -1;
	memset(readout->symbols, leading_zeros ? '0' : ' ', place);
	for (int i = (int)strlen(text) - 1; i >= negative; i--) {
		if (text[i] == '+')
			continue;
		if (place <= negative)
			return false;
		if (text[i] == '.')
			readout->point_after = place - 1;
		else
			readout->symbols[--place] = text[i];
	}
	if (negative)
		readout->symbols[leading_zeros ? 0 : place - 1] = '-';
	return true;
}

static bool show_integer(struct readout *readout, int64_t number, int options, int decimals)
{
	char text[TEXT_BYTES];

	g_snprintf(text, sizeof(text), "%.*" G_GINT64_FORMAT, MAX(decimals, 0) + 1, number);
	if (!lay_out(readout, text, options & READOUT_F_LEADING_ZEROS))
		return false;
	if (decimals >= 0)
		readout->point_after = readout->places - 1 - decimals;
	return true;
}

/* Drops decimals until it fits. */
static bool show_float(struct readout *readout, float number, int options, int decimals)
{
	int format = options & READOUT_FORMAT;
	int precision = format == FORMAT_GENERAL ? FLOAT_DIGITS : MAX(decimals, 0);
	int conversion = format == FORMAT_GENERAL ? 'g' : format == FORMAT_SCIENTIFIC ? 'e' : 'f';
	char pattern[16], text[TEXT_BYTES];

	for (; isfinite(number) && precision >= 0; precision--) {
		g_snprintf(pattern, sizeof(pattern), "%%.%d%c", precision, conversion);
		g_ascii_formatd(text, sizeof(text), pattern, number);
		if (lay_out(readout, text, options & READOUT_F_LEADING_ZEROS))
			return true;
	}
	return false;
}

bool readout_format(struct readout *readout, int value, int options, int decimals, GError **error)
{
	union { uint32_t natural; int32_t integer; float real; } number = { (uint16_t)value };
	bool is_signed = options & READOUT_F_SIGNED, fits;

	if (options & (READOUT_F_INT32 | READOUT_F_FLOAT)) {
		const uint16_t *words = heap_words((uint16_t)value, 2, error);

		if (!words)
			return false;
		number.natural = (uint32_t)words[1] << 16 | words[0];
	} else if (is_signed) {
		number.integer = (int16_t)value;
	}

	if (options & READOUT_F_FLOAT)
		fits = show_float(readout, number.real, options, decimals);
	else
		fits = show_integer(readout, is_signed ? (int64_t)number.integer : number.natural,
				    options, decimals);
	/* Part of a number would pass for another one. */
	if (!fits) {
		memset(readout->symbols, '-', readout->places);
		readout->point_after = -1;
	}
	return true;
}
