/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What happens on the glass, for modules and for the clients of "events". */
#ifndef TFTD_EVENT_H
#define TFTD_EVENT_H

#include <stdbool.h>

enum touch_phase { TOUCH_PRESS, TOUCH_MOVE, TOUCH_RELEASE };

/* In the canvas's coordinates. */
struct touch {
	enum touch_phase phase;
	int x, y;
};

/* Tells clients, and then each listener. A listener is for the life of tftd. */
void touch_publish(struct touch touch);
void touch_listen(void (*listener)(struct touch touch));

/* A field is a number unless it has a text. */
struct event_field {
	const char *key, *text;
	double number;
};

/*
 * Sends "event TYPE VALUE...", or {"type":"TYPE","key":VALUE,...}, to clients
 * that asked. Text is escaped here. @fields ends with an empty entry.
 */
void event_publish(const char *type, const struct event_field *fields);

/* For front ends. */
void event_listen(void (*listener)(const char *words, const char *json));

#endif
