// SPDX-License-Identifier: GPL-2.0-or-later
/* A finger belongs to the widget that it came down on, until it lifts. */
#include "paint.h"
#include "screen.h"

#define FAR_OUTSIDE	(-2 * CANVAS_MAX_SIDE)

static bool cancelling;

/* Widgets that take no touch, such as a label over a button, let it through. */
static struct item *item_at(int x, int y)
{
	for (guint i = view.form->items->len; i--;) {
		struct item *item = view.form->items->pdata[i];

		if (item->visible && (item->widget.class->touch || item->show) &&
		    box_holds(item->widget.box, x, y))
			return item->widget.enabled ? item : NULL;
	}
	return NULL;
}

static void deliver(struct item *item, struct touch touch)
{
	struct widget *widget = &item->widget;

	undo_remember(item);
	if (touch.phase != TOUCH_MOVE) {
		widget->pressed = touch.phase == TOUCH_PRESS;
		view.held = widget->pressed ? item : NULL;
		if (!widget->class->redraws_itself)
			widget_redraw(widget);
	}

	touch.x -= widget->box.x;
	touch.y -= widget->box.y;
	if (widget->class->touch)
		widget->class->touch(widget, touch);
	else if (touch.phase == TOUCH_RELEASE && box_holds(widget_area(widget), touch.x, touch.y))
		widget_click(widget);
	timers_animate(item);
}

void touch_cancel(void)
{
	if (!view.held)
		return;
	cancelling = true;
	deliver(view.held, (struct touch){ TOUCH_RELEASE, FAR_OUTSIDE, FAR_OUTSIDE });
	cancelling = false;
}

bool touch_cancelling(void)
{
	return cancelling;
}

void touch_dispatch(struct touch touch)
{
	if (!view.form)
		return;

	if (touch.phase == TOUCH_PRESS) {
		touch_cancel();
		view.held = item_at(touch.x, touch.y);
		view.held_value = view.held ? view.held->widget.value : 0;
	}
	if (view.held)
		deliver(view.held, touch);
	view_flush();
}
