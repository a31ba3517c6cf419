// SPDX-License-Identifier: GPL-2.0-or-later
/* Multi-touch protocol B. */
#include "touch_fixture.h"

static int slot_at(const struct touch *touch, int x, int y)
{
	for (int slot = 0; slot < touch->slots; slot++)
		if (touch->contacts[slot].down && touch->contacts[slot].x == x &&
		    touch->contacts[slot].y == y)
			return slot;
	return -1;
}

TEST_F(touch, each_finger_keeps_its_slot_while_others_come_and_go)
{
	bool two = strstr(read_text("/sys/bus/i2c/devices/0-0038/name"), "ft62");
	int fingers = self->touch.slots, slots[MAX_CONTACTS] = {};

	ASSERT_EQ(two ? 2 : 5, fingers);
	for (int i = 0; i < fingers; i++) {
		sim_do("touch %d %d 50 %d", 10 + 60 * i, 20 + 30 * i, i);
		touch_watch(&self->touch, 40);
		slots[i] = slot_at(&self->touch, 10 + 60 * i, 20 + 30 * i);
		ASSERT_LE(0, slots[i]);
	}

	/* The model lists the last finger first, so the others' records all move. */
	for (int lifted = fingers - 1; lifted >= 0; lifted--) {
		sim_do("release %d", lifted);
		for (int i = 0; i < lifted; i++)
			sim_do("touch %d %d 50 %d", 10 + 60 * i, 200 + lifted, i);
		touch_watch(&self->touch, 40);

		ASSERT_FALSE(self->touch.contacts[slots[lifted]].down);
		for (int i = 0; i < lifted; i++)
			ASSERT_EQ(slots[i], slot_at(&self->touch, 10 + 60 * i, 200 + lifted));
	}
	ASSERT_EQ(1, self->touch.presses);
	ASSERT_FALSE(self->touch.down);
}

TEST_F(touch, touch_comes_back_after_the_display_pulses_their_reset_line)
{
	sim_do("touch 70 80");
	ASSERT_PRESSED_WITHIN(RECOVERY_US);
	ASSERT_EQ(0, write_text(DISPLAY_DRIVER "unbind", "spi0.0"));
	ASSERT_EQ(0, write_text(DISPLAY_DRIVER "bind", "spi0.0"));

	touch_watch(&self->touch, 500);
	ASSERT_EQ(2, self->touch.presses);
	ASSERT_AT(70, 80);
}

TEST_HARNESS_MAIN
