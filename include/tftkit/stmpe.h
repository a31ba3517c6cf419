/* SPDX-License-Identifier: GPL-2.0-or-later */
/* What the functions of an STMPE610 or STMPE811 get from its core, their parent device. */
#ifndef TFTKIT_STMPE_H
#define TFTKIT_STMPE_H

#include <linux/bits.h>
#include <linux/mutex.h>
#include <linux/types.h>

#define STMPE_INT_EN		0x0a
#define STMPE_GPIO_OUTPUT	0x13
#define STMPE_TSC_CTRL		0x40

/* Reading this takes bytes from the FIFO; any other read goes on to the next register. */
#define STMPE_FIFO_PORT		0xd7

/* Limits of one tftkit_stmpe_run(): a single read, and bytes read and written in all. */
#define STMPE_MAX_READ		24U
#define STMPE_MAX_BYTES		(STMPE_MAX_READ + 1)

struct tftkit_stmpe_access {
	u8 reg;
	u8 value;		/* to write, unless @data is set */
	u8 length;
	u8 pause_us;		/* after it, on SPI; I2C is slow enough without */
	u8 *data;		/* to read into */
};

#define STMPE_WRITE(_reg, _value)		{ .reg = (_reg), .value = (_value) }
#define STMPE_READ(_reg, _data, _length)	\
	{ .reg = (_reg), .data = (_data), .length = (_length) }

struct tftkit_stmpe_variant {
	const char *name;
	u8 free_pins;		/* those that are not touch wires */
	u8 adc_channels;	/* those that may lead to a free pin */
	bool has_temperature;
};

struct tftkit_stmpe {
	struct device *dev;
	const struct tftkit_stmpe_variant *variant;
	int irq;		/* 0 if none is wired */
	u16 bus_type;
	int (*run)(struct tftkit_stmpe *stmpe, const struct tftkit_stmpe_access *accesses,
		   unsigned int count);
	/* Identifies a chip that may have been powered up again, and only reads. */
	int (*find)(struct tftkit_stmpe *stmpe);
	unsigned long claimed_pins;

	struct mutex lock;	/* guards run(), find() and what follows */
	u8 gpio_pins, output_pins, high_pins;	/* as they were asked for */
	bool lost_settings;
};

enum tftkit_stmpe_use { STMPE_PIN_ANALOGUE, STMPE_PIN_GPIO };

int tftkit_stmpe_run(struct tftkit_stmpe *stmpe, const struct tftkit_stmpe_access *accesses,
		     unsigned int count);
int tftkit_stmpe_recover(struct tftkit_stmpe *stmpe);

int tftkit_stmpe_claim_pin(struct tftkit_stmpe *stmpe, unsigned int pin, enum tftkit_stmpe_use use);
void tftkit_stmpe_release_pin(struct tftkit_stmpe *stmpe, unsigned int pin);
int tftkit_stmpe_set_output(struct tftkit_stmpe *stmpe, unsigned int pin, bool output);
int tftkit_stmpe_set_level(struct tftkit_stmpe *stmpe, unsigned int pin, bool high);

/* For the bus drivers. */
extern const struct tftkit_stmpe_variant tftkit_stmpe610, tftkit_stmpe811;

int tftkit_stmpe_identify(struct tftkit_stmpe *stmpe);
int tftkit_stmpe_probe(struct tftkit_stmpe *stmpe);

#endif
