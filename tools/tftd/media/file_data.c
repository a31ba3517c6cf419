// SPDX-License-Identifier: GPL-2.0-or-later
/* The file_ commands that act on what is in an open file. */
#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "gfx.h"
#include "handle.h"
#include "module.h"
#include "player.h"

#define MAX_TRANSFER_BYTES	16384

enum { POSITION, SIZE };

/* For the commands whose last argument is the handle. */
static int last_fd(struct call *call, int access)
{
	return handle_fd(call->session, call->args[call->count - 1].number, access);
}

static size_t take(int fd, void *bytes, size_t size)
{
	ssize_t got = fd < 0 ? 0 : read(fd, bytes, size);

	if (got < 0)
		file_fail_errno(FILE_READ_FAILED);
	else if (fd >= 0 && (size_t)got < size)
		file_fail(FILE_END);
	return MAX(got, 0);
}

static bool put(struct call *call, const void *bytes, size_t size)
{
	return handle_write(call->session, call->args[call->count - 1].number, bytes, size);
}

static bool run_read(struct call *call)
{
	uint8_t bytes[MAX_TRANSFER_BYTES];
	size_t got;

	if (!folder_begin(call))
		return false;
	got = take(last_fd(call, R_OK), bytes, call->args[0].number);
	return reply_int(call, (long long)got) && reply_bytes(call, bytes, got);
}

static bool run_get_number(struct call *call)
{
	uint8_t bytes[2] = { };

	if (!folder_begin(call))
		return false;
	take(last_fd(call, R_OK), bytes, call->command->data);
	return reply_int(call, bytes[1] << 8 | bytes[0]);
}

/* Cuts the @got bytes at their first line end, and gives the rest back to the file. */
static void keep_line(int fd, char *line, size_t got)
{
	char *end = memchr(line, '\n', got);

	if (!end)
		return;
	lseek(fd, end + 1 - (line + got), SEEK_CUR);
	if (end > line && end[-1] == '\r')
		end--;
	*end = '\0';
}

static bool run_get_line(struct call *call)
{
	char line[MAX_TRANSFER_BYTES + 1] = "";
	size_t got;
	int fd;

	if (!folder_begin(call))
		return false;
	fd = last_fd(call, R_OK);
	got = take(fd, line, call->args[0].number);
	if (got)
		file_error = FILE_OK;
	keep_line(fd, line, got);
	return reply_counted_text(call, line);
}

static bool reply_put(struct call *call, const void *bytes, size_t size)
{
	return folder_begin(call) && reply_int(call, put(call, bytes, size) ? (long long)size : 0);
}

static bool run_write(struct call *call)
{
	if (call->args[0].number != call->args[1].number)
		return fail(call->error, "SIZE is %d, but DATA has %d bytes", call->args[0].number,
			    call->args[1].number);
	return reply_put(call, call->args[1].bytes, call->args[1].number);
}

static bool run_put_number(struct call *call)
{
	uint16_t word = GUINT16_TO_LE(call->args[0].number);

	return reply_put(call, &word, call->command->data);
}

static bool run_put_text(struct call *call)
{
	return reply_put(call, call->args[0].text, strlen(call->args[0].text));
}

static int64_t size_of(int fd)
{
	struct stat status;

	return fstat(fd, &status) ? 0 : status.st_size;
}

static bool reply_seek(struct call *call, int64_t position)
{
	int fd;

	if (!folder_begin(call))
		return false;
	fd = handle_fd(call->session, call->args[0].number, F_OK);
	return reply_int(call, fd >= 0 && (position <= size_of(fd) || file_fail(FILE_END)) &&
			       lseek(fd, position, SEEK_SET) >= 0);
}

static int64_t two_words(const struct call *call)
{
	return (int64_t)call->args[1].number << 16 | call->args[2].number;
}

static bool run_seek(struct call *call)
{
	return reply_seek(call, two_words(call));
}

static bool run_index(struct call *call)
{
	return reply_seek(call, two_words(call) * call->args[3].number);
}

static bool run_rewind(struct call *call)
{
	return reply_seek(call, 0);
}

