// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <png.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "picture.h"
#include "util.h"

static size_t rgb_size(const struct picture *picture)
{
	return (size_t)3 * picture->width * picture->height;
}

static unsigned char *to_rgb(const struct picture *picture)
{
	unsigned char *rgb = must_have(malloc(rgb_size(picture)), "picture"), *out = rgb;

	for (int i = 0; i < picture->width * picture->height; i++) {
		*out++ = picture->pixels[i] >> 16;
		*out++ = picture->pixels[i] >> 8;
		*out++ = picture->pixels[i];
	}
	return rgb;
}

static struct picture *read_header(FILE *file, const char *path)
{
	char magic[8], size[32], depth[8], *rest;
	int width;

	if (!fgets(magic, sizeof(magic), file) || strcmp(magic, "P6\n") != 0 ||
	    !fgets(size, sizeof(size), file) || !fgets(depth, sizeof(depth), file))
		errx(1, "%s is not a PPM file", path);
	width = (int)strtol(size, &rest, 10);
	return picture_new(width, (int)strtol(rest, NULL, 10));
}

struct picture *picture_load(const char *path)
{
	FILE *file = fopen(path, "r");
	struct picture *picture;
	unsigned char *rgb, *in;

	if (!file && errno == ENOENT)
		return NULL;
	picture = read_header(must_have(file, path), path);

	rgb = must_have(malloc(rgb_size(picture)), "picture");
	if (fread(rgb, rgb_size(picture), 1, file) != 1)
		errx(1, "%s is cut short", path);
	fclose(file);

	in = rgb;
	for (int i = 0; i < picture->width * picture->height; i++, in += 3)
		picture->pixels[i] = in[0] << 16 | in[1] << 8 | in[2];
	free(rgb);
	return picture;
}

void picture_save_ppm(const struct picture *picture, const char *path)
{
	FILE *file = must_have(fopen(path, "w"), path);
	unsigned char *rgb = to_rgb(picture);

	fprintf(file, "P6\n%d %d\n255\n", picture->width, picture->height);
	if (fwrite(rgb, rgb_size(picture), 1, file) != 1 || fclose(file))
		err(1, "%s", path);
	free(rgb);
}

void picture_save_png(const struct picture *picture, const char *path)
{
	unsigned char *rgb = to_rgb(picture);
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = picture->width,
		.height = picture->height,
		.format = PNG_FORMAT_RGB,
	};

	if (!png_image_write_to_file(&png, path, 0, rgb, 0, NULL))
		errx(1, "%s: %s", path, png.message);
	free(rgb);
}
