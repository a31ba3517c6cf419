/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A loaded screen file, and the parts of the runtime that work on it. Classes do not see this. */
#ifndef TFTD_SCREEN_H
#define TFTD_SCREEN_H

#include "widget.h"

#define SCREEN_VERSION		1
#define SCREEN_MAX_WIDGETS	4096
#define SCREEN_MAX_FORMS	256
#define SCREEN_MAX_NAME_BYTES	64
#define SCREEN_MAX_IMAGES	256
#define SCREEN_MAX_IMAGE_PIXELS	(32 << 20)
#define GRID_MAX_CELLS		64	/* for columns, span and rows alike */

/* A widget with what only the screen knows of it. */
struct item {
	struct widget widget;
	struct form *form;
	int line;
	bool visible;

	bool positioned, fixed_width, fixed_height;
	int width, height;		/* as given, or natural */
	int span, rows;			/* 0 unless given */

	struct form *show;
	struct item *target;
	struct item *next_in_group;	/* a ring; NULL outside radio groups */
	struct item *source, *first_follower, *next_follower;
	uint64_t change;		/* the last to reach it; this ends loops */

	const char *analogue;
	double scale, offset;
	int period_ms;
	bool needed, unreadable;

	guint animation_timer, poll_timer;
	bool dirty, remembered;
	struct box dirty_box;		/* on the canvas, while it is dirty */
};

struct form {
	const struct screen *screen;
	const char *name, *title;
	int line;
	int columns;			/* 0 to choose */
	GPtrArray *items;		/* from the bottom up */
	int header_height;
};

struct screen {
	GPtrArray *forms, *items;
	GHashTable *forms_by_name, *items_by_name;
	GHashTable *images;		/* by path */
	GStringChunk *texts;
	GPtrArray *lists;		/* the arrays of PROPERTY_TEXTS */
	bool light;
	uint32_t accent;

	void *annex;			/* see loader_annex() */
	GDestroyNotify free_annex;
};

/* For a front end that must hear of nameless widgets too. Unlike events, it is told mid-batch. */
struct watcher {
	/* With the action and text of a "widget" event. */
	void (*touched)(const struct item *item, const char *action, const char *text);
	void (*shown)(const struct form *form);
};

extern const struct watcher *view_watcher;

/* What is on the glass. A failed batch puts all of it back. */
struct view {
	struct screen *screen;		/* NULL if none is loaded */
	struct form *form;
	struct theme theme;

	struct item *held;		/* by a finger, since it had this value */
	double held_value;
};

extern struct view view;

static inline struct item *item_of(struct widget *widget)
{
	return (struct item *)widget;
}

static inline bool item_shown(const struct item *item)
{
	return item->visible && item->form == view.form;
}

/* classes.c */
const struct widget_class *class_find(const char *name, GError **error);
void classes_print(void);

/* screen.c */
struct screen *screen_new(void);
void screen_free(struct screen *screen);
struct item *screen_item(const struct screen *screen, const char *name, GError **error);
struct form *screen_form(const struct screen *screen, const char *name, GError **error);

/* load.c. With @offline there are no analogue inputs, so their names are taken on trust. */
struct screen *screen_load(struct session *session, const char *path, bool offline, GError **error);

/* layout.c */
void screen_lay_out(struct screen *screen);

/* view.c. Nothing is drawn until view_flush(), which ends each command, touch and timer. */
void view_replace(struct screen *screen);
void view_show(struct form *form);
void view_set_theme(bool light);
void view_invalidate(void);
void view_invalidate_item(struct item *item);
void view_forget_stills(void);
void view_flush(void);
void view_stop(void);

/* value.c */
bool parse_switch(const char *word, bool *on, GError **error);
double item_fit(const struct item *item, double value);
/* As "set" does, but tells no other widget. */
bool item_parse(struct item *item, char **words, GError **error);
bool item_set(struct item *item, char **words, GError **error);
void item_set_number(struct item *item, double value);
/* Passes the value on to its radio group and its followers. */
void item_spread(struct item *item);

/* touch.c */
void touch_dispatch(struct touch touch);
/* Lets go of the widget under the finger, without a click. */
void touch_cancel(void);
bool touch_cancelling(void);

/* timers.c */
/* Both start and stop timers to suit the view; the first also takes fresh readings. */
void timers_sync(void);
void timers_resume(void);
void timers_stop(struct screen *screen);
void timers_animate(struct item *item);
/* Reads the analogue input behind @item, unless it is being polled. */
void timers_refresh(struct item *item);

/* undo.c */
void undo_begin(void);
void undo_end(bool failed);
/* Call before changing an item. */
void undo_remember(struct item *item);
/* Frees a screen that has left the view, once no batch can bring it back. */
void undo_release(struct screen *screen);

#endif
