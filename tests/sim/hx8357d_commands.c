// SPDX-License-Identifier: GPL-2.0-or-later
/* The HX8357D's command set and memory, strict about all that is known of them. */
#include <linux/prandom.h>
#include <linux/unaligned.h>

#include "hx8357d.h"

#define MAX_READ_HZ	6600000
#define FORMAT_565	5
#define FORMAT_666	6
#define FIRST_VENDOR	0xb0

enum { SETRGB = 0xb3, SETEXTC = 0xb9 };

#define PIXELS		(-1)	/* as a length: takes pixels */

struct hx_command {
	u8 opcode;
	int length;
	const char *name;
	void (*run)(struct hx8357d *hx);
	u8 (*read)(const struct hx_registers *regs);
};

static void busy(struct hx8357d *hx, unsigned int ms, const char *with)
{
	hx->busy_until = ktime_add_ms(ktime_get(), ms);
	hx->busy_with = with;
}

void hx_reset(struct hx8357d *hx, unsigned int wait_ms, const char *why)
{
	u32 noise = hx->resets++, i;

	hx->regs = (struct hx_registers) {
		.format = FORMAT_666,
		.column_end = HX_COLUMNS - 1,
		.page_end = HX_LINES - 1,
		.scroll_lines = HX_LINES,
	};
	hx->command = NULL;
	for (i = 0; i < HX_COLUMNS * HX_LINES; i++) {
		noise = next_pseudo_random32(noise);
		hx->memory[i] = noise >> 8 | HX_UNWRITTEN;
	}
	busy(hx, wait_ms, why);
}

static void soft_reset(struct hx8357d *hx)
{
	hx_reset(hx, hx->regs.awake ? 120 : 5, "a soft reset");
}

static void sleep_in(struct hx8357d *hx)
{
	hx->regs.awake = false;
	hx->sleep_until = ktime_add_ms(ktime_get(), 120);
}

static void sleep_out(struct hx8357d *hx)
{
	if (ktime_before(ktime_get(), hx->sleep_until))
		tftsim_violation(&hx->part, "sleep out less than 120 ms after sleep in");
	hx->regs.awake = true;
	busy(hx, 120, "sleep out");
}

static void normal_mode(struct hx8357d *hx)
{
	hx->regs.scrolling = false;
}

static void set_inversion(struct hx8357d *hx)
{
	hx->regs.inverted = hx->command->opcode & 1;
}

static void display_off(struct hx8357d *hx)
{
	hx->regs.display_on = false;
}

static void display_on(struct hx8357d *hx)
{
	unsigned int i;

	for (i = 0; i < HX_COLUMNS * HX_LINES; i++)
		hx->unwritten_shown += !!(hx->memory[i] & HX_UNWRITTEN);
	hx->regs.display_on = true;
	busy(hx, 5, "display on");
}

static unsigned int column_limit(const struct hx8357d *hx)
{
	return hx->regs.madctl & HX_MADCTL_MV ? HX_LINES : HX_COLUMNS;
}

static unsigned int page_limit(const struct hx8357d *hx)
{
	return hx->regs.madctl & HX_MADCTL_MV ? HX_COLUMNS : HX_LINES;
}

static void set_range(struct hx8357d *hx, u16 *start, u16 *end, unsigned int limit)
{
	u16 from = get_unaligned_be16(hx->parameters), to = get_unaligned_be16(hx->parameters + 2);

	if (from > to || to >= limit) {
		tftsim_violation(&hx->part, "%s %u to %u is out of range; the last is %u",
				 hx->command->name, from, to, limit - 1);
		return;
	}
	*start = from;
	*end = to;
}

static void set_columns(struct hx8357d *hx)
{
	set_range(hx, &hx->regs.column_start, &hx->regs.column_end, column_limit(hx));
}

static void set_pages(struct hx8357d *hx)
{
	set_range(hx, &hx->regs.page_start, &hx->regs.page_end, page_limit(hx));
}

static void start_write(struct hx8357d *hx)
{
	hx->column = hx->regs.column_start;
	hx->page = hx->regs.page_start;
	hx->windows++;
	hx->column_windows += !!(hx->regs.madctl & HX_MADCTL_MV);

	if (hx->regs.column_end >= column_limit(hx) || hx->regs.page_end >= page_limit(hx)) {
		tftsim_violation(&hx->part, "the window is out of range for this MADCTL");
		hx->ignoring = true;
	}
}

