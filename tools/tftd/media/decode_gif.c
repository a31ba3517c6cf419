// SPDX-License-Identifier: GPL-2.0-or-later
/* GIF. The file is kept compressed and one frame is built at a time, so long clips stay small. */
#include <gif_lib.h>
#include <string.h>

#include "canvas.h"
#include "decoder.h"

#define MAX_FRAMES		4096
/* Of all frames together, since each is decoded once to check it. */
#define MAX_TOTAL_PIXELS	(32 << 20)
/* Files that ask for less than 20 ms were made for browsers, which then use 100 ms. */
#define SHORTEST_DELAY_MS	20
#define USUAL_DELAY_MS		100

struct frame {
	size_t offset;		/* of its descriptor */
	struct box box;
	GraphicsControlBlock control;
};

struct clip {
	GBytes *file;
	size_t offset;
	bool truncated;
	GifFileType *gif;
	GArray *frames;
	uint32_t *beneath;	/* the picture before a frame with DISPOSE_PREVIOUS */
};

static const GraphicsControlBlock no_control = { .TransparentColor = NO_TRANSPARENT_COLOR };

static int read_bytes(GifFileType *gif, GifByteType *bytes, int count)
{
	struct clip *clip = gif->UserData;
	size_t size;
	const uint8_t *data = g_bytes_get_data(clip->file, &size);

	if ((size_t)count > size - clip->offset) {
		clip->truncated = true;
		return 0;
	}
	memcpy(bytes, data + clip->offset, count);
	clip->offset += count;
	return count;
}

static bool refuse(const struct clip *clip, int code, GError **error)
{
	if (clip->truncated)
		return fail(error, "the GIF is truncated");
	return fail(error, "the GIF is damaged: %s", GifErrorString(code) ?: "it has no colours");
}

static struct frame *frame_at(const struct clip *clip, int index)
{
	return &g_array_index(clip->frames, struct frame, index);
}

static bool scan_extension(GifFileType *gif, GraphicsControlBlock *control)
{
	GifByteType *block;
	int code;

	if (!DGifGetExtension(gif, &code, &block))
		return false;
	if (block && code == GRAPHICS_EXT_FUNC_CODE)
		DGifExtensionToGCB(block[0], block + 1, control);
	while (block)
		if (!DGifGetExtensionNext(gif, &block))
			return false;
	return true;
}

static bool scan_frame(struct clip *clip, GraphicsControlBlock *control)
{
	struct frame frame = { .offset = clip->offset, .control = *control };
	const GifImageDesc *place = &clip->gif->Image;
	GifByteType *block;
	int code_size;

	if (!DGifGetImageHeader(clip->gif) || !DGifGetCode(clip->gif, &code_size, &block))
		return false;
	while (block)
		if (!DGifGetCodeNext(clip->gif, &block))
			return false;

	frame.box = (struct box){ place->Left, place->Top, place->Width, place->Height };
	g_array_append_val(clip->frames, frame);
	*control = no_control;
	return true;
}

/* Finds the frames without decoding any. */
static bool scan(struct clip *clip, GError **error)
{
	GraphicsControlBlock control = no_control;
	GifRecordType type = UNDEFINED_RECORD_TYPE;

	while (type != TERMINATE_RECORD_TYPE) {
		if (!DGifGetRecordType(clip->gif, &type) ||
		    (type == EXTENSION_RECORD_TYPE && !scan_extension(clip->gif, &control)) ||
		    (type == IMAGE_DESC_RECORD_TYPE && !scan_frame(clip, &control)))
			return refuse(clip, clip->gif->Error, error);
		if (clip->frames->len > MAX_FRAMES)
			return fail(error, "the GIF has more frames than the limit of %d",
				    MAX_FRAMES);
	}
	return clip->frames->len || fail(error, "the GIF has no frames");
}

static bool check_frames(const struct clip *clip, GError **error)
{
	int64_t pixels = 0;

	for (int i = 0; i < (int)clip->frames->len; i++) {
		struct box box = frame_at(clip, i)->box;

		if (box_empty(box) || box.width > IMAGE_MAX_SIDE || box.height > IMAGE_MAX_SIDE)
			return fail(error, "frame %d is %dx%d; the limit is 1 to %d a side", i,
				    box.width, box.height, IMAGE_MAX_SIDE);
		pixels += (int64_t)box.width * box.height;
	}
	return pixels <= MAX_TOTAL_PIXELS ||
	       fail(error, "its frames have %lld pixels in all; the limit is %d", (long long)pixels,
		    MAX_TOTAL_PIXELS);
}

static struct box visible(const struct decoder *decoder, const struct frame *frame)
{
	return box_intersect(frame->box,
			     (struct box){ 0, 0, decoder->image.width, decoder->image.height });
}

/* The row of the frame that its @line-th line in the file is. */
static int interlaced_row(int line, int height)
{
	static const struct { int first, step; } passes[] = { { 0, 8 }, { 4, 8 }, { 2, 4 } };

	for (size_t i = 0; i < G_N_ELEMENTS(passes); i++) {
		int rows = (height - passes[i].first + passes[i].step - 1) / passes[i].step;

		if (line < rows)
			return passes[i].first + line * passes[i].step;
		line -= rows;
	}
	return 1 + 2 * line;
}

static void paint_line(uint32_t *pixels, const GifPixelType *line, int width,
		       const ColorMapObject *map, int transparent)
{
	for (int x = 0; x < width; x++) {
		GifColorType colour = { };

		if (line[x] == transparent)
			continue;
		if (line[x] < map->ColorCount)
			colour = map->Colors[line[x]];
		pixels[x] = 0xff000000 | colour.Red << 16 | colour.Green << 8 | colour.Blue;
	}
}

