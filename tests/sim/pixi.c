// SPDX-License-Identifier: GPL-2.0-or-later
/* The PiXi's FPGA: its registers, and the FIFO that feeds the character display. */
#include <linux/hrtimer.h>
#include <linux/kfifo.h>

#include "hd44780.h"

#define MAX_CLOCK_HZ	32000000
#define CORE_HZ		33000000
#define FRAME_BYTES	4
#define FIFO_WORDS	96

#define READS		BIT(7)
#define WRITES		BIT(6)

#define STAMP_MMYY	0x00
#define STAMP_SSDD	0x01
#define STAMP_HHMM	0x02
#define ECHO		0x03
#define INVERSE		0x04
#define NOTE_MODE_LOW	0x25
#define NOTE_MODE_HIGH	0x26
#define MODE_LOW	0x2c
#define MODE_HIGH	0x2d
#define DISPLAY		0x38
#define TIMING		0x39
#define OPTIONS		0xfe

#define TIMING_AT_RESET	0x8000
#define STROBE_CYCLES	256
#define PAUSE_CYCLES	4096

/* The board has one. */
static struct pixi {
	struct tftsim_part part;
	struct tftsim_spi_target spi;
	bool follows_note;	/* AN-004's RS bit and mode registers */
	bool needs_mode;	/* the published source drives the display in any mode */
	bool reversed;		/* the display's header is on the other side of its board */

	u16 registers[256];
	u8 frame[FRAME_BYTES];
	unsigned int received;

	DECLARE_KFIFO(fifo, u16, 128);
	unsigned int greeting_left, words, peak;
	ktime_t head_since;	/* the first word keeps its place until it is done */
	struct hrtimer timer;
} fpga;

static bool has_pin_swap(void)
{
	return fpga.follows_note || fpga.reversed;
}

/* Where bit 8 swaps pins, the register has no other use. */
static u16 timing(void)
{
	return has_pin_swap() ? TIMING_AT_RESET : fpga.registers[TIMING];
}

static u64 strobe_ns(void)
{
	return tftsim_wire_ns((timing() >> 8) * STROBE_CYCLES + 1, CORE_HZ);
}

static bool is_pause(u16 word)
{
	return word >> 12 == 8;
}

static u64 word_ns(u16 word)
{
	return is_pause(word) ? tftsim_wire_ns((word & 0xfff) * PAUSE_CYCLES, CORE_HZ) :
				2 * strobe_ns();
}

static bool in_display_mode(void)
{
	const u16 *reg = fpga.registers;

	if (fpga.follows_note)
		return reg[NOTE_MODE_LOW] == 0xaaaa && !reg[NOTE_MODE_HIGH];
	return !fpga.needs_mode || ((reg[MODE_LOW] & 3) == 2 && (reg[MODE_HIGH] & 3) == 2);
}

/* Why a word would not reach the display, or NULL. */
static const char *obstacle(void)
{
	bool swapped = has_pin_swap() && fpga.registers[TIMING] & BIT(8);

	if (!fpga.greeting_left && !in_display_mode())
		return "GPIO3 is not in display mode";
	if (swapped != fpga.reversed)
		return "odd and even pins are crossed, so E is on R/W";
	return timing() & BIT(0) ? "8080 strobes leave E high" : NULL;
}

static u16 rs_bit(void)
{
	return fpga.follows_note ? BIT(8) : BIT(9);
}

static void put_out(u16 word)
{
	const char *why = obstacle();

	if (!why)
		tftsim_hd44780_strobe(word & rs_bit(), word & 0xff,
				      ktime_add_ns(fpga.head_since, strobe_ns()), strobe_ns());
	else if (!fpga.greeting_left)
		tftsim_violation(&fpga.part, "0x%04x is lost: %s", word, why);
}

/* Words get their own times, so a late timer changes nothing that the display sees. */
static void drain(ktime_t now)
{
	u16 word;

	while (kfifo_peek(&fpga.fifo, &word)) {
		ktime_t done = ktime_add_ns(fpga.head_since, word_ns(word));

		if (ktime_after(done, now)) {
			hrtimer_start(&fpga.timer, done, HRTIMER_MODE_ABS);
			return;
		}
		if (!is_pause(word))
			put_out(word);
		kfifo_skip(&fpga.fifo);
		fpga.head_since = done;
		if (fpga.greeting_left)
			fpga.greeting_left--;
	}
}

static enum hrtimer_restart tick(struct hrtimer *timer)
{
	guard(tftsim)();
	drain(ktime_get());
	return HRTIMER_NORESTART;
}

static void enqueue(u16 word, ktime_t time)
{
	if (kfifo_len(&fpga.fifo) == FIFO_WORDS) {
		tftsim_violation(&fpga.part, "the FIFO is full, and drops 0x%04x", word);
		return;
	}
	if (kfifo_is_empty(&fpga.fifo))
		fpga.head_since = time;
	kfifo_put(&fpga.fifo, word);
	fpga.words++;
	fpga.peak = max(fpga.peak, kfifo_len(&fpga.fifo) - fpga.greeting_left);
}

