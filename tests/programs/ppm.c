// SPDX-License-Identifier: GPL-2.0-or-later
/* ppm: draws the pictures that the shell tests expect, and examines their shots. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "picture.h"
#include "util.h"

/* The console's default colour. */
#define LIGHT_GREY	0xaaaaaa

struct command {
	const char *name, *arguments;
	int count;
	bool draws;
	void (*run)(struct picture *picture, char **arguments);
};

static int number(const char *word, int base)
{
	char *rest;
	long value = strtol(word, &rest, base);

	if (!*word || *rest)
		errx(2, "'%s' is not an integer in base %d", word, base);
	return (int)value;
}

static struct picture *load(const char *path)
{
	return must_have(picture_load(path), path);
}

static void fill(struct picture *picture, char **arguments)
{
	struct box box = { number(arguments[1], 10), number(arguments[2], 10),
			   number(arguments[3], 10), number(arguments[4], 10) };

	picture_fill(picture, box, number(arguments[0], 16));
}

static void noise(struct picture *picture, char **arguments)
{
	uint32_t seed = number(arguments[0], 10);

	picture_noise(picture, picture_box(picture), &seed);
}

static void text(struct picture *picture, char **arguments)
{
	char line[256];

	for (int y = 0; fgets(line, sizeof(line), stdin); y += GLYPH_HEIGHT) {
		line[strcspn(line, "\n")] = '\0';
		picture_text(picture, 0, y, 1, LIGHT_GREY, line);
	}
}

static void png(struct picture *picture, char **arguments)
{
	picture_save_png(picture, arguments[0]);
}

static void diff(struct picture *picture, char **arguments)
{
	struct picture *other = load(arguments[0]);

	printf("%d\n", picture_difference(picture, other));
	free(other);
}

/* Prints how many pixels have the colour in RGB565, and the box around them. */
static void find(struct picture *picture, char **arguments)
{
	int left = picture->width, top = picture->height, right = 0, bottom = 0, count = 0;
	uint16_t colour = to_rgb565(number(arguments[0], 16));

	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			if (to_rgb565(*picture_at(picture, x, y)) != colour)
				continue;
			left = MIN(left, x);
			top = MIN(top, y);
			right = MAX(right, x + 1);
			bottom = y + 1;
			count++;
		}
	}
	printf("%d %d %d %d %d\n", count, left, top, MAX(right - left, 0), MAX(bottom - top, 0));
}

static const struct command commands[] = {
	{ "fill", "RRGGBB X Y WIDTH HEIGHT", 5, true, fill },
	{ "noise", "SEED", 1, true, noise },
	{ "text", "<LINES", 0, true, text },
	{ "png", "FILE.png", 1, false, png },
	{ "diff", "OTHER.ppm", 1, false, diff },
	{ "find", "RRGGBB", 1, false, find },
};

int main(int argc, char **argv)
{
	struct picture *picture;

	if (argc == 5 && !strcmp(argv[1], "new")) {
		picture = picture_new(number(argv[3], 10), number(argv[4], 10));
		picture_save_ppm(picture, argv[2]);
		free(picture);
		return 0;
	}

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		if (argc != 3 + commands[i].count || strcmp(argv[1], commands[i].name) != 0)
			continue;
		picture = load(argv[2]);
		commands[i].run(picture, argv + 3);
		if (commands[i].draws)
			picture_save_ppm(picture, argv[2]);
		free(picture);
		return 0;
	}

	fputs("Usage: ppm new FILE.ppm WIDTH HEIGHT\n", stderr);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(stderr, "       ppm %s FILE.ppm %s\n", commands[i].name,
			commands[i].arguments);
	return 2;
}
