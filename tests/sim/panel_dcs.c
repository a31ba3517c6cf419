// SPDX-License-Identifier: GPL-2.0-or-later
/* The standard commands, strict about all that is known of them. */
#include <linux/unaligned.h>

#include "panel.h"

static void soft_reset(struct panel *p)
{
	panel_reset(p, p->regs.awake ? 120 : 5, "a soft reset");
}

static void sleep_in(struct panel *p)
{
	p->regs.awake = false;
	p->sleep_ins++;
	p->sleep_until = ktime_add_ms(ktime_get(), 120);
}

static void sleep_out(struct panel *p)
{
	if (ktime_before(ktime_get(), p->sleep_until))
		tftsim_violation(&p->part, "sleep out less than 120 ms after sleep in");
	panel_busy_unless_repeat(p, p->regs.awake, 120, "sleep out");
	p->regs.awake = true;
}

static void normal_mode(struct panel *p)
{
	p->regs.scrolling = false;
}

static void set_inversion(struct panel *p)
{
	p->regs.inverted = p->command->opcode & 1;
}

static void set_idle(struct panel *p)
{
	p->regs.idle = p->command->opcode & 1;
}

void panel_display_off(struct panel *p)
{
	p->regs.display_on = false;
}

void panel_display_on(struct panel *p)
{
	const struct panel_glass *glass = &p->glass;
	unsigned int line, column;

	for (line = glass->line; line < glass->line + glass->height; line++)
		for (column = glass->column; column < glass->column + glass->width; column++)
			p->unwritten_shown +=
				!!(p->memory[line * p->chip->columns + column] & CELL_UNWRITTEN);
	p->regs.display_on = true;
	if (p->regs.awake)
		p->reset_unknown = false;
}

static void display_on(struct panel *p)
{
	panel_display_on(p);
	panel_busy(p, 5, "display on");
}

static void set_tearing(struct panel *p)
{
	p->regs.tearing_on = p->command->opcode & 1;
}

static unsigned int column_limit(const struct panel *p)
{
	return p->regs.madctl & MADCTL_MV ? p->chip->lines : p->chip->columns;
}

static unsigned int page_limit(const struct panel *p)
{
	return p->regs.madctl & MADCTL_MV ? p->chip->columns : p->chip->lines;
}

static void set_range(struct panel *p, u16 *start, u16 *end, unsigned int limit)
{
	u16 from = get_unaligned_be16(p->parameters), to = get_unaligned_be16(p->parameters + 2);

	if (from > to || to >= limit) {
		panel_state_violation(p, "%s %u to %u is out of range; the last is %u",
				      p->command->name, from, to, limit - 1);
		return;
	}
	*start = from;
	*end = to;
}

static void set_columns(struct panel *p)
{
	set_range(p, &p->regs.column_start, &p->regs.column_end, column_limit(p));
}

static void set_pages(struct panel *p)
{
	set_range(p, &p->regs.page_start, &p->regs.page_end, page_limit(p));
}

static void start_write(struct panel *p)
{
	p->column = p->regs.column_start;
	p->page = p->regs.page_start;
	p->windows++;
	p->column_windows += !!(p->regs.madctl & MADCTL_MV);

	if (p->regs.column_end >= column_limit(p) || p->regs.page_end >= page_limit(p)) {
		tftsim_violation(&p->part, "the window is out of range for this MADCTL");
		p->ignoring = true;
	}
}

static void set_scroll_area(struct panel *p)
{
	unsigned int top = get_unaligned_be16(p->parameters);
	unsigned int lines = get_unaligned_be16(p->parameters + 2);
	unsigned int bottom = get_unaligned_be16(p->parameters + 4);

	if (!lines || top + lines + bottom != p->chip->lines) {
		tftsim_violation(&p->part, "scroll areas %u + %u + %u do not make %u lines", top,
				 lines, bottom, p->chip->lines);
		return;
	}
	p->regs.top_lines = top;
	p->regs.scroll_lines = lines;
}

static void set_scroll_start(struct panel *p)
{
	int start = get_unaligned_be16(p->parameters);

	if (start < p->regs.top_lines || start >= p->regs.top_lines + p->regs.scroll_lines) {
		panel_state_violation(p, "scroll start %d is outside the scroll area", start);
		return;
	}
	p->regs.scroll_start = start;
	p->regs.scrolling = true;
	p->scrolls++;
}

static void set_madctl(struct panel *p)
{
	p->regs.madctl = p->parameters[0];
}

static void set_format(struct panel *p)
{
	u8 format = p->parameters[0] & 7;

	if (format == FORMAT_565 && p->only_666)
		tftsim_violation(&p->part, "RGB565 does not work on this interface");
	else if (format == FORMAT_565 || format == FORMAT_666)
		p->regs.format = format;
	else
		tftsim_violation(&p->part, "no such pixel format: %02x", p->parameters[0]);
}

static u32 read_id(const struct panel *p)
{
	return p->chip->id;
}

static u32 read_status(const struct panel *p)
{
	const struct panel_registers *regs = &p->regs;

	return (u32)regs->awake << 31 | (regs->madctl & 0xfc) << 23 | regs->format << 20 |
	       regs->awake << 17 | BIT(16) | regs->scrolling << 15 | regs->inverted << 13 |
	       regs->display_on << 10 | regs->tearing_on << 9;
}

static u32 read_power_mode(const struct panel *p)
{
	return (p->regs.awake ? 0x90 : 0) | 0x08 | (p->regs.display_on ? 0x04 : 0);
}

static u32 read_madctl(const struct panel *p)
{
	return p->regs.madctl;
}

static u32 read_format(const struct panel *p)
{
	return p->regs.format;
}

/* Those without a function have no effect that a test could see. */
const struct panel_command panel_dcs_commands[] = {
	{ 0x00, 0, "no-op" },
	{ 0x01, 0, "soft reset", soft_reset },
	{ 0x04, 3, "read ID", .read = read_id },
	{ 0x09, 4, "read status", .read = read_status },
	{ 0x0a, 1, "power mode", .read = read_power_mode },
	{ 0x0b, 1, "read MADCTL", .read = read_madctl },
	{ 0x0c, 1, "read format", .read = read_format },
	{ 0x10, 0, "sleep in", sleep_in },
	{ 0x11, 0, "sleep out", sleep_out },
	{ 0x13, 0, "normal mode", normal_mode },
	{ 0x20, 0, "inversion off", set_inversion },
	{ 0x21, 0, "inversion on", set_inversion },
	{ 0x28, 0, "display off", panel_display_off },
	{ 0x29, 0, "display on", display_on },
	{ 0x2a, 4, "column address", set_columns },
	{ 0x2b, 4, "page address", set_pages },
	{ 0x2c, PIXELS, "memory write", start_write },
	{ 0x33, 6, "scroll area", set_scroll_area },
	{ 0x34, 0, "TE off", set_tearing },
	{ 0x35, 1, "TE on", set_tearing },
	{ 0x36, 1, "MADCTL", set_madctl },
	{ 0x37, 2, "scroll start", set_scroll_start },
	{ 0x38, 0, "idle off", set_idle },
	{ 0x39, 0, "idle on", set_idle },
	{ 0x3a, 1, "pixel format", set_format },
	{ 0x44, 2, "TE line" },
	{ }
};
