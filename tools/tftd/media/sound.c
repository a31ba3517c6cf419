// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The snd_ commands. They change only what is wanted, and settle() makes the device follow, so
 * that a batch that fails is never heard.
 */
#include "sound.h"

#include <fcntl.h>
#include <stdio.h>

#include "event.h"
#include "module.h"
#include "speaker.h"

#define MIN_VOLUME		8
#define MAX_VOLUME		127
#define SHORTEST_BUFFER_MS	100
#define FEEDS_PER_BUFFER	4
/* Some plugins never say that they have drained. */
#define MAX_DRAIN_FEEDS		(2 * FEEDS_PER_BUFFER)

static char *device;

static struct wanted {
	struct wav *wav;	/* NULL for silence */
	int64_t position;	/* the next frame for the device */
	int volume, buffer_ms;
	int pitch_hz;		/* 0 for the file's own rate */
	int own_rate_hz;	/* of the latest file */
	bool paused;
} wanted = { .volume = MAX_VOLUME, .buffer_ms = SHORTEST_BUFFER_MS }, saved;

static struct {
	struct wav *wav;	/* NULL unless the device is running */
	int rate_hz, drain_feeds;
	guint timer;
} running;

static bool batching;

static void halt(void)
{
	long unheard = speaker_halt();

	if (running.wav == wanted.wav)
		wanted.position = MAX(wanted.position - unheard, 0);
	g_clear_handle_id(&running.timer, g_source_remove);
	g_clear_pointer(&running.wav, wav_unref);
}

static void fall_silent(void)
{
	if (running.wav)
		halt();
	g_clear_pointer(&wanted.wav, wav_unref);
	speaker_close();
}

/* Returns a negative errno if the device is lost. */
static long fill(void)
{
	int16_t samples[WAV_MAX_READ_FRAMES * WAV_MAX_CHANNELS];
	long room = speaker_room(), taken = 1;

	for (; room > 0 && taken > 0; room -= taken) {
		int frames = wav_read(wanted.wav, wanted.position, samples, (int)room);

		if (!frames) {
			speaker_drain();
			running.drain_feeds = 1;
			break;
		}
		for (int i = 0; i < frames * wanted.wav->channels; i++)
			samples[i] = (int16_t)(samples[i] * wanted.volume / MAX_VOLUME);
		taken = speaker_write(samples, frames);
		if (taken < 0)
			return taken;
		wanted.position += taken;
	}
	return room;
}

/* On a timer, because plugins that are always ready would make a poll spin. */
static gboolean feed(gpointer unused)
{
	long status = running.drain_feeds ? 0 : fill();

	if (status < 0)
		fprintf(stderr, "tftd: audio device '%s': %s\n", device, g_strerror((int)-status));
	else if (!running.drain_feeds ||
		 (speaker_draining() && running.drain_feeds++ <= MAX_DRAIN_FEEDS))
		return G_SOURCE_CONTINUE;

	running.timer = 0;
	fall_silent();
	event_publish("sounded", (struct event_field[]){ { } });
	return G_SOURCE_REMOVE;
}

static bool start_device(int rate_hz, GError **error)
{
	int buffer_ms = speaker_start(rate_hz, wanted.wav->channels, wanted.buffer_ms, error);

	if (buffer_ms < 0)
		return false;
	running.wav = wav_ref(wanted.wav);
	running.rate_hz = rate_hz;
	running.drain_feeds = 0;
	running.timer = g_timeout_add(MAX(buffer_ms / FEEDS_PER_BUFFER, 1), feed, NULL);
	/* A failure here comes again at the first feed, which reports it. */
	fill();
	return true;
}

static bool settle(GError **error)
{
	int rate_hz = wanted.pitch_hz ?: wanted.own_rate_hz;
	bool good;

	if (batching)
		return true;
	if (running.wav &&
	    (running.wav != wanted.wav || running.rate_hz != rate_hz || wanted.paused))
		halt();

	good = !wanted.wav || running.wav || wanted.paused || start_device(rate_hz, error);
	if (!good || !wanted.wav)
		fall_silent();
	return good;
}

bool sound_available(struct call *call)
{
	return device || fail(call->error, "%s needs tftd to be started with --audio DEVICE",
			      call->command->name);
}

