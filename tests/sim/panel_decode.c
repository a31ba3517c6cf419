// SPDX-License-Identifier: GPL-2.0-or-later
/* Sorts the bytes from any interface into commands, parameters and pixels. */
#include <linux/prandom.h>

#include "panel.h"

/* A command that comes after this much silence begins an update. */
#define UPDATE_GAP_NS	(5 * NSEC_PER_MSEC)

#define REPEAT_MS	5U

#define HX8357D_SETRGB	0xb3

void panel_busy(struct panel *p, unsigned int ms, const char *with)
{
	p->busy_until = ktime_add_ms(ktime_get(), ms);
	p->busy_with = with;
}

/*
 * Datasheets disagree on a sleep out to a chip that is awake: most ask for 5 ms, and
 * some for the whole wait. Nothing is known of a second unlock.
 */
void panel_busy_unless_repeat(struct panel *p, bool repeat, unsigned int ms, const char *with)
{
	panel_busy(p, repeat && !p->repeats_settle ? min(ms, REPEAT_MS) : ms, with);
}

static void note_change(struct panel *p)
{
	p->changes++;
	p->changed = ktime_get();
}

static bool look_alike(const struct panel_registers *a, const struct panel_registers *b)
{
	if (a->scrolling && (a->top_lines != b->top_lines || a->scroll_lines != b->scroll_lines ||
			     a->scroll_start != b->scroll_start))
		return false;
	return a->awake == b->awake && a->display_on == b->display_on &&
	       a->inverted == b->inverted && a->idle == b->idle && a->scrolling == b->scrolling &&
	       a->columns_reversed == b->columns_reversed && a->madctl == b->madctl &&
	       a->gates_reversed == b->gates_reversed && a->colours_swapped == b->colours_swapped;
}

static void run_command(struct panel *p)
{
	struct panel_registers before = p->regs;

	p->command->run(p);
	if (!look_alike(&before, &p->regs))
		note_change(p);
}

void panel_reset(struct panel *p, unsigned int wait_ms, const char *why)
{
	u32 noise = p->resets++, i;

	/* The wait runs from the reset, not from when the model has made its noise. */
	panel_busy(p, wait_ms, why);
	p->regs = p->chip->reset;
	p->regs.column_end = p->chip->columns - 1;
	p->regs.page_end = p->chip->lines - 1;
	p->regs.scroll_lines = p->chip->lines;
	p->command = NULL;
	p->answer_bits = 0;
	p->reset_unknown = false;
	for (i = 0; i < p->chip->columns * p->chip->lines; i++) {
		noise = next_pseudo_random32(noise);
		p->memory[i] = noise >> 8 | CELL_UNWRITTEN;
	}
}

static void end_command(struct panel *p)
{
	const struct panel_command *command = p->command;

	if (!command || p->ignoring || command->read)
		return;
	if (command->length == PIXELS && p->received)
		panel_state_violation(p, "a memory write ends inside a pixel");
	else if ((int)p->received < command->length - command->optional)
		tftsim_violation(&p->part, "%s has %u parameters; it takes %d", command->name,
				 p->received, command->length);
}

static const struct panel_command *find(const struct panel_command *command, u8 opcode)
{
	for (; command->name; command++)
		if (command->opcode == opcode)
			return command;
	return NULL;
}

/* What an update consists of: a window, its pixels, scrolling, and NOPs that pad 9-bit words. */
static bool draws(u8 opcode)
{
	return (opcode >= 0x2a && opcode <= 0x2c) || opcode == 0x13 || opcode == 0x33 ||
	       opcode == 0x37 || opcode == 0x00;
}

static const struct panel_command *accept(struct panel *p, u8 opcode, ktime_t now)
{
	const struct panel_command *command = find(p->chip->commands, opcode);
	s64 early_us = ktime_us_delta(p->busy_until, now);

	if (!command && p->chip->dcs)
		command = find(panel_dcs_commands, opcode);

	if (early_us > 0) {
		if (!p->reset_unknown || !draws(opcode))
			tftsim_violation(&p->part, "command %02x comes %lld us too soon after %s",
					 opcode, early_us, p->busy_with);
		return NULL;
	}
	if (!command) {
		tftsim_violation(&p->part, "unknown command %02x", opcode);
		return NULL;
	}
	if (command->locked && !p->regs.unlocked) {
		panel_state_violation(p, "vendor command %02x before the unlock", opcode);
		return NULL;
	}

	/* The kernel's DRM drivers send a frame, rotated or not, before they start the panel. */
	if (p->intree_quirks && !p->regs.awake && opcode >= 0x2a && opcode <= 0x2c)
		return NULL;
	return command;
}

