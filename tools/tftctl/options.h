/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TFTCTL_OPTIONS_H
#define TFTCTL_OPTIONS_H

#include <glib.h>

/* For a command that takes only options. --help and wrong usage end the program. */
void options_parse(const char *command, char **words, const GOptionEntry options[],
		   const char *summary);

#endif
