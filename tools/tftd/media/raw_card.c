// SPDX-License-Identifier: GPL-2.0-or-later
/* The media_ commands. */
#include "raw_card.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "module.h"
#include "player.h"

static char *card_path;
static int card = -1;
static int64_t address, saved_address;
static bool write_failed;	/* since the last media_Flush */

int64_t raw_card_address(void)
{
	return address;
}

static bool usable(struct call *call, int access)
{
	if (!card_path)
		return fail(call->error, "%s needs tftd to be started with --media FILE",
			    call->command->name);
	return session_may(call->session, card_path, access, call->error);
}

/* A card does not grow, and a transfer that would cross its end does not begin. */
static bool fits(int64_t at, size_t size)
{
	return at + (int64_t)size <= lseek(card, 0, SEEK_END);
}

static bool read_at(int64_t at, void *bytes, size_t size)
{
	if (!fits(at, size) || pread(card, bytes, size, at) != (ssize_t)size)
		return false;
	address = at + (int64_t)size;
	return true;
}

/* On a full disk, a sparse image can take the first byte of a word and refuse the second. */
static bool write_whole(int64_t at, const void *bytes, size_t size)
{
	uint8_t old[SECTOR_BYTES];
	ssize_t written;

	if (pread(card, old, size, at) != (ssize_t)size)
		return false;
	written = pwrite(card, bytes, size, at);
	if (written > 0 && (size_t)written < size && pwrite(card, old, written, at) != written)
		g_printerr("tftd: %s: byte %lld is half written\n", card_path, (long long)at);
	return written == (ssize_t)size;
}

static bool write_at(int64_t at, const void *bytes, size_t size)
{
	if (!fits(at, size))
		return false;
	if (!write_whole(at, bytes, size)) {
		write_failed = true;
		return false;
	}
	address = at + (int64_t)size;
	return true;
}

static int64_t sector_start(void)
{
	return address - address % SECTOR_BYTES;
}

static bool run_init(struct call *call)
{
	if (!usable(call, R_OK))
		return false;
	address = 0;
	return reply_int(call, fits(0, 1));
}

static bool run_set_address(struct call *call)
{
	if (!usable(call, R_OK))
		return false;
	address = ((int64_t)call->args[0].number << 16 | call->args[1].number) *
		  call->command->data;
	return true;
}

static bool run_read(struct call *call)
{
	uint8_t bytes[2] = { };

	if (!usable(call, R_OK))
		return false;
	if (!read_at(address, bytes, call->command->data))
		return fail(call->error, "%s: cannot read at byte %lld of %lld", card_path,
			    (long long)address, (long long)lseek(card, 0, SEEK_END));
	return reply_int(call, bytes[1] << 8 | bytes[0]);
}

static bool run_write(struct call *call)
{
	uint16_t word = GUINT16_TO_LE(call->args[0].number);

	return usable(call, W_OK) && reply_int(call, write_at(address, &word, call->command->data));
}

static bool run_read_sector(struct call *call)
{
	uint8_t sector[SECTOR_BYTES] = { };

	return usable(call, R_OK) &&
	       reply_int(call, read_at(sector_start(), sector, sizeof(sector))) &&
	       reply_bytes(call, sector, sizeof(sector));
}

static bool run_write_sector(struct call *call)
{
	if (!usable(call, W_OK))
		return false;
	if (call->args[0].number != SECTOR_BYTES)
		return fail(call->error, "a sector has %d bytes, not %d", SECTOR_BYTES,
			    call->args[0].number);
	return reply_int(call, write_at(sector_start(), call->args[0].bytes, SECTOR_BYTES));
}

static bool run_flush(struct call *call)
{
	bool safe;

	if (!usable(call, R_OK))
		return false;
	safe = !fdatasync(card) && !write_failed;
	write_failed = false;
	return reply_int(call, safe);
}

static struct image *load(struct call *call)
{
	struct image *image;

	if (!usable(call, R_OK))
		return NULL;
	image = image_load_stored(card, address, call->error);
	if (!image)
		g_prefix_error(call->error, "%s, byte %lld: ", card_path, (long long)address);
	return image;
}

static bool run_image(struct call *call)
{
	struct image *image = load(call);

	return image && player_show(image, call->args[0].number, call->args[1].number,
				    call->count > 2 ? call->args[2].number : 0, call->error);
}

static bool run_video(struct call *call)
{
	struct image *image = load(call);

	return image &&
	       player_play(image, call->args[0].number, call->args[1].number, 1, call->error);
}

static bool start(GError **error)
{
	int flags = O_CLOEXEC | O_NONBLOCK | O_NOCTTY;
	struct stat status;

	if (!card_path)
		return true;
	if (stat(card_path, &status))
		return fail(error, "--media %s: %s", card_path, g_strerror(errno));
	if (!S_ISREG(status.st_mode) && !S_ISBLK(status.st_mode))
		return fail(error, "--media %s: not a regular file or block device", card_path);

	card = open(card_path, flags | O_RDWR);
	if (card < 0)
		card = open(card_path, flags | O_RDONLY);
	return card >= 0 || fail(error, "--media %s: %s", card_path, g_strerror(errno));
}

static void stop(void)
{
	if (card >= 0)
		close(card);
	g_free(card_path);
}

static void save(void)
{
	saved_address = address;
}

static void finish(bool failed)
{
	if (failed)
		address = saved_address;
}

#define TWO_WORDS	"high:int(0..65535) low:int(0..65535)"

static const struct command commands[] = {
	{ "media_Init", "", "Goes to the start of the card; returns 1, or 0 if it is empty.",
	  run_init },
	{ "media_SetAdd", TWO_WORDS, "Goes to a byte of the card.", run_set_address, 1 },
	{ "media_SetSector", TWO_WORDS, "Goes to the start of a 512-byte sector.", run_set_address,
	  SECTOR_BYTES },
	{ "media_ReadByte", "", "Returns the next byte.", run_read, 1 },
	{ "media_ReadWord", "", "Returns the next word, stored low byte first.", run_read, 2 },
	{ "media_WriteByte", "value:int(0..65535)",
	  "Writes the value's low byte; returns 1, or 0 on failure.", run_write, 1 },
	{ "media_WriteWord", "value:int(-32768..65535)",
	  "Writes a word, low byte first; returns 1, or 0 on failure.", run_write, 2 },
	{ "media_RdSector", "",
	  "Returns 1, or 0 on failure, and the current sector's bytes; then goes to the next.",
	  run_read_sector },
	{ "media_WrSector", "data:bytes",
	  "Writes the current sector and goes to the next; returns 1, or 0 on failure.",
	  run_write_sector },
	{ "media_Flush", "", "Returns 1 once all that was written is on the disk, or 0.",
	  run_flush },
	{ "media_Image", "x:int y:int", "Draws the stored image at the current address.",
	  run_image },
	{ "media_Video", "x:int y:int",
	  "Starts the stored clip at the current address, to play once.", run_video },
	{ "media_VideoFrame", "x:int y:int frame:int(0..65535)",
	  "Draws one frame of the stored clip at the current address.", run_image },
	{ }
};

static const GOptionEntry options[] = {
	{ "media", 0, 0, G_OPTION_ARG_FILENAME, &card_path,
	  "The card image that media_ commands use", "FILE" },
	{ }
};

static const struct module raw_card_module = {
	.title = "Card image",
	.stage = STAGE_DEVICES,
	.commands = commands,
	.options = options,
	.start = start,
	.stop = stop,
	.save = save,
	.finish = finish,
};

TFTD_MODULE(raw_card_module);
