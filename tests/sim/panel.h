/* SPDX-License-Identifier: GPL-2.0-or-later */
/* A display controller and its glass: chips as data, on any of their interfaces. */
#ifndef TFTSIM_PANEL_H
#define TFTSIM_PANEL_H

#include <linux/hrtimer.h>

#include "sim.h"

#define MADCTL_MY	0x80
#define MADCTL_MX	0x40
#define MADCTL_MV	0x20
#define MADCTL_BGR	0x08

#define FORMAT_565	5
#define FORMAT_666	6

/* A memory cell is 0xRRGGBB, with this bit until it is first written. */
#define CELL_UNWRITTEN	BIT(24)

#define PANEL_MAX_PARAMETERS	128
#define PIXELS			(-1)	/* as a command's length: it takes pixels */

/* All that a reset clears. */
struct panel_registers {
	bool unlocked, awake, display_on, inverted, idle, sdo_on, scrolling, tearing_on;
	/* How the memory lies on the glass at rotation 0, before MADCTL. */
	bool columns_reversed, gates_reversed, colours_swapped;
	bool halves_open[2];	/* of the ST7796's lock */
	u8 madctl, format;
	u16 column_start, column_end, page_start, page_end;
	u16 top_lines, scroll_lines, scroll_start;
};

struct panel;

struct panel_command {
	u8 opcode;
	int length;		/* of its parameters; for a read, of its value */
	const char *name;
	void (*run)(struct panel *p);	/* once it has them all */
	u32 (*read)(const struct panel *p);
	u8 optional;		/* how many of the last parameters may be left out */
	bool locked;		/* it needs the chip's unlock */
};

struct panel_chip {
	const char *name;	/* for "tftsim,chip" */
	u16 columns, lines;	/* of its memory */
	u32 max_write_hz;
	u32 id;			/* what command 04 reads */
	bool dcs;		/* it has the standard commands besides its own */
	bool serial_666_only;
	bool emissive;		/* so it is black, not white, when it is not driven */
	struct panel_registers reset;		/* but for the window and the scroll area */
	const struct panel_command *commands;	/* ends with an empty entry */
};

/* The part of the memory that a glass shows. */
struct panel_glass {
	u32 column, line, width, height;
	u32 mounting;		/* the rotation at which a viewer holds it */
	bool inverted;		/* it needs inversion on */
};

struct panel_serial {
	struct tftsim_spi_target target;
	bool nine_bits, one_data_line, sdo_wired;
	u32 shift;		/* the bits of a 9-bit word so far ... */
	unsigned int shifted;	/* ... and their number */
};

struct panel_parallel {
	struct tftsim_watch wr, rd;
	struct panel_line {
		struct tftsim_watch watch;
		struct panel *p;
	} lines[9];		/* D0 to D7, and D/C */
	u32 cs_pin;
	u32 write_pulse_ns, read_pulse_ns;
	ktime_t data_since, wr_since, rd_since;
};

struct panel {
	struct tftsim_part part;
	const struct panel_chip *chip;
	struct panel_glass glass;
	struct panel_serial serial;
	struct panel_parallel parallel;
	struct tftsim_watch reset, supply;
	u32 dc_pin, backlight_pin, te_pin;
	u32 unlock_ms;
	bool only_666, intree_quirks;
	bool repeats_settle;	/* a command needs its wait even if it changes nothing */

	bool power_cut, bus_cut;
	u32 sdo_dead;		/* above 1, one read in that many still gets through */
	bool reset_unknown;	/* it reset itself, and has not been lit since */
	unsigned int bad_pixels_due;

	struct panel_registers regs;
	u32 *memory;

	/* The command in progress. */
	const struct panel_command *command;
	u8 parameters[PANEL_MAX_PARAMETERS];
	unsigned int received;
	bool ignoring;		/* its fault is on record; the rest of it is not news */
	u16 column, page;
	u64 answer;		/* of a read, from bit 63 down ... */
	int answer_bits;	/* ... and how much of it is left */

	ktime_t reset_since, busy_until, sleep_until;
	const char *busy_with;

	struct hrtimer scan_timer;
	ktime_t scan_since, last_command;
	bool blanking, te_dead;

	u64 bytes, pixels, pixel_ns, wire_ns, windows, resets, sleep_ins;
	u64 bytes_lit_while_off, unwritten_shown;
	u64 column_windows, scrolls, reads, update_phase_ns;
	u64 changes;		/* to a pixel or to a setting that a viewer could see ... */
	ktime_t changed;	/* ... and when the last was made */
};

static inline bool panel_cut_off(const struct panel *p)
{
	return p->power_cut || p->bus_cut;
}

/* For what is wrong only because of the chip's state, of which the host may be unable to know. */
#define panel_state_violation(p, ...) do {			\
	const struct panel *blamed = (p);			\
								\
	if (!blamed->reset_unknown)				\
		tftsim_violation(&blamed->part, __VA_ARGS__);	\
} while (0)

/* panel_faults.c */
extern const struct tftsim_control panel_controls[];

/* panel.c */
bool panel_powered(const struct panel *p);
/* Counts @bytes of traffic. Returns whether the chip can take it. */
bool panel_hears(struct panel *p, unsigned int bytes);

/* panel_decode.c */
void panel_reset(struct panel *p, unsigned int wait_ms, const char *why);
void panel_busy(struct panel *p, unsigned int ms, const char *with);
void panel_busy_unless_repeat(struct panel *p, bool repeat, unsigned int ms, const char *with);
/* A read's value then waits in @p->answer, after @dummy_bits if it has several bytes. */
void panel_command_byte(struct panel *p, u8 opcode, unsigned int dummy_bits);
void panel_data_bytes(struct panel *p, const u8 *bytes, unsigned int length);
u8 panel_take_answer(struct panel *p, unsigned int bits);

/* panel_dcs.c */
extern const struct panel_command panel_dcs_commands[];
void panel_display_on(struct panel *p);
void panel_display_off(struct panel *p);

/* panel_ssd1351.c */
extern const struct panel_chip panel_ssd1351;

/* panel_chips.c */
const struct panel_chip *panel_find_chip(const char *name);

int panel_serial_init(struct panel *p, struct device *dev);
int panel_parallel_init(struct panel *p, struct device *dev);
int panel_glass_init(struct panel *p, struct device *dev);

#endif
