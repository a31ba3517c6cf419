// SPDX-License-Identifier: GPL-2.0-or-later
/* A panel on SPI: with a D/C line or with 9-bit words, and with two data lines or one. */
#include "panel.h"

#define MAX_READ_HZ	6600000
#define DUMMY_BITS	1
#define DATA_BIT	0x100

static struct panel *to_panel(struct tftsim_spi_target *target)
{
	return container_of(target, struct panel, serial.target);
}

static bool can_listen(struct panel *p, const struct tftsim_spi_bytes *bytes)
{
	if (bytes->mode)
		tftsim_violation(&p->part, "SPI mode %u; it takes mode 0", bytes->mode);
	else if (bytes->clock_hz > p->chip->max_write_hz)
		tftsim_violation(&p->part, "clocked at %u Hz; the limit is %u", bytes->clock_hz,
				 p->chip->max_write_hz);
	else if (bytes->nine_bits && !p->serial.nine_bits)
		tftsim_violation(&p->part, "9-bit words; it is wired for 8 and a D/C line");
	else
		return true;
	return false;
}

static u8 answer(struct panel *p, const struct tftsim_spi_bytes *bytes)
{
	u8 byte = panel_take_answer(p, 8);

	if (bytes->clock_hz > MAX_READ_HZ)
		tftsim_violation(&p->part, "%s is read at %u Hz; the limit is %u",
				 p->command->name, bytes->clock_hz, MAX_READ_HZ);
	else if (bytes->nine_bits)
		tftsim_violation(&p->part, "%s is read in 9-bit words", p->command->name);
	else if (p->serial.one_data_line && !bytes->listening)
		tftsim_violation(&p->part, "the host drives the data line during a read");
	else if (p->regs.sdo_on && (p->serial.one_data_line || p->serial.sdo_wired))
		return byte;
	return 0;
}

static void shift_in(struct panel *p, u32 bits, unsigned int count)
{
	struct panel_serial *serial = &p->serial;
	u32 word;
	u8 byte;

	serial->shift = serial->shift << count | bits;
	serial->shifted += count;
	if (serial->shifted < 9)
		return;

	serial->shifted -= 9;
	word = serial->shift >> serial->shifted;
	byte = word;
	if (word & DATA_BIT) {
		panel_data_bytes(p, &byte, 1);
		return;
	}
	panel_command_byte(p, byte, DUMMY_BITS);
	/* The clocks that follow a read's opcode are the answer's, whatever the host meant. */
	if (p->answer_bits) {
		panel_take_answer(p, serial->shifted);
		serial->shifted = 0;
	}
}

static void exchange(struct tftsim_spi_target *target, const struct tftsim_spi_bytes *bytes)
{
	struct panel *p = to_panel(target);
	unsigned int step = bytes->nine_bits ? 2 : 1, i;

	if (!panel_hears(p, bytes->length / step) || !can_listen(p, bytes))
		return;

	for (i = 0; i < bytes->length; i += step) {
		if (p->answer_bits) {
			bytes->miso[i] = answer(p, bytes);
		} else if (bytes->nine_bits) {
			shift_in(p, *(const u16 *)&bytes->mosi[i] & 0x1ff, 9);
		} else if (p->serial.nine_bits) {
			shift_in(p, bytes->mosi[i], 8);
		} else if (!tftsim_pin_level(p->dc_pin)) {
			panel_command_byte(p, bytes->mosi[i], DUMMY_BITS);
		} else {
			if (p->command && p->command->length == PIXELS)
				p->pixel_ns += tftsim_wire_ns(8 * bytes->length, bytes->clock_hz);
			panel_data_bytes(p, bytes->mosi + i, bytes->length - i);
			break;
		}
	}
}

static void deselect(struct tftsim_spi_target *target)
{
	struct panel *p = to_panel(target);

	if (p->serial.shifted)
		tftsim_violation(&p->part, "chip select rises %u bits into a word",
				 p->serial.shifted);
	p->serial.shifted = 0;
	p->answer_bits = 0;
}

static void lost(struct tftsim_spi_target *target)
{
	to_panel(target)->command = NULL;
	to_panel(target)->serial.shifted = 0;
}

int panel_serial_init(struct panel *p, struct device *dev)
{
	struct panel_serial *serial = &p->serial;

	serial->nine_bits = p->dc_pin == TFTSIM_NO_PIN;
	serial->one_data_line = of_property_read_bool(dev->of_node, "tftsim,one-data-line");
	serial->sdo_wired = of_property_read_bool(dev->of_node, "tftsim,sdo-wired");
	serial->target.exchange = exchange;
	serial->target.deselect = deselect;
	serial->target.lost = lost;
	p->only_666 |= p->chip->serial_666_only;
	return tftsim_spi_attach(&serial->target, dev);
}
