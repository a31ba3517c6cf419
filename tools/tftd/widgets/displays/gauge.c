// SPDX-License-Identifier: GPL-2.0-or-later
#include "gauge.h"

#define MIN_SEGMENT_PITCH	3
#define ROW_GAP			8
#define MIN_SIDE_VALUE_WIDTH	56

static bool parse_threshold(const struct widget *widget, const char *key, const char *text,
			    double *value, GError **error)
{
	*value = NAN;
	if (!text)
		return true;
	if (!parse_real(text, value, error)) {
		g_prefix_error(error, "%s: ", key);
		return false;
	}
	if (*value < widget->min || *value > widget->max)
		return fail(error, "%s %g is not between min %g and max %g", key, *value,
			    widget->min, widget->max);
	return true;
}

/* False for a threshold that was not given. */
static bool reaches(const struct zones *zones, double value, double threshold)
{
	return zones->alarm == ALARM_BELOW ? value <= threshold : value >= threshold;
}

bool zones_init(struct zones *zones, const struct widget *widget, GError **error)
{
	if (!parse_threshold(widget, "warning", zones->warning_text, &zones->warning, error) ||
	    !parse_threshold(widget, "danger", zones->danger_text, &zones->danger, error))
		return false;
	if (reaches(zones, zones->warning, zones->danger))
		return fail(error,
			    "danger %g would hide warning %g; change them or give 'alarm: %s'",
			    zones->danger, zones->warning,
			    zones->alarm == ALARM_BELOW ? "above" : "below");
	return true;
}

uint32_t zones_colour(const struct zones *zones, const struct theme *theme, double value,
		      uint32_t usual)
{
	if (reaches(zones, value, zones->danger))
		return theme->danger;
	return reaches(zones, value, zones->warning) ? theme->warning : usual;
}

int zones_list(const struct zones *zones, const struct widget *widget, const struct theme *theme,
	       struct zone list[2])
{
	const double thresholds[] = { zones->warning, zones->danger };
	const uint32_t colours[] = { theme->warning, theme->danger };
	int count = 0;

	for (int i = 0; i < 2; i++) {
		struct range range = widget_range(widget);

		if (isnan(thresholds[i]))
			continue;
		if (zones->alarm == ALARM_BELOW)
			range.max = thresholds[i];
		else
			range.min = thresholds[i];
		list[count++] = (struct zone){ range, colours[i] };
	}
	return count;
}

const struct property zoned_properties[] = {
	WARNING_PROPERTY(struct zoned),
	DANGER_PROPERTY(struct zoned),
	ALARM_PROPERTY(struct zoned),
	{ }
};

bool zoned_init(struct widget *widget, GError **error)
{
	struct zoned *zoned = widget->data;

	return zones_init(&zoned->zones, widget, error);
}

static void draw_segments(cairo_t *cr, const struct theme *theme, const struct level *level,
			  int count)
{
	struct range range = level->axis.range;
	int length = axis_length(level->axis), gap = CLAMP(length / count / 4, 1, 3);
	/* Unequal segments show when they are small, and a few unused pixels at the ends do not. */
	int spare = (length + gap) % count, unused = spare * 12 <= length ? spare : 0;
	int used = length + gap - unused;

	for (int i = 0; i < count; i++) {
		double middle = range.min + (range.max - range.min) * (i + 0.5) / count;
		uint32_t colour = zones_colour(level->zones, theme, middle, level->colour);
		struct box box = axis_part(level->axis, unused / 2 + used * i / count,
					   unused / 2 + used * (i + 1) / count - gap);

		paint_rounded(cr, box, box_short_side(box) > 3 ? 2 : 0,
			      level->value >= middle ? colour : level->track);
	}
}

