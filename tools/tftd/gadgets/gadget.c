// SPDX-License-Identifier: GPL-2.0-or-later
#include "gadget.h"

#include "heap.h"

#include <math.h>
#include <string.h>

bool gadget_open(struct gadget *gadget, struct call *call, void *block, size_t bytes)
{
	const uint16_t *words = heap_words(call->args[2].number, bytes / 2, call->error);

	if (!words)
		return false;
	memcpy(block, words, bytes);
	*gadget = (struct gadget){
		.ram = heap_words(call->args[1].number, WIDGET_LEAST_WORDS, call->error),
		.value = (int16_t)call->args[0].number,
	};
	return gadget->ram;
}

void gadget_place(struct gadget *gadget, int x, int y, int width, int height)
{
	uint16_t *ram = gadget->ram;
	int flags = ram[WIDGET_FLAGS];

	if (!(flags & WIDGET_F_INITIALISED)) {
		if (!(flags & WIDGET_F_X_SET))
			ram[WIDGET_XPOS] = x;
		if (!(flags & WIDGET_F_Y_SET))
			ram[WIDGET_YPOS] = y;
		ram[WIDGET_WIDTH] = CLAMP(width, 0, INT16_MAX);
		ram[WIDGET_HEIGHT] = CLAMP(height, 0, INT16_MAX);
	}
	/* The size in RAM is the host's to change, but only for touch. */
	gadget->box = ram_area(ram);
	gadget->box.right = gadget->box.left + MAX(width, 0) - 1;
	gadget->box.bottom = gadget->box.top + MAX(height, 0) - 1;
	gadget->fresh = !(flags & WIDGET_F_INITIALISED) || flags & WIDGET_F_INTERNAL;
	if (!(flags & WIDGET_F_DISABLED))
		gadget->clip = gfx_clip();
}

void gadget_place_along(struct gadget *gadget, int x, int y, int side, int other_side,
			bool vertical)
{
	int length = MAX(side, other_side), breadth = MIN(side, other_side);

	gadget->vertical = vertical;
	gadget_place(gadget, x, y, vertical ? breadth : length, vertical ? length : breadth);
}

bool gadget_close(struct gadget *gadget)
{
	uint16_t *ram = gadget->ram;

	if (ram[WIDGET_FLAGS] & WIDGET_F_DISABLED)
		return true;
	ram[WIDGET_FLAGS] = (ram[WIDGET_FLAGS] | WIDGET_F_INITIALISED) & ~WIDGET_F_INTERNAL;
	ram[WIDGET_VAL1] = gadget->value;
	gfx.last = gadget->box;
	raster_end(gadget->damage);
	return true;
}

static int side_of(struct area area, bool upright)
{
	return (int)(upright ? area.bottom - area.top : area.right - area.left) + 1;
}

int gadget_length(const struct gadget *gadget)
{
	return side_of(gadget->box, gadget->vertical);
}

int gadget_breadth(const struct gadget *gadget)
{
	return side_of(gadget->box, !gadget->vertical);
}

struct area gadget_strip(const struct gadget *gadget, int along, int length, int across,
			 int breadth)
{
	struct area box = gadget->box;

	if (gadget->vertical)
		return area_at((struct point){ box.left + across, box.bottom + 1 - along - length },
			       breadth, length);
	return area_at((struct point){ box.left + along, box.top + across }, length, breadth);
}

double gadget_fraction(int value, int least, int most)
{
	return least == most ? 0 : CLAMP((double)(value - least) / (most - least), 0, 1);
}

int gadget_between(int least, int most, double fraction)
{
	return least + gadget_share(most - least, fraction);
}

int gadget_share(int whole, double fraction)
{
	return (int)lround(whole * fraction);
}
