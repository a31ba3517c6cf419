// SPDX-License-Identifier: GPL-2.0-or-later
#include "keys.h"

#include <string.h>

#define ICON_POINTS	10
/* An icon's points lie within this distance of its middle, each way. */
#define ICON_REACH	10.0

struct icon {
	const char *key;
	struct {
		int count;
		struct point points[ICON_POINTS];
	} strokes[3];
};

/* They are drawn because few fonts have these signs, and none has them all alike. */
static const struct icon icons[] = {
	{ "backspace", {
		{ 6, { { -10, 0 }, { -4, -7 }, { 10, -7 }, { 10, 7 }, { -4, 7 }, { -10, 0 } } },
		{ 2, { { -1, -3 }, { 5, 3 } } },
		{ 2, { { -1, 3 }, { 5, -3 } } },
	} },
	{ "enter", {
		{ 3, { { 8, -6 }, { 8, 2 }, { -8, 2 } } },
		{ 3, { { -3, -3 }, { -8, 2 }, { -3, 7 } } },
	} },
	{ "shift", {
		{ 8, { { 0, -8 }, { 9, 1 }, { 4, 1 }, { 4, 8 }, { -4, 8 }, { -4, 1 }, { -9, 1 },
		       { 0, -8 } } },
	} },
	{ "space", {
		{ 4, { { -9, 1 }, { -9, 5 }, { 9, 5 }, { 9, 1 } } },
	} },
};

/* Returns the length of the cell at @text, and moves @text on to the next. */
static size_t take_cell(const char **text)
{
	size_t length = strcspn(*text, " ");

	*text += length;
	*text += strspn(*text, " ");
	return length;
}

static bool check_row(const char *row, GError **error)
{
	const char *text = row + strspn(row, " ");
	int cells = 0;

	for (; *text; cells++) {
		if (take_cell(&text) >= KEY_NAME_BYTES)
			return fail(error, "a key in row '%s' is longer than %d bytes", row,
				    KEY_NAME_BYTES - 1);
	}
	if (!cells || cells > KEYS_MAX_CELLS)
		return fail(error, "row '%s' has %d keys, and may have 1 to %d", row, cells,
			    KEYS_MAX_CELLS);
	return true;
}

static int count_rows(const char * const *rows)
{
	return (int)g_strv_length((char **)rows);
}

bool keys_check(const char * const *rows, GError **error)
{
	if (!rows[0] || count_rows(rows) > KEYS_MAX_ROWS)
		return fail(error, "'keys' has %d rows, and may have 1 to %d", count_rows(rows),
			    KEYS_MAX_ROWS);
	for (; *rows; rows++) {
		if (!check_row(*rows, error))
			return false;
	}
	return true;
}

static int key_gap(const struct widget *widget)
{
	return CLAMP(box_short_side(widget->box) / 36, 1, 6);
}

/* Each key's box takes in the gap to its right and below, so no touch falls between two. */
static int place_row(const struct widget *widget, const char * const *rows, int row,
		     struct key keys[KEYS_MAX_CELLS])
{
	struct box area = { 0, 0, widget->box.width + key_gap(widget),
			    widget->box.height + key_gap(widget) };
	struct box line = input_row(area, row, count_rows(rows));
	const char *text = rows[row] + strspn(rows[row], " ");
	int cells = 0, count = 0;

	for (; *text && cells < KEYS_MAX_CELLS; cells++) {
		const char *name = text;
		size_t length = take_cell(&text);

		g_strlcpy(keys[cells].name, name, MIN(length + 1, KEY_NAME_BYTES));
	}
	for (int i = 0; i < cells; i++) {
		keys[i].box = input_column(line, i, cells);
		if (count && g_str_equal(keys[count - 1].name, keys[i].name))
			keys[count - 1].box.width += keys[i].box.width;
		else
			keys[count++] = keys[i];
	}
	return count;
}

static struct key key_at(const struct widget *widget, const char * const *rows, struct touch touch)
{
	struct key keys[KEYS_MAX_CELLS];

	for (int row = 0; rows[row] && input_inside(widget, touch); row++) {
		int count = place_row(widget, rows, row, keys);

		for (int i = 0; i < count; i++) {
			if (box_holds(keys[i].box, touch.x + key_gap(widget) / 2,
				      touch.y + key_gap(widget) / 2))
				return keys[i];
		}
	}
	return (struct key){ };
}

