// SPDX-License-Identifier: GPL-2.0-or-later
/* The objects that are not on the screen: sound and pins. */
#include "genie.h"
#include "serial.h"
#include "sound.h"

#define PIN_POLL_MS	20
#define MAX_VOLUME	127

/* The sound object's index. */
enum sound_action { SOUND_PLAY, SOUND_VOLUME, SOUND_PAUSE, SOUND_RESUME, SOUND_STOP };

static int volume = MAX_VOLUME;
static guint poll_timer;

static bool play(guint track, GError **error)
{
	const struct project *project = genie_project();
	guint count = project ? project->sounds->len : 0;
	g_autoptr(GString) unwanted = g_string_new("");

	if (track >= count)
		return fail(error, "there is no track %u; the screen file's 'sounds' has %u", track,
			    count);
	/* The "sound" command would open the file again, and with tftd's own rights. */
	return genie_command("snd_Stop", NULL, NULL, error) &&
	       sound_play(&(struct call){ .result = unwanted, .error = error },
			  wav_ref(project->sounds->pdata[track]));
}

static bool check_action(int action, GError **error)
{
	return action <= SOUND_STOP || fail(error, "the sound's indexes are 0 to %d", SOUND_STOP);
}

bool sound_write(int action, uint16_t value, GError **error)
{
	static const char * const commands[] = {
		[SOUND_PAUSE] = "snd_Pause", [SOUND_RESUME] = "snd_Continue",
		[SOUND_STOP] = "snd_Stop",
	};

	if (action == SOUND_PLAY)
		return play(value, error);
	if (action != SOUND_VOLUME)
		return check_action(action, error) &&
		       genie_command(commands[action], NULL, NULL, error);
	volume = MIN(value, MAX_VOLUME);
	return genie_command("snd_Volume", &volume, NULL, error);
}

bool sound_read(int action, uint16_t *value, GError **error)
{
	int blocks = 0;

	/* Without --audio nothing is playing, which is answer enough. */
	genie_command("snd_Playing", NULL, &blocks, NULL);
	*value = action == SOUND_VOLUME ? volume : MIN(blocks, UINT16_MAX);
	return check_action(action, error);
}

struct pin *pin_find(int type, int index)
{
	const struct project *project = genie_project();
	GArray *pins;

	if (!project || (type != OBJECT_PIN_OUTPUT && type != OBJECT_PIN_INPUT))
		return NULL;
	pins = type == OBJECT_PIN_OUTPUT ? project->outputs : project->inputs;
	return index < (int)pins->len ? &g_array_index(pins, struct pin, index) : NULL;
}

/* A failure is logged once, until a reading succeeds. */
static void poll_pin(struct pin *pin, int index)
{
	g_autoptr(GError) error = NULL;
	int level = pin->level;

	if (!genie_command("pin_Read", &pin->number, &level, &error) && !pin->unreadable)
		serial_log("Pininput%d: %s", index, error->message);
	pin->unreadable = error;
	if (pin->level >= 0 && level != pin->level)
		report_value(FRAME_EVENT, OBJECT_PIN_INPUT, index, level);
	pin->level = level;
}

static gboolean poll_pins(gpointer unused)
{
	int index = 0;

	for (struct pin *pin; (pin = pin_find(OBJECT_PIN_INPUT, index)); index++)
		poll_pin(pin, index);
	if (!index)
		poll_timer = 0;
	return index ? G_SOURCE_CONTINUE : G_SOURCE_REMOVE;
}

void pins_watch(bool on)
{
	if (!on)
		g_clear_handle_id(&poll_timer, g_source_remove);
	else if (!poll_timer && pin_find(OBJECT_PIN_INPUT, 0))
		poll_timer = g_timeout_add(PIN_POLL_MS, poll_pins, NULL);
}
