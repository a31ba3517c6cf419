// SPDX-License-Identifier: GPL-2.0-or-later
#include <math.h>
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

/* Prose: words of 1 to 9 letters in lines that end anywhere in the right half. */
static void text_line(struct picture *picture, int y, uint32_t number)
{
	static const char letters[] = "eeeeeettttaaaaooooiiinnnssshhhrrrddllcumwfgypbvk";
	int columns = picture->width / GLYPH_WIDTH;
	uint32_t seed = number << 12;
	char text[128] = "";

	columns -= random_below(&seed, columns / 2);
	for (int i = 0; i < columns; i++)
		for (int n = 1 + random_below(&seed, 9); n && i < columns; n--)
			text[i++] = letters[random_below(&seed, sizeof(letters) - 1)];
	for (int i = 0; i < columns; i++)
		text[i] = (char)(text[i] ?: ' ');
	picture_text(picture, 0, y, 1, INK, text);
}

static void text(struct picture *picture, int frame)
{
	picture_fill(picture, picture_box(picture), 0);
	for (int row = 0; row < picture->height / GLYPH_HEIGHT; row++)
		text_line(picture, row * GLYPH_HEIGHT, frame + row);
}

static void framed_text(struct picture *picture, int frame)
{
	uint32_t seed = 1;

	text(picture, frame);
	picture_noise(picture, (struct box){ 0, 0, picture->width, 32 }, &seed);
	picture_noise(picture, (struct box){ 0, picture->height - 16, picture->width, 16 }, &seed);
}

static void pan(struct picture *picture, int frame)
{
	for (int x = 0; x < picture->width; x++) {
		uint32_t seed = (uint32_t)(x + 4 * frame) << 12;

		picture_noise(picture, (struct box){ x, 0, 1, picture->height }, &seed);
	}
}

/* A filled trace on a grid that moves with it, beside a fixed scale. */
static void chart(struct picture *picture, int frame)
{
	picture_fill(picture, picture_box(picture), 0x101820);
	for (int x = 48; x < picture->width; x++) {
		int time = x + 2 * frame;
		int top = picture->height / 2 + (int)(70 * sin(time / 23.0) + 40 * sin(time / 7.3));

		if (!(time % 40))
			picture_fill(picture, (struct box){ x, 0, 1, picture->height }, 0x384858);
		picture_fill(picture, (struct box){ x, top, 1, picture->height }, 0x205878);
		picture_fill(picture, (struct box){ x, top, 1, 3 }, 0x40b8f8);
	}
	for (int y = 8; y < picture->height; y += 48)
		picture_text(picture, 8, y, 1, INK, "100");
}

const struct workload workloads[] = {
	{ "identical", identical },
	{ "corners", corners },
	{ "dashboard", dashboard },
	{ "sprites", sprites },
	{ "everything", everything },
	{ "text", text },
	{ "framed-text", framed_text },
	{ "pan", pan },
	{ "chart", chart },
	{ }
};

const struct workload *workload_named(const char *name)
{
	for (const struct workload *workload = workloads; workload->name; workload++)
		if (!strcmp(workload->name, name))
			return workload;
	errx(1, "no workload '%s'", name);
}

struct traffic workload_count(const struct workload *workload, struct picture *picture,
			      void (*present)(void *client), void *client, int frames)
{
	struct picture *previous = picture_new(picture->width, picture->height);
	struct traffic traffic = {};
	int64_t wire_ns, bytes;

	workload->draw(picture, 0);
	present(client);
	traffic.wrong_pixels = sim_wrong_pixels(picture);
	sim_settle(5000);
	wire_ns = sim_stat("panel.wire_ns");
	bytes = sim_stat("panel.bytes");

	for (int frame = 1; frame <= frames && !traffic.wrong_pixels; frame++) {
		picture_copy(previous, picture);
		workload->draw(picture, frame);
		present(client);
		traffic.wrong_pixels = sim_wrong_pixels(picture);
		traffic.changed_pixels += picture_difference(previous, picture);
	}
	sim_settle(5000);

	traffic.wire_us = (double)(sim_stat("panel.wire_ns") - wire_ns) / 1000 / frames;
	traffic.bytes = (double)(sim_stat("panel.bytes") - bytes) / frames;
	traffic.changed_pixels /= frames;
	free(previous);
	return traffic;
}

static void flip(void *screen)
{
	screen_present(screen);
}

struct traffic workload_measure(const struct workload *workload, struct screen *screen, int frames)
{
	/* A restart, so that the controller is not left scrolled by whatever ran before. */
	must(kms_dpms(&screen->kms, false), "blanking");
	must(kms_dpms(&screen->kms, true), "unblanking");
	return workload_count(workload, screen->picture, flip, screen, frames);
}

void reel_record(struct reel *reel, const struct kms *kms, const char *workload)
{
	for (int i = 0; i < REEL_FRAMES; i++) {
		reel->pictures[i] = picture_new(kms->width, kms->height);
		reel->buffers[i] = kms_dumb_buffer(kms, (struct kms_layout){});
		workload_named(workload)->draw(reel->pictures[i], i);
		kms_draw(&reel->buffers[i], reel->pictures[i]);
	}
}

void reel_free(struct reel *reel)
{
	for (int i = 0; i < REEL_FRAMES; i++)
		free(reel->pictures[i]);
}

int reel_play(const struct reel *reel, const struct kms *kms, int ms)
{
	int64_t end_us = now_us() + ms * 1000LL;
	int flips = 0;

	while (now_us() < end_us)
		must(kms_flip(kms, &reel->buffers[flips++ % REEL_FRAMES]), "page flip");
	return flips;
}
