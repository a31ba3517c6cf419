/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Pictures in memory, and just enough drawing for tests. Drawing is clipped. */
#ifndef TESTS_PICTURE_H
#define TESTS_PICTURE_H

#include <stdbool.h>
#include <stdint.h>

#define GLYPH_WIDTH	8
#define GLYPH_HEIGHT	16
#define RGB565_BITS	0xf8fcf8

struct picture {
	int width, height;
	uint32_t pixels[];	/* 0xRRGGBB */
};

struct box {
	int x, y, width, height;
};

static inline uint32_t *picture_at(const struct picture *picture, int x, int y)
{
	return (uint32_t *)&picture->pixels[y * picture->width + x];
}

static inline struct box picture_box(const struct picture *picture)
{
	return (struct box){ 0, 0, picture->width, picture->height };
}

static inline uint16_t to_rgb565(uint32_t rgb)
{
	return (rgb >> 19 & 31) << 11 | (rgb >> 10 & 63) << 5 | (rgb >> 3 & 31);
}

/* Black. Release it with free(). */
struct picture *picture_new(int width, int height);
void picture_copy(struct picture *to, const struct picture *from);

void picture_fill(struct picture *picture, struct box box, uint32_t rgb);
void picture_noise(struct picture *picture, struct box box, uint32_t *seed);
/* Paints a random box with noise and returns it. */
struct box picture_scribble(struct picture *picture, uint32_t *seed);
/* In the console's font, so only in the guest. */
void picture_text(struct picture *picture, int x, int y, int scale, uint32_t rgb, const char *text);

/* Counts the pixels that differ in RGB565. */
int picture_difference(const struct picture *a, const struct picture *b);
int picture_difference_in(const struct picture *a, const struct picture *b, uint32_t mask);

/* Binary PPM. Loading returns NULL if the file is not there. */
struct picture *picture_load(const char *path);
void picture_save_ppm(const struct picture *picture, const char *path);
void picture_save_png(const struct picture *picture, const char *path);

#endif
