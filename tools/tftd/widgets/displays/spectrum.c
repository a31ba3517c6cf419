// SPDX-License-Identifier: GPL-2.0-or-later
#include "gauge.h"

#include <string.h>

#define MAX_COLUMNS		128
#define MAX_COLUMN_WIDTH	48
#define EMPTY_COLUMNS		16

struct spectrum {
	struct zones zones;
	char **names;
	int columns, segments;

	int count;
	double levels[MAX_COLUMNS];
};

static const struct property properties[] = {
	{ "columns", PROPERTY_INT, offsetof(struct spectrum, columns), "0",
	  "How many numbers 'set' must give; 0 for any number up to the limit.", 0, MAX_COLUMNS },
	{ "segments", PROPERTY_INT, offsetof(struct spectrum, segments), "0",
	  "How many pieces a column is in, if they fit; 0 for smooth.", 0, GAUGE_MAX_SEGMENTS },
	{ "names", PROPERTY_TEXTS, offsetof(struct spectrum, names), NULL,
	  "What is written under the columns, from the left." },
	WARNING_PROPERTY(struct spectrum),
	DANGER_PROPERTY(struct spectrum),
	ALARM_PROPERTY(struct spectrum),
	{ }
};

static bool spectrum_set(struct widget *widget, char **words, GError **error)
{
	struct spectrum *spectrum = widget->data;
	int count = (int)g_strv_length(words);
	double levels[MAX_COLUMNS];

	if (spectrum->columns && count != spectrum->columns)
		return fail(error, "the spectrum has %d columns, not %d", spectrum->columns, count);
	if (count < 1 || count > MAX_COLUMNS)
		return fail(error, "a spectrum has 1 to %d columns, not %d", MAX_COLUMNS, count);
	for (int i = 0; i < count; i++) {
		if (!parse_real(words[i], &levels[i], error))
			return false;
		levels[i] = CLAMP(levels[i], widget->min, widget->max);
	}
	memcpy(spectrum->levels, levels, count * sizeof(*levels));
	spectrum->count = count;
	widget->value = levels[0];
	return true;
}

static void spectrum_get(const struct widget *widget, struct call *call)
{
	const struct spectrum *spectrum = widget->data;

	for (int i = 0; i < spectrum->count; i++)
		reply_real(call, spectrum->levels[i]);
}

/* What it follows comes in at the right, and moves the other columns left. */
static void spectrum_changed(struct widget *widget)
{
	struct spectrum *spectrum = widget->data;
	int last = spectrum->count - 1;

	memmove(spectrum->levels, spectrum->levels + 1, last * sizeof(*spectrum->levels));
	spectrum->levels[last] = widget->value;
}

static bool spectrum_init(struct widget *widget, GError **error)
{
	struct spectrum *spectrum = widget->data;

	spectrum->count = spectrum->columns ? spectrum->columns : EMPTY_COLUMNS;
	for (int i = 0; i < spectrum->count; i++)
		spectrum->levels[i] = widget->min;
	return zones_init(&spectrum->zones, widget, error);
}

/* Where there are more values than pixels, a column shows the highest of those it stands for. */
static double column_value(const struct spectrum *spectrum, int column, int columns)
{
	double value = -INFINITY;

	for (int i = column * spectrum->count / columns;
	     i < (column + 1) * spectrum->count / columns; i++)
		value = fmax(value, spectrum->levels[i]);
	return value;
}

static void spectrum_draw(const struct widget *widget, cairo_t *cr, const struct theme *theme)
{
	const struct spectrum *spectrum = widget->data;
	struct box room = paint_card(widget, cr, theme, widget->label), names = { 0 };
	int columns = MIN(spectrum->count, room.width), pitch, gap;
	char **name = spectrum->names;
	struct level level = {
		{ widget_range(widget), .vertical = true }, &spectrum->zones, spectrum->segments,
		.colour = widget_accent(widget, theme),
		.track = paint_mix(theme->surface, theme->track, 0.5),
	};

	if (box_empty(room))
		return;
	pitch = room.width / columns;
	gap = pitch < 3 ? 0 : MAX(MAX(pitch / 5, 1), pitch - MAX_COLUMN_WIDTH);
	room = box_centred(room, pitch * columns, room.height);
	if (name && pitch >= 12 && room.height >= 3 * AXIS_TEXT_HEIGHT) {
		names = box_cut_bottom(&room, AXIS_TEXT_HEIGHT);
		box_cut_bottom(&room, 3);
	}
	level.radius = MIN((pitch - gap) / 3, 4);
	for (int i = 0; i < columns; i++) {
		level.axis.box = box_centred(box_cut_left(&room, pitch), pitch - gap, room.height);
		level.value = column_value(spectrum, i, columns);
		level_draw(cr, theme, &level);
		if (name && *name)
			paint_text(cr, box_cut_left(&names, pitch), *name++, AXIS_TEXT_SIZE,
				   ALIGN_CENTRE, theme->faint_ink);
	}
}

static const struct widget_class spectrum_class = {
	.name = "spectrum",
	.help = "A row of columns. 'set' takes a number for each.",
	.width = 240, .height = 130,
	.kind = VALUE_NUMBER, .max = 100,
	.data_size = sizeof(struct spectrum),
	.properties = properties,
	.init = spectrum_init,
	.draw = spectrum_draw,
	.set = spectrum_set,
	.get = spectrum_get,
	.changed = spectrum_changed,
};

WIDGET_CLASS(spectrum_class);