void level_draw(cairo_t *cr, const struct theme *theme, const struct level *level)
{
	struct axis axis = level->axis;
	struct box box = axis.box;
	int segments = MIN(level->segments, axis_length(axis) / MIN_SEGMENT_PITCH);
	struct box filled = axis_part(axis, 0, axis_offset(axis, level->value));
	uint32_t colour = zones_colour(level->zones, theme, level->value, level->colour);

	if (segments > 1) {
		draw_segments(cr, theme, level, segments);
		return;
	}
	paint_rounded(cr, box, level->radius, level->track);
	if (box_short_side(filled) >= 2 * level->radius) {
		paint_rounded(cr, filled, level->radius, colour);
		return;
	}
	/* A short fill has tighter corners than the track, and would stick out of it. */
	cairo_save(cr);
	paint_rounded_path(cr, box.x, box.y, box.width, box.height, level->radius);
	cairo_clip(cr);
	paint_rounded(cr, filled, level->radius, colour);
	cairo_restore(cr);
}

/* As paint_value() would draw it. */
static double widest_value(const struct widget *widget, double size)
{
	const struct text_style bold = { .size = size, .bold = true };
	const struct text_style unit = { .size = fmax(size * 0.55, fmin(size, 11)) };
	char low[PAINT_VALUE_BYTES], high[PAINT_VALUE_BYTES];

	paint_format(widget, widget->min, false, low);
	paint_format(widget, widget->max, false, high);
	return fmax(font_width(&bold, low), font_width(&bold, high)) +
	       font_width(&unit, widget->unit) + size / 8 + 4;
}

double gauge_value_size(const struct widget *widget, int width, double most)
{
	return floor(fmin(most, fmax(most * width / widest_value(widget, most), 11)));
}

static void draw_value(const struct widget *widget, cairo_t *cr, const struct theme *theme,
		       struct box box, double size, enum align across)
{
	if (widget_draws(widget, LAYER_MOVING))
		paint_value(widget, cr, theme, box, size, across);
}

struct box gauge_row(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct text_style style = { .size = PAINT_CAPTION_SIZE };
	struct box room = paint_card(widget, cr, theme, NULL);
	int size = CLAMP(room.height / 2, PAINT_CAPTION_SIZE + 1, 20), whole = room.width;
	struct widget shown = *widget;
	int width;

	if (room.height < AXIS_TEXT_HEIGHT)
		return room;
	if (widest_value(widget, size) > whole * 0.4)
		shown.unit = "";
	width = (int)ceil(widest_value(&shown, size));
	if (width <= whole / 2) {
		draw_value(&shown, cr, theme, box_cut_right(&room, width), size, ALIGN_END);
		box_cut_right(&room, ROW_GAP / 2);
	}
	width = (int)fmin(ceil(font_width(&style, widget->label)), room.width / 2.0);
	if (*widget->label && room.width >= 64) {
		struct box label = box_cut_left(&room, width);

		if (widget_draws(widget, LAYER_STILL))
			paint_text(cr, label, widget->label, style.size, ALIGN_START,
				   theme->faint_ink);
		box_cut_left(&room, ROW_GAP);
	}
	return room;
}

struct box gauge_heading(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			 double value)
{
	const struct text_style style = { .size = PAINT_CAPTION_SIZE };
	double spare = paint_card_inner(widget, false).width - font_width(&style, widget->label);
	char reading[PAINT_VALUE_BYTES];

	paint_format(widget, value, widest_value(widget, PAINT_CAPTION_SIZE + 1) < spare, reading);
	return paint_card_reading(widget, cr, theme, widget->label,
				  font_width(&style, reading) < spare + 8 ? reading : NULL);
}

struct box gauge_column(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			int width)
{
	struct box room = paint_card(widget, cr, theme, widget->label), text;
	int spare = room.width - width - ROW_GAP;

	if (spare >= MIN_SIDE_VALUE_WIDTH && room.width * 5 > room.height * 4) {
		text = box_cut_left(&room, spare);
		box_cut_left(&room, ROW_GAP);
		draw_value(widget, cr, theme, text, gauge_value_size(widget, spare, 36),
			   ALIGN_START);
	} else if (room.height >= 48 && room.width >= 24) {
		text = box_cut_bottom(&room, CLAMP(room.height / 6, 16, 28));
		box_cut_bottom(&room, 3);
		draw_value(widget, cr, theme, text, gauge_value_size(widget, text.width, 22),
			   ALIGN_CENTRE);
	}
	return box_centred(room, width, room.height);
}