static void write_register(u8 address, u16 value, ktime_t time)
{
	drain(time);
	fpga.registers[address] = value;
	if (address == DISPLAY)
		enqueue(value, time);
	drain(time);
}

static u16 read_register(u8 address)
{
	switch (address) {
	case STAMP_MMYY:
		return 0x0614;
	case STAMP_SSDD:
		return 0x4521;
	case STAMP_HHMM:
		return 0x1230;
	case ECHO:
	case MODE_LOW:
	case MODE_HIGH:
		return fpga.registers[address];
	case INVERSE:
		return ~fpga.registers[address];
	case OPTIONS:
		return BIT(4);
	default:
		return 0;
	}
}

static void exchange(struct tftsim_spi_target *target, const struct tftsim_spi_bytes *bytes)
{
	u8 *frame = fpga.frame;
	unsigned int i;

	if (bytes->mode || bytes->clock_hz > MAX_CLOCK_HZ)
		tftsim_violation(&fpga.part, "mode %u at %u Hz; it takes mode 0, up to %u",
				 bytes->mode, bytes->clock_hz, MAX_CLOCK_HZ);

	for (i = 0; i < bytes->length; i++) {
		unsigned int at = fpga.received++;

		if (at >= FRAME_BYTES)
			continue;
		frame[at] = bytes->mosi[i];
		if (at >= 2 && frame[1] & READS)
			bytes->miso[i] = read_register(frame[0]) >> (at == 2 ? 8 : 0);
		if (at == FRAME_BYTES - 1 && frame[1] & WRITES)
			write_register(frame[0], frame[2] << 8 | frame[3], bytes->time);
	}
}

static void deselect(struct tftsim_spi_target *target)
{
	if (fpga.received && fpga.received != FRAME_BYTES)
		tftsim_violation(&fpga.part, "a frame of %u bytes; it takes %u", fpga.received,
				 FRAME_BYTES);
	fpga.received = 0;
}

static void queue_text(const char *text)
{
	while (*text)
		kfifo_put(&fpga.fifo, rs_bit() | *text++);
}

/* A newly loaded FPGA has one free place in its FIFO, and 1.2 s of work. */
static int load(struct tftsim_part *part, const int *args, int count)
{
	static const u16 start_up[] = {
		0x8fff, 0x030, 0x8040, 0x030, 0x030, 0x038, 0x102, 0x00c, 0x001, 0x8010, 0x006,
		0x002, 0x8fff
	};
	char stamp[16];

	memset(fpga.registers, 0, sizeof(fpga.registers));
	fpga.registers[TIMING] = TIMING_AT_RESET;
	kfifo_reset(&fpga.fifo);
	kfifo_in(&fpga.fifo, start_up, ARRAY_SIZE(start_up));
	queue_text("PiXi FPGA");
	kfifo_put(&fpga.fifo, 0x0c0);
	snprintf(stamp, sizeof(stamp), "V. %04x%04x%04x", read_register(STAMP_HHMM),
		 read_register(STAMP_SSDD), read_register(STAMP_MMYY));
	queue_text(stamp);
	while (kfifo_len(&fpga.fifo) < FIFO_WORDS - 1)
		kfifo_put(&fpga.fifo, 0x080);

	fpga.greeting_left = kfifo_len(&fpga.fifo);
	fpga.head_since = ktime_get();
	fpga.peak = 0;
	drain(fpga.head_since);
	return 0;
}

static const struct tftsim_control controls[] = {
	{ "fault-fpga-reload", 0, 0, load },
	{ }
};

static void show(struct tftsim_part *part, struct seq_file *m)
{
	tftsim_stat(m, part, "words", fpga.words);
	tftsim_stat(m, part, "queued", kfifo_len(&fpga.fifo));
	tftsim_stat(m, part, "most_queued", fpga.peak);
}

static int pixi_probe(struct platform_device *pdev)
{
	struct device_node *node = pdev->dev.of_node;

	fpga.part = (struct tftsim_part){ .name = "fpga", .controls = controls, .show = show };
	fpga.spi.exchange = exchange;
	fpga.spi.deselect = deselect;
	fpga.follows_note = of_property_read_bool(node, "tftsim,an-004");
	fpga.needs_mode = of_property_read_bool(node, "tftsim,needs-mode");
	fpga.reversed = of_property_read_bool(node, "tftsim,reversed-header");
	INIT_KFIFO(fpga.fifo);
	hrtimer_init(&fpga.timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	fpga.timer.function = tick;

	tftsim_hd44780_init(&pdev->dev);
	scoped_guard(tftsim)
		load(&fpga.part, NULL, 0);
	tftsim_add_part(&fpga.part);
	return tftsim_spi_attach(&fpga.spi, &pdev->dev);
}

TFTSIM_DRIVER(pixi, "tftsim,pixi", pixi_probe);
