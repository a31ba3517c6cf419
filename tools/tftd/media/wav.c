// SPDX-License-Identifier: GPL-2.0-or-later
#include "wav.h"

#include <string.h>
#include <unistd.h>

#include "words.h"

#define MAX_CHUNKS		256
#define MAX_SAMPLE_BYTES	4
#define BLOCK_BYTES		512
#define RIFF_HEADER_BYTES	12

#define TAG_PCM			0x0001
#define TAG_EXTENSIBLE		0xfffe

struct chunk {
	char name[4];
	uint32_t size;
};

/* As in the file, so little-endian. */
struct format {
	uint16_t tag, channels;
	uint32_t rate_hz, bytes_per_s;
	uint16_t frame_bytes, bits;
	/* Only with TAG_EXTENSIBLE. */
	uint16_t extension_bytes, valid_bits;
	uint32_t speakers;
	uint16_t real_tag;
};

/* Returns the size of the chunk, whose content begins at @offset, or -1. */
static int64_t find_chunk(int fd, const char *name, int64_t *offset)
{
	struct chunk chunk;

	*offset = RIFF_HEADER_BYTES;
	for (int i = 0; i < MAX_CHUNKS; i++) {
		int64_t size;

		if (pread(fd, &chunk, sizeof(chunk), *offset) != sizeof(chunk))
			break;
		size = GUINT32_FROM_LE(chunk.size);
		*offset += sizeof(chunk);
		if (!memcmp(chunk.name, name, sizeof(chunk.name)))
			return size;
		*offset += size + size % 2;
	}
	return -1;
}

static bool take_format(struct wav *wav, const struct format *format, enum wav_fault *fault,
			GError **error)
{
	unsigned int tag = GUINT16_FROM_LE(format->tag), bits = GUINT16_FROM_LE(format->bits);
	uint32_t rate_hz = GUINT32_FROM_LE(format->rate_hz);

	if (tag == TAG_EXTENSIBLE)
		tag = GUINT16_FROM_LE(format->real_tag);
	wav->channels = GUINT16_FROM_LE(format->channels);
	wav->sample_bytes = (int)bits / 8;
	wav->rate_hz = (int)rate_hz;

	*fault = WAV_BAD_FORMAT;
	if (tag != TAG_PCM)
		return fail(error, "its encoding is number %u; save it as integer PCM", tag);
	if (!bits || bits % 8 || wav->sample_bytes > MAX_SAMPLE_BYTES)
		return fail(error, "its samples have %u bits, not 8, 16, 24 or 32", bits);
	if (!wav->channels || wav->channels > WAV_MAX_CHANNELS)
		return fail(error, "it has %d channels, not 1 or 2", wav->channels);

	*fault = WAV_BAD_RATE;
	return (rate_hz >= WAV_MIN_RATE_HZ && rate_hz <= WAV_MAX_RATE_HZ) ||
	       fail(error, "its rate of %u Hz is not from %d to %d", rate_hz, WAV_MIN_RATE_HZ,
		    WAV_MAX_RATE_HZ);
}

static int frame_bytes(const struct wav *wav)
{
	return wav->channels * wav->sample_bytes;
}

static bool parse(struct wav *wav, enum wav_fault *fault, GError **error)
{
	char header[RIFF_HEADER_BYTES];
	struct format format = { };
	int64_t size, offset;

	*fault = WAV_BAD_FORMAT;
	if (pread(wav->fd, header, sizeof(header), 0) != sizeof(header) ||
	    memcmp(header, "RIFF", 4) != 0)
		return fail(error, "it is not a WAV file");
	*fault = WAV_NO_SIGNATURE;
	if (memcmp(header + 8, "WAVE", 4) != 0)
		return fail(error, "it is a RIFF file, but not a WAV file");

	*fault = WAV_NO_FORMAT;
	size = find_chunk(wav->fd, "fmt ", &offset);
	if (size < 0 || pread(wav->fd, &format, MIN((size_t)size, sizeof(format)), offset) <
			(ssize_t)offsetof(struct format, extension_bytes))
		return fail(error, "the WAV file has no whole format chunk");
	if (!take_format(wav, &format, fault, error))
		return false;

	/* Programs that write to a pipe cannot go back to set the size, and leave it too large. */
	*fault = WAV_NO_DATA;
	size = find_chunk(wav->fd, "data", &wav->offset);
	offset = lseek(wav->fd, 0, SEEK_END);
	wav->frames = MIN(size, offset - wav->offset) / frame_bytes(wav);
	return (size > 0 && wav->frames > 0) || fail(error, "the WAV file has no samples");
}

struct wav *wav_open(int fd, enum wav_fault *fault, GError **error)
{
	struct wav *wav = g_rc_box_new0(struct wav);

	wav->fd = fd;
	if (parse(wav, fault, error))
		return wav;
	wav_unref(wav);
	return NULL;
}

struct wav *wav_ref(struct wav *wav)
{
	return wav ? g_rc_box_acquire(wav) : NULL;
}

static void clear(void *wav)
{
	close(((struct wav *)wav)->fd);
}

void wav_unref(struct wav *wav)
{
	if (wav)
		g_rc_box_release_full(wav, clear);
}

/* Only 8-bit samples are unsigned. Longer ones keep their top 16 bits. */
static int16_t sample_at(const uint8_t *bytes, int size)
{
	return (int16_t)(size == 1 ? (bytes[0] - 128) * 256 :
				     bytes[size - 1] << 8 | bytes[size - 2]);
}

int wav_read(const struct wav *wav, int64_t first, int16_t *samples, int count)
{
	uint8_t bytes[WAV_MAX_READ_FRAMES * WAV_MAX_CHANNELS * MAX_SAMPLE_BYTES];
	int64_t wanted = CLAMP(wav->frames - first, 0, MIN(count, WAV_MAX_READ_FRAMES));
	ssize_t got = pread(wav->fd, bytes, wanted * frame_bytes(wav),
			    wav->offset + first * frame_bytes(wav));

	count = (int)MAX(got, 0) / frame_bytes(wav);
	for (int i = 0; i < count * wav->channels; i++)
		samples[i] = sample_at(bytes + (size_t)i * wav->sample_bytes, wav->sample_bytes);
	return count;
}

int64_t wav_blocks(const struct wav *wav, int64_t first)
{
	return ((wav->frames - first) * frame_bytes(wav) + BLOCK_BYTES - 1) / BLOCK_BYTES;
}
