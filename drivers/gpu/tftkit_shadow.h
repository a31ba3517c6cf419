/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TFTKIT_SHADOW_H
#define TFTKIT_SHADOW_H

#include "tftkit_plan.h"

/* The newest picture, what the panel holds, and the way from one to the other. */
struct tftkit_shadow {
	struct tftkit_image frame;	/* the newest picture */
	struct tftkit_span *changed;	/* for each row, where frame may differ from memory */

	struct tftkit_image memory;	/* the controller's memory, once the plan is sent */
	struct tftkit_rect unknown;	/* where that is not so, whatever memory says */
	struct tftkit_plan plan;
};

size_t tftkit_shadow_size(unsigned int width, unsigned int height);
void tftkit_shadow_init(struct tftkit_shadow *shadow, void *zeroed, unsigned int width,
			unsigned int height);
void tftkit_shadow_forget(struct tftkit_shadow *shadow, struct tftkit_rect rect);
void tftkit_shadow_forget_all(struct tftkit_shadow *shadow);
void tftkit_shadow_update(struct tftkit_shadow *shadow, const struct tftkit_costs *costs);

#endif
