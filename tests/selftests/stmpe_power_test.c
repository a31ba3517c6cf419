// SPDX-License-Identifier: GPL-2.0-or-later
/* An STMPE that loses its supply, on a board with its ADC and backlight. Needs --virtual-time. */
#include <math.h>

#include "iio.h"
#include "touch_fixture.h"

#define RESTORED	"had lost its settings"
#define UNREADABLE	"cannot read the chip"
#define BLANK		"/sys/class/graphics/fb0/blank"
#define RETURN_MS	1000

static void cut_power(int ms, int spi_mode)
{
	health_expect(RESTORED);
	health_expect(UNREADABLE);
	sim_do("fault-stmpe-power");
	sleep_ms(ms);
	sim_do("fault-stmpe-power 0 %d", spi_mode);
	sleep_ms(RETURN_MS);
}

static void assert_it_works(struct __test_metadata *_metadata, FIXTURE_DATA(touch) *self)
{
	int channel = iio_first_voltage();

	touch_forget(&self->touch);
	sim_do("touch 222 111");
	ASSERT_PRESSED_WITHIN(RECOVERY_US);
	ASSERT_AT(222, 111);
	sim_do("release");
	ASSERT_RELEASED_WITHIN(RECOVERY_US);

	sim_do("adc %d 1234", channel);
	ASSERT_GE(1, fabs(iio_read("in_voltage%d_raw", channel) -
			  1234 / iio_read("in_voltage%d_scale", channel)));
}

TEST_F(touch, touch_and_the_adc_come_back_in_any_spi_mode)
{
	static const int outage_ms[] = { 5000, 1, 300, 60 };

	for (int i = 0; i < (int)ARRAY_SIZE(outage_ms); i++) {
		cut_power(outage_ms[i], (i + 1) % 4);
		assert_it_works(_metadata, self);
		ASSERT_EQ(i + 1, health_messages(RESTORED));
		ASSERT_GE(i + 1, health_messages(UNREADABLE));
	}
}

TEST_F(touch, a_press_ends_with_the_supply)
{
	sim_do("touch 50 50");
	ASSERT_PRESSED_WITHIN(RECOVERY_US);
	sim_do("fault-stmpe-power");
	EXPECT_TRUE(touch_wait(&self->touch, false, RECOVERY_US));
	sim_do("release");
	cut_power(0, 0);
	assert_it_works(_metadata, self);
}

TEST_F(touch, a_closed_device_recovers_as_it_is_opened)
{
	close(self->touch.fd);
	cut_power(100, 0);
	touch_open(&self->touch);
	touch_watch(&self->touch, 20);
	assert_it_works(_metadata, self);
}

TEST_F(touch, the_backlight_is_dark_or_lit_as_it_was)
{
	ASSERT_EQ(0, write_text(BLANK, "4"));
	cut_power(100, 0);
	EXPECT_EQ(0, sim_stat("panel.backlight"));

	ASSERT_EQ(0, write_text(BLANK, "0"));
	sim_settle(5000);
	cut_power(100, 0);
	EXPECT_EQ(255, sim_stat("panel.backlight"));
}

TEST_F(touch, a_bus_error_at_any_step_only_delays_it)
{
	bool on_spi = !access("/sys/bus/spi/drivers/tftkit-stmpe/spi0.1", F_OK);

	health_expect(RESTORED);
	health_expect(UNREADABLE);
	health_expect("callbacks suppressed");

	/* On I2C a recovery is 25 transfers. */
	for (int step = 0; step < 25; step++) {
		sim_do("fault-stmpe-power");
		sim_do("fault-stmpe-power 0");
		sim_do(on_spi ? "fault-spi-error %d 1 1" : "fault-i2c-error %d 1", step);
		sleep_ms(RETURN_MS);
		ASSERT_EQ(0, sim_stat(on_spi ? "spi0.errors_due" : "i2c1.errors_due"));
		assert_it_works(_metadata, self);
	}
}

TEST_HARNESS_MAIN
