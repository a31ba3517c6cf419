// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * A panel on the 8080 bus. Its least times are by default the PIXXI-28's, which an emulated
 * host cannot undercut; a test of timing asks for a slower chip.
 */
#include "panel.h"

#define DATA_LINES	8
#define DUMMY_BITS	8

/* This is called at every edge, and under lockdep ktime_get() costs more than all the rest. */
static ktime_t now_ns(void)
{
	return ktime_get_mono_fast_ns();
}

/* Returns the time, which is also when the next interval begins. */
static ktime_t check_interval(struct panel *p, ktime_t since, u32 least_ns, const char *what)
{
	ktime_t now = now_ns();

	if (ktime_sub(now, since) < least_ns)
		tftsim_violation(&p->part, "%s for %lld ns; it takes %u", what,
				 ktime_sub(now, since), least_ns);
	return now;
}

static bool selected(const struct panel *p)
{
	return p->parallel.cs_pin == TFTSIM_NO_PIN || !tftsim_pin_level(p->parallel.cs_pin);
}

static void line_changed(struct tftsim_watch *watch, int level)
{
	container_of(watch, struct panel_line, watch)->p->parallel.data_since = now_ns();
}

static void take_byte(struct panel *p)
{
	u8 byte = 0;
	int i;

	for (i = 0; i < DATA_LINES; i++) {
		int level = tftsim_pin_driven(p->parallel.lines[i].watch.pin, TFTSIM_BY_HOST);

		if (level == TFTSIM_FLOAT) {
			tftsim_violation(&p->part, "a write while D%d floats", i);
			return;
		}
		byte |= !!level << i;
	}

	if (tftsim_pin_level(p->dc_pin))
		panel_data_bytes(p, &byte, 1);
	else
		panel_command_byte(p, byte, DUMMY_BITS);
}

static void wr_changed(struct tftsim_watch *watch, int level)
{
	struct panel *p = container_of(watch, struct panel, parallel.wr);
	struct panel_parallel *port = &p->parallel;

	if (!selected(p))
		return;
	port->wr_since = check_interval(p, port->wr_since, port->write_pulse_ns,
					level ? "WR is low" : "WR is high");
	if (!level)
		return;

	if (ktime_sub(port->wr_since, port->data_since) < port->write_pulse_ns / 2)
		tftsim_violation(&p->part, "the data is not set up before WR rises");
	if (!tftsim_pin_level(port->rd.pin))
		tftsim_violation(&p->part, "a write while RD is low");
	p->wire_ns += 2 * port->write_pulse_ns;
	if (panel_hears(p, 1))
		take_byte(p);
}

static void drive_data(struct panel *p, int byte)
{
	int i;

	for (i = 0; i < DATA_LINES; i++) {
		int level = byte & BIT(i) ? TFTSIM_HIGH : TFTSIM_LOW;
		u32 pin = p->parallel.lines[i].watch.pin;

		if (byte >= 0 && tftsim_pin_driven(pin, TFTSIM_BY_HOST) != TFTSIM_FLOAT)
			tftsim_violation(&p->part, "the host drives D%d during a read", i);
		tftsim_pin_drive(pin, TFTSIM_BY_CHIP, byte < 0 ? TFTSIM_FLOAT : level);
	}
}

static void rd_changed(struct tftsim_watch *watch, int level)
{
	struct panel *p = container_of(watch, struct panel, parallel.rd);
	struct panel_parallel *port = &p->parallel;

	if (!selected(p))
		return;
	port->rd_since = check_interval(p, port->rd_since, port->read_pulse_ns,
					level ? "RD is low" : "RD is high");
	if (level) {
		drive_data(p, -1);
	} else if (!p->answer_bits || !tftsim_pin_level(p->dc_pin)) {
		if (!panel_cut_off(p))
			panel_state_violation(p, "RD falls with nothing to read, or with D/C low");
	} else if (panel_hears(p, 1)) {
		p->wire_ns += 2 * port->read_pulse_ns;
		drive_data(p, panel_take_answer(p, 8));
	}
}

int panel_parallel_init(struct panel *p, struct device *dev)
{
	struct panel_parallel *port = &p->parallel;
	u32 pins[DATA_LINES + 1];
	int i;

	if (of_property_read_u32_array(dev->of_node, "tftsim,data-pins", pins, DATA_LINES))
		return dev_err_probe(dev, -EINVAL, "it needs tftsim,spi or 8 tftsim,data-pins\n");
	pins[DATA_LINES] = p->dc_pin;

	port->cs_pin = tftsim_pin_property(dev, "tftsim,cs-pin");
	port->wr.pin = tftsim_pin_property(dev, "tftsim,wr-pin");
	port->wr.changed = wr_changed;
	port->rd.pin = tftsim_pin_property(dev, "tftsim,rd-pin");
	port->rd.changed = rd_changed;
	port->write_pulse_ns = tftsim_property(dev, "tftsim,write-pulse-ns", 50);
	port->read_pulse_ns = tftsim_property(dev, "tftsim,read-pulse-ns", 150);

	guard(tftsim)();
	tftsim_pin_pull_up(port->cs_pin);
	tftsim_pin_pull_up(port->wr.pin);
	tftsim_pin_pull_up(port->rd.pin);
	tftsim_pin_watch(&port->wr);
	tftsim_pin_watch(&port->rd);
	for (i = 0; i < ARRAY_SIZE(pins); i++) {
		port->lines[i].p = p;
		port->lines[i].watch.pin = min_t(u32, pins[i], TFTSIM_NO_PIN);
		port->lines[i].watch.changed = line_changed;
		tftsim_pin_watch(&port->lines[i].watch);
	}
	return 0;
}