static void set_scroll_area(struct hx8357d *hx)
{
	unsigned int top = get_unaligned_be16(hx->parameters);
	unsigned int lines = get_unaligned_be16(hx->parameters + 2);
	unsigned int bottom = get_unaligned_be16(hx->parameters + 4);

	if (!lines || top + lines + bottom != HX_LINES) {
		tftsim_violation(&hx->part, "scroll areas %u + %u + %u do not make %u lines", top,
				 lines, bottom, HX_LINES);
		return;
	}
	hx->regs.top_lines = top;
	hx->regs.scroll_lines = lines;
}

static void set_scroll_start(struct hx8357d *hx)
{
	int start = get_unaligned_be16(hx->parameters);

	if (start < hx->regs.top_lines || start >= hx->regs.top_lines + hx->regs.scroll_lines) {
		tftsim_violation(&hx->part, "scroll start %d is outside the scroll area", start);
		return;
	}
	hx->regs.scroll_start = start;
	hx->regs.scrolling = true;
	hx->scrolls++;
}

static void set_madctl(struct hx8357d *hx)
{
	hx->regs.madctl = hx->parameters[0];
}

static void set_format(struct hx8357d *hx)
{
	u8 format = hx->parameters[0] & 7;

	if (format == FORMAT_565 || format == FORMAT_666)
		hx->regs.format = format;
	else
		tftsim_violation(&hx->part, "no such pixel format: %02x", hx->parameters[0]);
}

static void set_extc(struct hx8357d *hx)
{
	hx->regs.unlocked = !memcmp(hx->parameters, "\xff\x83\x57", 3);
	if (!hx->regs.unlocked)
		tftsim_violation(&hx->part, "wrong unlock key %3ph", hx->parameters);
	busy(hx, hx->unlock_ms, "the unlock");
}

static void set_rgb(struct hx8357d *hx)
{
	hx->regs.sdo_on = hx->parameters[0] & 0x80;
}

static void set_panel(struct hx8357d *hx)
{
	hx->regs.panel = hx->parameters[0];
}

static u8 read_power_mode(const struct hx_registers *regs)
{
	return (regs->awake ? 0x90 : 0) | 0x08 | (regs->display_on ? 0x04 : 0);
}

static u8 read_madctl(const struct hx_registers *regs)
{
	return regs->madctl;
}

static u8 read_format(const struct hx_registers *regs)
{
	return regs->format;
}

/* Those without a function set up the analogue side, which has no model. */
static const struct hx_command commands[] = {
	{ 0x00, 0, "no-op" },
	{ 0x01, 0, "soft reset", soft_reset },
	{ 0x0a, 0, "power mode", .read = read_power_mode },
	{ 0x0b, 0, "read MADCTL", .read = read_madctl },
	{ 0x0c, 0, "read format", .read = read_format },
	{ 0x10, 0, "sleep in", sleep_in },
	{ 0x11, 0, "sleep out", sleep_out },
	{ 0x13, 0, "normal mode", normal_mode },
	{ 0x20, 0, "inversion off", set_inversion },
	{ 0x21, 0, "inversion on", set_inversion },
	{ 0x28, 0, "display off", display_off },
	{ 0x29, 0, "display on", display_on },
	{ 0x2a, 4, "column address", set_columns },
	{ 0x2b, 4, "page address", set_pages },
	{ 0x2c, PIXELS, "memory write", start_write },
	{ 0x33, 6, "scroll area", set_scroll_area },
	{ 0x34, 0, "TE off" },
	{ 0x35, 1, "TE on" },
	{ 0x36, 1, "MADCTL", set_madctl },
	{ 0x37, 2, "scroll start", set_scroll_start },
	{ 0x3a, 1, "pixel format", set_format },
	{ 0x44, 2, "TE line" },
	{ 0xb0, 1, "SETOSC" },
	{ 0xb1, 6, "SETPOWER" },
	{ SETRGB, 4, "SETRGB", set_rgb },
	{ 0xb4, 7, "SETCYC" },
	{ 0xb6, 1, "SETCOM" },
	{ SETEXTC, 3, "SETEXTC", set_extc },
	{ 0xc0, 6, "SETSTBA" },
	{ 0xcc, 1, "SETPANEL", set_panel },
	{ 0xe0, 34, "SETGAMMA" },
};

static void end_command(struct hx8357d *hx)
{
	const struct hx_command *command = hx->command;

	if (!command || hx->ignoring)
		return;
	if (command->length == PIXELS && hx->received)
		tftsim_violation(&hx->part, "a memory write ends inside a pixel");
	else if ((int)hx->received < command->length)
		tftsim_violation(&hx->part, "%s has %u parameters; it takes %d", command->name,
				 hx->received, command->length);
}

