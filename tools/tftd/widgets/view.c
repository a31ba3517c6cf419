// SPDX-License-Identifier: GPL-2.0-or-later
/* Which form is shown, and drawing the parts of it that have changed. */
#include <string.h>

#include "paint.h"
#include "screen.h"

#define TITLE_SIZE	16
#define TITLE_INSET	16
/* Past this many changed widgets, one pass over the form costs less than a pass for each. */
#define MAX_DIRTY	64

struct view view;
const struct watcher *view_watcher;

static struct item *dirty[MAX_DIRTY];
static int dirty_count;
static bool all_dirty;

/* The pixels of still layers, by item. No two overlap, so together they fit in one canvas. */
static GHashTable *stills;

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

static bool has_own_pixels(const struct item *item)
{
	struct box box = item->widget.box, shown = box_intersect(box, canvas_box());

	if (box_empty(box) || shown.width != box.width || shown.height != box.height)
		return false;
	for (guint i = 0; i < view.form->items->len; i++) {
		const struct item *other = view.form->items->pdata[i];

		if (other != item && !box_empty(box_intersect(other->widget.box, box)))
			return false;
	}
	return true;
}

static void copy_rows(uint32_t *to, int to_width, const uint32_t *from, int from_width,
		      struct box box)
{
	for (ptrdiff_t y = 0; y < box.height; y++)
		memcpy(to + y * to_width, from + y * from_width, box.width * sizeof(*to));
}

static void draw_layered(struct item *item)
{
	struct box box = item->widget.box;
	uint32_t *corner = canvas.pixels + (ptrdiff_t)box.y * canvas.width + box.x, *still;

	stills = stills ?: g_hash_table_new_full(NULL, NULL, NULL, g_free);
	still = g_hash_table_lookup(stills, item);
	if (still) {
		copy_rows(corner, canvas.width, still, box.width, box);
		cairo_surface_mark_dirty(canvas.surface);
	} else {
		item->widget.layers = LAYER_STILL;
		draw(box);
		still = g_new(uint32_t, box.width * box.height);
		copy_rows(still, box.width, corner, canvas.width, box);
		g_hash_table_insert(stills, item, still);
	}

	item->widget.layers = LAYER_MOVING;
	draw_item(item, box);
	item->widget.layers = LAYERS_BOTH;
	cairo_surface_flush(canvas.surface);
	canvas_damage(box);
}

static void update(struct item *item)
{
	if (item->widget.class->layered && item->widget.enabled && item->visible &&
	    has_own_pixels(item))
		draw_layered(item);
	else
		draw(item->dirty_box);
}

void view_forget_stills(void)
{
	g_clear_pointer(&stills, g_hash_table_unref);
}

static void forget_dirty(void)
{
	while (dirty_count)
		dirty[--dirty_count]->dirty = false;
}

void view_invalidate(void)
{
	forget_dirty();
	view_forget_stills();
	all_dirty = true;
}

static void invalidate_part(struct item *item, struct box part)
{
	if (all_dirty || item->form != view.form)
		return;
	if (item->dirty) {
		item->dirty_box = box_enclose(item->dirty_box, part);
	} else if (dirty_count == MAX_DIRTY) {
		view_invalidate();
	} else {
		item->dirty = true;
		item->dirty_box = part;
		dirty[dirty_count++] = item;
	}
}

void view_invalidate_item(struct item *item)
{
	invalidate_part(item, item->widget.box);
}

void widget_redraw_part(struct widget *widget, struct box part)
{
	part.x += widget->box.x;
	part.y += widget->box.y;
	if (item_of(widget)->visible && !box_empty(part))
		invalidate_part(item_of(widget), box_intersect(part, widget->box));
}

void view_flush(void)
{
	if (all_dirty)
		draw(canvas_box());
	for (int i = 0; i < dirty_count; i++)
		update(dirty[i]);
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
	if (view_watcher)
		view_watcher->shown(form);
}

void view_stop(void)
{
	forget_dirty();
	view_forget_stills();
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
