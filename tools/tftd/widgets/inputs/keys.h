/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * A grid of keys that fills a widget. Each row is one text, with spaces between
 * its cells, which share the row's width equally. Neighbours that are alike make
 * one wider key.
 */
#ifndef TFTD_KEYS_H
#define TFTD_KEYS_H

#include "input.h"

#define KEYS_MAX_ROWS		8
#define KEYS_MAX_CELLS		20
#define KEY_NAME_BYTES		32

struct key {
	char name[KEY_NAME_BYTES];	/* empty for no key */
	struct box box;
};

enum key_rank { KEY_ORDINARY, KEY_FUNCTION, KEY_MAIN };

bool keys_check(const char * const *rows, GError **error);
/*
 * Keeps @held as the key under the finger, which may slide from one to another.
 * Returns true if @touch lifts the finger from it.
 */
bool keys_touch(struct widget *widget, const char * const *rows, struct touch touch,
		struct key *held);
void keys_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme,
	       const char * const *rows, const struct key *held,
	       enum key_rank (*rank)(const struct widget *widget, const char *name));
/* Sends the key, and "space" as a space. */
void keys_send(struct widget *widget, const struct key *key);

#endif
