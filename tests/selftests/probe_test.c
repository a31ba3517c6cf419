// SPDX-License-Identifier: GPL-2.0-or-later
/* Needs the bad-properties overlay. */
#include "harness.h"

FIXTURE(probe) {};

FIXTURE_VARIANT(probe) {
	const char *device, *message;
};

FIXTURE_VARIANT_ADD(probe, rotation_45) { "spi0.2", "rotation is 45" };
FIXTURE_VARIANT_ADD(probe, rotation_as_text) { "spi0.3", "rotation must be one cell" };
FIXTURE_VARIANT_ADD(probe, no_dc) { "spi0.4", "dc-gpios" };
FIXTURE_VARIANT_ADD(probe, clock_in_mhz) { "spi0.5", "spi-max-frequency is 32 Hz" };
FIXTURE_VARIANT_ADD(probe, reset_line_in_use) { "spi0.6", "reset-gpios" };
FIXTURE_VARIANT_ADD(probe, dangling_backlight) { "spi0.7", "backlight" };
FIXTURE_VARIANT_ADD(probe, dangling_supply) { "spi0.8", "power-supply" };
FIXTURE_VARIANT_ADD(probe, no_clock) { "spi0.9", "spi-max-frequency" };

FIXTURE_SETUP(probe)
{
	/* Passes over the same messages from boot. */
	health_expect("tftkit-hx8357d spi0.");
	ASSERT_EQ(0, health_check());
}

FIXTURE_TEARDOWN(probe)
{
	health_expect(variant->device);
	EXPECT_EQ(0, health_check());
}

TEST_F(probe, fails_and_names_the_property)
{
	ASSERT_EQ(-1, write_text(DISPLAY_DRIVER "bind", variant->device));
	ASSERT_EQ(1, health_messages(variant->message));
}

TEST_HARNESS_MAIN
