/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TFTKIT_SHADOW_H
#define TFTKIT_SHADOW_H

#include "tftkit_plan.h"
#include "tftkit_scroll.h"

/* The newest picture, what the panel holds, and the way from one to the other. */
struct tftkit_shadow {
	struct tftkit_image frame;	/* the newest picture */
	struct tftkit_span *changed;	/* for each row, where frame may differ from the glass */

	/* Once the plan is sent: the controller's memory, upright, and how the glass shows it. */
	struct tftkit_image memory;
	struct tftkit_scroll scroll;
	struct tftkit_rect unknown;	/* where memory is not to be believed */
	struct tftkit_plan plan;

	struct tftkit_motion motion;
	unsigned int next_field;
};

/* What an update may do besides sending every change. */
struct tftkit_freedom {
	bool scroll;
	u32 interlace_above_ns;		/* send alternate rows of a dearer update; 0 for never */
};

/* Which rows of the memory to look at. */
enum tftkit_rows { TFTKIT_EVEN_ROWS, TFTKIT_ODD_ROWS, TFTKIT_ALL_ROWS };

/* tftkit_shadow.c */
size_t tftkit_shadow_size(struct tftkit_image shape);
void tftkit_shadow_init(struct tftkit_shadow *shadow, void *zeroed, struct tftkit_image shape,
			bool sideways);
void tftkit_shadow_forget(struct tftkit_shadow *shadow, struct tftkit_rect rect);
void tftkit_shadow_forget_all(struct tftkit_shadow *shadow);
bool tftkit_shadow_update(struct tftkit_shadow *shadow, const struct tftkit_costs *costs,
			  struct tftkit_freedom freedom);

/* tftkit_compare.c */
void tftkit_compare(struct tftkit_shadow *shadow, const struct tftkit_costs *costs,
		    struct tftkit_scroll scroll, enum tftkit_rows rows);
void tftkit_copy_window(struct tftkit_shadow *shadow, struct tftkit_rect window, bool spoil);

/* The row of the picture that a row of the memory holds. */
static inline unsigned int tftkit_picture_row(const struct tftkit_shadow *shadow,
					      struct tftkit_scroll scroll, unsigned int y)
{
	return shadow->motion.sideways ? y : tftkit_glass_line(scroll, y);
}

#endif
