/* SPDX-License-Identifier: GPL-2.0-or-later */
/* WAV files of integer PCM, read from the disk a piece at a time. */
#ifndef TFTD_WAV_H
#define TFTD_WAV_H

#include <glib.h>
#include <stdint.h>

#define WAV_MIN_RATE_HZ		4000
#define WAV_MAX_RATE_HZ		192000
#define WAV_MAX_CHANNELS	2
#define WAV_MAX_READ_FRAMES	1024

/* What file_PlayWAV returns. */
enum wav_fault {
	WAV_NO_FILE = -1, WAV_BAD_FORMAT = -2, WAV_NO_SIGNATURE = -3, WAV_NO_FORMAT = -4,
	WAV_NO_DATA = -5, WAV_BAD_RATE = -6,
};

struct wav {
	int fd;
	int rate_hz, channels, sample_bytes;
	int64_t offset, frames;
};

/* Takes over @fd, even if it fails. */
struct wav *wav_open(int fd, enum wav_fault *fault, GError **error);
/* Both accept NULL. */
struct wav *wav_ref(struct wav *wav);
void wav_unref(struct wav *wav);

/* Returns how many frames it gave, as interleaved 16-bit samples; 0 at the end. */
int wav_read(const struct wav *wav, int64_t first, int16_t *samples, int count);
/* The 512-byte blocks from frame @first to the end. */
int64_t wav_blocks(const struct wav *wav, int64_t first);

#endif
