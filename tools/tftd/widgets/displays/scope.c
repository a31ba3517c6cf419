// SPDX-License-Identifier: GPL-2.0-or-later
#include "gauge.h"

#include <string.h>

#define MAX_TRACES	4
#define MAX_SAMPLES	512
#define LEGEND_DOT	10
#define GRID_PIXELS	24
#define LINE_WIDTH	2

enum mode { MODE_SCROLL, MODE_SWEEP };

struct scope {
	char **names, **colour_names, **history;
	int traces, length, mode;
	bool autoscale, fill;
	uint32_t colours[MAX_TRACES];

	/* A ring of @length samples, of which @count are in use and the next goes at @next. */
	int count, next;
	float samples[MAX_SAMPLES][MAX_TRACES];
	double latest[MAX_TRACES];
};

struct plot {
	const struct scope *scope;
	struct range range;
	struct box box;
};

static const struct property properties[] = {
	{ "traces", PROPERTY_INT, offsetof(struct scope, traces), "1",
	  "How many lines it draws, and so how many numbers make a sample.", 1, MAX_TRACES },
	{ "samples", PROPERTY_INT, offsetof(struct scope, length), "60",
	  "How many samples fill its width.", 2, MAX_SAMPLES },
	{ "mode", PROPERTY_CHOICE, offsetof(struct scope, mode), "scroll",
	  "Whether old samples move left, or are overwritten, which changes fewer pixels.",
	  .choices = "scroll|sweep" },
	{ "autoscale", PROPERTY_BOOL, offsetof(struct scope, autoscale), "false",
	  "Whether the range grows past min and max to hold the samples on show." },
	{ "fill", PROPERTY_BOOL, offsetof(struct scope, fill), "true",
	  "Whether the area under the first trace is tinted." },
	{ "names", PROPERTY_TEXTS, offsetof(struct scope, names), NULL,
	  "A name for each trace, for the legend." },
	{ "colours", PROPERTY_TEXTS, offsetof(struct scope, colour_names), NULL,
	  "A colour for each trace." },
	{ "history", PROPERTY_TEXTS, offsetof(struct scope, history), NULL,
	  "The first samples, each with spaces between its traces' numbers." },
	{ }
};

static void append(struct widget *widget, const double sample[MAX_TRACES])
{
	struct scope *scope = widget->data;
	double low = scope->autoscale ? -GAUGE_ANY_VALUE : widget->min;
	double high = scope->autoscale ? GAUGE_ANY_VALUE : widget->max;

	for (int i = 0; i < scope->traces; i++) {
		scope->latest[i] = CLAMP(sample[i], low, high);
		/* From min, so that a narrow range far from 0 keeps its detail in a float. */
		scope->samples[scope->next][i] = (float)(scope->latest[i] - widget->min);
	}
	scope->next = (scope->next + 1) % scope->length;
	scope->count = MIN(scope->count + 1, scope->length);
	widget->value = scope->latest[0];
}

static bool append_words(struct widget *widget, char **words, int count, GError **error)
{
	const struct scope *scope = widget->data;
	double sample[MAX_TRACES] = { 0 };

	if (count != scope->traces)
		return fail(error, "a sample is one number for each trace: %d, not %d",
			    scope->traces, count);
	for (int i = 0; i < count; i++)
		if (!parse_real(words[i], &sample[i], error))
			return false;
	append(widget, sample);
	return true;
}

static bool scope_set(struct widget *widget, char **words, GError **error)
{
	struct scope *scope = widget->data;

	if (words[0] && !words[1] && !g_ascii_strcasecmp(words[0], "clear")) {
		scope->count = 0;
		scope->next = 0;
		return true;
	}
	return append_words(widget, words, (int)g_strv_length(words), error);
}

static void scope_get(const struct widget *widget, struct call *call)
{
	const struct scope *scope = widget->data;

	for (int i = 0; i < scope->traces && scope->count; i++)
		reply_real(call, scope->latest[i]);
}

/* What it follows drives the first trace, and the others hold their level. */
static void scope_changed(struct widget *widget)
{
	const struct scope *scope = widget->data;
	double sample[MAX_TRACES];

	memcpy(sample, scope->latest, sizeof(sample));
	sample[0] = widget->value;
	append(widget, sample);
}

static bool check_one_each(const struct scope *scope, const char *key, char **list, GError **error)
{
	if (list && (int)g_strv_length(list) != scope->traces)
		return fail(error, "%s has %u entries, but traces is %d", key, g_strv_length(list),
			    scope->traces);
	return true;
}

