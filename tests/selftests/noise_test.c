// SPDX-License-Identifier: GPL-2.0-or-later
/* Seeded errors and time-outs at any message. Needs --virtual-time, touch and an ADC. */
#include "board_fixture.h"
#include "iio.h"

/* How many faults each test sees the simulator inject. */
enum { IN_START_UP = 150, IN_FLUSH = 350, IN_TOUCH = 200, IN_ADC = 200, IN_PROBE = 100 };
_Static_assert(IN_START_UP + IN_FLUSH + IN_TOUCH + IN_ADC + IN_PROBE >= 1000, "too few faults");

/* What a call that cannot be left for later rides out, even if all are time-outs. */
#define BURST		3
/* Longer than the back-off after a few faults. */
#define RECOVERY_MS	6000

struct tally {
	const struct unit *unit;
	int errors, timeouts, quota;
};

/* The quota is shared among @units. */
static struct tally start_tally(const struct unit *unit, int quota, int units)
{
	health_expect(unit->name);
	health_expect("callbacks suppressed");
	return (struct tally){ unit, bus_stat(unit, "errors"), bus_stat(unit, "timeouts"),
			       (quota + units - 1) / units };
}

static bool wants_more(const struct tally *tally)
{
	return bus_stat(tally->unit, "errors") - tally->errors +
	       bus_stat(tally->unit, "timeouts") - tally->timeouts < tally->quota;
}

/* Returns whether faults of both kinds have hit. */
static bool end_tally(const struct tally *tally)
{
	int errors = bus_stat(tally->unit, "errors") - tally->errors;
	int timeouts = bus_stat(tally->unit, "timeouts") - tally->timeouts;

	dprintf(STDOUT_FILENO, "# %s: %d errors, %d time-outs\n", tally->unit->name, errors,
		timeouts);
	return errors && timeouts;
}

/* @count faults, each after fewer than @span good messages. */
static void make_noise(const struct unit *unit, uint32_t *seed, int count, int span)
{
	int start = random_below(seed, 1 << 30);

	if (unit->on_i2c)
		sim_do("fault-i2c-noise %d %d %d", start, count, span);
	else
		sim_do("fault-spi-noise %d %d %d %d", start, count, span, unit->chip_select);
}

static int count_sent(const struct unit *unit)
{
	char name[32];

	snprintf(name, sizeof(name), "%d.messages", unit->chip_select);
	return bus_stat(unit, unit->on_i2c ? "messages" : name);
}

TEST_F(board, a_display_starts_through_faults_at_any_message)
{
	for (int i = 0; i < self->displays; i++) {
		const struct unit *display = board_unit(DISPLAY, i);
		struct tally tally = start_tally(display, IN_START_UP, self->displays);
		const struct kms *kms = &self->screens[i].kms;
		int span = -count_sent(display);

		ASSERT_EQ(0, kms_dpms(kms, false) ?: kms_dpms(kms, true));
		span += count_sent(display);

		/* Most of those are pixels. A short span keeps to the commands before them. */
		for (int round = 0; wants_more(&tally); round++) {
			if (round % 4)
				ASSERT_EQ(0, kms_dpms(kms, false));
			make_noise(display, &self->seed, 5, round % 2 ? span : span / 3);
			ASSERT_EQ(0, kms_dpms(kms, false) ?: kms_dpms(kms, true));
			sleep_ms(RECOVERY_MS);
			ASSERT_TRUE(display_exact(display, &self->screens[i]));
			cut_bus(display, false);
		}
		ASSERT_TRUE(end_tally(&tally));
	}
}

/* Along the glass's long side, so that the controller is told to scroll. */
static void pan(struct screen *screen, int pixels)
{
	struct picture *picture = screen->picture;
	int step = picture->width > picture->height ? pixels : pixels * picture->width;

	memmove(picture->pixels, picture->pixels + step,
		(picture->width * picture->height - step) * sizeof(picture->pixels[0]));
	screen_present(screen);
}

