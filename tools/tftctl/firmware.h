/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A panel's start-up commands, as panel-mipi-dbi firmware and as text. */
#ifndef TFTCTL_FIRMWARE_H
#define TFTCTL_FIRMWARE_H

#include "words.h"

/* Whether @file begins as firmware does. It may still be damaged. */
bool is_firmware(const GString *file);
/* Returns NULL on an error, which begins "line N: " if one line is at fault. */
GString *firmware_from_text(const GString *file, GError **error);
/* Returns text that compiles to the same bytes, or NULL. */
GString *firmware_to_text(const GString *file, GError **error);

/* panel.c: "tftctl panel", given the words after it. Returns the exit status. */
int run_panel(char **words);

#endif
