/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A gadget's text: one line in a cell font, with one byte to a character. */
#ifndef TFTD_LETTERING_H
#define TFTD_LETTERING_H

#include "brush.h"

#define LETTERING_BYTES		128
#define LETTERING_MAX_LABELS	101

struct lettering {
	int font, scale;
	uint16_t colour;
	char text[LETTERING_BYTES];
};

/* The strings that stand for numbers around a dial. There are none if @count is 0. */
struct labels {
	int count;
	char texts[LETTERING_MAX_LABELS][LETTERING_BYTES];
};

/* @pointer is a handle or what str_Ptr made of one; 0 gives no text. */
bool lettering_read(char text[LETTERING_BYTES], int pointer, GError **error);
/* Strings that follow each other, up to an empty one, the end of their block or @most. */
bool labels_read(struct labels *labels, int pointer, int most, GError **error);

void lettering_number(struct lettering *lettering, int number);
struct point lettering_size(const struct lettering *lettering);
void lettering_draw(struct gadget *gadget, const struct lettering *lettering, struct point corner);
void lettering_centre(struct gadget *gadget, const struct lettering *lettering,
		      struct point centre);

#endif
