// SPDX-License-Identifier: GPL-2.0-or-later
#include <setjmp.h>
#include <stdio.h>

#include <jpeglib.h>
#include <jerror.h>

#include "decoder.h"

#if G_BYTE_ORDER == G_LITTLE_ENDIAN
#define CAIRO_LAYOUT	JCS_EXT_BGRX
#else
#define CAIRO_LAYOUT	JCS_EXT_XRGB
#endif

/* Each scan of a progressive file costs a pass over the picture, however short it is. */
#define MAX_SCANS	64

struct reader {
	struct jpeg_decompress_struct jpeg;
	struct jpeg_error_mgr errors;
	struct jpeg_progress_mgr progress;
	jmp_buf escape;
	GError **error;
};

static void give_up(j_common_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;
	char message[JMSG_LENGTH_MAX];

	jpeg->err->format_message(jpeg, message);
	if (jpeg->err->msg_code == JWRN_JPEG_EOF)
		fail(reader->error, "the JPEG is truncated");
	else
		fail(reader->error, "the JPEG is damaged or of an unusual kind: %s", message);
	longjmp(reader->escape, 1);
}

/* libjpeg only warns of missing data, and makes up grey. Padding between markers is harmless. */
static void on_message(j_common_ptr jpeg, int level)
{
	if (level < 0 && jpeg->err->msg_code != JWRN_EXTRANEOUS_DATA &&
	    jpeg->err->msg_code != JWRN_JFIF_MAJOR)
		give_up(jpeg);
}

static void on_progress(j_common_ptr jpeg)
{
	struct reader *reader = jpeg->client_data;

	if (reader->jpeg.input_scan_number <= MAX_SCANS)
		return;
	fail(reader->error, "the JPEG has more scans than the limit of %d", MAX_SCANS);
	longjmp(reader->escape, 1);
}

static bool read_picture(struct reader *reader, struct decoder *decoder, GBytes *file)
{
	struct jpeg_decompress_struct *jpeg = &reader->jpeg;

	if (setjmp(reader->escape))
		return false;

	jpeg_create_decompress(jpeg);
	jpeg->progress = &reader->progress;
	jpeg_mem_src(jpeg, g_bytes_get_data(file, NULL), g_bytes_get_size(file));
	jpeg_read_header(jpeg, TRUE);
	if (jpeg->out_color_space == JCS_CMYK)
		return fail(reader->error, "the JPEG is in CMYK; save it as RGB");
	if (!decoder_allocate(decoder, jpeg->image_width, jpeg->image_height, CAIRO_FORMAT_RGB24,
			      reader->error))
		return false;

	jpeg->out_color_space = CAIRO_LAYOUT;
	jpeg_start_decompress(jpeg);
	while (jpeg->output_scanline < jpeg->output_height) {
		JSAMPROW row = (JSAMPROW)decoder_row(decoder, (int)jpeg->output_scanline);

		jpeg_read_scanlines(jpeg, &row, 1);
	}
	return true;
}

bool decode_jpeg(struct decoder *decoder, GBytes *file, GError **error)
{
	struct reader reader = { .progress.progress_monitor = on_progress, .error = error };
	bool good;

	reader.jpeg.client_data = &reader;
	reader.jpeg.err = jpeg_std_error(&reader.errors);
	reader.errors.error_exit = give_up;
	reader.errors.emit_message = on_message;

	good = read_picture(&reader, decoder, file);
	jpeg_destroy_decompress(&reader.jpeg);
	return good;
}
