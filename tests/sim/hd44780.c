// SPDX-License-Identifier: GPL-2.0-or-later
/* An HD44780 that is only written to, so the writer must know when it is busy. */
#include <linux/debugfs.h>

#include "hd44780.h"

#define MIN_PULSE_NS		450
#define USUAL_US		37
#define LCD_CLEAR_US		1520
#define VFD_CLEAR_US		2300
#define LCD_POWER_ON_MS		40
#define VFD_POWER_ON_MS		260

#define LINE_LENGTH		40
#define LINE_2			0x40
#define CGRAM_BYTES		64

/* By an instruction's highest bit. */
enum instruction { NOTHING, CLEAR, HOME, ENTRY_MODE, ON_OFF, MOVE, FUNCTION, SET_CG, SET_DD };

/* Values of "tftsim,vfd". */
enum kind { PLAIN_LCD, NORITAKE, M0220 };

static struct hd44780 {
	struct tftsim_part part;
	u32 columns, rows, kind;

	u8 dd[LINE_2 + LINE_LENGTH], cg[CGRAM_BYTES];
	u8 address, origin, dimming;
	bool at_cg, backwards, scrolls, on, cursor, blink, four_bits, two_lines;

	bool half_done, just_set_function;
	u8 high_half;
	ktime_t ready;
	u64 bytes;
} lcd;

static u8 next_address(bool backwards)
{
	u8 last = lcd.two_lines ? LINE_2 + LINE_LENGTH - 1 : 2 * LINE_LENGTH - 1;

	if (lcd.at_cg)
		return (lcd.address + (backwards ? CGRAM_BYTES - 1 : 1)) % CGRAM_BYTES;
	if (lcd.two_lines && lcd.address == (backwards ? LINE_2 : LINE_LENGTH - 1))
		return backwards ? LINE_LENGTH - 1 : LINE_2;
	if (backwards)
		return lcd.address ? lcd.address - 1 : last;
	return lcd.address >= last ? 0 : lcd.address + 1;
}

static void scroll(bool right)
{
	lcd.origin = (lcd.origin + (right ? 2 * LINE_LENGTH - 1 : 1)) % (2 * LINE_LENGTH);
}

static void set_dd(u8 address)
{
	if (lcd.two_lines ? address % LINE_2 >= LINE_LENGTH : address >= 2 * LINE_LENGTH) {
		tftsim_violation(&lcd.part, "there is no display address 0x%02x", address);
		return;
	}
	lcd.address = address;
	lcd.at_cg = false;
}

/* Returns how long it takes, in us. */
static unsigned int execute(u8 byte)
{
	switch (fls(byte)) {
	case CLEAR:
		memset(lcd.dd, ' ', sizeof(lcd.dd));
		lcd.backwards = false;
		fallthrough;
	case HOME:
		set_dd(0);
		lcd.origin = 0;
		return byte == 1 && lcd.kind == NORITAKE ? VFD_CLEAR_US : LCD_CLEAR_US;
	case ENTRY_MODE:
		lcd.backwards = !(byte & BIT(1));
		lcd.scrolls = byte & BIT(0);
		break;
	case ON_OFF:
		lcd.on = byte & BIT(2);
		lcd.cursor = byte & BIT(1);
		lcd.blink = byte & BIT(0);
		break;
	case MOVE:
		if (byte & BIT(3))
			scroll(byte & BIT(2));
		else
			lcd.address = next_address(!(byte & BIT(2)));
		break;
	case FUNCTION:
		lcd.four_bits = !(byte & BIT(4));
		lcd.two_lines = byte & BIT(3);
		if (lcd.kind == M0220)
			lcd.dimming = byte & 3;
		break;
	case SET_CG:
		lcd.address = byte % CGRAM_BYTES;
		lcd.at_cg = true;
		break;
	case SET_DD:
		set_dd(byte & 0x7f);
		break;
	}
	return USUAL_US;
}

