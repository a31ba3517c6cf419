// SPDX-License-Identifier: GPL-2.0-or-later
/* What every touch driver does. Needs --virtual-time. */
#include <fcntl.h>
#include <linux/fb.h>
#include <sched.h>

#include "touch_fixture.h"

static bool has_interrupt(void)
{
	return strstr(read_text("/proc/interrupts"), "tftsim");
}

TEST_F(touch, a_resting_finger_is_reported_100_times_a_second)
{
	sim_do("touch 100 100");
	ASSERT_PRESSED_WITHIN(RECOVERY_US);
	touch_forget(&self->touch);
	touch_watch(&self->touch, 1000);
	ASSERT_LE(100, self->touch.reports);
	ASSERT_EQ(0, self->touch.presses);
}

TEST_F(touch, a_client_that_is_busy_for_a_second_still_gets_the_press)
{
	struct input_event event;

	sim_do("touch 100 100");
	sleep_ms(1000);
	do {
		ASSERT_EQ(sizeof(event), read(self->touch.fd, &event, sizeof(event)));
		ASSERT_FALSE(event.type == EV_SYN && event.code == SYN_DROPPED);
	} while (event.type != EV_KEY);
	ASSERT_EQ(1, event.value);
}

TEST_F(touch, a_drag_is_followed)
{
	for (int step = 0; step <= 50; step++) {
		sim_do("touch %d %d", 20 + 5 * step, 300 - 4 * step);
		touch_watch(&self->touch, 10);
		if (step > 5)
			ASSERT_GE(20, abs(self->touch.contacts[0].x - (20 + 5 * step)));
	}
	touch_watch(&self->touch, 30);
	ASSERT_EQ(1, self->touch.presses);
	touch_forget(&self->touch);
	touch_watch(&self->touch, 30);
	ASSERT_AT(270, 100);
}

TEST_F(touch, a_40_ms_tap_registers_whenever_it_comes)
{
	for (int phase_ms = 0; phase_ms < 60; phase_ms++) {
		touch_forget(&self->touch);
		sim_do("touch 200 150");
		touch_watch(&self->touch, 40);
		sim_do("release");
		touch_watch(&self->touch, 100 + phase_ms);
		ASSERT_EQ(1, self->touch.presses);
		ASSERT_FALSE(self->touch.down);
		ASSERT_AT(200, 150);
	}
}

TEST_F(touch, a_press_outlasts_a_busy_cpu)
{
	sim_do("touch 100 100");
	ASSERT_PRESSED_WITHIN(RECOVERY_US);

	ASSERT_EQ(0, sched_setscheduler(0, SCHED_FIFO, &(struct sched_param){ 99 }));
	for (int64_t end_us = now_us() + 150000; now_us() < end_us;)
		continue;
	touch_watch(&self->touch, 100);
	ASSERT_TRUE(self->touch.down);
	ASSERT_EQ(1, self->touch.presses);
}

TEST_F(touch, nothing_is_sampled_while_closed)
{
	int64_t samples;

	sim_do("touch 100 100");
	ASSERT_PRESSED_WITHIN(RECOVERY_US);
	close(self->touch.fd);

	samples = sim_stat("touch.samples");
	sleep_ms(500);
	ASSERT_EQ(samples, sim_stat("touch.samples"));

	/* The finger never left, so there is no edge to tell of it. */
	touch_open(&self->touch);
	ASSERT_PRESSED_WITHIN(RECOVERY_US);
	ASSERT_LT(samples, sim_stat("touch.samples"));
}

TEST_F(touch, an_interrupt_line_is_used_and_a_missed_edge_only_delays)
{
	int64_t interrupts = sim_stat("gpio.interrupts");

	sim_do("touch 100 100");
	ASSERT_PRESSED_WITHIN(RECOVERY_US / 4);
	ASSERT_EQ(has_interrupt(), sim_stat("gpio.interrupts") > interrupts);

	sim_do("fault-missed-irq 1000000");
	for (int phase_ms = 0; phase_ms < 60; phase_ms += 7) {
		sim_do("release");
		ASSERT_RELEASED_WITHIN(RECOVERY_US);
		sleep_ms(20 + phase_ms);
		sim_do("touch 100 100");
		ASSERT_PRESSED_WITHIN(RECOVERY_US);
	}
	sim_do("fault-missed-irq 0");
}

static void fail_bus(const struct touch *touch, int after, int count)
{
	struct input_id id;

	must(ioctl(touch->fd, EVIOCGID, &id), "the bus type");
	sim_do(id.bustype == BUS_I2C ? "fault-i2c-error %d %d" : "fault-spi-error %d %d 1", after,
	       count);
}

TEST_F(touch, a_failing_bus_leaves_no_press_stuck_or_misplaced)
{
	health_expect("cannot read");
	health_expect("callbacks suppressed");

	sim_do("touch 100 120");
	ASSERT_PRESSED_WITHIN(RECOVERY_US);
	for (int after = 0; after < 8; after++) {
		fail_bus(&self->touch, after, 1);
		touch_watch(&self->touch, 100);
	}
	ASSERT_EQ(1, self->touch.presses);

	fail_bus(&self->touch, 0, 1000000);
	EXPECT_TRUE(touch_wait(&self->touch, false, RECOVERY_US));
	fail_bus(&self->touch, 0, 0);
	ASSERT_PRESSED_WITHIN(RECOVERY_US);
	ASSERT_AT(100, 120);
}

TEST_F(touch, touch_reports_while_the_backlight_is_off_and_after)
{
	int fb = (int)must(open("/dev/fb0", O_RDWR), "/dev/fb0");

	ASSERT_EQ(0, ioctl(fb, FBIOBLANK, FB_BLANK_POWERDOWN));
	EXPECT_EQ(0, sim_stat("panel.backlight"));
	sim_do("touch 30 60");
	EXPECT_TRUE(touch_wait(&self->touch, true, RECOVERY_US));

	ASSERT_EQ(0, ioctl(fb, FBIOBLANK, FB_BLANK_UNBLANK));
	ASSERT_EQ(255, sim_stat("panel.backlight"));
	touch_watch(&self->touch, 500);
	ASSERT_EQ(1, self->touch.presses);
	ASSERT_TRUE(self->touch.down);
	ASSERT_AT(30, 60);
	ASSERT_EQ(0, sim_stat("panel.bytes_lit_while_off"));
	close(fb);
}

TEST_HARNESS_MAIN
