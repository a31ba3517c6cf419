// SPDX-License-Identifier: GPL-2.0-or-later
/* The other controllers' models refuse what does not fit. Needs raw-panel and raw-chips. */
#include "model_fixture.h"

/* Their chip selects. */
enum chip { HX8357B = 2, ILI9341, ILI9488, ST7796, SSD1351, ST7789 };

#define RED	0xff0000
#define BLUE	0x0000ff

static void talk_to(FIXTURE_DATA(model) *self, enum chip chip)
{
	char path[32];

	snprintf(path, sizeof(path), "/dev/spidev0.%d", chip);
	close(self->spi);
	self->spi = (int)must(open(path, O_RDWR), path);
}

static void light(FIXTURE_DATA(model) *self)
{
	SEND(0x11);
	sleep_ms(125);
	SEND(0x29);
	sleep_ms(10);
}

static uint32_t shown(const char *path, int x, int y)
{
	struct picture *glass = must_have(picture_load(path), path);
	uint32_t rgb = *picture_at(glass, x, y);

	free(glass);
	return rgb;
}

TEST_F(model, each_memory_ends_where_it_should)
{
	static const struct { enum chip chip; int columns, lines; } sizes[] = {
		{ HX8357B, 320, 480 }, { ILI9341, 240, 320 }, { ILI9488, 320, 480 },
		{ ST7789, 240, 320 }, { ST7796, 320, 480 },
	};

	for (size_t i = 0; i < ARRAY_SIZE(sizes); i++) {
		talk_to(self, sizes[i].chip);
		SEND(0x2a, 0, 0, sizes[i].columns >> 8, sizes[i].columns);
		ASSERT_TRUE(caught("is out of range"));
		SEND(0x2b, 0, 0, sizes[i].lines >> 8, sizes[i].lines);
		ASSERT_TRUE(caught("is out of range"));
	}
	talk_to(self, SSD1351);
	SEND(0x75, 0, 128);
	ASSERT_TRUE(caught("is out of range"));
}

TEST_F(model, some_have_no_rgb565_over_spi)
{
	talk_to(self, ILI9488);
	SEND(0x3a, 0x55);
	ASSERT_TRUE(caught("RGB565 does not work"));
	talk_to(self, HX8357B);
	SEND(0x3a, 0x55);
	ASSERT_TRUE(caught("RGB565 does not work"));
}

TEST_F(model, another_chips_commands_are_violations)
{
	talk_to(self, HX8357B);
	SEND(0xb9, 0xff, 0x83, 0x57);
	ASSERT_TRUE(caught("unknown command b9"));
	talk_to(self, ILI9341);
	SEND(0xc0, 0x17, 0x15);
	ASSERT_TRUE(caught("has more than its 1 parameters"));
	talk_to(self, SSD1351);
	SEND(0x01);
	ASSERT_TRUE(caught("unknown command 01"));
}

TEST_F(model, locks_need_all_their_keys)
{
	talk_to(self, ST7796);
	SEND(0xf0, 0xc3);
	SEND(0xc5, 0x18);
	ASSERT_TRUE(caught("before the unlock"));
	SEND(0xf0, 0x96);
	SEND(0xc5, 0x18);
	ASSERT_STREQ("", sim_violations());
	SEND(0xf0, 0x3c);
	SEND(0xc5, 0x18);
	ASSERT_TRUE(caught("before the unlock"));

	talk_to(self, SSD1351);
	SEND(0xfd, 0x12);
	SEND(0xb3, 0xf1);
	ASSERT_TRUE(caught("before the unlock"));
}

TEST_F(model, a_small_ips_glass_is_offset_and_a_negative_until_inverted)
{
	talk_to(self, ST7789);
	light(self);
	SEND(0x2a, 0, 52, 0, 52);
	SEND(0x2b, 0, 40, 0, 40);
	SEND(0x2c, 0xfc, 0, 0);
	ASSERT_EQ(0x00ffff, shown(SIM_DIR "st7789", 0, 0));
	SEND(0x21);
	ASSERT_EQ(RED, shown(SIM_DIR "st7789", 0, 0));
}

TEST_F(model, an_ili9341_is_mirrored_and_bgr_until_madctl)
{
	talk_to(self, ILI9341);
	light(self);
	SEND(0x2c, 0xfc, 0, 0);
	ASSERT_EQ(BLUE, shown(SIM_DIR "ili9341", 239, 0));
	SEND(0x36, 0x48);
	SEND(0x2c, 0xfc, 0, 0);
	ASSERT_EQ(RED, shown(SIM_DIR "ili9341", 0, 0));
}

TEST_F(model, an_oled_sleeps_black_and_a_write_does_not_rewind_it)
{
	talk_to(self, SSD1351);
	SEND(0x15, 0, 127);
	SEND(0x75, 0, 127);
	SEND(0x5c, 0xf8, 0);
	SEND(0x5c, 0, 0x1f);
	ASSERT_EQ(0, shown(SIM_DIR "ssd1351", 0, 127));
	SEND(0xaf);
	ASSERT_EQ(BLUE, shown(SIM_DIR "ssd1351", 0, 127));
	SEND(0xa0, 0x74);
	ASSERT_EQ(RED, shown(SIM_DIR "ssd1351", 0, 0));
	ASSERT_EQ(BLUE, shown(SIM_DIR "ssd1351", 1, 0));
}

TEST_HARNESS_MAIN
