// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * tftdemo [FILE.png]: a moving dashboard, drawn as any KMS client would: whole
 * frames and no damage clips. With a file, it stops, saves the glass and prints
 * what the frames cost. Without, it also marks where it is touched.
 */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "sim.h"
#include "touch.h"
#include "util.h"
#include "workloads.h"

#define FRAMES		60
#define CLOCK_HZ	32e6
#define CARD		0x182434
#define TRACK		0x304058
#define INK		0xf0f4f8
#define FAINT		0x90a4bc

static const struct gauge {
	const char *name, *unit;
	int full_scale;
	uint32_t colour;
} gauges[] = {
	{ "SPEED", "km/h", 180, 0x40b8f8 },
	{ "POWER", "kW", 90, 0xf8b040 },
	{ "CHARGE", "%", 100, 0x50d890 },
};

static void draw_gauge(struct picture *picture, struct box card, int i, int frame)
{
	double level = 0.55 + 0.35 * sin(frame / (14.0 + 9 * i) + 2 * i);
	struct box bar = { card.x + 12, card.y + card.height - 18, card.width - 24, 6 };
	char text[8];

	picture_fill(picture, card, CARD);
	picture_text(picture, bar.x, card.y + 10, 1, FAINT, gauges[i].name);
	snprintf(text, sizeof(text), "%3d", (int)(level * gauges[i].full_scale));
	picture_text(picture, bar.x, card.y + 34, 3, INK, text);
	picture_text(picture, bar.x + 78, card.y + 58, 1, FAINT, gauges[i].unit);
	picture_fill(picture, bar, TRACK);
	bar.width = (int)(level * bar.width);
	picture_fill(picture, bar, gauges[i].colour);
}

static void draw_spectrum(struct picture *picture, struct box card, int frame)
{
	picture_fill(picture, card, CARD);
	for (int i = 0; i < (card.width - 20) / 24; i++) {
		double level = 0.5 + 0.25 * sin(frame / 11.0 + i / 2.0) + 0.2 *
			sin(frame / 17.0 - i);
		int height = (int)(level * (card.height - 24));
		struct box bar = { card.x + 15 + 24 * i, card.y + card.height - 12 - height, 18,
				   height };

		picture_fill(picture, bar, 0x40b8f8 + (i * 9 << 16) - (i * 4 << 8));
	}
}

static void draw(struct picture *picture, int frame)
{
	int width = picture->width, third = (width - 48) / 3;

	for (int y = 0; y < picture->height; y++)
		picture_fill(picture, (struct box){ 0, y, width, 1 }, 0x080c18 + y / 16 * 0x000101);
	picture_text(picture, 12, 8, 2, INK, "tftkit");
	picture_text(picture, width - 12 - 27 * GLYPH_WIDTH, 20, 1, FAINT,
		     "only what changes is resent");

	for (int i = 0; i < 3; i++)
		draw_gauge(picture, (struct box){ 12 + i * (third + 12), 48, third, 108 }, i,
			   frame);
	draw_spectrum(picture, (struct box){ 12, 168, width - 24, picture->height - 180 }, frame);
}

static void play_and_report(struct screen *screen, const char *path)
{
	static const struct workload demo = { "demo", draw };
	double full_us = 16e6 * screen->kms.width * screen->kms.height / CLOCK_HZ;
	struct traffic traffic = workload_measure(&demo, screen, FRAMES);
	struct picture *glass = sim_glass();

	picture_save_png(glass, path);
	free(glass);
	if (traffic.wrong_pixels || *sim_violations())
		errx(1, "%d pixels are wrong\n%s", traffic.wrong_pixels, sim_violations());

	printf("Played %d frames, each exact on the simulated glass.\n", FRAMES);
	printf("Wire time per frame: %.2f ms (%.0f bytes); a full frame's pixels take %.1f ms, %.1fx as long.\n",
	       traffic.wire_us / 1000, traffic.bytes, full_us / 1000, full_us / traffic.wire_us);
	printf("Saved %s\n", path);
}

static void draw_finger(struct picture *picture, const struct contact *finger)
{
	if (!finger->down)
		return;
	picture_fill(picture, (struct box){ finger->x, 0, 1, picture->height }, INK);
	picture_fill(picture, (struct box){ 0, finger->y, picture->width, 1 }, INK);
	picture_fill(picture, (struct box){ finger->x - 4, finger->y - 4, 9, 9 }, 0xf85060);
}

int main(int argc, char **argv)
{
	struct screen screen;
	struct touch touch;
	int64_t start = now_us();

	screen_open(&screen, (struct kms_layout){});
	if (argc > 1) {
		play_and_report(&screen, argv[1]);
		return 0;
	}

	touch_open(&touch);
	for (;;) {
		touch_watch(&touch, 0);
		draw(screen.picture, (int)((now_us() - start) / 33333));
		draw_finger(screen.picture, &touch.contacts[0]);
		screen_present(&screen);
	}
}
