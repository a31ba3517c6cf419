/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * A gadget is one drawing of a widget that a PIXXI host describes with a block of words.
 * Its handler opens it, reads whatever else may fail, places it, draws and closes it.
 */
#ifndef TFTD_GADGET_H
#define TFTD_GADGET_H

#include "command.h"
#include "ram.h"

struct gadget {
	uint16_t *ram;
	int value;
	struct area box;
	struct box clip;	/* empty if it is disabled */
	struct box damage;
	bool fresh;		/* nothing of it is on the screen here yet */
	bool vertical;		/* its value rises upwards, not to the right */
};

/* For a row whose arguments are value, handle and params. Copies the block. */
bool gadget_open(struct gadget *gadget, struct call *call, void *block, size_t bytes);
/* The host's widget_SetPosition overrides @x and @y. */
void gadget_place(struct gadget *gadget, int x, int y, int width, int height);
/* With the longer of the two sides in the direction of travel. */
void gadget_place_along(struct gadget *gadget, int x, int y, int side, int other_side,
			bool vertical);
/* Returns true. */
bool gadget_close(struct gadget *gadget);

/* Along the direction of travel, and across it. */
int gadget_length(const struct gadget *gadget);
int gadget_breadth(const struct gadget *gadget);
/* @along counts from the left or the bottom, and @across from the top or the left. */
struct area gadget_strip(const struct gadget *gadget, int along, int length, int across,
			 int breadth);

/* How far @value is from @least to @most, from 0 to 1. */
double gadget_fraction(int value, int least, int most);
/* The opposite. */
int gadget_between(int least, int most, double fraction);
/* That much of @whole, to the nearest. */
int gadget_share(int whole, double fraction);

bool run_gadget_button(struct call *call);
bool run_gadget_dial(struct call *call);
bool run_gadget_digits(struct call *call);
bool run_gadget_gauge(struct call *call);
bool run_gadget_led(struct call *call);
bool run_gadget_meter(struct call *call);
bool run_gadget_ruler(struct call *call);
bool run_gadget_scale(struct call *call);
bool run_gadget_slider(struct call *call);
bool run_gadget_switch(struct call *call);

extern gboolean gadget_point_from_left;

#endif
