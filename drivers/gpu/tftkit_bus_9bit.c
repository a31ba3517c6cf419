// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * SPI with the D/C bit in a 9-bit word (MIPI DBI type C, option 1). A host with only 8-bit
 * words sends blocks of eight words in nine bytes, filled up with commands that do nothing.
 *
 * The helper's own transfer is not used. It sends pixels only as part of one command, ignores
 * the host's largest transfer, and with 16-bit pixels writes past its buffer.
 */
#include <linux/minmax.h>

#include "tftkit_bus.h"

#define DATA_BIT	0x100
#define BLOCK_WORDS	8
#define BLOCK_BYTES	9

/* Column address, page address and the opcode of a memory write, each in one message. */
#define WINDOW_MESSAGES	3
#define WINDOW_WORDS	11

/* Words on their way into the helper's buffer, which is sent whenever it is full. */
struct stream {
	struct tftkit_bus *bus;
	bool packed;
	u32 clock_hz;
	unsigned int count, capacity;
	int error;
};

static bool needs_packing(const struct tftkit_bus *bus)
{
	return !spi_is_bpw_supported(bus->dbi.spi, 9);
}

/* Whole blocks even if words are native: that keeps the two cases alike. */
static unsigned int message_words(const struct tftkit_bus *bus)
{
	size_t bytes = min(spi_max_transfer_size(bus->dbi.spi), bus->dbi.tx_buf9_len);

	return bytes / (needs_packing(bus) ? BLOCK_BYTES : BLOCK_WORDS * sizeof(u16)) * BLOCK_WORDS;
}

static struct stream open_stream(struct tftkit_bus *bus, u32 clock_hz)
{
	return (struct stream) {
		.bus = bus, .packed = needs_packing(bus), .clock_hz = clock_hz,
		.capacity = message_words(bus),
	};
}

static struct spi_transfer transfer_of(const struct stream *stream)
{
	return (struct spi_transfer) {
		.tx_buf = stream->bus->dbi.tx_buf9,
		.len = stream->packed ? stream->count / BLOCK_WORDS * BLOCK_BYTES :
					stream->count * sizeof(u16),
		.bits_per_word = stream->packed ? 8 : 9,
		.speed_hz = stream->clock_hz,
	};
}

static int flush(struct stream *stream)
{
	struct spi_transfer transfer = transfer_of(stream);

	if (stream->count && !stream->error)
		stream->error = spi_sync_transfer(stream->bus->dbi.spi, &transfer, 1);
	stream->count = 0;
	return stream->error;
}

static void put_word(struct stream *stream, u16 word)
{
	void *buffer = stream->bus->dbi.tx_buf9;
	unsigned int place;
	u8 *at;

	if (stream->count == stream->capacity)
		flush(stream);

	if (stream->packed) {
		/* The nth word of a block begins n bits into the block's nth byte. */
		place = stream->count % BLOCK_WORDS;
		at = buffer + stream->count + stream->count / BLOCK_WORDS;
		at[0] = (place ? at[0] : 0) | word >> (place + 1);
		at[1] = word << (7 - place);
	} else {
		((u16 *)buffer)[stream->count] = word;
	}
	stream->count++;
}

/* Adds what makes whole blocks of the stream and @more words. */
static void pad(struct stream *stream, size_t more)
{
	while (stream->packed && (stream->count + more) % BLOCK_WORDS)
		put_word(stream, stream->bus->controller->dialect->nop);
}

static void put_data(struct stream *stream, const u8 *bytes, size_t length)
{
	while (length--)
		put_word(stream, DATA_BIT | *bytes++);
}

/* Padding goes first, because after the opcode of a memory write it would end that write. */
static int command(struct mipi_dbi *dbi, u8 *opcode, u8 *parameters, size_t length)
{
	struct stream stream =
		open_stream(to_tftkit_bus(dbi), mipi_dbi_spi_cmd_max_speed(dbi->spi, 1));

	pad(&stream, 1 + length);
	put_word(&stream, *opcode);
	put_data(&stream, parameters, length);
	return flush(&stream);
}

/* Only a window's last piece can need padding. */
static int send_pixels(struct tftkit_bus *bus, const u8 *bytes, size_t length)
{
	struct stream stream = open_stream(bus, bus->dbi.spi->max_speed_hz);

	put_data(&stream, bytes, length);
	pad(&stream, 0);
	return flush(&stream);
}

static int read(struct tftkit_bus *bus, u8 opcode, u8 *value, size_t length)
{
	struct stream stream = open_stream(bus, 0);
	struct spi_device *spi = bus->dbi.spi;
	int ret;

	pad(&stream, 1);
	put_word(&stream, opcode);

	spi_bus_lock(spi->controller);
	ret = tftkit_spi_read(spi, transfer_of(&stream), value, length);
	spi_bus_unlock(spi->controller);
	return ret;
}

static struct tftkit_costs costs(const struct tftkit_bus *bus)
{
	unsigned int words = needs_packing(bus) ? WINDOW_MESSAGES * BLOCK_WORDS : WINDOW_WORDS;

	return tftkit_spi_costs(bus, WINDOW_MESSAGES, words * 9, bus->format.bytes * 9);
}

static const struct tftkit_bus_ops ops = {
	.costs = costs,
	.send_pixels = send_pixels,
	.read = read,
};

int tftkit_9bit_init(struct tftkit_bus *bus, struct spi_device *spi)
{
	int ret = mipi_dbi_spi_init(spi, &bus->dbi, NULL);
	u32 pixels;

	if (ret)
		return ret;
	if (!message_words(bus))
		return dev_err_probe(bus->dev, -EINVAL,
				     "the SPI host cannot send %d words of 9 bits at once\n",
				     BLOCK_WORDS);

	bus->dbi.command = command;
	bus->ops = &ops;
	pixels = min(message_words(bus) / bus->format.bytes,
		     tftkit_spi_piece_pixels(spi, bus->format.bytes * 9));
	bus->piece_pixels = max_t(u32, round_down(pixels, BLOCK_WORDS), BLOCK_WORDS);
	return 0;
}
