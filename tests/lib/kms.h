/* SPDX-License-Identifier: GPL-2.0-or-later */
/* An ordinary KMS client of the SPI panel. */
#ifndef TESTS_KMS_H
#define TESTS_KMS_H

#include <drm_fourcc.h>
#include <xf86drm.h>
#include <xf86drmMode.h>

#include "picture.h"

struct kms {
	int fd;
	uint32_t connector, crtc, plane;
	drmModeModeInfo mode;
	int width, height;
};

/* Zero means the obvious: the screen's size, XRGB8888, no padding. */
struct kms_layout {
	uint32_t format;
	int width, height;
	uint32_t padding, offset;	/* bytes after each row, and before the first */
};

struct kms_buffer {
	uint32_t id, format, pitch;
	uint8_t *pixels;
	void *mapping;
	size_t size;
};

struct kms_event {
	unsigned int sequence;
	int64_t time_us;
};

/* Buffers last as long as the connection. */
void kms_open(struct kms *kms);
void kms_close(struct kms *kms);
uint32_t kms_property(const struct kms *kms, uint32_t object, const char *name);

struct kms_buffer kms_dumb_buffer(const struct kms *kms, struct kms_layout layout);
/* Memory that another driver exports as a dma-buf. */
struct kms_buffer kms_imported_buffer(const struct kms *kms, struct kms_layout layout);
struct kms_buffer kms_foreign_buffer(const struct kms *kms, int card, struct kms_layout layout);
/* The mapping keeps the connection open. */
void kms_unmap(const struct kms_buffer *buffer);
void kms_draw(const struct kms_buffer *buffer, const struct picture *picture);
void kms_draw_box(const struct kms_buffer *buffer, const struct picture *picture, struct box box);

/* These return 0 or a negative error. Flips wait for their event. */
int kms_show(const struct kms *kms, const struct kms_buffer *buffer, int x, int y);
int kms_flip(const struct kms *kms, const struct kms_buffer *buffer);
int kms_flip_with_damage(const struct kms *kms, const struct kms_buffer *buffer,
			 const struct box *damage, int count);
int kms_dirty(const struct kms *kms, const struct kms_buffer *buffer, const struct box *damage);
int kms_dpms(const struct kms *kms, bool on);
struct kms_event kms_wait_event(const struct kms *kms);

/* A double-buffered client that draws whole frames and reports no damage. */
struct screen {
	struct kms kms;
	struct kms_buffer buffers[2];
	int front;
	struct picture *picture;
};

/* Opening shows black. */
void screen_open(struct screen *screen, struct kms_layout layout);
/* Opens without showing anything. */
void screen_prepare(struct screen *screen, struct kms_layout layout);
void screen_close(struct screen *screen);
/* Draws the picture into the hidden buffer, which the caller is to show. */
const struct kms_buffer *screen_render(struct screen *screen);
void screen_present(struct screen *screen);

#endif
