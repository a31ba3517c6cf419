/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TFTKIT_SCROLL_H
#define TFTKIT_SCROLL_H

#include "tftkit_image.h"

/*
 * A line is a line of the controller's memory: a row of the picture in portrait
 * and a column in landscape. Within the area, the glass shows at each line the
 * memory that lies @offset further on, wrapping round at the area's end.
 */
struct tftkit_scroll {
	u16 start, lines;
	u16 offset;
};

static inline unsigned int tftkit_scroll_by(struct tftkit_scroll scroll, unsigned int line,
					    unsigned int distance)
{
	if (line - scroll.start >= scroll.lines)
		return line;
	line += distance;
	return line - scroll.start < scroll.lines ? line : line - scroll.lines;
}

static inline unsigned int tftkit_memory_line(struct tftkit_scroll scroll, unsigned int glass_line)
{
	return tftkit_scroll_by(scroll, glass_line, scroll.offset);
}

static inline unsigned int tftkit_glass_line(struct tftkit_scroll scroll, unsigned int memory_line)
{
	return tftkit_scroll_by(scroll, memory_line, scroll.lines - scroll.offset);
}

/* Between the picture's lines and the controller's, where they run opposite ways. */
static inline struct tftkit_scroll tftkit_scroll_mirror(struct tftkit_scroll scroll,
							unsigned int all_lines)
{
	scroll.start = all_lines - scroll.start - scroll.lines;
	scroll.offset = scroll.offset ? scroll.lines - scroll.offset : 0;
	return scroll;
}

/* Notices that the picture has moved along the scroll axis. */
struct tftkit_motion {
	bool sideways;		/* lines are columns */
	bool old_is_valid;	/* clear it when the glass changes unseen */

	/* private: */
	int lines;
	u16 *new, *old;		/* hashes of the frame and of the glass, band by band */
	u8 *votes;		/* for each distance */
	u8 *staying;		/* for each line, its bands that match as they are */
	int regret;
};

enum tftkit_advice {
	TFTKIT_STAY,
	TFTKIT_TRY_SCROLL,	/* it looks cheaper */
	TFTKIT_UNSCROLL,	/* dear now, but it frees an area that no longer fits */
};

size_t tftkit_motion_size(unsigned int width, unsigned int height);
void tftkit_motion_init(struct tftkit_motion *motion, void *memory,
			const struct tftkit_image *image, bool sideways);
enum tftkit_advice tftkit_motion_advise(struct tftkit_motion *motion,
					const struct tftkit_image *frame,
					const struct tftkit_image *memory,
					struct tftkit_scroll *scroll);

#endif
