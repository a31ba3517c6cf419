// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim.h"
#include "util.h"
#include "workloads.h"

#define INK	0xf0f4f8

/* A gradient with grain, so that no two neighbours are sure to match. */
static void background(struct picture *picture)
{
	uint32_t seed = 1;

	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			int grain = random_below(&seed, 16);

			*picture_at(picture, x, y) = (x / 8 + grain) << 16 |
						     (16 + y / 6 + grain) << 8 | (80 + grain);
		}
	}
}

/* The hardest case of a field: its paper changes with its digits, so every pixel does. */
static void field(struct picture *picture, struct box box, int frame, uint32_t seed)
{
	int scale = box.height / GLYPH_HEIGHT, digits = box.width / GLYPH_WIDTH / scale;
	char text[16] = "";

	seed = seed * 1000 + frame;
	for (int i = 0; i < digits; i++)
		text[i] = (char)('0' + random_below(&seed, 10));
	picture_fill(picture, box, frame % 2 ? 0x102030 : 0x203040);
	picture_text(picture, box.x, box.y, scale, frame % 2 ? INK : 0xffe080, text);
}

static void identical(struct picture *picture, int frame)
{
	background(picture);
}

static void corners(struct picture *picture, int frame)
{
	background(picture);
	field(picture, (struct box){ 0, 0, 48, 16 }, frame, 1);
	field(picture, (struct box){ picture->width - 48, picture->height - 16, 48, 16 }, frame, 2);
}

static void dashboard(struct picture *picture, int frame)
{
	background(picture);
	for (int i = 0; i < 6; i++) {
		int x = 16 + i % 3 * (picture->width / 3), y = 48 + i / 3 * (picture->height / 2);
		int level = 8 + abs((frame * (3 + i) + 20 * i) % 112 - 56);

		field(picture, (struct box){ x, y, 64, 32 }, frame, i);
		picture_fill(picture, (struct box){ x, y + 48, 64, 8 }, 0x303030);
		picture_fill(picture, (struct box){ x, y + 48, level, 8 }, 0x40d080);
	}
}

static int bounce(int position, int range)
{
	return abs(position % (2 * range) - range);
}

static void sprites(struct picture *picture, int frame)
{
	uint32_t places = 7;

	background(picture);
	for (uint32_t i = 0; i < 12; i++) {
		int x = random_below(&places, 999), y = random_below(&places, 999);
		uint32_t texture = i << 20;
		struct box box = {
			bounce(x + frame * (2 + (int)i % 3), picture->width - 24),
			bounce(y + frame * (1 + (int)i % 4), picture->height - 24), 24, 24
		};

		picture_noise(picture, box, &texture);
	}
}

static void everything(struct picture *picture, int frame)
{
	uint32_t seed = (uint32_t)frame << 20;

	/* The top bit of green alternates, so no pixel survives by chance. */
	picture_noise(picture, picture_box(picture), &seed);
	for (int i = 0; i < picture->width * picture->height; i++)
		picture->pixels[i] = (picture->pixels[i] & ~0x8000) | (frame % 2) << 15;
}

const struct workload workloads[] = {
	{ "identical", identical },
	{ "corners", corners },
	{ "dashboard", dashboard },
	{ "sprites", sprites },
	{ "everything", everything },
	{ }
};

const struct workload *workload_named(const char *name)
{
	for (const struct workload *workload = workloads; workload->name; workload++)
		if (!strcmp(workload->name, name))
			return workload;
	errx(1, "no workload '%s'", name);
}

static int show_frame(const struct workload *workload, struct screen *screen, int frame)
{
	workload->draw(screen->picture, frame);
	screen_present(screen);
	return sim_wrong_pixels(screen->picture);
}

struct traffic workload_measure(const struct workload *workload, struct screen *screen, int frames)
{
	struct picture *previous = picture_new(screen->kms.width, screen->kms.height);
	struct traffic traffic = { .wrong_pixels = show_frame(workload, screen, 0) };
	int64_t wire_ns, bytes;

	sim_settle(5000);
	wire_ns = sim_stat("spi0.0.wire_ns");
	bytes = sim_stat("spi0.0.bytes");

	for (int frame = 1; frame <= frames && !traffic.wrong_pixels; frame++) {
		picture_copy(previous, screen->picture);
		traffic.wrong_pixels = show_frame(workload, screen, frame);
		traffic.changed_pixels += picture_difference(previous, screen->picture);
	}
	sim_settle(5000);

	traffic.wire_us = (double)(sim_stat("spi0.0.wire_ns") - wire_ns) / 1000 / frames;
	traffic.bytes = (double)(sim_stat("spi0.0.bytes") - bytes) / frames;
	traffic.changed_pixels /= frames;
	free(previous);
	return traffic;
}
