// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Chooses how to get the newest picture to the glass: plainly, by scrolling or
 * a field at a time. It keeps the record of what the panel then holds.
 */
#include "tftkit_shadow.h"

/* An update under this fraction of a full frame is not worth a search for motion. */
#define SCROLL_ABOVE_FRACTION	64

static size_t image_size(struct tftkit_image shape)
{
	return (((size_t)shape.width * shape.height * sizeof(u16) << shape.deep) + 7) & ~7UL;
}

/* @shape: an image without pixels. */
size_t tftkit_shadow_size(struct tftkit_image shape)
{
	return 2 * image_size(shape) + shape.height * sizeof(struct tftkit_span) +
	       tftkit_motion_size(shape.width, shape.height) +
	       tftkit_plan_size(shape.width, shape.height);
}

/*
 * @zeroed: tftkit_shadow_size() bytes, all that the shadow will ever use.
 * @sideways: the controller's lines are the picture's columns.
 */
void tftkit_shadow_init(struct tftkit_shadow *shadow, void *zeroed, struct tftkit_image shape,
			bool sideways)
{
	unsigned int width = shape.width, height = shape.height;
	size_t size = image_size(shape);

	shadow->frame = (struct tftkit_image){ zeroed, width, height, shape.deep };
	shadow->memory = (struct tftkit_image){ zeroed + size, width, height, shape.deep };
	shadow->changed = zeroed + 2 * size;

	zeroed = shadow->changed + height;
	tftkit_motion_init(&shadow->motion, zeroed, &shadow->frame, sideways);
	tftkit_plan_init(&shadow->plan, zeroed + tftkit_motion_size(width, height), width, height);
	tftkit_shadow_forget_all(shadow);
}

/* Makes the next plan cover @rect, changed or not. */
void tftkit_shadow_forget(struct tftkit_shadow *shadow, struct tftkit_rect rect)
{
	shadow->unknown = shadow->unknown.x2 ? tftkit_rect_enclose(shadow->unknown, rect) : rect;
}

/* For a controller that has been reset. */
void tftkit_shadow_forget_all(struct tftkit_shadow *shadow)
{
	shadow->scroll = (struct tftkit_scroll){};
	shadow->unknown = (struct tftkit_rect){ 0, 0, shadow->memory.width, shadow->memory.height };
}

static void look_everywhere(struct tftkit_shadow *shadow)
{
	unsigned int y;

	for (y = 0; y < shadow->frame.height; y++)
		shadow->changed[y] = (struct tftkit_span){ 0, shadow->frame.width };
}

static void set_scroll(struct tftkit_shadow *shadow, struct tftkit_scroll scroll)
{
	shadow->scroll = scroll;
	look_everywhere(shadow);
}

/* Replaces the plan by one that scrolls, if that is cheaper. */
static void consider_scrolling(struct tftkit_shadow *shadow, const struct tftkit_costs *costs)
{
	struct tftkit_scroll scroll = shadow->scroll;
	u64 unscrolled_ns = shadow->plan.cost_ns;
	enum tftkit_advice advice;

	advice = tftkit_motion_advise(&shadow->motion, &shadow->frame, &shadow->memory, &scroll);
	if (advice == TFTKIT_STAY)
		return;

	/* The scroll's two commands cost no more than addressing a window. */
	tftkit_compare(shadow, costs, scroll, TFTKIT_ALL_ROWS);
	if (advice == TFTKIT_UNSCROLL || shadow->plan.cost_ns + costs->window_ns < unscrolled_ns)
		set_scroll(shadow, scroll);
	else
		tftkit_compare(shadow, costs, shadow->scroll, TFTKIT_ALL_ROWS);
}

/* Replaces the plan by one for alternate rows, if that saves a quarter. Returns its rows. */
static enum tftkit_rows consider_interlacing(struct tftkit_shadow *shadow,
					     const struct tftkit_costs *costs)
{
	enum tftkit_rows field = shadow->next_field ? TFTKIT_ODD_ROWS : TFTKIT_EVEN_ROWS;
	u64 whole_ns = shadow->plan.cost_ns;

	tftkit_compare(shadow, costs, shadow->scroll, field);
	if (shadow->plan.count && 4 * shadow->plan.cost_ns <= 3 * whole_ns) {
		shadow->next_field ^= 1;
		return field;
	}
	tftkit_compare(shadow, costs, shadow->scroll, TFTKIT_ALL_ROWS);
	return TFTKIT_ALL_ROWS;
}

static void record_plan(struct tftkit_shadow *shadow, enum tftkit_rows rows)
{
	unsigned int i, y;

	for (i = 0; i < shadow->plan.count; i++)
		tftkit_copy_window(shadow, shadow->plan.windows[i], false);

	for (y = 0; y < shadow->memory.height; y++)
		if (rows == TFTKIT_ALL_ROWS || y % 2 == rows)
			shadow->changed[tftkit_picture_row(shadow, shadow->scroll, y)] =
				(struct tftkit_span){};
}

/**
 * tftkit_shadow_update - Plan the way to the newest picture
 * @shadow: The shadow
 * @costs: What the bus charges
 * @freedom: What else may be done
 *
 * The caller must then set @shadow->scroll on the controller, and send each
 * window of @shadow->plan from @shadow->memory or else forget it.
 * @shadow->frame is free to change meanwhile.
 *
 * Return: Whether rows were left for the next update.
 */
bool tftkit_shadow_update(struct tftkit_shadow *shadow, const struct tftkit_costs *costs,
			  struct tftkit_freedom freedom)
{
	u64 frame_ns = (u64)shadow->frame.width * shadow->frame.height * costs->pixel_ns;
	struct tftkit_scroll unscrolled = { shadow->scroll.start, shadow->scroll.lines };
	struct tftkit_plan *plan = &shadow->plan;
	enum tftkit_rows rows = TFTKIT_ALL_ROWS;

	if (!freedom.scroll && shadow->scroll.offset)
		set_scroll(shadow, unscrolled);

	/* A spoilt pixel differs from the frame only under the scroll and frame of now. */
	if (shadow->unknown.x2) {
		tftkit_copy_window(shadow, shadow->unknown, true);
		look_everywhere(shadow);
		shadow->unknown = (struct tftkit_rect){};
		freedom = (struct tftkit_freedom){};
	}

	tftkit_compare(shadow, costs, shadow->scroll, TFTKIT_ALL_ROWS);

	if (freedom.scroll && plan->cost_ns > frame_ns / SCROLL_ABOVE_FRACTION)
		consider_scrolling(shadow, costs);
	else if (plan->count)
		shadow->motion.old_is_valid = false;

	if (freedom.interlace_above_ns && plan->cost_ns > freedom.interlace_above_ns)
		rows = consider_interlacing(shadow, costs);

	record_plan(shadow, rows);
	return rows != TFTKIT_ALL_ROWS;
}
