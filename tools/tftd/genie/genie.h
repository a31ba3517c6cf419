/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The parts of the ViSi-Genie front end. */
#ifndef TFTD_GENIE_H
#define TFTD_GENIE_H

#include "project.h"

enum frame_code {
	FRAME_READ = 0x00,
	FRAME_WRITE = 0x01,
	FRAME_STRING = 0x02,
	FRAME_WIDE_STRING = 0x03,
	FRAME_CONTRAST = 0x04,
	FRAME_REPORT = 0x05,
	FRAME_EVENT = 0x07,
	FRAME_MAGIC_BYTES = 0x08,
	FRAME_MAGIC_WORDS = 0x09,
	FRAME_REPORT_BYTES = 0x0a,
	FRAME_REPORT_WORDS = 0x0b,
	FRAME_LABEL = 0x0c,
};

/* A frame with a count has the code, the index and the count before its items. */
#define HEADER_BYTES	3
#define MAX_FRAME_BYTES	(HEADER_BYTES + 2 * GENIE_MAX_ITEMS + 1)

static inline uint8_t genie_checksum(const uint8_t *bytes, size_t size)
{
	uint8_t sum = 0;

	while (size--)
		sum ^= *bytes++;
	return sum;
}

/* requests.c. Widgets are not drawn until view_flush(). */
bool genie_write(int type, int index, uint16_t value, GError **error);
bool genie_read(int type, int index, uint16_t *value, GError **error);
bool genie_write_text(int type, int index, const char *text, GError **error);
/* Runs a command that has one number or none, and gives its result if asked. */
bool genie_command(const char *name, const int *argument, int *result, GError **error);

/* values.c. @half is OBJECT_DIGITS_HIGH for the upper half of wide digits. */
bool object_write(struct object *object, int half, uint16_t value, GError **error);
uint16_t object_read(struct object *object, int half);
bool object_write_text(struct object *object, const char *text, GError **error);

/* number.c */
double number_from_host(const struct object *object, uint16_t value);
uint16_t number_to_host(const struct object *object);
bool wide_write(struct object *object, bool high, uint16_t value, GError **error);
uint16_t wide_read(const struct object *object, bool high);
/* Shows a high half that its low half has not followed. */
void wide_settle(void);

/* text.c. Both return UTF-8 that fits a widget. Free it. */
char *text_from_bytes(const uint8_t *bytes, size_t count);
char *text_from_words(const uint8_t *bytes, size_t count);

/* devices.c */
bool sound_write(int action, uint16_t value, GError **error);
bool sound_read(int action, uint16_t *value, GError **error);
/* The line behind a pin object, or NULL. */
struct pin *pin_find(int type, int index);
/* Polls the project's input pins, for as long as it has some. */
void pins_watch(bool on);

/* reports.c */
void reports_start(void);
void reports_stop(void);
void report_value(enum frame_code code, int type, int index, uint16_t value);
/* Shows a form without telling the host. */
bool show_quietly(const struct form *form, GError **error);
/* Passes a magic frame's payload to the socket's clients. */
void magic_publish(int index, bool words, const uint8_t *bytes, size_t size);

#endif