TEST_F(board, updates_arrive_through_faults_at_any_message)
{
	for (int i = 0; i < self->displays; i++) {
		const struct unit *display = board_unit(DISPLAY, i);
		struct tally tally = start_tally(display, IN_FLUSH, self->displays);

		for (int round = 0; wants_more(&tally); round++) {
			make_noise(display, &self->seed, 12, round % 2 ? 16 : 6);
			if (round % 3 == 2)
				pan(&self->screens[i], 1 + random_below(&self->seed, 20));
			while (bus_stat(display, "errors_due")) {
				display_scribble(&self->screens[i], &self->seed);
				sleep_ms(random_below(&self->seed, 1000));
			}
			sleep_ms(RECOVERY_MS);
			ASSERT_TRUE(display_exact(display, &self->screens[i]));
		}
		ASSERT_TRUE(end_tally(&tally));
	}
}

TEST_F(board, touch_opens_presses_releases_and_closes_through_faults)
{
	const struct unit *unit;
	struct touch touch;

	for_each_unit(unit, TOUCHSCREEN) {
		struct tally tally = start_tally(unit, IN_TOUCH, board_count(TOUCHSCREEN));

		unit_choose(unit);
		while (wants_more(&tally)) {
			make_noise(unit, &self->seed, BURST, 1 + random_below(&self->seed, 16));
			touch_open(&touch);
			ASSERT_TRUE(press_arrives(&touch, &self->seed));

			make_noise(unit, &self->seed, BURST, 1 + random_below(&self->seed, 8));
			ASSERT_TRUE(release_arrives(&touch));

			make_noise(unit, &self->seed, BURST, 1);
			close(touch.fd);
			cut_bus(unit, false);
			sleep_ms(20);
		}
		ASSERT_TRUE(end_tally(&tally));
		ASSERT_EQ(0, health_messages("cannot stop"));
	}
}

TEST_F(board, readings_and_scans_are_right_through_faults)
{
	const struct unit *adc;

	ASSERT_LE(1, board_count(ADC));
	for_each_unit(adc, ADC) {
		struct tally tally = start_tally(adc, IN_ADC, board_count(ADC));

		unit_choose(adc);
		while (wants_more(&tally)) {
			int millivolts = random_below(&self->seed, 3300), fd;

			make_noise(adc, &self->seed, BURST, 4);
			while (bus_stat(adc, "errors_due"))
				ASSERT_TRUE(reading_matches(&self->seed));

			make_noise(adc, &self->seed, BURST, 6);
			fd = adc_start(adc, millivolts, 1000);
			while (bus_stat(adc, "errors_due"))
				ASSERT_TRUE(scans_match(fd, millivolts, 2));
			ASSERT_TRUE(scans_match(fd, millivolts, 2));
			iio_stop(fd);
		}
		ASSERT_TRUE(end_tally(&tally));
		ASSERT_EQ(0, health_messages("lost"));
	}
}

/* A display's probe sends nothing, and neither does a bare panel's. */
static bool probes_its_chip(const struct unit *unit)
{
	return unit->chip == unit && unit->role != DISPLAY && !strstr(unit->module, "4wire");
}

TEST_F(board, a_chip_is_probed_through_faults_at_any_message)
{
	const struct unit *chip, *unit;
	int chips = 0;

	for_each_unit(chip, ANY_ROLE)
		chips += probes_its_chip(chip);
	ASSERT_LE(1, chips);

	for (int i = 0; (chip = board_unit(ANY_ROLE, i)); i++) {
		struct tally tally;
		int span;

		if (!probes_its_chip(chip))
			continue;

		tally = start_tally(chip, IN_PROBE, chips);
		span = -count_sent(chip);
		ASSERT_EQ(0, unit_bind(chip, false) ?: unit_bind(chip, true));
		span += count_sent(chip);

		while (wants_more(&tally)) {
			ASSERT_EQ(0, unit_bind(chip, false));
			make_noise(chip, &self->seed, BURST, 1 + random_below(&self->seed, span));
			ASSERT_EQ(0, unit_bind(chip, true));
			sleep_ms(RECOVERY_MS);
			cut_bus(chip, false);

			ASSERT_EQ(255, sim_stat("panel.backlight"));
			for_each_unit(unit, ANY_ROLE)
				ASSERT_TRUE(unit->chip != chip || unit_works(unit, &self->seed));
		}
		ASSERT_TRUE(end_tally(&tally));
	}
}

TEST_HARNESS_MAIN
