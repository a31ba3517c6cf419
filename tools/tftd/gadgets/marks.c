// SPDX-License-Identifier: GPL-2.0-or-later
#include "marks.h"

#define MAX_TICKS	720

struct marks marks_plan(int parts, int minors)
{
	int every;

	if (parts <= 0)
		return (struct marks){ -1, 1 };
	parts = MIN(parts, MAX_TICKS);
	every = CLAMP(minors + 1, 1, MAX_TICKS / parts);
	return (struct marks){ parts * every, every };
}

static void draw_ticks(struct gadget *gadget, const struct comb *comb, bool major)
{
	int length = major ? comb->major_length : comb->minor_length;
	int across = comb->backwards ? comb->root - length + 1 : comb->root;

	for (int i = 0; i <= comb->marks.last; i++) {
		int along = gadget_share(comb->length - 1, gadget_fraction(i, 0, comb->marks.last));

		if (marks_major(comb->marks, i) == major)
			brush_fill(gadget,
				   gadget_strip(gadget, comb->start + along, 1, across, length),
				   major ? comb->major_colour : comb->minor_colour);
	}
}

/* Where ticks share a pixel, the major one shows. */
void comb_draw(struct gadget *gadget, const struct comb *comb)
{
	if (comb->length <= 0)
		return;
	draw_ticks(gadget, comb, false);
	draw_ticks(gadget, comb, true);
}