static bool same_key(const struct key *a, const struct key *b)
{
	return a->box.x == b->box.x && a->box.y == b->box.y && g_str_equal(a->name, b->name);
}

bool keys_touch(struct widget *widget, const char * const *rows, struct touch touch,
		struct key *held)
{
	struct key key = key_at(widget, rows, touch);

	if (touch.phase == TOUCH_PRESS)
		*held = key;
	if (touch.phase != TOUCH_MOVE || !same_key(&key, held)) {
		widget_redraw_part(widget, held->box);
		widget_redraw_part(widget, key.box);
		*held = key;
	}
	return touch.phase == TOUCH_RELEASE && *key.name;
}

void keys_send(struct widget *widget, const struct key *key)
{
	widget_key(widget, g_str_equal(key->name, "space") ? " " : key->name);
}

static void draw_icon(cairo_t *cr, const struct icon *icon, struct box box, double size)
{
	double scale = fmin(size * 0.55, box.width * 0.36) / ICON_REACH;
	struct point centre = box_centre(box);

	for (size_t i = 0; i < G_N_ELEMENTS(icon->strokes); i++) {
		const struct point *points = icon->strokes[i].points;

		cairo_new_sub_path(cr);
		for (int j = 0; j < icon->strokes[i].count; j++)
			cairo_line_to(cr, centre.x + points[j].x * scale,
				      centre.y + points[j].y * scale);
	}
	cairo_save(cr);
	cairo_set_line_width(cr, 1.7 * scale);
	cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
	cairo_set_line_join(cr, CAIRO_LINE_JOIN_ROUND);
	cairo_stroke(cr);
	cairo_restore(cr);
}

static void draw_legend(cairo_t *cr, const char *name, struct box box, uint32_t ink)
{
	double size = fmin(fmin(fmax(box.height * 0.48, 11), box.width * 0.9), 30);

	for (size_t i = 0; i < G_N_ELEMENTS(icons); i++) {
		if (g_str_equal(name, icons[i].key)) {
			paint_colour(cr, ink);
			draw_icon(cr, &icons[i], box, fmin(size, box.height));
			return;
		}
	}
	if (g_str_equal(name, "clear"))
		name = "C";
	paint_text(cr, box, name, g_utf8_strlen(name, -1) > 2 ? fmax(size * 0.75, 10) : size,
		   ALIGN_CENTRE, ink);
}

static void draw_key(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		     struct key key, enum key_rank rank, bool held)
{
	uint32_t fill = theme->surface, ink = theme->ink;

	if (rank == KEY_FUNCTION) {
		fill = input_soft(widget, theme, theme->dark ? theme->surface : theme->raised);
		ink = input_soft_ink(widget, theme);
	} else if (rank == KEY_MAIN) {
		fill = widget_accent(widget, theme);
		ink = paint_ink_on(fill);
	}
	box_cut_right(&key.box, key_gap(widget));
	box_cut_bottom(&key.box, key_gap(widget));
	if (held && rank != KEY_MAIN) {
		fill = paint_mix(fill, widget_accent(widget, theme), 0.45);
		ink = theme->ink;
	} else {
		fill = input_pressed(theme, fill, held);
	}
	paint_rounded(cr, key.box, MIN(box_short_side(key.box) / 4, PAINT_CARD_RADIUS), fill);
	draw_legend(cr, key.name, key.box, ink);
}

static bool is_wanted(cairo_t *cr, struct box box)
{
	double left, top, right, bottom;

	cairo_clip_extents(cr, &left, &top, &right, &bottom);
	return box.x < right && box.x + box.width > left && box.y < bottom &&
	       box.y + box.height > top;
}

void keys_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme,
	       const char * const *rows, const struct key *held,
	       enum key_rank (*rank)(const struct widget *widget, const char *name))
{
	struct key keys[KEYS_MAX_CELLS];

	for (int row = 0; rows[row]; row++) {
		int count = place_row(widget, rows, row, keys);

		for (int i = 0; i < count; i++)
			if (is_wanted(cr, keys[i].box))
				draw_key(widget, cr, theme, keys[i], rank(widget, keys[i].name),
					 widget->pressed && same_key(&keys[i], held));
	}
}
