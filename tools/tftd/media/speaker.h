/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One ALSA playback device, in non-blocking mode and for 16-bit samples. */
#ifndef TFTD_SPEAKER_H
#define TFTD_SPEAKER_H

#include <glib.h>
#include <stdbool.h>
#include <stdint.h>

/* Does nothing if it is open. */
bool speaker_open(const char *device, GError **error);
void speaker_close(void);

/* Returns the length of the buffer that the device chose, in milliseconds, or -1. */
int speaker_start(int rate_hz, int channels, int buffer_ms, GError **error);
/* Falls silent now. Returns how many of the frames that it took were never heard. */
long speaker_halt(void);

/* Each returns a number of frames, or a negative errno once the device is lost. */
long speaker_room(void);
long speaker_write(const int16_t *samples, int frames);

/* Plays out what it has; speaker_draining() is true until then. */
void speaker_drain(void);
bool speaker_draining(void);

#endif
