// SPDX-License-Identifier: GPL-2.0-or-later
/* A bus that fails for half a minute, or on and off. Needs --virtual-time, touch and an ADC. */
#include "board_fixture.h"
#include "iio.h"

#define FLAPS		60
/* What the kernel's rate limit lets through in the two periods that the flaps can touch. */
#define FLAP_LINES	22

/* Call with the bus just cut. @most: tries that the last ten seconds may have. */
static void sit_out(struct __test_metadata *_metadata, const struct unit *unit, int before,
		    int most)
{
	int early, late;

	health_expect(unit->name);
	sleep_ms(1000);
	early = bus_stat(unit, "errors") - before;
	sleep_ms(19000);
	late = -bus_stat(unit, "errors");
	sleep_ms(10000);
	late += bus_stat(unit, "errors");
	cut_bus(unit, false);

	TH_LOG("%s: %d tries in the first second, %d in the last ten", unit->name, early, late);
	EXPECT_LE(5, early);
	EXPECT_LE(1, late);
	EXPECT_GE(most, late);
	EXPECT_EQ(1, health_warnings());
	EXPECT_EQ(0, health_check());
}

TEST_F(board, a_display_backs_off_logs_once_and_recovers)
{
	for (int i = 0; i < self->displays; i++) {
		const struct unit *display = board_unit(DISPLAY, i);
		int before = bus_stat(display, "errors");

		cut_bus(display, true);
		display_scribble(&self->screens[i], &self->seed);
		sit_out(_metadata, display, before, 6);
		sleep_ms(3000);
		ASSERT_TRUE(display_exact(display, &self->screens[i]));
	}
}

TEST_F(board, touch_releases_backs_off_logs_once_and_recovers)
{
	const struct unit *unit;
	struct touch touch;

	for_each_unit(unit, TOUCHSCREEN) {
		int before = bus_stat(unit, "errors");

		unit_choose(unit);
		touch_open(&touch);
		ASSERT_TRUE(press_arrives(&touch, &self->seed));
		cut_bus(unit, true);
		EXPECT_TRUE(touch_wait(&touch, false, 100000));
		sim_do("release");
		sit_out(_metadata, unit, before, 21);

		sleep_ms(600);
		ASSERT_TRUE(press_arrives(&touch, &self->seed));
		ASSERT_TRUE(release_arrives(&touch));
		close(touch.fd);
	}
}

TEST_F(board, a_buffer_backs_off_logs_once_and_recovers)
{
	const struct unit *adc;

	ASSERT_LE(1, board_count(ADC));
	for_each_unit(adc, ADC) {
		int before = bus_stat(adc, "errors"), fd = adc_start(adc, 1234, 1000);

		cut_bus(adc, true);
		sit_out(_metadata, adc, before, 120);
		ASSERT_TRUE(scans_match(fd, 1234, 10));
		iio_stop(fd);
	}
}

/* Each failure is a run of its own, and so would get a line. */
static void flap(struct __test_metadata *_metadata, const struct unit *unit, struct screen *screen)
{
	int errors = bus_stat(unit, "errors");
	uint32_t seed = 1;

	health_expect(unit->name);
	health_expect("callbacks suppressed");
	for (int i = 0; i < FLAPS; i++) {
		if (unit->on_i2c)
			sim_do("fault-i2c-error 0 1");
		else
			sim_do("fault-spi-error 0 1 %d", unit->chip_select);
		if (screen)
			display_scribble(screen, &seed);
		sleep_ms(60);
	}
	EXPECT_LE(2 * FLAP_LINES, bus_stat(unit, "errors") - errors);
	EXPECT_GE(FLAP_LINES, health_warnings());
	EXPECT_EQ(0, health_check());
}

TEST_F(board, a_bus_that_fails_on_and_off_does_not_flood_the_log)
{
	const struct unit *unit = board_unit(TOUCHSCREEN, 0);
	int last = self->displays - 1;
	struct touch touch;

	flap(_metadata, board_unit(DISPLAY, last), &self->screens[last]);

	unit_choose(unit);
	touch_open(&touch);
	flap(_metadata, unit, NULL);
	close(touch.fd);
}

TEST_F(board, a_backlight_on_the_touch_chip_comes_on_when_its_bus_is_back)
{
	const struct unit *unit, *pins = NULL;

	for_each_unit(unit, OTHER_ROLE)
		if (strstr(unit->module, "gpio"))
			pins = unit;
	ASSERT_NE(NULL, pins);
	health_expect("cannot set GPIO");

	ASSERT_EQ(0, kms_dpms(&self->screens[0].kms, false));
	cut_bus(pins, true);
	ASSERT_EQ(0, kms_dpms(&self->screens[0].kms, true));
	sleep_ms(30000);
	ASSERT_EQ(0, sim_stat("panel.backlight"));

	cut_bus(pins, false);
	sleep_ms(2000);
	ASSERT_EQ(255, sim_stat("panel.backlight"));
	ASSERT_EQ(1, health_warnings());
}

TEST_HARNESS_MAIN