static bool scope_init(struct widget *widget, GError **error)
{
	struct scope *scope = widget->data;

	if (!check_one_each(scope, "names", scope->names, error) ||
	    !check_one_each(scope, "colours", scope->colour_names, error))
		return false;
	for (int i = 0; i < scope->traces && scope->colour_names; i++)
		if (!colour_parse(scope->colour_names[i], &scope->colours[i], error))
			return false;

	for (int i = 0; scope->history && scope->history[i]; i++) {
		g_autoptr(GPtrArray) words = g_ptr_array_new();
		g_autofree char *line = g_strdup(scope->history[i]);
		int count = words_split(line, words, error);

		if (count < 0 || !append_words(widget, (char **)words->pdata, count, error)) {
			g_prefix_error(error, "entry %d of history: ", i + 1);
			return false;
		}
	}
	return true;
}

static uint32_t trace_colour(const struct widget *widget, const struct theme *theme, int trace)
{
	const uint32_t usual[] = { widget_accent(widget, theme), theme->warning, theme->good,
				   theme->danger };
	const struct scope *scope = widget->data;

	return scope->colour_names ? scope->colours[trace] : usual[trace];
}

/* It grows in round steps, so that the grid seldom moves. */
static struct range shown_range(const struct widget *widget)
{
	const struct scope *scope = widget->data;
	double span = widget->max - widget->min, low = 0, high = 0, step;
	struct range range = widget_range(widget);

	for (int i = 0; i < scope->count && scope->autoscale; i++) {
		for (int trace = 0; trace < scope->traces; trace++) {
			low = fmin(low, scope->samples[i][trace]);
			high = fmax(high, scope->samples[i][trace]);
		}
	}
	step = pow(10, floor(log10(fmax(high, span) - low)));
	if (low < 0)
		range.min = floor((widget->min + low) / step) * step;
	if (high > (float)span)
		range.max = ceil((widget->min + high) / step) * step;
	return range;
}

static double plot_y(const struct plot *plot, double value)
{
	return plot->box.y + plot->box.height * (1 - range_fraction(plot->range, value));
}

/* Draws the lines and their numbers, and narrows the plot to what is left. */
static void draw_grid(cairo_t *cr, const struct theme *theme, struct plot *plot)
{
	struct ticks ticks = range_ticks(plot->range, MIN(plot->box.height / GRID_PIXELS, 5));
	int width = ticks_text_width(ticks);
	struct box numbers = { 0 };
	char text[AXIS_TEXT_BYTES];

	if (plot->box.height >= 3 * AXIS_TEXT_HEIGHT && plot->box.width >= 4 * width + 20) {
		numbers = box_cut_left(&plot->box, width);
		box_cut_left(&plot->box, 5);
		plot->box = box_inset(plot->box, 0, AXIS_TEXT_HEIGHT / 2 - 2);
	}
	for (int i = 0; i < ticks.count; i++) {
		int y = (int)lround(plot_y(plot, ticks.first + i * ticks.step));

		paint_rounded(cr, (struct box){ plot->box.x, y, plot->box.width, 1 }, 0,
			      paint_mix(theme->surface, theme->track, 0.7));
		numbers.y = y - AXIS_TEXT_HEIGHT / 2;
		numbers.height = AXIS_TEXT_HEIGHT;
		paint_text(cr, numbers, tick_format(ticks, i, text), AXIS_TEXT_SIZE, ALIGN_END,
			   theme->faint_ink);
	}
}

/* A stretch of one trace: @count samples from @first in the ring, drawn from @column on. */
struct stretch {
	int trace, first, count, column;
};

static struct point stretch_point(const struct widget *widget, const struct plot *plot,
				  struct stretch stretch, int index)
{
	const struct scope *scope = plot->scope;
	float sample = scope->samples[(stretch.first + index) % scope->length][stretch.trace];
	double across = (double)(stretch.column + index) / (scope->length - 1);

	return (struct point){ plot->box.x + plot->box.width * across,
			       plot_y(plot, widget->min + sample) };
}

static void stretch_path(const struct widget *widget, cairo_t *cr, const struct plot *plot,
			 struct stretch stretch)
{
	struct point at = stretch_point(widget, plot, stretch, 0);

	cairo_move_to(cr, at.x, at.y);
	for (int i = 0; i < stretch.count; i++) {
		at = stretch_point(widget, plot, stretch, i);
		cairo_line_to(cr, at.x, at.y);
	}
}

