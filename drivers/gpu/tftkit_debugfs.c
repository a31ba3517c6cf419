// SPDX-License-Identifier: GPL-2.0-or-later
/* What the driver tells of its work: debugfs files, and the tracepoint's definition. */
#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include <drm/drm_drv.h>
#include <drm/drm_file.h>

#include <video/mipi_display.h>

#include "tftkit_panel.h"

#define CREATE_TRACE_POINTS
#include "tftkit_trace.h"

static int counters_show(struct seq_file *m, void *unused)
{
	struct tftkit_panel *panel = m->private;

	seq_printf(m, "frames %lld\n", atomic64_read(&panel->counts.frames));
	seq_printf(m, "frames_dropped %lld\n", atomic64_read(&panel->counts.frames_dropped));
	seq_printf(m, "updates %lld\n", atomic64_read(&panel->counts.updates));
	seq_printf(m, "windows %lld\n", atomic64_read(&panel->counts.windows));
	seq_printf(m, "bytes %lld\n", atomic64_read(&panel->bus.bytes));
	seq_printf(m, "errors %lld\n", atomic64_read(&panel->bus.errors));
	seq_printf(m, "repairs %lld\n", atomic64_read(&panel->counts.repairs));
	seq_printf(m, "resets %lld\n", atomic64_read(&panel->counts.resets));
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(counters);

static int read_registers(struct seq_file *m, struct tftkit_panel *panel)
{
	static const struct {
		const char *name;
		u8 opcode, length;
	} registers[] = {
		{ "id", MIPI_DCS_GET_DISPLAY_ID, 3 },
		{ "status", MIPI_DCS_GET_DISPLAY_STATUS, 4 },
		{ "power_mode", MIPI_DCS_GET_POWER_MODE, 1 },
		{ "address_mode", MIPI_DCS_GET_ADDRESS_MODE, 1 },
		{ "pixel_format", MIPI_DCS_GET_PIXEL_FORMAT, 1 },
	};
	unsigned int i;
	u8 value[4];
	int ret;

	guard(mutex)(&panel->bus.lock);

	/* It may have no power, or its data output may not be on yet. */
	if (panel->power.state < TFTKIT_AWAKE)
		return -ENODATA;

	for (i = 0; i < ARRAY_SIZE(registers); i++) {
		ret = tftkit_bus_read(&panel->bus, registers[i].opcode, value, registers[i].length);
		if (ret)
			return ret;
		seq_printf(m, "%s %*phN\n", registers[i].name, registers[i].length, value);
	}
	return 0;
}

static int registers_show(struct seq_file *m, void *unused)
{
	struct tftkit_panel *panel = m->private;
	int idx, ret = -ENODEV;

	if (drm_dev_enter(&panel->drm, &idx)) {
		ret = read_registers(m, panel);
		drm_dev_exit(idx);
	}
	return ret;
}
DEFINE_SHOW_ATTRIBUTE(registers);

/* The DRM device must be registered. Unregistering it removes the files. */
void tftkit_debugfs_init(struct tftkit_panel *panel)
{
	struct dentry *directory = panel->drm.primary->debugfs_root;

	debugfs_create_file("counters", 0444, directory, panel, &counters_fops);
	if (panel->bus.readable)
		debugfs_create_file("registers", 0444, directory, panel, &registers_fops);
}
