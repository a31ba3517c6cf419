// SPDX-License-Identifier: GPL-2.0-or-later
/* A panel's pins other than its bus: reset, supply and TE. */
#include "panel.h"

#define MIN_RESET_US	10
#define RESET_MS	120
#define SCAN_NS		(NSEC_PER_SEC / 70)
#define BLANK_NS	(1500 * NSEC_PER_USEC)

bool panel_powered(const struct panel *p)
{
	return !p->power_cut && tftsim_pin_level(p->supply.pin) && tftsim_pin_level(p->reset.pin);
}

bool panel_hears(struct panel *p, unsigned int bytes)
{
	p->bytes += bytes;
	if (!p->regs.display_on && tftsim_pin_level(p->backlight_pin))
		p->bytes_lit_while_off += bytes;

	if (panel_cut_off(p))
		return false;
	if (!panel_powered(p))
		tftsim_violation(&p->part, "traffic while unpowered or held in reset");
	else if (p->dc_pin != TFTSIM_NO_PIN &&
		 tftsim_pin_driven(p->dc_pin, TFTSIM_BY_HOST) == TFTSIM_FLOAT)
		tftsim_violation(&p->part, "traffic while D/C floats");
	else
		return true;
	return false;
}

static enum hrtimer_restart begin_or_end_blank(struct hrtimer *timer)
{
	struct panel *p = container_of(timer, struct panel, scan_timer);

	guard(tftsim)();

	p->blanking = !p->blanking;
	hrtimer_forward_now(timer, p->blanking ? BLANK_NS : SCAN_NS - BLANK_NS);
	if (p->blanking)
		p->scan_since = ktime_get();
	tftsim_pin_drive(p->te_pin, TFTSIM_BY_CHIP,
			 p->blanking && panel_powered(p) && p->regs.awake && p->regs.tearing_on &&
			 !p->te_dead ? TFTSIM_HIGH : TFTSIM_LOW);
	return HRTIMER_RESTART;
}

static void reset_changed(struct tftsim_watch *watch, int level)
{
	struct panel *p = container_of(watch, struct panel, reset);

	if (!level) {
		p->reset_since = ktime_get();
		return;
	}
	if (ktime_us_delta(ktime_get(), p->reset_since) < MIN_RESET_US)
		tftsim_violation(&p->part, "a reset pulse shorter than %d us", MIN_RESET_US);
	panel_reset(p, RESET_MS, "a reset");
}

static void supply_changed(struct tftsim_watch *watch, int level)
{
	panel_reset(container_of(watch, struct panel, supply), RESET_MS, "power-on");
}

static void show(struct tftsim_part *part, struct seq_file *m)
{
	struct panel *p = container_of(part, struct panel, part);

	tftsim_stat(m, part, "bytes", p->bytes);
	tftsim_stat(m, part, "pixels", p->pixels);
	tftsim_stat(m, part, "pixel_ns", p->pixel_ns);
	tftsim_stat(m, part, "wire_ns", p->wire_ns + p->serial.target.wire_ns);
	tftsim_stat(m, part, "reads", p->reads);
	tftsim_stat(m, part, "update_phase_ns", p->update_phase_ns);
	tftsim_stat(m, part, "windows", p->windows);
	tftsim_stat(m, part, "windows_across_scan", p->column_windows);
	tftsim_stat(m, part, "scrolls", p->scrolls);
	tftsim_stat(m, part, "resets", p->resets);
	tftsim_stat(m, part, "sleep_ins", p->sleep_ins);
	tftsim_stat(m, part, "changes", p->changes);
	tftsim_stat(m, part, "changed_ns", p->changed);
	tftsim_stat(m, part, "display_on", p->regs.display_on);
	tftsim_stat(m, part, "bytes_lit_while_off", p->bytes_lit_while_off);
	tftsim_stat(m, part, "unwritten_shown", p->unwritten_shown);
	tftsim_stat(m, part, "powered", panel_powered(p));
	tftsim_stat(m, part, "awake", p->regs.awake);
	tftsim_stat(m, part, "backlight", tftsim_pin_level(p->backlight_pin));
}

static void read_wiring(struct panel *p, struct device *dev)
{
	p->dc_pin = tftsim_pin_property(dev, "tftsim,dc-pin");
	p->te_pin = tftsim_pin_property(dev, "tftsim,te-pin");
	p->backlight_pin = tftsim_pin_property(dev, "tftsim,backlight-pin");
	p->reset.pin = tftsim_pin_property(dev, "tftsim,reset-pin");
	p->reset.changed = reset_changed;
	p->supply.pin = tftsim_pin_property(dev, "tftsim,supply-pin");
	p->supply.changed = supply_changed;
	p->unlock_ms = tftsim_property(dev, "tftsim,unlock-ms", 150);
	p->repeats_settle = of_property_read_bool(dev->of_node, "tftsim,repeats-settle");
	p->only_666 = of_property_read_bool(dev->of_node, "tftsim,rgb666-only");
	p->intree_quirks = of_property_read_bool(dev->of_node, "tftsim,intree-quirks");
}

static int panel_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct panel *p = devm_kzalloc(dev, sizeof(*p), GFP_KERNEL);
	const char *chip = "hx8357d";

	if (!p)
		return -ENOMEM;
	of_property_read_string(dev->of_node, "tftsim,chip", &chip);
	p->chip = panel_find_chip(chip);
	if (!p->chip)
		return dev_err_probe(dev, -EINVAL, "tftsim,chip: there is no model of %s\n", chip);
	p->memory = devm_kcalloc(dev, p->chip->columns * p->chip->lines, sizeof(*p->memory),
				 GFP_KERNEL);
	if (!p->memory)
		return -ENOMEM;

	p->part = (struct tftsim_part){ .name = "panel", .controls = panel_controls, .show = show };
	of_property_read_string(dev->of_node, "label", &p->part.name);
	read_wiring(p, dev);

	scoped_guard(tftsim) {
		tftsim_pin_pull_up(p->backlight_pin);
		tftsim_pin_pull_up(p->reset.pin);
		tftsim_pin_watch(&p->reset);
		tftsim_pin_watch(&p->supply);
		panel_reset(p, 0, NULL);
	}
	tftsim_add_part(&p->part);

	if (p->te_pin != TFTSIM_NO_PIN) {
		hrtimer_init(&p->scan_timer, CLOCK_MONOTONIC, HRTIMER_MODE_REL);
		p->scan_timer.function = begin_or_end_blank;
		hrtimer_start(&p->scan_timer, SCAN_NS, HRTIMER_MODE_REL);
	}
	return panel_glass_init(p, dev) ?:
	       of_property_present(dev->of_node, "tftsim,spi") ? panel_serial_init(p, dev) :
								 panel_parallel_init(p, dev);
}

TFTSIM_DRIVER(panel, "tftsim,panel", panel_probe);