static void draw_stretch(const struct widget *widget, cairo_t *cr, const struct plot *plot,
			 struct stretch stretch, uint32_t colour)
{
	if (stretch.count <= 0)
		return;
	if (plot->scope->fill && !stretch.trace) {
		stretch_path(widget, cr, plot, stretch);
		cairo_line_to(cr, stretch_point(widget, plot, stretch, stretch.count - 1).x,
			      plot_y(plot, 0));
		cairo_line_to(cr, stretch_point(widget, plot, stretch, 0).x, plot_y(plot, 0));
		paint_colour_alpha(cr, colour, 0.14);
		cairo_fill(cr);
	}
	stretch_path(widget, cr, plot, stretch);
	paint_colour(cr, colour);
	cairo_stroke(cr);
}

static void draw_trace(const struct widget *widget, cairo_t *cr, const struct plot *plot, int trace,
		       uint32_t colour)
{
	const struct scope *scope = plot->scope;
	struct stretch newer = { trace }, older = { trace };

	if (scope->mode == MODE_SCROLL) {
		newer.first = scope->next + scope->length - scope->count;
		newer.count = scope->count;
		newer.column = scope->length - scope->count;
	} else {
		/* A gap ahead of the newest sample shows where the sweep has got to. */
		newer.count = scope->next ? scope->next : scope->count;
		older.first = newer.count + scope->length / 32 + 1;
		older.column = older.first;
		older.count = scope->count - older.first;
	}
	draw_stretch(widget, cr, plot, older, colour);
	draw_stretch(widget, cr, plot, newer, colour);
}

/* From the right of @line, for as long as they fit. */
static void draw_legend(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			struct box *line)
{
	const struct text_style style = { .size = PAINT_CAPTION_SIZE };
	const struct scope *scope = widget->data;

	for (int i = scope->traces - 1; i >= 0; i--) {
		char value[PAINT_VALUE_BYTES] = "";
		g_autofree char *text = NULL;
		int width;

		if (scope->count)
			paint_format(widget, scope->latest[i], i == scope->traces - 1, value);
		text = g_strstrip(g_strjoin(" ", scope->names ? scope->names[i] : "", value, NULL));
		width = (int)ceil(font_width(&style, text));
		if (!*text || width + LEGEND_DOT > line->width)
			return;
		paint_text(cr, box_cut_right(line, width), text, style.size, ALIGN_END, theme->ink);
		if (scope->traces > 1)
			paint_disc(cr, box_centre(box_cut_right(line, LEGEND_DOT + 2)), 3,
				   trace_colour(widget, theme, i));
		box_cut_right(line, 6);
	}
}

static struct box draw_heading(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct text_style style = { .size = PAINT_CAPTION_SIZE };
	const struct scope *scope = widget->data;
	struct box line = paint_card_inner(widget, false), room = paint_card_inner(widget, true);

	if (!*widget->label && !scope->names)
		return paint_card(widget, cr, theme, NULL);
	if (scope->traces == 1 && !scope->names && scope->count)
		return gauge_heading(widget, cr, theme, scope->latest[0]);
	paint_card(widget, cr, theme, widget->label);
	line.height = room.y - line.y - 2;
	box_cut_left(&line, (int)fmin(font_width(&style, widget->label) + 4, line.width));
	if (line.height > 0)
		draw_legend(widget, cr, theme, &line);
	return room;
}

static void scope_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct scope *scope = widget->data;
	struct plot plot = { scope, shown_range(widget), draw_heading(widget, cr, theme) };

	plot.box = box_inset(plot.box, LINE_WIDTH / 2, LINE_WIDTH / 2);
	if (box_empty(plot.box))
		return;
	draw_grid(cr, theme, &plot);
	cairo_set_line_width(cr, LINE_WIDTH);
	cairo_set_line_cap(cr, CAIRO_LINE_CAP_ROUND);
	cairo_set_line_join(cr, CAIRO_LINE_JOIN_BEVEL);
	for (int i = scope->traces - 1; i >= 0; i--)
		draw_trace(widget, cr, &plot, i, trace_colour(widget, theme, i));
}

static const struct widget_class scope_class = {
	.name = "scope",
	.help = "A chart. 'set' appends a sample, one number for each trace, or takes 'clear'.",
	.width = 240, .height = 130,
	.kind = VALUE_NUMBER, .max = 100,
	.data_size = sizeof(struct scope),
	.properties = properties,
	.init = scope_init,
	.draw = scope_draw,
	.set = scope_set,
	.get = scope_get,
	.changed = scope_changed,
};

WIDGET_CLASS(scope_class);
