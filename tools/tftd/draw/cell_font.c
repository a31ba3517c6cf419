// SPDX-License-Identifier: GPL-2.0-or-later
#include "cell_font.h"

#include "cell_art.h"
#include "raster.h"
#include "words.h"

#include <string.h>

#define MAX_CHARACTERS	511

static const struct cell_font {
	int width, height;
	const char * const *art;
	int art_width, indent;
	bool heavy;
} fonts[CELL_FONT_COUNT] = {
	{ 7, 8, cell_art_small, 5, 1 },
	{ 8, 8, cell_art_small, 5, 1, true },
	{ 8, 12, cell_art_tall, 7, 0 },
};

int cell_width(const struct cell_style *style)
{
	return fonts[style->font].width * style->x_scale;
}

int cell_height(const struct cell_style *style)
{
	return fonts[style->font].height * style->y_scale;
}

bool cell_text_check(const char *text, GError **error)
{
	long length = g_utf8_strlen(text, -1);

	return length <= MAX_CHARACTERS ||
	       fail(error, "text may have %d characters, not %ld", MAX_CHARACTERS, length);
}

static int place_in_art(gunichar character)
{
	static const gunichar extras[] = CELL_ART_EXTRAS;
	int place = '~' - ' ' + 1;

	if (character >= ' ' && character <= '~')
		return (int)character - ' ';
	for (size_t i = 0; i < G_N_ELEMENTS(extras) && extras[i] != character; i++)
		place++;
	return place;
}

/* A gap of one pixel stays open, or letters would be blots. */
static unsigned int thicken(unsigned int bits)
{
	return bits | (bits << 1 & ~(bits >> 1));
}

/* Three stems in five columns can only grow outwards. */
static unsigned int thicken_sides(const struct cell_font *font, unsigned int bits)
{
	return bits | (bits & 1U << font->indent) >> 1 |
	       (bits & 1U << (font->indent + font->art_width - 1)) << 1;
}

/* Bit 0 is the leftmost pixel. */
static unsigned int row_bits(const struct cell_style *style, int place, int row)
{
	const struct cell_font *font = &fonts[style->font];
	const char *strip = font->art[place / CELL_ART_ACROSS * font->height + row];
	int first = place % CELL_ART_ACROSS * (font->art_width + 1);
	int thickenings = font->heavy + style->bold;
	unsigned int bits = 0;

	for (int i = 0; i < font->art_width; i++)
		if (strip[first + i] == '#')
			bits |= 1U << (font->indent + i);
	if (thickenings && font->indent && strchr("MWmw", ' ' + place)) {
		bits = thicken_sides(font, bits);
		thickenings--;
	}
	while (thickenings--)
		bits = thicken(bits);
	if (style->italic && row < font->height / 2)
		bits <<= 1;
	return bits & ((1U << font->width) - 1);
}

void cell_draw(struct box clip, const struct cell_style *style, struct point at, gunichar character)
{
	int place = place_in_art(character);

	if (box_empty(area_within(area_at(at, cell_width(style), cell_height(style)), clip)))
		return;
	for (int row = 0; row < fonts[style->font].height; row++, at.y += style->y_scale) {
		struct point dot = at;

		for (unsigned int bits = row_bits(style, place, row); bits; bits >>= 1) {
			if (bits & 1)
				raster_fill(clip, area_at(dot, style->x_scale, style->y_scale),
					    style->colour);
			dot.x += style->x_scale;
		}
	}
}
