/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TFTKIT_IMAGE_H
#define TFTKIT_IMAGE_H

#include <linux/limits.h>
#include <linux/minmax.h>
#include <linux/types.h>

/* How many pixels of an image fit a machine word. */
#define WORD_PIXELS	((unsigned int)(sizeof(unsigned long) / sizeof(u16)))

/* Ranges exclude their end, as in struct drm_rect. */
struct tftkit_span {
	u16 x1, x2;
};

struct tftkit_rect {
	u16 x1, y1, x2, y2;
};

/* RGB565 in CPU byte order, upright as the client drew it, rows unpadded. */
struct tftkit_image {
	u16 *pixels;
	unsigned int width, height;
	bool deep;		/* a pixel has a second cell; see tftkit_deep.c */
};

struct tftkit_wire_format {
	u8 bytes;		/* 2 for RGB565; 3 for RGB666, which needs a deep image */
	bool blue_first;
};

/* How the upright picture lies in the controller's memory. */
struct tftkit_orientation {
	bool transpose;		/* a memory line is a column of the picture */
	bool flip_x;		/* addresses fall as the picture's x rises */
	bool flip_y;		/* addresses fall as the picture's y rises */
};

static inline u16 *tftkit_image_row(const struct tftkit_image *image, unsigned int y)
{
	return image->pixels + (y * image->width << image->deep);
}

static inline u32 tftkit_rect_area(struct tftkit_rect r)
{
	return (u32)(r.x2 - r.x1) * (r.y2 - r.y1);
}

static inline struct tftkit_rect tftkit_rect_enclose(struct tftkit_rect a, struct tftkit_rect b)
{
	return (struct tftkit_rect) {
		min(a.x1, b.x1), min(a.y1, b.y1), max(a.x2, b.x2), max(a.y2, b.y2)
	};
}

static inline bool tftkit_span_empty(struct tftkit_span span)
{
	return span.x1 >= span.x2;
}

static inline void tftkit_span_add(struct tftkit_span *span, struct tftkit_span more)
{
	if (tftkit_span_empty(*span)) {
		*span = more;
	} else if (!tftkit_span_empty(more)) {
		span->x1 = min(span->x1, more.x1);
		span->x2 = max(span->x2, more.x2);
	}
}

struct tftkit_span tftkit_convert_row(u16 *row, const u8 *src, unsigned int cpp,
				      struct tftkit_span span);
struct tftkit_span tftkit_convert_deep_row(u16 *row, const u8 *src, unsigned int cpp,
					   struct tftkit_span span);
void tftkit_pack_deep_run(u8 *wire, const u16 *pixels, long at, long step, u32 count);

struct tftkit_orientation tftkit_orient(unsigned int degrees);
struct tftkit_rect tftkit_rect_to_memory(const struct tftkit_image *image,
					 struct tftkit_orientation o, struct tftkit_rect r);
void tftkit_pack(void *wire, const struct tftkit_image *image, struct tftkit_orientation o,
		 struct tftkit_rect r, u32 first, u32 count);
void tftkit_swap_red_and_blue(u8 *wire, unsigned int pixel_bytes, u32 count);

#endif
