// SPDX-License-Identifier: GPL-2.0-or-later
/* Breaks text into lines and places them in a box. */
#include "font.h"

#include "typeface.h"

#include <math.h>
#include <string.h>

#define ELLIPSIS	0x2026
#define RUN_GLYPHS	64
/* cairo keeps the bitmap of each glyph it shows, so larger ones are filled as outlines. */
#define MAX_CACHED_SIZE	72
/* So that text fits a box made from its own rounded width. */
#define SLACK_PIXELS	0.5

struct layout {
	struct typeface *typeface;
	const struct text_style *style;
	struct box box;
	double size;
};

struct line {
	const char *start, *end;
	const char *next;	/* NULL after the last line */
	double width;
	bool cut;		/* it was too long, and did not break between words */
};

/* Glyphs of one font file, waiting to be drawn together. */
struct run {
	cairo_t *cr;
	double size, x, y;
	double left, right;	/* nothing beyond these can show */
	const struct font_file *file;
	cairo_glyph_t glyphs[RUN_GLYPHS];
	int count;
};

/* NULL for a character that takes no room and leaves no mark. */
static const struct glyph *glyph_at(const struct layout *layout, const char *at)
{
	gunichar character = g_utf8_get_char(at);

	if (character == '\t')
		character = ' ';
	if (g_unichar_iscntrl(character) || g_unichar_type(character) == G_UNICODE_FORMAT ||
	    (character >= 0xfe00 && character <= 0xfe0f))
		return NULL;
	return typeface_glyph(layout->typeface, character);
}

static double advance_at(const struct layout *layout, const char *at)
{
	const struct glyph *glyph = glyph_at(layout, at);

	return glyph ? glyph->advance_em * layout->size : 0;
}

static const char *after_newline(const char *at)
{
	at = strchr(at, '\n');
	return at && at[1] ? at + 1 : NULL;
}

static const char *after_spaces(const char *at)
{
	at += strspn(at, " \t");
	if (*at == '\n')
		at++;
	return *at ? at : NULL;
}

/* As much of @text as fits in @room. */
static struct line line_take(const struct layout *layout, const char *text, double room, bool wrap)
{
	struct line line = { text, text }, words = { text, text };

	for (; *line.end && *line.end != '\n'; line.end = g_utf8_next_char(line.end)) {
		double advance = advance_at(layout, line.end);

		if (line.end > text && (*line.end == ' ' || *line.end == '\t') &&
		    line.end[-1] != ' ')
			words = line;
		if (line.width + advance > room + SLACK_PIXELS && (line.end > text || !wrap)) {
			line.cut = true;
			break;
		}
		line.width += advance;
	}
	if (line.cut && wrap) {
		if (words.end > text)
			line = words;
		line.next = after_spaces(line.end);
	} else {
		line.next = after_newline(line.end);
	}
	return line;
}

static int line_height(const struct layout *layout)
{
	return MAX(1, (int)lround(typeface_extents_em(layout->typeface)->height * layout->size));
}

/* How many lines will be drawn. @whole says whether they show all of @text, with no word split. */
static int count_lines(const struct layout *layout, const char *text, bool *whole)
{
	int most = MAX(1, layout->box.height / line_height(layout)), count;

	*whole = layout->size <= layout->box.height;
	for (count = 0; text && count < most; count++) {
		struct line line = line_take(layout, text, layout->box.width, layout->style->wrap);

		if (line.cut)
			*whole = false;
		text = line.next;
	}
	if (text)
		*whole = false;
	return count;
}

/* Settles on a size, and returns the number of lines. */
static int fit(struct layout *layout, const char *text)
{
	double least = layout->style->shrink ? MAX(1, layout->size / 2) : layout->size;
	double step = MAX(0.5, floor(layout->size / 24));
	bool whole;
	int count = count_lines(layout, text, &whole);

	while (!whole && layout->size > least) {
		layout->size = MAX(least, layout->size - step);
		count = count_lines(layout, text, &whole);
	}
	return count;
}

static void run_flush(struct run *run)
{
	if (!run->count)
		return;
	font_file_select(run->file, run->cr, run->size);
	if (run->size > MAX_CACHED_SIZE) {
		cairo_new_path(run->cr);
		cairo_glyph_path(run->cr, run->glyphs, run->count);
		cairo_set_fill_rule(run->cr, CAIRO_FILL_RULE_WINDING);
		cairo_fill(run->cr);
	} else {
		cairo_show_glyphs(run->cr, run->glyphs, run->count);
	}
	run->count = 0;
}

