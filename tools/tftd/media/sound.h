/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Plays one WAV file at a time. */
#ifndef TFTD_SOUND_H
#define TFTD_SOUND_H

#include "command.h"
#include "wav.h"

/* Fails, naming the option, if tftd was given no audio device. */
bool sound_available(struct call *call);
/* Takes over @wav, even if it fails, and replies with its length in blocks. */
bool sound_play(struct call *call, struct wav *wav);

#endif
