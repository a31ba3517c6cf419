/* SPDX-License-Identifier: GPL-2.0-or-later */
/*
 * An image list lies whole in the heap, as on a PIXXI: a header, the entries, and the name of
 * its GCI file. It keeps no file open, so mem_Free is all it takes to be rid of it.
 */
#ifndef TFTD_IMAGE_LIST_H
#define TFTD_IMAGE_LIST_H

#include "command.h"

enum { LIST_COUNT, LIST_ENTRY_WORDS, LIST_MODE, LIST_GCI_NAME, LIST_HEADER_WORDS = 6 };

enum {
	IMAGE_LOWORD, IMAGE_HIWORD, IMAGE_XPOS, IMAGE_YPOS, IMAGE_WIDTH, IMAGE_HEIGHT, IMAGE_FLAGS,
	IMAGE_DELAY, IMAGE_FRAMES, IMAGE_INDEX, IMAGE_CLUSTER, IMAGE_SECTOR, IMAGE_TAG, IMAGE_TAG2,
	IMAGE_WORDS
};

#define I_ENABLED	0x8000
#define I_DARKEN	0x4000
#define I_LIGHTEN	0x2000
#define I_TOUCHED	0x1000
#define I_Y_LOCK	0x0800
#define I_X_LOCK	0x0400
#define I_TOPMOST	0x0200
#define I_STAYONTOP	0x0100
#define I_MOVIE		0x0080
#define I_NOGROUP	0x0040
#define I_TOUCH_DISABLE	0x0020
#define I_COLOUR16	0x0010

#define ALL_IMAGES	0xffff
#define IMAGE_ARGS	"handle:int(0..65535) index:int(-1..65535)"

struct image_span {
	uint16_t *list;		/* NULL if there is no such list or image */
	int first, end;
	bool all;
};

/* The images that a command's IMAGE_ARGS name. */
struct image_span image_list_span(const struct call *call);

static inline uint16_t *image_entry(struct image_span span, int index)
{
	return span.list + LIST_HEADER_WORDS + (size_t)index * IMAGE_WORDS;
}

static inline bool image_on_top(const uint16_t *entry)
{
	return entry[IMAGE_FLAGS] & (I_TOPMOST | I_STAYONTOP);
}

#endif
