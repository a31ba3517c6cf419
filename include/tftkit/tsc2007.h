/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the functions of a TSC2007 get from its core, their parent device. */
#ifndef TFTKIT_TSC2007_H
#define TFTKIT_TSC2007_H

#include <linux/mutex.h>
#include <linux/types.h>

enum tftkit_tsc2007_input {
	TSC2007_TEMP0 = 0x0,
	TSC2007_AUX = 0x2,
	TSC2007_TEMP1 = 0x4,
	TSC2007_X = 0xc,
	TSC2007_Y = 0xd,
	TSC2007_Z1 = 0xe,
	TSC2007_Z2 = 0xf,
};

struct tftkit_tsc2007 {
	struct i2c_client *client;
	struct mutex lock;	/* keeps the conversions of one call together */
};

int tftkit_tsc2007_convert(struct tftkit_tsc2007 *tsc, const u8 *inputs, u16 *values,
			   unsigned int count);

#endif
