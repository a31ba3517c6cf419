/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the classes that show a level have in common. */
#ifndef TFTD_GAUGE_H
#define TFTD_GAUGE_H

#include "axis.h"

/* For classes that have no natural range. */
#define GAUGE_ANY_VALUE		1e12
#define GAUGE_MAX_SEGMENTS	100

enum alarm { ALARM_ABOVE, ALARM_BELOW };

struct zones {
	char *warning_text, *danger_text;	/* text, to tell 0 from none */
	int alarm;
	double warning, danger;			/* NaN for none */
};

/* For a class whose data has a member called "zones". */
#define WARNING_PROPERTY(type)								\
	{ "warning", PROPERTY_TEXT, offsetof(type, zones.warning_text), NULL,		\
	  "The value from which it takes the theme's warning colour." }
#define DANGER_PROPERTY(type)								\
	{ "danger", PROPERTY_TEXT, offsetof(type, zones.danger_text), NULL,		\
	  "The value from which it takes the theme's danger colour." }
#define ALARM_PROPERTY(type)								\
	{ "alarm", PROPERTY_CHOICE, offsetof(type, zones.alarm), "above",		\
	  "On which side of warning and danger the trouble lies.",			\
	  .choices = "above|below" }

/* A stretch of the range, from the threshold to the end. */
struct zone {
	struct range range;
	uint32_t colour;
};

bool zones_init(struct zones *zones, const struct widget *widget, GError **error);
uint32_t zones_colour(const struct zones *zones, const struct theme *theme, double value,
		      uint32_t usual);
/* Those that there are, in the order to draw them. Returns how many. */
int zones_list(const struct zones *zones, const struct widget *widget, const struct theme *theme,
	       struct zone list[2]);

/* A class's data that holds nothing else. */
struct zoned {
	struct zones zones;
};

extern const struct property zoned_properties[];
bool zoned_init(struct widget *widget, GError **error);

/* A level, in one piece or in segments that are lit once the value reaches their middle. */
struct level {
	struct axis axis;
	const struct zones *zones;
	int segments;
	double value, radius;
	uint32_t colour, track;
};

void level_draw(cairo_t *cr, const struct theme *theme, const struct level *level);

/* Whether its card is tall enough for a caption. */
static inline bool gauge_has_heading(const struct widget *widget)
{
	return paint_card_inner(widget, true).y != paint_card_inner(widget, false).y;
}

/* The size at which the longest value in the range fits, so that the number does not jump. */
double gauge_value_size(const struct widget *widget, int width, double most);
/* Draws a card with the label and the value on one line, and returns the room between them. */
struct box gauge_row(const struct widget *widget, cairo_t *cr, const struct theme *theme);
/* Draws a card with as much of @value and its unit as fits beside the label, above the room. */
struct box gauge_heading(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			 double value);
/* Draws a card with the value beside or under the room that it returns, @width wide or less. */
struct box gauge_column(const struct widget *widget, cairo_t *cr, const struct theme *theme,
			int width);

#endif
