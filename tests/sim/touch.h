/* SPDX-License-Identifier: GPL-2.0-or-later */
/* Fingers on the glass, the resistive film under them, and analogue inputs. */
#ifndef TFTSIM_TOUCH_H
#define TFTSIM_TOUCH_H

#include "sim.h"

#define TFTSIM_FINGERS		5
#define TFTSIM_SUPPLY_MV	3300
#define TFTSIM_COUNTS		4096

struct tftsim_finger {
	bool down;
	int x, y;		/* a pixel of the glass at rotation 0 */
	int force;		/* 10 to 100 */
	ktime_t lifted;
};

extern struct tftsim_finger tftsim_fingers[TFTSIM_FINGERS];

/* A touch chip, which hears of every change. */
struct tftsim_sensor {
	struct list_head node;
	void (*changed)(struct tftsim_sensor *sensor);
};

void tftsim_sense(struct tftsim_sensor *sensor);
void tftsim_notify_sensor(void);
/* X Y [FORCE [FINGER]], and [FINGER]. */
int tftsim_touch(struct tftsim_part *part, const int *args, int count);
int tftsim_release(struct tftsim_part *part, const int *args, int count);

/* What a resistive chip finds. Positions are counts of 12 bits. */
struct tftsim_contact {
	bool closed;
	int x, y;
	u32 ohms;
};

/* The conversions that a host makes for one sample, at most. */
#define TFTSIM_SAMPLE_CONVERSIONS	5

void tftsim_film_init(struct device *dev);
bool tftsim_film_pressed(void);
bool tftsim_film_disturbed(void);
struct tftsim_contact tftsim_film_measure(unsigned int conversions);
void tftsim_film_plates(const struct tftsim_contact *contact, int *z1, int *z2);

static inline int tftsim_counts(s64 microvolts)
{
	return clamp_t(s64, div_s64(microvolts * TFTSIM_COUNTS, TFTSIM_SUPPLY_MV * 1000), 0,
		       TFTSIM_COUNTS - 1);
}

/* For a control that takes CHANNEL MILLIVOLTS. */
static inline int tftsim_set_input(int *millivolts, int channels, int channel, int value)
{
	if (channel < 0 || channel >= channels || value < 0 || value > TFTSIM_SUPPLY_MV)
		return -ERANGE;
	millivolts[channel] = value;
	return 0;
}

/* For a control that takes MILLICELSIUS. */
static inline int tftsim_set_temperature(int *millikelvin, int millicelsius)
{
	if (millicelsius < -40000 || millicelsius > 125000)
		return -ERANGE;
	*millikelvin = millicelsius + 273150;
	return 0;
}

#endif
