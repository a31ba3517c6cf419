/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What a Workshop project would tell the display, as the screen file's "genie" keys give it. */
#ifndef TFTD_GENIE_PROJECT_H
#define TFTD_GENIE_PROJECT_H

#include "screen.h"
#include "types.h"

#define GENIE_MAX_ITEMS		255	/* in a string or a magic frame */
#define GENIE_MAX_TRACES	4

enum report { REPORT_AUTO, REPORT_CHANGE, REPORT_RELEASE, REPORT_NEVER };
enum format { FORMAT_AUTO, FORMAT_INT16, FORMAT_UINT16, FORMAT_INT32, FORMAT_FLOAT };

struct object {
	int type, index;
	struct item *item;
	int line;
	bool later;			/* not the first in its widget's list */

	/* The widget's value is the host's times @scale, plus @offset. */
	double scale, offset;
	int format, report;
	char **texts;
	const char *first_text;
	GHashTable *codes;		/* by key; may be NULL */

	uint16_t last;			/* for a read, where the widget keeps no such value */
	uint16_t high;			/* of wide digits */
	bool has_high, was_float;
	double sample[GENIE_MAX_TRACES];
	int traces_written;
};

struct pin {
	int number;
	int level;			/* -1 until it has been read */
	bool unreadable;
};

struct project {
	GPtrArray *objects;
	GHashTable *by_number;
	GHashTable *by_item;		/* the one of its objects that reports */
	GPtrArray *sounds;		/* struct wav */
	GArray *outputs, *inputs;	/* struct pin */
	bool absolute, form_events, strict;
	int magic_limit;
};

/* That of the screen on the glass, or NULL. */
static inline struct project *genie_project(void)
{
	return view.screen ? view.screen->annex : NULL;
}

struct project *project_new(void);
void project_free(void *project);
/* Takes over @object, whose type and index must be free. */
void project_add(struct project *project, struct object *object);
/* NULL if there is none, or no project. */
struct object *project_object(const struct project *project, int type, int index);

#endif
