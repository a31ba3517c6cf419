// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Prints what converting, comparing and planning cost on each pattern, in ns a
 * pixel at two sizes. Under --virtual-time that is instructions a pixel.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "tftkit_shadow.h"
#include "util.h"

#define FRAMES	4

static const struct tftkit_costs spi_32mhz = { 83800, 500, 15000, 1800 };

/* Noise, of which some pixels change in every frame, or which moves sideways. */
struct pattern {
	const char *name;
	bool (*changes)(int x, int y, int width);
	int pan;
};

static bool none(int x, int y, int width)
{
	return false;
}

static bool readouts(int x, int y, int width)
{
	return x % 160 < 64 && y % 160 < 32;
}

static bool all(int x, int y, int width)
{
	return true;
}

static bool checkerboard(int x, int y, int width)
{
	return (x + y) % 2;
}

static bool one_a_row(int x, int y, int width)
{
	uint32_t seed = y;

	return x == random_below(&seed, width);
}

/* As many separate strips as there can be. */
static bool dots(int x, int y, int width)
{
	return !(x % (TFTKIT_JOIN_PIXELS + 1)) && !(y % 2);
}

static bool specks(int x, int y, int width)
{
	uint32_t seed = x * 4099 + y * 7919 * 4099;

	return !random_below(&seed, 20);
}

static const struct pattern patterns[] = {
	{ "identical", none }, { "readouts", readouts }, { "every-pixel", all },
	{ "pan", none, 4 }, { "checkerboard", checkerboard }, { "one-pixel-a-row", one_a_row },
	{ "dots", dots }, { "specks", specks },
};

static void draw(uint32_t *pixels, const struct pattern *pattern, int width, int height, int frame)
{
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			uint32_t seed = (x + pattern->pan * frame) * 104729U + y * 15485863U;

			*pixels++ = random_below(&seed, 1 << 24) ^
				    (pattern->changes(x, y, width) ? frame << 11 : 0);
		}
	}
}

static void pass(struct tftkit_shadow *shadow, const uint32_t *pixels)
{
	struct tftkit_span whole = { 0, shadow->frame.width };

	for (unsigned int y = 0; y < shadow->frame.height; y++, pixels += whole.x2)
		tftkit_span_add(&shadow->changed[y],
				tftkit_convert_row(tftkit_image_row(&shadow->frame, y),
						   (const u8 *)pixels, 4, whole));
	tftkit_shadow_update(shadow, &spi_32mhz, (struct tftkit_freedom){ .scroll = true });
}

static double ns_a_pixel(const struct pattern *pattern, int width, int height)
{
	struct tftkit_image shape = { NULL, width, height };
	void *memory = must_have(calloc(1, tftkit_shadow_size(shape)), "shadow");
	uint32_t *pixels = must_have(malloc(sizeof(*pixels) * width * height), "frame");
	struct tftkit_shadow shadow;
	int64_t total_us = 0;

	tftkit_shadow_init(&shadow, memory, shape, true);
	for (int frame = 0; frame <= FRAMES; frame++) {
		int64_t start_us;

		draw(pixels, pattern, width, height, frame);
		start_us = now_us();
		pass(&shadow, pixels);
		total_us += frame ? now_us() - start_us : 0;
	}
	free(pixels);
	free(memory);
	return (double)total_us * 1000 / FRAMES / width / height;
}

int main(void)
{
	must(mlockall(MCL_CURRENT), "mlockall");
	for (size_t i = 0; i < ARRAY_SIZE(patterns); i++)
		printf("%s %f %f\n", patterns[i].name, ns_a_pixel(&patterns[i], 480, 320),
		       ns_a_pixel(&patterns[i], 1518, 1012));
	return 0;
}
