// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A four-wire resistive film under the first finger. Readings jitter, and for a
 * while after the finger lifts the contact opens and the position wanders.
 */
#include <linux/hrtimer.h>
#include <linux/prandom.h>

#include "touch.h"

#define X_PLATE_OHMS	300
#define Y_PLATE_OHMS	500
#define JITTER_COUNTS	4
#define LIFT_US		9000
#define LIFT_STAGES	3
#define WANDER_COUNTS	250

/* Implausible pressure lasts long enough to get past any filter that only votes. */
#define BAD_PRESSURE_SAMPLES	6

static struct {
	u32 raw_x[2], raw_y[2];		/* at the glass's left and right, and top and bottom */
	struct hrtimer opened;
	u32 noise;

	/* Faults recur after this many samples. */
	unsigned int spike_period, bad_pressure_period;
	unsigned int conversions;
	struct tftsim_contact spike;
	unsigned long samples;
	u64 spikes, bad_pressures;
} film;

static int random_between(int low, int high)
{
	film.noise = next_pseudo_random32(film.noise);
	return low + (film.noise >> 8) % (high - low + 1);
}

static int reading_at(const u32 *edges, int pixel, int pixels)
{
	return edges[0] + ((int)edges[1] - (int)edges[0]) * (2 * pixel + 1) / (2 * pixels) +
	       random_between(-JITTER_COUNTS, JITTER_COUNTS);
}

/* 0 while pressed, then rising, and past LIFT_STAGES once the contact is open. */
static int lift_stage(void)
{
	const struct tftsim_finger *finger = &tftsim_fingers[0];
	s64 since_us = ktime_us_delta(ktime_get(), finger->lifted);

	if (finger->down)
		return 0;
	if (!finger->lifted || since_us >= LIFT_US)
		return LIFT_STAGES + 1;
	return 1 + (int)since_us * LIFT_STAGES / LIFT_US;
}

/* What a chip's touch detector sees. The sensor is told when a lift has ended. */
bool tftsim_film_pressed(void)
{
	int stage = lift_stage();

	if (stage && stage <= LIFT_STAGES)
		hrtimer_start(&film.opened, ktime_add_us(tftsim_fingers[0].lifted, LIFT_US),
			      HRTIMER_MODE_ABS);
	return stage <= LIFT_STAGES;
}

bool tftsim_film_disturbed(void)
{
	return film.spike_period || film.bad_pressure_period;
}

static struct tftsim_contact true_contact(void)
{
	const struct tftsim_finger *finger = &tftsim_fingers[0];
	int stage = lift_stage();

	if (stage > LIFT_STAGES)
		return (struct tftsim_contact){};

	return (struct tftsim_contact) {
		.closed = true,
		.x = clamp(reading_at(film.raw_x, finger->x, TFTSIM_GLASS_WIDTH) +
			   stage * WANDER_COUNTS, 1, TFTSIM_COUNTS - 2),
		.y = clamp(reading_at(film.raw_y, finger->y, TFTSIM_GLASS_HEIGHT) -
			   stage * WANDER_COUNTS, 1, TFTSIM_COUNTS - 2),
		.ohms = 30000 / (finger->force + 10) << stage,
	};
}

static bool spiking(void)
{
	return film.spike_period && !(film.samples % film.spike_period);
}

static bool pressure_is_bad(void)
{
	return film.bad_pressure_period &&
	       film.samples % film.bad_pressure_period < BAD_PRESSURE_SAMPLES;
}

static void next_sample(void)
{
	film.conversions = 0;
	film.samples++;
	film.spikes += spiking();
	film.bad_pressures += pressure_is_bad();
	film.spike = (struct tftsim_contact){ true, random_between(200, 3800),
					      random_between(200, 3800), random_between(300, 900) };
}

/*
 * @conversions: how much of a sample this reading is. A reading of an open film
 * ends the sample, since a host has then no reason to go on.
 */
struct tftsim_contact tftsim_film_measure(unsigned int conversions)
{
	struct tftsim_contact contact = true_contact();

	if (spiking())
		contact = film.spike;
	else if (pressure_is_bad() && !contact.closed)
		contact = (struct tftsim_contact) {
			true, 2000, 2000, film.samples / film.bad_pressure_period % 2 ? 0 : 20000
		};

	film.conversions += conversions;
	if (!contact.closed || film.conversions >= TFTSIM_SAMPLE_CONVERSIONS)
		next_sample();
	return contact;
}

/* The voltages on each side of the contact, with current from the Y plate to X's low end. */
void tftsim_film_plates(const struct tftsim_contact *contact, int *z1, int *z2)
{
	/* In ohms times counts. */
	u64 below = (u64)X_PLATE_OHMS * contact->x;
	u64 through = (u64)contact->ohms * TFTSIM_COUNTS;
	u64 total = below + through + (u64)Y_PLATE_OHMS * (TFTSIM_COUNTS - contact->y);

	*z1 = contact->closed ? div64_u64(below * TFTSIM_COUNTS, total) : 0;
	*z2 = contact->closed ? div64_u64((below + through) * TFTSIM_COUNTS, total) :
				TFTSIM_COUNTS - 1;
}

static int set_period(unsigned int *period, int value, int shortest)
{
	if (value && value < shortest)
		return -ERANGE;
	*period = value;
	tftsim_notify_sensor();
	return 0;
}

/* [PERIOD]: 0 ends it. */
static int inject_spikes(struct tftsim_part *part, const int *args, int count)
{
	return set_period(&film.spike_period, count ? args[0] : 7, 2);
}

/* [PERIOD]: 0 ends it. */
static int inject_bad_pressure(struct tftsim_part *part, const int *args, int count)
{
	return set_period(&film.bad_pressure_period, count ? args[0] : 20, BAD_PRESSURE_SAMPLES);
}

static void show(struct tftsim_part *part, struct seq_file *m)
{
	tftsim_stat(m, part, "samples", film.samples);
	tftsim_stat(m, part, "spikes", film.spikes);
	tftsim_stat(m, part, "bad_pressures", film.bad_pressures);
}

static enum hrtimer_restart contact_opened(struct hrtimer *timer)
{
	guard(tftsim)();
	tftsim_notify_sensor();
	return HRTIMER_NORESTART;
}

static struct tftsim_part film_part = {
	.name = "film",
	.show = show,
	.controls = (const struct tftsim_control[]) {
		{ "fault-spikes", 0, 1, inject_spikes },
		{ "fault-bad-pressure", 0, 1, inject_bad_pressure },
		{ }
	},
};

/* @dev: a chip that the film is wired to. If there are several, the first describes it. */
void tftsim_film_init(struct device *dev)
{
	if (film.opened.function)
		return;

	of_property_read_u32_array(dev->of_node, "tftsim,raw-x", film.raw_x, 2);
	of_property_read_u32_array(dev->of_node, "tftsim,raw-y", film.raw_y, 2);
	hrtimer_init(&film.opened, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	film.opened.function = contact_opened;
	tftsim_add_part(&film_part);
}
