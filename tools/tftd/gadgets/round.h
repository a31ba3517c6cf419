/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the dial and the angular meter share. */
#ifndef TFTD_ROUND_H
#define TFTD_ROUND_H

#include "lettering.h"

#define ROUND_F_BG_TRANSPARENT	0x0002
#define ROUND_SECTIONS		3

/* Each of these is a run of words in both blocks. */

struct round_box {
	int16_t x, y, width, height;
	int16_t centre_x, centre_y;	/* on the screen, not in the box */
};

struct sweep {
	int16_t start, end;		/* in degrees */
	int16_t least, most;
};

struct caption {
	uint16_t font, colour;
	int16_t x, y;			/* of its corner, from the centre */
	uint16_t text;
};

/* A ring of labels, which are numbers unless there are strings. */
struct legend {
	struct labels strings;
	int parts, radius, font;
	const int16_t *section_starts;
	uint16_t colours[ROUND_SECTIONS];
};

/* Places it, lays its background if it needs one, and returns its centre. */
struct point round_place(struct gadget *gadget, const struct round_box *box, int options,
			 uint16_t background);

double sweep_angle(const struct sweep *sweep, double fraction);
double sweep_fraction(const struct sweep *sweep, int value);
/* 0 to 2, given the angles at which the second and the third start. */
int sweep_section(const struct sweep *sweep, const int16_t *starts, double degrees);

bool caption_read(struct lettering *lettering, const struct caption *caption, GError **error);
void caption_draw(struct gadget *gadget, const struct lettering *lettering,
		  const struct caption *caption, struct point centre);

/* Sets @strings and @parts. */
bool legend_read(struct legend *legend, int parts, int pointer, GError **error);
void legend_draw(struct gadget *gadget, const struct legend *legend, const struct sweep *sweep,
		 struct point centre);

#endif
