// SPDX-License-Identifier: GPL-2.0-or-later
#include "lettering.h"

#include "cell_font.h"
#include "heap.h"

#include <string.h>

#define MAX_SCALE	16

/* From a byte of the heap to the end of its block. */
struct reader {
	const uint16_t *words;
	size_t at, end;
};

static uint8_t byte_at(const uint16_t *words, size_t at)
{
	return words[at / 2] >> at % 2 * 8;
}

/* The vendor's library makes both handles and byte pointers for widgets. */
static bool reader_open(struct reader *reader, int pointer, GError **error)
{
	bool in_bytes = (uint16_t)pointer >= HEAP_FIRST_BYTE;
	int handle = in_bytes ? (uint16_t)pointer / 2 : pointer;
	size_t left = heap_words_left(handle);

	*reader = (struct reader){ .at = in_bytes ? pointer & 1 : 0, .end = 2 * left };
	if (!left)
		return fail(error, "the block has a string at %d, where nothing is allocated",
			    pointer);
	reader->words = heap_words(handle, left, error);
	return reader->words;
}

static void reader_next(struct reader *reader, char text[LETTERING_BYTES])
{
	int length = 0;

	while (reader->at < reader->end) {
		uint8_t byte = byte_at(reader->words, reader->at++);

		if (!byte)
			break;
		if (length < LETTERING_BYTES - 1)
			text[length++] = (char)byte;
	}
	text[length] = '\0';
}

bool lettering_read(char text[LETTERING_BYTES], int pointer, GError **error)
{
	struct reader reader = { 0 };

	if (pointer && !reader_open(&reader, pointer, error))
		return false;
	reader_next(&reader, text);
	return true;
}

bool labels_read(struct labels *labels, int pointer, int most, GError **error)
{
	struct reader reader = { 0 };

	if (pointer && !reader_open(&reader, pointer, error))
		return false;
	for (labels->count = 0; labels->count < MIN(most, LETTERING_MAX_LABELS); labels->count++) {
		reader_next(&reader, labels->texts[labels->count]);
		if (!*labels->texts[labels->count])
			break;
	}
	return true;
}

void lettering_number(struct lettering *lettering, int number)
{
	g_snprintf(lettering->text, sizeof(lettering->text), "%d", number);
}

static struct cell_style style_of(const struct lettering *lettering)
{
	int scale = CLAMP(lettering->scale, 1, MAX_SCALE);

	return (struct cell_style){ MIN(lettering->font, CELL_FONT_COUNT - 1), scale, scale,
				    .colour = colour_from_565(lettering->colour) };
}

struct point lettering_size(const struct lettering *lettering)
{
	struct cell_style style = style_of(lettering);

	return (struct point){ (int64_t)strlen(lettering->text) * cell_width(&style),
			       cell_height(&style) };
}

void lettering_draw(struct gadget *gadget, const struct lettering *lettering, struct point corner)
{
	struct point size = lettering_size(lettering);
	struct box clip = brush_claim(gadget, area_at(corner, size.x, size.y));
	struct cell_style style = style_of(lettering);

	for (const char *next = lettering->text; *next; next++) {
		cell_draw(clip, &style, corner, (uint8_t)*next);
		corner.x += cell_width(&style);
	}
}

void lettering_centre(struct gadget *gadget, const struct lettering *lettering, struct point centre)
{
	struct point size = lettering_size(lettering);

	lettering_draw(gadget, lettering,
		       (struct point){ centre.x - size.x / 2, centre.y - size.y / 2 });
}