static bool sdo_works(const struct panel *p)
{
	return !p->sdo_dead || (u32)p->reads % p->sdo_dead == 1;
}

void panel_command_byte(struct panel *p, u8 opcode, unsigned int dummy_bits)
{
	const struct panel_command *command;
	ktime_t now = ktime_get();

	if (ktime_sub(now, p->last_command) > UPDATE_GAP_NS)
		p->update_phase_ns = ktime_sub(now, p->scan_since);
	p->last_command = now;

	end_command(p);
	command = accept(p, opcode, now);
	p->command = command;
	p->ignoring = !command;
	p->received = 0;
	p->answer_bits = 0;

	if (command && command->read) {
		/* One serial byte has no dummy bit; a parallel one has its dummy byte. */
		p->answer_bits = 8 * command->length +
				 (command->length > 1 || dummy_bits > 1 ? dummy_bits : 0);
		p->answer = sdo_works(p) ? (u64)command->read(p) << (64 - p->answer_bits) : 0;
		p->reads++;
	} else if (command && command->length <= 0 && command->run) {
		run_command(p);
	}
}

u8 panel_take_answer(struct panel *p, unsigned int bits)
{
	u8 taken = bits ? p->answer >> (64 - bits) : 0;

	p->answer <<= bits;
	p->answer_bits = max_t(int, p->answer_bits - bits, 0);
	return taken;
}

static u32 widen(u32 value, unsigned int bits)
{
	return value << (8 - bits) | value >> (2 * bits - 8);
}

static void store_pixel(struct panel *p, u32 rgb)
{
	const struct panel_registers *regs = &p->regs;
	unsigned int column = p->column, line = p->page;
	u32 *cell;

	if (p->page > regs->page_end) {
		panel_state_violation(p, "more pixels than the window holds");
		p->ignoring = true;
		return;
	}

	if (regs->madctl & MADCTL_MV)
		swap(column, line);
	if (regs->madctl & MADCTL_MX)
		column = p->chip->columns - 1 - column;
	if (regs->madctl & MADCTL_MY)
		line = p->chip->lines - 1 - line;
	if (p->bad_pixels_due) {
		p->bad_pixels_due--;
		rgb ^= 0x808080;
	}
	cell = &p->memory[line * p->chip->columns + column];
	p->changes += *cell != rgb;
	*cell = rgb;
	p->pixels++;

	if (p->column++ == regs->column_end) {
		p->column = regs->column_start;
		p->page++;
	}
}

static void pixel_byte(struct panel *p, u8 byte)
{
	const u8 *b = p->parameters;

	p->parameters[p->received++] = byte;
	if (p->regs.format == FORMAT_565 && p->received == 2) {
		store_pixel(p, widen(b[0] >> 3, 5) << 16 |
				widen((b[0] & 7) << 3 | b[1] >> 5, 6) << 8 | widen(b[1] & 31, 5));
		p->received = 0;
	} else if (p->received == 3) {
		store_pixel(p, widen(b[0] >> 2, 6) << 16 | widen(b[1] >> 2, 6) << 8 |
				widen(b[2] >> 2, 6));
		p->received = 0;
	}
}

static void parameter_byte(struct panel *p, u8 byte)
{
	const struct panel_command *command = p->command;

	if (command && !command->read && p->received < command->length) {
		p->parameters[p->received++] = byte;
		if (p->received == command->length && command->run)
			run_command(p);
		return;
	}

	/* The kernel's DRM driver sends SETCYC's seven bytes to SETRGB. */
	if (command && command->opcode == HX8357D_SETRGB && p->intree_quirks && p->received++ < 7)
		return;

	if (command)
		tftsim_violation(&p->part, "%s has more than its %d parameters", command->name,
				 command->length);
	else
		tftsim_violation(&p->part, "data without a command");
	p->ignoring = true;
}

void panel_data_bytes(struct panel *p, const u8 *bytes, unsigned int length)
{
	bool pixels = p->command && p->command->length == PIXELS;
	u64 changes = p->changes;
	unsigned int i;

	for (i = 0; i < length && !p->ignoring; i++) {
		if (pixels)
			pixel_byte(p, bytes[i]);
		else
			parameter_byte(p, bytes[i]);
	}
	if (p->changes != changes)
		p->changed = ktime_get();
}
