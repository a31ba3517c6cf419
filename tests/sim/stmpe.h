/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TFTSIM_STMPE_H
#define TFTSIM_STMPE_H

#include <linux/hrtimer.h>

#include "touch.h"

#define STMPE_FIFO_SAMPLES	128

struct stmpe {
	struct tftsim_part part;
	struct tftsim_spi_target spi;
	struct tftsim_i2c_target i2c;
	struct tftsim_sensor sensor;
	struct hrtimer sample_timer, adc_timer;

	/* The chip and its wiring. */
	bool is_811, z_rises;
	u32 spi_mode, irq_pin, gpio2_pin;
	int pin_millivolts[4], millikelvin;

	/* The bus. */
	unsigned int frame_position;
	u8 address, frame_value;

	u8 regs[0x64];
	u32 fifo[STMPE_FIFO_SAMPLES];
	unsigned int fifo_head, fifo_size, fifo_byte;
	bool overflowed, touched, sampling;
	u8 converting;			/* ADC channels */
	bool converting_temperature;
	ktime_t reset_until, sample_due, adc_due;

	/* Faults. */
	bool stalled, flag_stuck, power_cut;
	u64 samples;
};

extern const struct tftsim_control stmpe_controls[];

void stmpe_init(struct stmpe *chip);
u8 stmpe_read(struct stmpe *chip, u8 address, ktime_t time);
void stmpe_write(struct stmpe *chip, u8 address, u8 value, ktime_t time);

#endif