static void write_data(u8 byte)
{
	if (lcd.kind == NORITAKE && lcd.just_set_function) {
		lcd.dimming = byte & 3;
		return;
	}

	(lcd.at_cg ? lcd.cg : lcd.dd)[lcd.address] = byte;
	lcd.address = next_address(lcd.backwards);
	if (lcd.scrolls && !lcd.at_cg)
		scroll(lcd.backwards);
}

void tftsim_hd44780_strobe(bool rs, u8 lines, ktime_t time, u64 pulse_ns)
{
	if (pulse_ns < MIN_PULSE_NS) {
		tftsim_violation(&lcd.part, "E was high for %llu ns; it needs %u", pulse_ns,
				 MIN_PULSE_NS);
		return;
	}
	if (ktime_before(time, lcd.ready)) {
		tftsim_violation(&lcd.part, "0x%02x came %lld us before the controller was ready",
				 lines, ktime_us_delta(lcd.ready, time));
		return;
	}

	if (lcd.four_bits) {
		lcd.half_done = !lcd.half_done;
		if (lcd.half_done) {
			lcd.high_half = lines & 0xf0;
			return;
		}
		lines = lcd.high_half | lines >> 4;
	}

	if (rs)
		write_data(lines);
	lcd.ready = ktime_add_us(time, rs ? USUAL_US : execute(lines));
	lcd.just_set_function = !rs && fls(lines) == FUNCTION;
	lcd.bytes++;
}

/* Odd rows hang on the second line's drivers, which are idle in one-line mode. */
static u8 visible_code(unsigned int row, unsigned int column)
{
	unsigned int place = lcd.origin + (row < 2 ? 0 : lcd.columns) + column;

	if (!lcd.on || (row & 1 && !lcd.two_lines))
		return ' ';
	if (!lcd.two_lines)
		return lcd.dd[place % (2 * LINE_LENGTH)];
	return lcd.dd[(row & 1 ? LINE_2 : 0) + place % LINE_LENGTH];
}

/* A line of hexadecimal codes for each row. */
static int rows_show(struct seq_file *m, void *unused)
{
	unsigned int row, column;

	guard(tftsim)();
	for (row = 0; row < lcd.rows; row++)
		for (column = 0; column < lcd.columns; column++)
			seq_printf(m, "%02x%c", visible_code(row, column),
				   column + 1 < lcd.columns ? ' ' : '\n');
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(rows);

static void show(struct tftsim_part *part, struct seq_file *m)
{
	unsigned int i, dots = 0;

	for (i = 0; i < CGRAM_BYTES; i++)
		dots += hweight8(lcd.cg[i] & 0x1f);

	tftsim_stat(m, part, "bytes", lcd.bytes);
	tftsim_stat(m, part, "address", lcd.address);
	tftsim_stat(m, part, "cursor", lcd.cursor);
	tftsim_stat(m, part, "blink", lcd.blink);
	tftsim_stat(m, part, "custom_dots", dots);
	tftsim_stat(m, part, "brightness_percent", 100 - 25 * lcd.dimming);
}

void tftsim_hd44780_init(struct device *dev)
{
	lcd.part = (struct tftsim_part){ .name = "lcd", .show = show };
	lcd.columns = tftsim_property(dev, "tftsim,columns", 16);
	lcd.rows = tftsim_property(dev, "tftsim,rows", 2);
	lcd.kind = tftsim_property(dev, "tftsim,vfd", PLAIN_LCD);
	memset(lcd.dd, ' ', sizeof(lcd.dd));
	lcd.ready = ktime_add_ms(ktime_get(),
				 lcd.kind == PLAIN_LCD ? LCD_POWER_ON_MS : VFD_POWER_ON_MS);

	tftsim_add_part(&lcd.part);
	debugfs_create_file("lcd", 0444, tftsim_debugfs, NULL, &rows_fops);
}
