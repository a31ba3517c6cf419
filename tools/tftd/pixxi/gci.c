// SPDX-License-Identifier: GPL-2.0-or-later
/* The img_ commands that read a GCI file, which is stored images and clips one after another. */
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "dat.h"
#include "folder.h"
#include "gfx.h"
#include "heap.h"
#include "image_list.h"
#include "module.h"
#include "player.h"

/* gfx_BevelShadow keeps one more than itself of this many parts of a shaded image. */
#define SHADE_PARTS	5

static int open_by_name(struct session *session, const char *name)
{
	g_autofree char *found = folder_find(session, name);

	return found ? folder_open(session, found, O_RDONLY) : -1;
}

static struct image *load_entry(int gci, const uint16_t *entry, GError **error)
{
	return image_load_stored(gci, (int64_t)entry[IMAGE_HIWORD] << 16 | entry[IMAGE_LOWORD],
				 error);
}

/* An image that cannot be read gets no size, and img_Show says why; the others still work. */
static void fill_entry(uint16_t *entry, struct dat_line line, int gci)
{
	struct image *image;

	entry[IMAGE_LOWORD] = line.low;
	entry[IMAGE_HIWORD] = line.high;
	entry[IMAGE_XPOS] = line.x;
	entry[IMAGE_YPOS] = line.y;
	entry[IMAGE_FLAGS] = I_ENABLED | I_COLOUR16;

	image = load_entry(gci, entry, NULL);
	if (!image)
		return;
	entry[IMAGE_WIDTH] = image->width;
	entry[IMAGE_HEIGHT] = image->height;
	entry[IMAGE_FRAMES] = image->frame_count;
	entry[IMAGE_DELAY] = image_delay_ms(image, 0);
	if (entry[IMAGE_DELAY])
		entry[IMAGE_FLAGS] |= I_MOVIE | I_TOUCH_DISABLE;
	image_free(image);
}

static int make_list(const GArray *lines, int gci, const char *name, int mode)
{
	size_t words = LIST_HEADER_WORDS + (size_t)lines->len * IMAGE_WORDS;
	int handle = heap_allocate(2 * words + strlen(name) + 1);
	struct image_span span = { .list = heap_words(handle, words, NULL) };

	if (!handle)
		return file_fail(FILE_NO_MEMORY);

	span.list[LIST_COUNT] = lines->len;
	span.list[LIST_ENTRY_WORDS] = IMAGE_WORDS;
	span.list[LIST_MODE] = mode;
	span.list[LIST_GCI_NAME] = handle + words;
	heap_write(span.list[LIST_GCI_NAME], name, strlen(name), NULL);
	for (int i = 0; i < span.list[LIST_COUNT]; i++)
		fill_entry(image_entry(span, i), g_array_index(lines, struct dat_line, i), gci);
	return handle;
}

static GArray *read_dat(int fd, GError **error)
{
	g_autofree char *bytes = g_malloc(DAT_MAX_BYTES + 1);
	ssize_t got = read(fd, bytes, DAT_MAX_BYTES + 1);

	if (got >= 0 && got <= DAT_MAX_BYTES)
		return dat_parse(bytes, got, error);
	if (got < 0)
		fail(error, "it cannot be read");
	else
		fail(error, "it is longer than the limit of %d bytes", DAT_MAX_BYTES);
	return NULL;
}

static bool load_list(struct call *call, int dat, int gci)
{
	g_autoptr(GArray) lines = read_dat(dat, call->error);

	if (lines)
		return reply_int(call, make_list(lines, gci, call->args[1].text,
						 call->args[2].number));
	g_prefix_error(call->error, "%s: ", call->args[0].text);
	return file_fail(FILE_BAD_MEDIA);
}

static bool run_load(struct call *call)
{
	int dat, gci;
	bool good;

	if (!folder_begin(call))
		return false;
	dat = open_by_name(call->session, call->args[0].text);
	if (dat < 0)
		return reply_int(call, 0);

	gci = open_by_name(call->session, call->args[1].text);
	good = gci >= 0 ? load_list(call, dat, gci) : reply_int(call, 0);
	if (gci >= 0)
		close(gci);
	close(dat);
	return good;
}

