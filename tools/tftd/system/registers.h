/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The PIXXI's system registers. */
#ifndef TFTD_REGISTERS_H
#define TFTD_REGISTERS_H

#include "words.h"

#include <stdint.h>

#define ADDRESS_COUNT	117

/* A register with neither function only holds what is written to it. */
struct system_register {
	const char *name;	/* NULL for the settings of txt_Set and gfx_Set */
	int64_t (*read)(int which);
	bool (*write)(int which, int value, GError **error);	/* NULL if it is read-only */
	int which;
};

struct system_register register_at(int address);

#endif
