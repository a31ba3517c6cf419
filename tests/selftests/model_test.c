// SPDX-License-Identifier: GPL-2.0-or-later
/* The HX8357D model notices what it should. Needs the raw-panel overlay. */
#include "model_fixture.h"

/* Opcodes in one transfer follow each other at once, however slow the guest. */
#define BURST(...) transfer(self, false, (const uint8_t[]){ __VA_ARGS__ }, NULL, \
			    sizeof((const uint8_t[]){ __VA_ARGS__ }))

static uint8_t read_register(FIXTURE_DATA(model) *self, uint8_t opcode)
{
	uint8_t out[2] = { opcode }, in[2] = {};

	transfer(self, false, out, in, 2);
	return in[1];
}

/* The runner holds the glass at rotation 180 here, so that this is the first memory line. */
static uint32_t first_pixel(int y)
{
	struct picture *glass = sim_glass();
	uint32_t rgb = *picture_at(glass, 0, y < 0 ? glass->height + y : y);

	free(glass);
	return rgb;
}

TEST_F(model, a_command_too_soon_is_a_violation)
{
	BURST(0x01, 0x00);
	ASSERT_TRUE(caught("too soon after a soft reset"));
	sleep_ms(10);
	BURST(0x11, 0x29);
	ASSERT_TRUE(caught("too soon after sleep out"));
	sleep_ms(125);
	BURST(0x10, 0x11);
	ASSERT_TRUE(caught("after sleep in"));
}

TEST_F(model, a_repeated_sleep_out_needs_a_wait_too)
{
	SEND(0x11);
	sleep_ms(125);
	BURST(0x11, 0x00);
	ASSERT_TRUE(caught("too soon after sleep out"));
}

TEST_F(model, a_reset_of_its_own_excuses_only_what_the_host_cannot_know)
{
	sim_do("fault-panel-reset");
	SEND(0xcc, 0x05);
	SEND(0x2c, 1, 2);
	BURST(0x11, 0x13);
	ASSERT_STREQ("", sim_violations());

	sleep_ms(125);
	BURST(0x11, 0x29);
	ASSERT_TRUE(caught("too soon after sleep out"));

	sleep_ms(10);
	SEND(0x29);
	sleep_ms(10);
	SEND(0xcc, 0x05);
	ASSERT_TRUE(caught("before the unlock"));
}

TEST_F(model, a_vendor_command_before_the_unlock_is_a_violation)
{
	SEND(0xcc, 0x05);
	ASSERT_TRUE(caught("before the unlock"));
}

TEST_F(model, a_wrong_length_is_a_violation)
{
	SEND(0x2a, 0, 0);
	SEND(0x00);
	ASSERT_TRUE(caught("has 2 parameters"));

	SEND(0xb9, 0xff, 0x83, 0x57);
	sleep_ms(155);
	SEND(0xb3, 1, 2, 3, 4, 5, 6, 7);
	ASSERT_TRUE(caught("SETRGB has more than"));
}

TEST_F(model, a_window_out_of_range_or_overfilled_is_a_violation)
{
	SEND(0x2a, 0, 0, 0x01, 0x40);
	ASSERT_TRUE(caught("0 to 320 is out of range"));

	SEND(0x2a, 0, 0, 0, 0);
	SEND(0x2b, 0, 0, 0, 0);
	SEND(0x2c, 1, 2, 3, 4, 5, 6);
	ASSERT_TRUE(caught("more pixels than the window"));
}

TEST_F(model, a_clock_too_fast_is_a_violation)
{
	self->clock_hz = 10000000;
	read_register(self, 0x0a);
	ASSERT_TRUE(caught("is read at 10000000 Hz"));
}

TEST_F(model, reads_need_sdo_turned_on)
{
	ASSERT_EQ(0x00, read_register(self, 0x0a));
	SEND(0xb9, 0xff, 0x83, 0x57);
	sleep_ms(155);
	SEND(0xb3, 0x80, 0, 6, 6);
	ASSERT_EQ(0x08, read_register(self, 0x0a));
}

TEST_F(model, the_glass_follows_sleep_setpanel_and_scrolling)
{
	SEND(0x2c, 0xfc, 0x00, 0x00);
	ASSERT_EQ(0xffffff, first_pixel(-1));

	SEND(0x11);
	sleep_ms(125);
	SEND(0x29);
	sleep_ms(10);
	ASSERT_EQ(0x0000ff, first_pixel(-1));

	SEND(0xb9, 0xff, 0x83, 0x57);
	sleep_ms(155);
	SEND(0xcc, 0x05);
	ASSERT_EQ(0xff0000, first_pixel(0));

	SEND(0x33, 0, 0, 0, 100, 0x01, 0x7c);
	SEND(0x37, 0, 30);
	ASSERT_EQ(0xff0000, first_pixel(70));
}

TEST_F(model, wire_time_is_bits_over_clock_plus_overhead)
{
	int64_t before = sim_stat("spi0.0.wire_ns");

	BURST(0, 0, 0, 0);
	ASSERT_EQ(16000 + 15000, sim_stat("spi0.0.wire_ns") - before);
}

TEST_HARNESS_MAIN
