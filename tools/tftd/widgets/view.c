// SPDX-License-Identifier: GPL-2.0-or-later
/* Which form is shown, and drawing the parts of it that have changed. */
#include "paint.h"
#include "screen.h"

#define TITLE_SIZE	16
#define TITLE_INSET	16
/* Past this many changed widgets, one pass over the form costs less than a pass for each. */
#define MAX_DIRTY	64

struct view view;

static struct item *dirty[MAX_DIRTY];
static int dirty_count;
static bool all_dirty;

static void draw_header(cairo_t *cr, struct box area)
{
	struct box bar = { 0, 0, canvas.width, view.form->header_height };

	if (box_empty(box_intersect(bar, area)))
		return;
	paint_colour(cr, view.theme.surface);
	cairo_rectangle(cr, bar.x, bar.y, bar.width, bar.height);
	cairo_fill(cr);
	paint_bold(cr, box_inset(bar, TITLE_INSET, 0), view.form->title, TITLE_SIZE, ALIGN_START,
		   view.theme.ink);
}

static cairo_t *context_within(struct box area)
{
	cairo_t *cr = cairo_create(canvas.surface);

	cairo_rectangle(cr, area.x, area.y, area.width, area.height);
	cairo_clip(cr);
	return cr;
}

/* Each has a context of its own, because an error in one is permanent. */
static void draw_item(const struct item *item, struct box area)
{
	const struct widget *widget = &item->widget;
	struct box part = box_intersect(widget->box, area);
	cairo_t *cr;

	if (!item->visible || box_empty(part))
		return;
	cr = context_within(part);
	cairo_translate(cr, widget->box.x, widget->box.y);
	paint_widget(widget, cr, &view.theme);
	cairo_destroy(cr);
}

static void draw(struct box area)
{
	cairo_t *cr;

	area = box_intersect(area, canvas_box());
	if (box_empty(area))
		return;

	cr = context_within(area);
	paint_colour(cr, view.form ? view.theme.background : PAINT_BLACK);
	cairo_paint(cr);
	if (view.form)
		draw_header(cr, area);
	cairo_destroy(cr);

	for (guint i = 0; view.form && i < view.form->items->len; i++)
		draw_item(view.form->items->pdata[i], area);
	cairo_surface_flush(canvas.surface);
	canvas_damage(area);
}

static void forget_dirty(void)
{
	while (dirty_count)
		dirty[--dirty_count]->dirty = false;
}

void view_invalidate(void)
{
	forget_dirty();
	all_dirty = true;
}

void view_invalidate_item(struct item *item)
{
	if (all_dirty || item->dirty || item->form != view.form)
		return;
	if (dirty_count == MAX_DIRTY) {
		view_invalidate();
		return;
	}
	item->dirty = true;
	dirty[dirty_count++] = item;
}

void view_flush(void)
{
	if (all_dirty)
		draw(canvas_box());
	for (int i = 0; i < dirty_count; i++)
		draw(dirty[i]->widget.box);
	forget_dirty();
	all_dirty = false;
}

void widget_redraw(struct widget *widget)
{
	if (item_of(widget)->visible)
		view_invalidate_item(item_of(widget));
}

void view_set_theme(bool light)
{
	view.theme = light ? theme_light : theme_dark;
	if (view.screen->accent != COLOUR_UNSET) {
		view.theme.accent = view.screen->accent;
		view.theme.on_accent = paint_ink_on(view.theme.accent);
	}
	view_invalidate();
}

void view_show(struct form *form)
{
	const struct event_field fields[] = { { "name", form->name }, { } };

	view_invalidate();
	if (form == view.form)
		return;
	touch_cancel();
	view.form = form;
	timers_sync();
	event_publish("form", fields);
}

void view_stop(void)
{
	forget_dirty();
	if (view.screen) {
		timers_stop(view.screen);
		undo_release(view.screen);
	}
	view = (struct view){ };
}

void view_replace(struct screen *screen)
{
	view_stop();
	view_invalidate();
	if (!screen)
		return;

	view.screen = screen;
	screen_lay_out(screen);
	view_set_theme(screen->light);
	view_show(screen->forms->pdata[0]);
}
