// SPDX-License-Identifier: GPL-2.0-or-later
/* What the driver tells of its work: counters in debugfs, and the tracepoint's definition. */
#include <linux/seq_file.h>

#include <drm/drm_debugfs.h>

#include "tftkit_panel.h"

#define CREATE_TRACE_POINTS
#include "tftkit_trace.h"

static int counters_show(struct seq_file *m, void *unused)
{
	struct drm_debugfs_entry *entry = m->private;
	struct tftkit_panel *panel = to_tftkit_panel(entry->dev);

	seq_printf(m, "frames %lld\n", atomic64_read(&panel->counts.frames));
	seq_printf(m, "frames_dropped %lld\n", atomic64_read(&panel->counts.frames_dropped));
	seq_printf(m, "updates %lld\n", atomic64_read(&panel->counts.updates));
	seq_printf(m, "windows %lld\n", atomic64_read(&panel->counts.windows));
	seq_printf(m, "bytes %lld\n", atomic64_read(&panel->bus.bytes));
	seq_printf(m, "errors %lld\n", atomic64_read(&panel->bus.errors));
	return 0;
}

void tftkit_debugfs_init(struct tftkit_panel *panel)
{
	drm_debugfs_add_file(&panel->drm, "counters", counters_show, NULL);
}
