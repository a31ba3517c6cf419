/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The object types of ViSi-Genie, and the widgets that can stand for each. */
#ifndef TFTD_GENIE_TYPES_H
#define TFTD_GENIE_TYPES_H

#include "widget.h"

#define GENIE_TYPES		68
#define GENIE_INDEXES		256

#define OBJECT_FORM		10
#define OBJECT_STRINGS		17
#define OBJECT_PIN_OUTPUT		28
#define OBJECT_PIN_INPUT		29
#define OBJECT_DIGITS_HIGH	38
#define OBJECT_LABEL		41
#define OBJECT_DIGITS_LOW		47

/* What an object's 16 bits mean. */
enum role {
	ROLE_LEVEL,		/* counted from the widget's min */
	ROLE_NUMBER,
	ROLE_DIGITS,		/* without the decimal point */
	ROLE_WIDE_DIGITS,	/* half of 32 bits, or all of 16 */
	ROLE_STILL,		/* nothing */
	ROLE_TEXT,
	ROLE_KEYS,
	ROLE_COLOUR,
	ROLE_SPECTRUM,
	ROLE_SCOPE,
	ROLE_TIMER,
	ROLE_PIN_OUTPUT,
	ROLE_PIN_INPUT,
	ROLE_FORM,
	ROLE_SOUND,
	ROLE_MAGIC,
};

struct genie_type {
	const char *name;	/* as in a Workshop project */
	enum role role;
	const char *classes;	/* that are one without being told to be, with spaces between */
	const char *alias;	/* where the host libraries' constant differs */
};

extern const struct genie_type genie_types[GENIE_TYPES];

/* Takes "Slider0", "GENIE_OBJ_SLIDER 0", "4 0" and the like. Without an index, that is -1. */
bool genie_type_parse(const char *text, int *type, int *index, GError **error);
bool genie_type_suits(int type, const struct widget_class *class);
/* Wider than suiting: whether it can be told to be one. */
bool genie_type_fits(int type, const struct widget_class *class, GError **error);

#endif