bool sound_play(struct call *call, struct wav *wav)
{
	if (!speaker_open(device, call->error)) {
		wav_unref(wav);
		return false;
	}
	wav_unref(wanted.wav);
	wanted.wav = wav;
	wanted.position = 0;
	wanted.own_rate_hz = wav->rate_hz;
	wanted.paused = false;
	return reply_int(call, wav_blocks(wav, 0)) && settle(call->error);
}

static bool run_sound(struct call *call)
{
	const char *path = call->args[0].text;
	enum wav_fault fault;
	struct wav *wav;
	int fd;

	if (!sound_available(call))
		return false;
	fd = session_open(call->session, path, O_RDONLY, call->error);
	if (fd < 0)
		return false;
	wav = wav_open(fd, &fault, call->error);
	if (!wav)
		g_prefix_error(call->error, "%s: ", path);
	return wav && sound_play(call, wav);
}

static bool run_volume(struct call *call)
{
	if (!sound_available(call))
		return false;
	wanted.volume = CLAMP(call->args[0].number, MIN_VOLUME, MAX_VOLUME);
	return true;
}

static bool run_pitch(struct call *call)
{
	int pitch_hz = call->args[0].number;

	if (!sound_available(call))
		return false;
	wanted.pitch_hz = pitch_hz ? MAX(pitch_hz, WAV_MIN_RATE_HZ) : 0;
	return reply_int(call, wanted.own_rate_hz) && settle(call->error);
}

static bool run_buffer_size(struct call *call)
{
	if (!sound_available(call))
		return false;
	wanted.buffer_ms = SHORTEST_BUFFER_MS << call->args[0].number;
	return true;
}

static bool run_pause(struct call *call)
{
	if (!sound_available(call))
		return false;
	wanted.paused = call->command->data;
	return settle(call->error);
}

static bool run_stop(struct call *call)
{
	if (!sound_available(call))
		return false;
	g_clear_pointer(&wanted.wav, wav_unref);
	return settle(call->error);
}

/* The last block counts until it has been heard. */
static bool run_playing(struct call *call)
{
	int64_t blocks = wanted.wav ? wav_blocks(wanted.wav, wanted.position) : 0;

	return sound_available(call) && reply_int(call, wanted.wav && !blocks ? 1 : blocks);
}

static void save(void)
{
	saved = wanted;
	saved.wav = wav_ref(wanted.wav);
	batching = true;
}

static void finish(bool failed)
{
	g_autoptr(GError) error = NULL;

	wav_unref(failed ? wanted.wav : saved.wav);
	if (failed)
		wanted = saved;
	saved.wav = NULL;
	batching = false;
	if (device && !settle(&error))
		fprintf(stderr, "tftd: %s\n", error->message);
}

static void stop(void)
{
	if (device)
		fall_silent();
	g_free(device);
}

static const struct command commands[] = {
	{ "sound", "file:text", "Starts a WAV file; returns its length in 512-byte blocks.",
	  run_sound },
	{ "snd_Volume", "volume:int",
	  "Sets the volume from 8 to 127; other values become the nearer of those.", run_volume },
	{ "snd_Pitch", "rate_hz:int(0..65535)",
	  "Sets the sample rate, at least 4000, or 0 for the file's own; returns the file's own.",
	  run_pitch },
	{ "snd_BufSize", "size:int(0..2)", "Gives later sounds a buffer of 100, 200 or 400 ms.",
	  run_buffer_size },
	{ "snd_Pause", "", "Pauses the sound.", run_pause, true },
	{ "snd_Continue", "", "Resumes a paused sound.", run_pause, false },
	{ "snd_Stop", "", "Ends the sound.", run_stop },
	{ "snd_Playing", "", "Returns how many 512-byte blocks are left, or 0 in silence.",
	  run_playing },
	{ }
};

static const GOptionEntry options[] = {
	{ "audio", 0, 0, G_OPTION_ARG_FILENAME, &device,
	  "The ALSA device that plays sounds, such as default", "DEVICE" },
	{ }
};

static const struct module sound_module = {
	.title = "Sound",
	.stage = STAGE_DEVICES,
	.commands = commands,
	.options = options,
	.stop = stop,
	.save = save,
	.finish = finish,
};

TFTD_MODULE(sound_module);
