// SPDX-License-Identifier: GPL-2.0-or-later
/* The first IIO device's readings. Needs --virtual-time. */
#include <math.h>
#include <sys/stat.h>

#include "iio.h"
#include "touch_fixture.h"

#define HRTIMER		"/sys/kernel/config/iio/triggers/hrtimer/test"
#define MV_PER_COUNT	(3300.0 / 4096)

static bool within_one_lsb(double counts, int millivolts)
{
	return fabs(counts - millivolts / MV_PER_COUNT) <= 1;
}

static bool reads(int channel, int millivolts)
{
	return within_one_lsb(iio_read("in_voltage%d_raw", channel), millivolts);
}

TEST_F(touch, every_voltage_is_within_one_lsb_and_has_its_own_input)
{
	for (int millivolts = 0; millivolts <= 3200; millivolts += 128) {
		for (int channel = 0; channel < 8; channel++)
			if (iio_has("in_voltage%d_raw", channel))
				sim_do("adc %d %d", channel, millivolts + 13 * channel);

		for (int channel = 0; channel < 8; channel++)
			if (iio_has("in_voltage%d_raw", channel))
				ASSERT_TRUE(reads(channel, millivolts + 13 * channel));
	}
	ASSERT_GT(0.000001,
		  fabs(iio_read("in_voltage%d_scale", iio_first_voltage()) - MV_PER_COUNT));
}

TEST_F(touch, the_temperature_is_within_one_lsb_where_there_is_a_sensor)
{
	ASSERT_EQ(strcmp(read_text(IIO_DIR "name"), "stmpe610\n") != 0, iio_has("in_temp_raw"));

	for (int celsius = -20; celsius < 90 && iio_has("in_temp_raw"); celsius += 9) {
		double counts;

		sim_do("temperature %d", celsius * 1000);
		counts = iio_read("in_temp_raw") + iio_read("in_temp_offset");
		ASSERT_GE(1, fabs(counts - celsius * 1000 / iio_read("in_temp_scale")));
	}
}

/* Returns how many of 200 scans at 500 Hz are wrong in value or in time. */
static int bad_scans(int trigger)
{
	int channel = iio_first_voltage(), fd, bad = 0;
	struct iio_scan scans[200];
	int64_t start_us = now_us();

	sim_do("adc %d 1234", channel);
	fd = iio_start(channel, trigger, 500);
	iio_read_scans(fd, scans, ARRAY_SIZE(scans));
	iio_stop(fd);

	for (int i = 0; i < (int)ARRAY_SIZE(scans); i++) {
		int64_t late_us = scans[i].time_ns / 1000 - start_us - 2000L * i;

		bad += !within_one_lsb(scans[i].value, 1234) || late_us < 0 || late_us > 10000;
	}
	return bad;
}

TEST_F(touch, the_buffer_runs_on_its_own_trigger)
{
	ASSERT_EQ(0, bad_scans(0));
	ASSERT_EQ(-1, write_text("/sys/bus/iio/devices/trigger0/sampling_frequency", "0"));
}

TEST_F(touch, the_buffer_runs_on_a_timer_trigger)
{
	char *own = strdup(read_text(IIO_DIR "trigger/current_trigger"));

	EXPECT_EQ(0, mkdir(HRTIMER, 0755));
	EXPECT_EQ(0, write_text(IIO_DIR "trigger/current_trigger", "test"));
	EXPECT_EQ(0, bad_scans(1));
	EXPECT_EQ(0, write_text(IIO_DIR "trigger/current_trigger", own));
	EXPECT_EQ(0, rmdir(HRTIMER));
	free(own);
}

TEST_F(touch, reading_flat_out_during_a_drag_corrupts_neither)
{
	int channel = iio_first_voltage(), stale = 0, astray = 0, fd;

	sim_do("touch 10 100");
	ASSERT_PRESSED_WITHIN(RECOVERY_US);

	for (int step = 0; step < 300; step++) {
		sim_do("touch %d 100", 10 + step);
		sim_do("adc %d %d", channel, step * 10);
		stale += !reads(channel, step * 10);
		touch_watch(&self->touch, 2);
		astray += abs(self->touch.contacts[0].x - 10 - step) > 12;
	}

	fd = iio_start(channel, 0, 100000);
	touch_watch(&self->touch, 50);
	touch_forget(&self->touch);
	touch_watch(&self->touch, 500);
	for (int i = 0; i < 100; i++) {
		struct iio_scan scan;

		iio_read_scans(fd, &scan, 1);
		stale += !within_one_lsb(scan.value, 2990);
	}
	iio_stop(fd);

	ASSERT_EQ(0, stale);
	ASSERT_EQ(0, astray);
	ASSERT_LE(50, self->touch.reports);
	ASSERT_EQ(0, self->touch.presses);
	ASSERT_AT(309, 100);
}

TEST_HARNESS_MAIN