static void run_add(struct run *run, const struct glyph *glyph)
{
	if (!glyph)
		return;
	if (run->count == RUN_GLYPHS || glyph->file != run->file)
		run_flush(run);
	run->file = glyph->file;
	if (run->x >= run->left && run->x <= run->right)
		run->glyphs[run->count++] = (cairo_glyph_t){
			glyph->index, run->x + glyph->indent_em * run->size, run->y
		};
	run->x += glyph->advance_em * run->size;
}

static double aligned(enum align align, int start, int room, double length)
{
	if (align == ALIGN_START)
		return start;
	return start + (room - length) / (align == ALIGN_CENTRE ? 2 : 1);
}

static void draw_line(const struct layout *layout, struct run *run, struct line line, bool more)
{
	const struct glyph *ellipsis = NULL;

	if (more) {
		double width;

		ellipsis = typeface_glyph(layout->typeface, ELLIPSIS);
		width = ellipsis->advance_em * layout->size;
		line = line_take(layout, line.start, layout->box.width - width, false);
		while (line.end > line.start && line.end[-1] == ' ')
			line.width -= advance_at(layout, --line.end);
		line.width += width;
	}
	run->x = round(aligned(layout->style->across, layout->box.x, layout->box.width,
			       line.width));
	for (const char *at = line.start; at < line.end; at = g_utf8_next_char(at))
		run_add(run, glyph_at(layout, at));
	run_add(run, ellipsis);
	run_flush(run);
}

static void draw_lines(cairo_t *cr, struct layout *layout, struct box shown, const char *text)
{
	const cairo_font_extents_t *em = typeface_extents_em(layout->typeface);
	int count = fit(layout, text), height = line_height(layout);
	double top = aligned(layout->style->down, layout->box.y, layout->box.height,
			     (double)count * height);
	double reach = 3 * layout->size;
	struct run run = { cr, layout->size, .left = shown.x - reach,
			   .right = shown.x + shown.width + reach };
	bool wrap = layout->style->wrap;

	run.y = round(top + (height + (em->ascent - em->descent) * layout->size) / 2);
	while (count-- && text && run.y - reach < shown.y + shown.height) {
		struct line line = line_take(layout, text, layout->box.width, wrap);

		if (run.y + reach > shown.y)
			draw_line(layout, &run, line, (line.cut && !wrap) || (line.next && !count));
		text = line.next;
		run.y += height;
	}
}

static bool layout_init(struct layout *layout, const struct text_style *style)
{
	if (!(style->size > 0))
		return false;
	layout->style = style;
	layout->size = CLAMP(style->size, 1, FONT_MAX_SIZE);
	layout->typeface = typeface_get(style->font, style->bold);
	return layout->typeface;
}

/* Composed characters sit better than marks placed after their letter. */
static char *prepare(const char *text)
{
	g_autofree char *valid = NULL;

	if (g_str_is_ascii(text))
		return g_strdup(text);
	valid = g_utf8_make_valid(text, -1);
	return g_utf8_normalize(valid, -1, G_NORMALIZE_NFC);
}

/* cairo's coordinates have only 24 bits, so it is given none from far outside its clip. */
static struct box visible_part(cairo_t *cr, struct box box)
{
	double left, top, right, bottom;

	cairo_clip_extents(cr, &left, &top, &right, &bottom);
	return box_intersect(box, (struct box){ (int)floor(left), (int)floor(top),
						(int)(ceil(right) - floor(left)),
						(int)(ceil(bottom) - floor(top)) });
}

void font_draw(cairo_t *cr, const struct text_style *style, struct box box, const char *text)
{
	struct box shown = visible_part(cr, box);
	struct layout layout = { .box = box };
	g_autofree char *prepared = NULL;

	if (!text || !*text || box_empty(shown) || !layout_init(&layout, style))
		return;
	prepared = prepare(text);
	cairo_save(cr);
	cairo_new_path(cr);
	cairo_rectangle(cr, shown.x, shown.y, shown.width, shown.height);
	cairo_clip(cr);
	draw_lines(cr, &layout, shown, prepared);
	cairo_restore(cr);
}

double font_width(const struct text_style *style, const char *text)
{
	g_autofree char *prepared = NULL;
	struct layout layout;
	double width = 0;

	if (!text || !layout_init(&layout, style))
		return 0;
	prepared = prepare(text);
	for (text = prepared; text;) {
		struct line line = line_take(&layout, text, INFINITY, false);

		width = MAX(width, line.width);
		text = line.next;
	}
	return width;
}

int font_line_height(const struct text_style *style)
{
	struct layout layout;

	return layout_init(&layout, style) ? line_height(&layout) : 0;
}