static uint32_t blend(uint32_t colour, int toward, int kept_parts)
{
	uint32_t result = 0;

	for (int shift = 0; shift < 24; shift += 8)
		result |= ((colour >> shift & 0xff) * kept_parts +
			   toward * (SHADE_PARTS - kept_parts)) / SHADE_PARTS << shift;
	return result;
}

/* The transparent colour is left alone, or it would show. */
static void shade(cairo_surface_t *frame, size_t count, bool darken)
{
	int key = gfx.settings[GFX_TRANSPARENCY] ?
		  colour_to_565(gfx.settings[GFX_TRANSPARENT_COLOUR]) : -1;
	uint32_t *pixels = (uint32_t *)cairo_image_surface_get_data(frame);

	cairo_surface_flush(frame);
	for (size_t i = 0; i < count; i++)
		if (colour_to_565(pixels[i]) != key)
			pixels[i] = blend(pixels[i], darken ? 0 : 0xff,
					  gfx.settings[GFX_BEVEL_SHADOW] + 1);
	cairo_surface_mark_dirty(frame);
}

static bool show(uint16_t *entry, int gci, GError **error)
{
	struct image *image = load_entry(gci, entry, error);
	int flags = entry[IMAGE_FLAGS], frame;

	if (!image)
		return false;
	frame = MIN(entry[IMAGE_INDEX], image->frame_count - 1);
	if (flags & (I_DARKEN | I_LIGHTEN))
		shade(image_frame(image, frame), (size_t)image->width * image->height,
		      flags & I_DARKEN);
	entry[IMAGE_FLAGS] &= ~(I_DARKEN | I_LIGHTEN);
	return player_show(image, (int16_t)entry[IMAGE_XPOS], (int16_t)entry[IMAGE_YPOS], frame,
			   error);
}

/* One image that fails does not keep the others from being drawn. */
static void show_layer(struct image_span span, bool on_top, int gci, GError **error)
{
	bool transparent = gfx.settings[GFX_TRANSPARENCY];

	for (int i = span.first; i < span.end; i++) {
		uint16_t *entry = image_entry(span, i);
		g_autoptr(GError) cause = NULL;

		if (!(entry[IMAGE_FLAGS] & I_ENABLED) || image_on_top(entry) != on_top ||
		    (span.all && entry[IMAGE_FLAGS] & I_NOGROUP))
			continue;
		if (!show(entry, gci, &cause) && !span.all)
			fail(error, "image %d: %s", i, cause->message);
		if (cause)
			file_fail(FILE_BAD_MEDIA);
		entry[IMAGE_FLAGS] &= ~I_TOPMOST;
		gfx.settings[GFX_TRANSPARENCY] = transparent;
	}
}

static bool run_show(struct call *call)
{
	struct image_span span = image_list_span(call);
	g_autofree char *name = span.list ? heap_string(span.list[LIST_GCI_NAME], NULL) : NULL;
	g_autoptr(GError) error = NULL;
	int gci;

	if (!folder_begin(call))
		return false;
	gci = name ? open_by_name(call->session, name) : -1;
	if (gci < 0)
		return reply_int(call, 0);

	show_layer(span, false, gci, &error);
	show_layer(span, true, gci, &error);
	close(gci);
	if (error)
		return fail(call->error, "%s: %s", name, error->message);
	gfx.settings[GFX_TRANSPARENCY] = false;
	return reply_int(call, !file_error);
}

static const struct command commands[] = {
	{ "file_LoadImageControl", "dat:text gci:text mode:int(0..2)",
	  "Makes a list of the images that a DAT file names; returns its handle, or 0.", run_load },
	{ "img_Show", IMAGE_ARGS,
	  "Draws an image, or ALL, at frame IMAGE_INDEX; returns 1, or 0 on failure.", run_show },
	{ }
};

static const struct module gci_module = {
	.title = "Image lists",
	.stage = STAGE_DRAWING,
	.commands = commands,
};

TFTD_MODULE(gci_module);
