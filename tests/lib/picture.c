// SPDX-License-Identifier: GPL-2.0-or-later
#include <fcntl.h>
#include <linux/kd.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>

#include "picture.h"
#include "util.h"

/* The console pads every glyph to this many rows. */
#define GLYPH_STRIDE	32

struct picture *picture_new(int width, int height)
{
	struct picture *picture;

	picture = must_have(calloc(1, sizeof(*picture) + sizeof(uint32_t) * width * height),
			    "new picture");
	picture->width = width;
	picture->height = height;
	return picture;
}

void picture_copy(struct picture *to, const struct picture *from)
{
	memcpy(to->pixels, from->pixels, sizeof(uint32_t) * to->width * to->height);
}

void picture_fill(struct picture *picture, struct box box, uint32_t rgb)
{
	for (int y = MAX(box.y, 0); y < MIN(box.y + box.height, picture->height); y++)
		for (int x = MAX(box.x, 0); x < MIN(box.x + box.width, picture->width); x++)
			*picture_at(picture, x, y) = rgb;
}

void picture_noise(struct picture *picture, struct box box, uint32_t *seed)
{
	for (int y = MAX(box.y, 0); y < MIN(box.y + box.height, picture->height); y++)
		for (int x = MAX(box.x, 0); x < MIN(box.x + box.width, picture->width); x++)
			*picture_at(picture, x, y) = random_below(seed, 1 << 24);
}

struct box picture_scribble(struct picture *picture, uint32_t *seed)
{
	int reach = 1 << random_below(seed, 8);
	struct box box;

	box.width = 1 + random_below(seed, reach);
	box.height = 1 + random_below(seed, reach);
	box.x = random_below(seed, picture->width - box.width + 1);
	box.y = random_below(seed, picture->height - box.height + 1);
	picture_noise(picture, box, seed);
	return box;
}

static const unsigned char *glyph(unsigned char code)
{
	static unsigned char font[256][GLYPH_STRIDE];
	static struct console_font_op op = {
		.op = KD_FONT_OP_GET,
		.width = GLYPH_WIDTH,
		.height = GLYPH_HEIGHT,
		.charcount = 256,
	};

	if (!op.data) {
		int tty = (int)must(open("/dev/tty1", O_RDONLY | O_NOCTTY), "/dev/tty1");

		op.data = font[0];
		must(ioctl(tty, KDFONTOP, &op), "reading the console's font");
		close(tty);
	}
	return font[code];
}

void picture_text(struct picture *picture, int x, int y, int scale, uint32_t rgb, const char *text)
{
	for (; *text; text++, x += GLYPH_WIDTH * scale) {
		const unsigned char *rows = glyph(*text);

		for (int i = 0; i < GLYPH_WIDTH * GLYPH_HEIGHT; i++) {
			int column = i % GLYPH_WIDTH, row = i / GLYPH_WIDTH;
			struct box dot = { x + column * scale, y + row * scale, scale, scale };

			if (rows[row] & 0x80 >> column)
				picture_fill(picture, dot, rgb);
		}
	}
}

int picture_difference(const struct picture *a, const struct picture *b)
{
	return picture_difference_in(a, b, RGB565_BITS);
}

int picture_difference_in(const struct picture *a, const struct picture *b, uint32_t mask)
{
	int count = 0;

	if (a->width != b->width || a->height != b->height)
		errx(1, "comparing %dx%d with %dx%d", a->width, a->height, b->width, b->height);

	for (int i = 0; i < a->width * a->height; i++)
		count += !!((a->pixels[i] ^ b->pixels[i]) & mask);
	return count;
}
