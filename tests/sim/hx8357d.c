// SPDX-License-Identifier: GPL-2.0-or-later
/* The HX8357D's pins: 4-wire SPI, reset and supply. */
#include "hx8357d.h"

/* The fastest that a panel is known to have taken without losing pixels. */
#define MAX_WRITE_HZ	52330000
#define MIN_RESET_US	10
#define RESET_MS	120

bool hx_powered(const struct hx8357d *hx)
{
	return tftsim_pin_level(hx->supply.pin) && tftsim_pin_level(hx->reset.pin);
}

static bool can_listen(struct hx8357d *hx, const struct tftsim_spi_bytes *bytes)
{
	if (!hx_powered(hx))
		tftsim_violation(&hx->part, "traffic while unpowered or held in reset");
	else if (bytes->mode)
		tftsim_violation(&hx->part, "SPI mode %u; it takes mode 0", bytes->mode);
	else if (bytes->clock_hz > MAX_WRITE_HZ)
		tftsim_violation(&hx->part, "clocked at %u Hz; the limit is %u", bytes->clock_hz,
				 MAX_WRITE_HZ);
	else if (tftsim_pin_driven(hx->dc_pin, TFTSIM_BY_HOST) == TFTSIM_FLOAT)
		tftsim_violation(&hx->part, "traffic while D/C floats");
	else
		return true;
	return false;
}

static void exchange(struct tftsim_spi_target *target, const struct tftsim_spi_bytes *bytes)
{
	struct hx8357d *hx = container_of(target, struct hx8357d, target);
	unsigned int i;

	hx->bytes += bytes->length;
	if (!hx->regs.display_on && tftsim_pin_level(hx->backlight_pin))
		hx->bytes_lit_while_off += bytes->length;
	if (!can_listen(hx, bytes))
		return;

	if (tftsim_pin_level(hx->dc_pin)) {
		i = hx_read_byte(hx, bytes->miso, bytes->clock_hz);
		hx_data_bytes(hx, bytes->mosi + i, bytes->length - i, bytes->clock_hz);
		return;
	}
	for (i = 0; i < bytes->length; i++)
		if (!hx_read_byte(hx, &bytes->miso[i], bytes->clock_hz))
			hx_command_byte(hx, bytes->mosi[i]);
}

static void lost(struct tftsim_spi_target *target)
{
	container_of(target, struct hx8357d, target)->command = NULL;
}

static void reset_changed(struct tftsim_watch *watch, int level)
{
	struct hx8357d *hx = container_of(watch, struct hx8357d, reset);

	if (!level) {
		hx->reset_since = ktime_get();
		return;
	}
	if (ktime_us_delta(ktime_get(), hx->reset_since) < MIN_RESET_US)
		tftsim_violation(&hx->part, "a reset pulse shorter than %d us", MIN_RESET_US);
	hx_reset(hx, RESET_MS, "a reset");
}

static void supply_changed(struct tftsim_watch *watch, int level)
{
	hx_reset(container_of(watch, struct hx8357d, supply), RESET_MS, "power-on");
}

/* The host cannot know of this reset, so it is not held to the wait that follows one. */
static int spontaneous_reset(struct tftsim_part *part, const int *args, int count)
{
	struct hx8357d *hx = container_of(part, struct hx8357d, part);

	hx_reset(hx, 0, NULL);
	hx->ignoring = true;
	return 0;
}

static const struct tftsim_control controls[] = {
	{ "fault-panel-reset", 0, 0, spontaneous_reset },
	{ }
};

static void show(struct tftsim_part *part, struct seq_file *m)
{
	struct hx8357d *hx = container_of(part, struct hx8357d, part);

	tftsim_stat(m, part, "bytes", hx->bytes);
	tftsim_stat(m, part, "pixels", hx->pixels);
	tftsim_stat(m, part, "pixel_ns", hx->pixel_ns);
	tftsim_stat(m, part, "windows", hx->windows);
	tftsim_stat(m, part, "windows_across_scan", hx->column_windows);
	tftsim_stat(m, part, "scrolls", hx->scrolls);
	tftsim_stat(m, part, "resets", hx->resets);
	tftsim_stat(m, part, "bytes_lit_while_off", hx->bytes_lit_while_off);
	tftsim_stat(m, part, "unwritten_shown", hx->unwritten_shown);
	tftsim_stat(m, part, "powered", hx_powered(hx));
	tftsim_stat(m, part, "awake", hx->regs.awake);
	tftsim_stat(m, part, "backlight", tftsim_pin_level(hx->backlight_pin));
}

static int hx8357d_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct hx8357d *hx;

	hx = devm_kzalloc(dev, sizeof(*hx), GFP_KERNEL);
	if (!hx)
		return -ENOMEM;
	hx->memory = devm_kcalloc(dev, HX_COLUMNS * HX_LINES, sizeof(*hx->memory), GFP_KERNEL);
	if (!hx->memory)
		return -ENOMEM;

	hx->part = (struct tftsim_part){ .name = "panel", .controls = controls, .show = show };
	hx->target.exchange = exchange;
	hx->target.lost = lost;
	hx->dc_pin = tftsim_pin_property(dev, "tftsim,dc-pin");
	hx->backlight_pin = tftsim_pin_property(dev, "tftsim,backlight-pin");
	hx->reset.pin = tftsim_pin_property(dev, "tftsim,reset-pin");
	hx->reset.changed = reset_changed;
	hx->supply.pin = tftsim_pin_property(dev, "tftsim,supply-pin");
	hx->supply.changed = supply_changed;
	hx->unlock_ms = tftsim_property(dev, "tftsim,unlock-ms", 150);
	hx->mounting = tftsim_property(dev, "tftsim,mounting", 0);
	hx->sdo_wired = of_property_read_bool(dev->of_node, "tftsim,sdo-wired");
	hx->intree_quirks = of_property_read_bool(dev->of_node, "tftsim,intree-quirks");

	scoped_guard(tftsim) {
		tftsim_pin_pull_up(hx->backlight_pin);
		tftsim_pin_pull_up(hx->reset.pin);
		tftsim_pin_watch(&hx->reset);
		tftsim_pin_watch(&hx->supply);
		hx_reset(hx, 0, NULL);
	}
	tftsim_add_part(&hx->part);
	hx_glass_init(hx);
	return tftsim_spi_attach(&hx->target, dev);
}

TFTSIM_DRIVER(hx8357d, "tftsim,hx8357d", hx8357d_probe);
