/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A widget, and what its class gives to and gets from the screen that holds it. */
#ifndef TFTD_WIDGET_H
#define TFTD_WIDGET_H

#include <stddef.h>

#include "canvas.h"
#include "command.h"
#include "event.h"
#include "image.h"

#define WIDGET_TEXT_BYTES	256

/* A colour property that was not given. */
#define COLOUR_UNSET		0xff000000U

struct theme {
	const char *name;
	bool dark;
	uint32_t background;		/* of a form */
	uint32_t surface, raised;	/* of a card, and of a control on it */
	uint32_t track, outline;
	uint32_t ink, faint_ink;
	uint32_t accent, on_accent;
	uint32_t good, warning, danger;
};

extern const struct theme theme_dark, theme_light;

enum property_type {
	PROPERTY_INT,		/* int */
	PROPERTY_REAL,		/* double */
	PROPERTY_BOOL,		/* bool */
	PROPERTY_COLOUR,	/* uint32_t; COLOUR_UNSET without a fallback */
	PROPERTY_CHOICE,	/* int: the index in @choices */
	PROPERTY_TEXT,		/* char *; NULL without a fallback */
	PROPERTY_TEXTS,		/* char **, ending with NULL; NULL without a fallback */
	PROPERTY_IMAGE,		/* struct image *; NULL if not given */
};

/* A key of the screen file, which the loader parses into a class's data and later frees. */
/* NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): tables fill it in this order. */
struct property {
	const char *name;
	enum property_type type;
	size_t offset;
	const char *fallback;	/* as it would be written in the file; texts with commas between */
	const char *help;
	double min, max;	/* for numbers, unless both are 0 */
	const char *choices;	/* "a|b|c" */
	bool required;
};

enum value_kind {
	VALUE_NONE,
	VALUE_NUMBER,		/* from min to max, in steps if step is not 0 */
	VALUE_SWITCH,		/* 0 or 1; also on, off, true and false */
	VALUE_TEXT,
};

/* What draw() is asked for. The still layer lies beneath, and depends on no changing state. */
enum layers { LAYERS_BOTH, LAYER_STILL, LAYER_MOVING };

/* Every widget has these keys. A batch is undone by copying this and the class's data back. */
struct widget {
	const struct widget_class *class;
	void *data;			/* what changes lies in it, not behind a pointer */
	const char *name;		/* NULL if it has none */
	struct box box;			/* on the canvas */
	const char *label, *unit;	/* "" if it has none */
	uint32_t colour;		/* COLOUR_UNSET for the theme's accent */
	double min, max, step;
	int decimals;
	bool enabled;

	double value;
	char text[WIDGET_TEXT_BYTES];
	bool pressed;			/* a finger is on it; the screen sets this and redraws */
	enum layers layers;		/* always both, unless the class is layered */
};

struct widget_class {
	const char *name, *help;
	int width, height;		/* unless the file or its grid gives them */
	enum value_kind kind;
	double min, max, step;		/* likewise */
	size_t data_size;
	const struct property *properties;	/* ends with an empty entry; may be NULL */

	/*
	 * The origin is the widget's corner, and @cr is clipped to what needs drawing,
	 * where the form and the widgets beneath have just been drawn.
	 */
	void (*draw)(const struct widget *widget, cairo_t *cr, const struct theme *theme);

	/* The rest are optional. */

	/* Its touch() redraws what a press and a release change; the screen does not. */
	bool redraws_itself;

	/* Its draw() heeds @layers, so that an update can start from a copy of the still one. */
	bool layered;

	/*
	 * Once its keys are read, but for "value": checks them together, and may change min, max
	 * and step. The box has its given or natural size; the grid may change that at any time.
	 */
	bool (*init)(struct widget *widget, GError **error);
	/*
	 * From the press on it until the release, wherever that is, in its own coordinates. If
	 * it is hidden or disabled meanwhile, it gets a release far outside it.
	 */
	void (*touch)(struct widget *widget, struct touch touch);
	/* In place of the usual "set" and "get". The screen redraws after a set. */
	bool (*set)(struct widget *widget, char **words, GError **error);
	void (*get)(const struct widget *widget, struct call *call);
	/* After its value was set in the usual way, or by what it follows. */
	void (*changed)(struct widget *widget);
	/* While it is shown: returns the ms until the next call, or 0 to rest until it is set. */
	int (*animate)(struct widget *widget, bool advance);
	/* The radio group that it is in, or NULL. The screen keeps one of a group on. */
	const char *(*group)(const struct widget *widget);
	/* The widget that its keys type into, or NULL. */
	const char *(*target)(const struct widget *widget);
};

void widget_class_register(const struct widget_class *class);

#define WIDGET_CLASS(class)						\
	static void __attribute__((constructor)) register_##class(void)	\
	{								\
		widget_class_register(&(class));			\
	}

/* For touch(). Each redraws, and tells clients and the widgets that follow this one. */

/* Clamps and steps @value; does nothing if that leaves it as it was. */
void widget_change(struct widget *widget, double value);
void widget_change_text(struct widget *widget, const char *text);
/* A completed tap. It also shows the form that the widget's "show" key names. */
void widget_click(struct widget *widget);
/* A key: a character, "backspace", "clear" or "enter". It also edits the target's text. */
void widget_key(struct widget *widget, const char *key);

void widget_redraw(struct widget *widget);
/* @part is in the widget's own coordinates. */
void widget_redraw_part(struct widget *widget, struct box part);

static inline bool widget_draws(const struct widget *widget, enum layers layer)
{
	return widget->layers == LAYERS_BOTH || widget->layers == layer;
}

/* Where the value lies between min and max, from 0 to 1. */
static inline double widget_fraction(const struct widget *widget)
{
	return CLAMP((widget->value - widget->min) / (widget->max - widget->min), 0, 1);
}

static inline uint32_t widget_accent(const struct widget *widget, const struct theme *theme)
{
	return widget->colour == COLOUR_UNSET ? theme->accent : widget->colour;
}

#endif
