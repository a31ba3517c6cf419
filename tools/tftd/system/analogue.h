/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The analogue inputs that tftd was given with --analogue. */
#ifndef TFTD_ANALOGUE_H
#define TFTD_ANALOGUE_H

#include "words.h"

/* Fails, with the nearest name, unless --analogue lists @name. */
bool analogue_exists(const char *name, GError **error);
/* In volts, or degrees Celsius. */
bool analogue_read(const char *name, double *value, GError **error);

#endif
