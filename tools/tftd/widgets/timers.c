// SPDX-License-Identifier: GPL-2.0-or-later
/* Animation and analogue polling. A timer exists only while its effect can be seen. */
#include "analogue.h"
#include "screen.h"

#define MIN_FRAME_MS	10

static gboolean advance(gpointer data);

static void schedule(struct item *item, int delay_ms)
{
	if (delay_ms <= 0)
		g_clear_handle_id(&item->animation_timer, g_source_remove);
	else if (!item->animation_timer)
		item->animation_timer = g_timeout_add(MAX(delay_ms, MIN_FRAME_MS), advance, item);
}

static gboolean advance(gpointer data)
{
	struct item *item = data;
	double before = item->widget.value;

	item->animation_timer = 0;
	schedule(item, item->widget.class->animate(&item->widget, true));
	widget_redraw(&item->widget);
	if (item->widget.value != before)
		item_spread(item);
	view_flush();
	return G_SOURCE_REMOVE;
}

/* A running timer is left alone, or frequent updates would hold the animation still. */
void timers_animate(struct item *item)
{
	if (!item->widget.class->animate)
		return;
	undo_remember(item);
	schedule(item, item_shown(item) ? item->widget.class->animate(&item->widget, false) : 0);
}

/* A failed reading leaves the last value, and is logged once until one succeeds. */
static void sample(struct item *item)
{
	g_autoptr(GError) error = NULL;
	double reading;

	if (analogue_read(item->analogue, &reading, &error))
		item_set_number(item, reading * item->scale + item->offset);
	else if (!item->unreadable)
		g_printerr("tftd: %s\n", error->message);
	item->unreadable = error;
}

static gboolean poll_input(gpointer item)
{
	sample(item);
	view_flush();
	return G_SOURCE_CONTINUE;
}

void timers_refresh(struct item *item)
{
	for (guint hops = view.screen->items->len; hops && item->source; hops--)
		item = item->source;
	if (item->analogue && !item->poll_timer)
		sample(item);
}

static void mark_needed(GPtrArray *items)
{
	for (guint i = 0; i < items->len; i++)
		((struct item *)items->pdata[i])->needed = false;

	for (guint i = 0; i < items->len; i++) {
		struct item *item = items->pdata[i];

		if (!item_shown(item))
			continue;
		for (; item && !item->needed; item = item->source)
			item->needed = true;
	}
}

static void sync_timers(bool sample_now)
{
	GPtrArray *items = view.screen->items;

	mark_needed(items);
	for (guint i = 0; i < items->len; i++) {
		struct item *item = items->pdata[i];

		timers_animate(item);
		if (!item->analogue || !item->needed) {
			g_clear_handle_id(&item->poll_timer, g_source_remove);
		} else if (!item->poll_timer) {
			item->poll_timer = g_timeout_add(item->period_ms, poll_input, item);
			if (sample_now)
				sample(item);
		}
	}
}

void timers_sync(void)
{
	sync_timers(true);
}

void timers_resume(void)
{
	sync_timers(false);
}

void timers_stop(struct screen *screen)
{
	for (guint i = 0; i < screen->items->len; i++) {
		struct item *item = screen->items->pdata[i];

		g_clear_handle_id(&item->animation_timer, g_source_remove);
		g_clear_handle_id(&item->poll_timer, g_source_remove);
	}
}