/* Paints what lies in @box, which is either empty or all that is visible of the frame. */
static bool decode_frame(struct decoder *decoder, const struct frame *frame, struct box box)
{
	struct clip *clip = decoder->clip;
	GifPixelType line[IMAGE_MAX_SIDE];
	GifFileType *gif = clip->gif;
	const ColorMapObject *map;

	clip->offset = frame->offset;
	if (!DGifGetImageHeader(gif))
		return false;
	map = gif->Image.ColorMap ?: gif->SColorMap;
	if (!map)
		return false;

	for (int i = 0; i < frame->box.height; i++) {
		int row = gif->Image.Interlace ? interlaced_row(i, frame->box.height) : i;

		if (!DGifGetLine(gif, line, frame->box.width))
			return false;
		if (!box_empty(box) && row < box.height)
			paint_line(decoder_row(decoder, box.y + row) + box.x, line, box.width, map,
				   frame->control.TransparentColor);
	}
	return true;
}

static void keep_beneath(struct decoder *decoder, struct box box)
{
	const struct clip *clip = decoder->clip;

	for (int y = 0; !box_empty(box) && y < box.height; y++)
		memcpy(clip->beneath + (size_t)y * box.width,
		       decoder_row(decoder, box.y + y) + box.x, sizeof(uint32_t) * box.width);
}

/* The background is transparent, as in browsers, whatever colour the file names. */
static void dispose(struct decoder *decoder, const struct frame *frame)
{
	const struct clip *clip = decoder->clip;
	struct box box = visible(decoder, frame);

	for (int y = 0; !box_empty(box) && y < box.height; y++) {
		uint32_t *row = decoder_row(decoder, box.y + y) + box.x;

		if (frame->control.DisposalMode == DISPOSE_BACKGROUND)
			memset(row, 0, sizeof(*row) * box.width);
		else if (frame->control.DisposalMode == DISPOSE_PREVIOUS)
			memcpy(row, clip->beneath + (size_t)y * box.width,
			       sizeof(*row) * box.width);
	}
}

static bool covers(const struct decoder *decoder, const struct frame *frame)
{
	struct box box = visible(decoder, frame);

	return box.width == decoder->image.width && box.height == decoder->image.height;
}

/* Whether this frame and all later ones owe nothing to the earlier ones. */
static bool stands_alone(const struct decoder *decoder, int index)
{
	const struct frame *frame = frame_at(decoder->clip, index);

	return !index ||
	       (covers(decoder, frame - 1) &&
		frame[-1].control.DisposalMode == DISPOSE_BACKGROUND) ||
	       (covers(decoder, frame) && frame->control.DisposalMode != DISPOSE_PREVIOUS &&
		frame->control.TransparentColor == NO_TRANSPARENT_COLOR);
}

static void render(struct decoder *decoder, int wanted)
{
	int first = wanted;

	while (first != decoder->shown + 1 && !stands_alone(decoder, first))
		first--;

	for (int i = first; i <= wanted; i++) {
		const struct frame *frame = frame_at(decoder->clip, i);

		if (stands_alone(decoder, i))
			memset(decoder_row(decoder, 0), 0,
			       sizeof(uint32_t) * decoder->image.width * decoder->image.height);
		else
			dispose(decoder, frame - 1);
		if (frame->control.DisposalMode == DISPOSE_PREVIOUS)
			keep_beneath(decoder, visible(decoder, frame));
		decode_frame(decoder, frame, visible(decoder, frame));
	}
}

static int delay_ms(const struct decoder *decoder, int frame)
{
	int asked_ms = 10 * frame_at(decoder->clip, frame)->control.DelayTime;

	return asked_ms < SHORTEST_DELAY_MS ? USUAL_DELAY_MS : asked_ms;
}

static void release(void *data)
{
	struct clip *clip = data;

	if (clip->gif)
		DGifCloseFile(clip->gif, NULL);
	g_array_unref(clip->frames);
	g_bytes_unref(clip->file);
	g_free(clip->beneath);
	g_free(clip);
}

/* After this, no frame can fail. */
static bool prepare_frames(struct decoder *decoder, GError **error)
{
	size_t bytes = sizeof(uint32_t) * decoder->image.width * decoder->image.height;
	struct clip *clip = decoder->clip;

	for (int i = 0; i < (int)clip->frames->len; i++) {
		const struct frame *frame = frame_at(clip, i);

		if (frame->control.DisposalMode == DISPOSE_PREVIOUS && !clip->beneath) {
			if (!decoder_reserve(decoder, bytes, error))
				return false;
			clip->beneath = g_malloc(bytes);
		}
		if (!decode_frame(decoder, frame, (struct box){ }))
			return refuse(clip, clip->gif->Error, error);
	}
	decoder->image.frame_count = (int)clip->frames->len;
	return true;
}

bool decode_gif(struct decoder *decoder, GBytes *file, GError **error)
{
	struct clip *clip = g_new0(struct clip, 1);
	int code = 0;

	decoder->clip = clip;
	decoder->render = render;
	decoder->delay_ms = delay_ms;
	decoder->release = release;

	clip->file = g_bytes_ref(file);
	clip->frames = g_array_new(FALSE, FALSE, sizeof(struct frame));
	clip->gif = DGifOpen(clip, read_bytes, &code);
	if (!clip->gif)
		return refuse(clip, code, error);

	if (!scan(clip, error) || !check_frames(clip, error) ||
	    !decoder_reserve(decoder, g_bytes_get_size(file), error) ||
	    !decoder_allocate(decoder, clip->gif->SWidth, clip->gif->SHeight, CAIRO_FORMAT_ARGB32,
			      error) ||
	    !prepare_frames(decoder, error))
		return false;
	render(decoder, 0);
	return true;
}