static bool run_measure(struct call *call)
{
	int64_t bytes = 0;
	int fd;

	if (!folder_begin(call))
		return false;
	fd = last_fd(call, F_OK);
	if (fd >= 0)
		bytes = call->command->data == SIZE ? size_of(fd) : lseek(fd, 0, SEEK_CUR);
	if (bytes > UINT32_MAX)
		bytes = file_fail(FILE_BAD_MEDIA);
	return reply_int(call, !file_error) && reply_int(call, bytes >> 16) &&
	       reply_int(call, bytes & UINT16_MAX);
}

static void draw_next_image(int fd, int x, int y)
{
	int64_t position = lseek(fd, 0, SEEK_CUR);
	struct image *image = image_load_stored(fd, position, NULL);

	if (image) {
		position += image_stored_bytes(image);
		player_show(image, x, y, 0, NULL);
	} else {
		file_fail_errno(FILE_READ_FAILED);
	}
	lseek(fd, position, SEEK_SET);
}

static bool run_image(struct call *call)
{
	int fd;

	if (!folder_begin(call))
		return false;
	fd = last_fd(call, R_OK);
	if (fd >= 0)
		draw_next_image(fd, call->args[0].number, call->args[1].number);
	return reply_int(call, file_error);
}

static bool run_capture(struct call *call)
{
	g_autoptr(GBytes) stored = NULL;
	struct point at = gfx_point(call->args[0].number, call->args[1].number);
	int width = call->args[2].number, height = call->args[3].number;

	if (at.x < 0 || at.y < 0 || at.x + width > canvas.width || at.y + height > canvas.height)
		return fail(call->error, "%dx%d at %lld, %lld is not all on the %dx%d screen",
			    width, height, (long long)at.x, (long long)at.y, canvas.width,
			    canvas.height);
	if (!folder_begin(call))
		return false;
	stored = image_store(canvas.surface, (int)at.x, (int)at.y, width, height);
	put(call, g_bytes_get_data(stored, NULL), g_bytes_get_size(stored));
	return reply_int(call, file_error);
}

#define SIZE_ARG	"size:int(0.." G_STRINGIFY(MAX_TRANSFER_BYTES) ")"
#define TWO_WORDS	"high:int(0..65535) low:int(0..65535)"

static const struct command commands[] = {
	{ "file_Read", SIZE_ARG " handle:int", "Returns how many bytes it read, and the bytes.",
	  run_read },
	{ "file_GetC", "handle:int", "Returns the next byte.", run_get_number, 1 },
	{ "file_GetW", "handle:int", "Returns the next word, stored low byte first.",
	  run_get_number, 2 },
	{ "file_GetS", SIZE_ARG " handle:int",
	  "Reads a line, or SIZE bytes of it; returns its length and its text, without the end.",
	  run_get_line },
	{ "file_Write", SIZE_ARG " data:bytes handle:int", "Returns how many bytes it wrote.",
	  run_write },
	{ "file_PutC", "byte:int(0..255) handle:int", "Writes a byte; returns 1, or 0 on failure.",
	  run_put_number, 1 },
	{ "file_PutW", "word:int(-32768..65535) handle:int",
	  "Writes a word, low byte first; returns how many bytes it wrote.", run_put_number, 2 },
	{ "file_PutS", "text:text handle:int", "Writes text; returns how many bytes it wrote.",
	  run_put_text },
	{ "file_Seek", "handle:int " TWO_WORDS, "Goes to a byte; returns 1, or 0 on failure.",
	  run_seek },
	{ "file_Index", "handle:int " TWO_WORDS " record:int(0..65535)",
	  "Goes to a record, whose size is HIGH and LOW; returns 1, or 0 on failure.", run_index },
	{ "file_Rewind", "handle:int", "Goes to the start; returns 1, or 0 on failure.",
	  run_rewind },
	{ "file_Tell", "handle:int",
	  "Returns 1, or 0 on failure, and the position's high and low words.", run_measure,
	  POSITION },
	{ "file_Size", "handle:int",
	  "Returns 1, or 0 on failure, and the size's high and low words.", run_measure, SIZE },
	{ "file_Image", "x:int y:int handle:int",
	  "Draws the stored image that comes next in the file; returns 0, or an error number.",
	  run_image },
	{ "file_ScreenCapture", "x:int y:int width:int(1..4096) height:int(1..4096) handle:int",
	  "Writes part of the screen as a stored image; returns 0, or an error number.",
	  run_capture },
	{ }
};

static const struct module file_data_module = {
	.title = "Files",
	.stage = STAGE_DRAWING,
	.commands = commands,
};

TFTD_MODULE(file_data_module);
