// SPDX-License-Identifier: GPL-2.0-or-later
#include "speaker.h"

#include <alsa/asoundlib.h>

#include "words.h"

static snd_pcm_t *pcm;
static snd_pcm_uframes_t buffer_frames;

/* ALSA's parsed configuration is large, and so is kept only while a sound plays. */
void speaker_close(void)
{
	g_clear_pointer(&pcm, snd_pcm_close);
	snd_config_update_free_global();
}

bool speaker_open(const char *device, GError **error)
{
	int status = pcm ? 0 : snd_pcm_open(&pcm, device, SND_PCM_STREAM_PLAYBACK,
					    SND_PCM_NONBLOCK);

	if (status >= 0)
		return true;
	pcm = NULL;
	speaker_close();
	return fail(error, "cannot open the audio device '%s': %s", device, snd_strerror(status));
}

int speaker_start(int rate_hz, int channels, int buffer_ms, GError **error)
{
	snd_pcm_uframes_t period_frames;
	int status = snd_pcm_set_params(pcm, SND_PCM_FORMAT_S16, SND_PCM_ACCESS_RW_INTERLEAVED,
					channels, rate_hz, true, buffer_ms * 1000);

	if (status >= 0)
		status = snd_pcm_get_params(pcm, &buffer_frames, &period_frames);
	if (status >= 0)
		return (int)((uint64_t)buffer_frames * 1000 / rate_hz);
	fail(error, "the audio device refuses %s at %d Hz (%s); a plughw: device converts",
	     channels == 1 ? "mono" : "stereo", rate_hz, snd_strerror(status));
	return -1;
}

long speaker_halt(void)
{
	snd_pcm_sframes_t unheard;

	if (snd_pcm_delay(pcm, &unheard) < 0)
		unheard = 0;
	snd_pcm_drop(pcm);
	return MAX(unheard, 0);
}

/* snd_pcm_recover() would sleep while a suspended device wakes up. */
static long recover(long status)
{
	if (status == -EPIPE || status == -ESTRPIPE)
		return snd_pcm_prepare(pcm);
	return status == -EAGAIN || status == -EINTR ? 0 : status;
}

long speaker_room(void)
{
	long room = snd_pcm_avail(pcm);

	if (room < 0 && !recover(room))
		room = snd_pcm_avail(pcm);
	return room < 0 ? recover(room) : MIN(room, (long)buffer_frames);
}

long speaker_write(const int16_t *samples, int frames)
{
	return recover(snd_pcm_writei(pcm, samples, frames));
}

/* A sound shorter than the buffer has not started by itself. */
void speaker_drain(void)
{
	if (snd_pcm_state(pcm) == SND_PCM_STATE_PREPARED)
		snd_pcm_start(pcm);
	snd_pcm_drain(pcm);
}

bool speaker_draining(void)
{
	snd_pcm_avail(pcm);
	return snd_pcm_state(pcm) == SND_PCM_STATE_DRAINING ||
	       snd_pcm_state(pcm) == SND_PCM_STATE_RUNNING;
}