static const struct hx_command *accept(struct hx8357d *hx, u8 opcode)
{
	s64 early_us = ktime_us_delta(hx->busy_until, ktime_get());
	unsigned int i;

	if (early_us > 0) {
		tftsim_violation(&hx->part, "command %02x comes %lld us too soon after %s", opcode,
				 early_us, hx->busy_with);
		return NULL;
	}
	if (opcode >= FIRST_VENDOR && opcode != SETEXTC && !hx->regs.unlocked) {
		tftsim_violation(&hx->part, "vendor command %02x before the unlock", opcode);
		return NULL;
	}

	/* The kernel's DRM driver sends a frame, rotated or not, before it starts the panel. */
	if (hx->intree_quirks && !hx->regs.awake && opcode >= 0x2a && opcode <= 0x2c)
		return NULL;

	for (i = 0; i < ARRAY_SIZE(commands); i++)
		if (commands[i].opcode == opcode)
			return &commands[i];
	tftsim_violation(&hx->part, "unknown command %02x", opcode);
	return NULL;
}

void hx_command_byte(struct hx8357d *hx, u8 opcode)
{
	end_command(hx);

	hx->command = accept(hx, opcode);
	hx->ignoring = !hx->command;
	hx->received = 0;
	if (hx->command && hx->command->length <= 0 && hx->command->run)
		hx->command->run(hx);
}

/* If a read is waiting for its byte, answers it and returns true. */
bool hx_read_byte(struct hx8357d *hx, u8 *miso, u32 clock_hz)
{
	if (!hx->command || !hx->command->read || hx->received)
		return false;

	if (clock_hz > MAX_READ_HZ)
		tftsim_violation(&hx->part, "%s is read at %u Hz; the limit is %u",
				 hx->command->name, clock_hz, MAX_READ_HZ);
	else if (hx->sdo_wired && hx->regs.sdo_on)
		*miso = hx->command->read(&hx->regs);
	hx->received = 1;
	return true;
}

static u32 widen(u32 value, unsigned int bits)
{
	return value << (8 - bits) | value >> (2 * bits - 8);
}

static void store_pixel(struct hx8357d *hx, u32 rgb)
{
	const struct hx_registers *regs = &hx->regs;
	unsigned int column = hx->column, line = hx->page;

	if (hx->page > regs->page_end) {
		tftsim_violation(&hx->part, "more pixels than the window holds");
		hx->ignoring = true;
		return;
	}

	if (regs->madctl & HX_MADCTL_MV)
		swap(column, line);
	if (regs->madctl & HX_MADCTL_MX)
		column = HX_COLUMNS - 1 - column;
	if (regs->madctl & HX_MADCTL_MY)
		line = HX_LINES - 1 - line;
	hx->memory[line * HX_COLUMNS + column] = rgb;
	hx->pixels++;

	if (hx->column++ == regs->column_end) {
		hx->column = regs->column_start;
		hx->page++;
	}
}

static void pixel_byte(struct hx8357d *hx, u8 byte)
{
	const u8 *p = hx->parameters;

	hx->parameters[hx->received++] = byte;
	if (hx->regs.format == FORMAT_565 && hx->received == 2) {
		store_pixel(hx, widen(p[0] >> 3, 5) << 16 |
				widen((p[0] & 7) << 3 | p[1] >> 5, 6) << 8 | widen(p[1] & 31, 5));
		hx->received = 0;
	} else if (hx->received == 3) {
		store_pixel(hx, widen(p[0] >> 2, 6) << 16 | widen(p[1] >> 2, 6) << 8 |
				widen(p[2] >> 2, 6));
		hx->received = 0;
	}
}

static void parameter_byte(struct hx8357d *hx, u8 byte)
{
	const struct hx_command *command = hx->command;

	if (command && hx->received < command->length) {
		hx->parameters[hx->received++] = byte;
		if (hx->received == command->length && command->run)
			command->run(hx);
		return;
	}

	/* The kernel's DRM driver sends SETCYC's seven bytes to SETRGB. */
	if (command && command->opcode == SETRGB && hx->intree_quirks && hx->received++ < 7)
		return;

	if (command)
		tftsim_violation(&hx->part, "%s has more than its %d parameters", command->name,
				 command->length);
	else
		tftsim_violation(&hx->part, "data without a command");
	hx->ignoring = true;
}

void hx_data_bytes(struct hx8357d *hx, const u8 *mosi, unsigned int length, u32 clock_hz)
{
	bool pixels = hx->command && hx->command->length == PIXELS;
	unsigned int i;

	if (pixels)
		hx->pixel_ns += tftsim_wire_ns(8 * length, clock_hz);

	for (i = 0; i < length && !hx->ignoring; i++) {
		if (pixels)
			pixel_byte(hx, mosi[i]);
		else
			parameter_byte(hx, mosi[i]);
	}
}
