// SPDX-License-Identifier: GPL-2.0-or-later
/* How long a message takes on the wire, and making it take that long. */
#include <linux/hrtimer.h>
#include <linux/math64.h>
#include <linux/module.h>
#include <linux/sched.h>

#include "sim.h"

/* A real host polls for a transfer this short; sleeping would take longer than it does. */
#define SPIN_NS	30000

static unsigned int message_us = 15;
module_param(message_us, uint, 0644);
MODULE_PARM_DESC(message_us, "Overhead of one bus message in us (default 15)");

static atomic64_t cpu_ns;

u64 tftsim_wire_ns(u64 bits, u32 clock_hz)
{
	return div_u64(bits * NSEC_PER_SEC, clock_hz);
}

u64 tftsim_message_ns(void)
{
	return (u64)READ_ONCE(message_us) * NSEC_PER_USEC;
}

/* Call when the models have seen a message that began at @start; returns when it ends. */
void tftsim_finish_message(ktime_t start, u64 wire_ns)
{
	ktime_t end = ktime_add_ns(start, wire_ns), now = ktime_get();

	while (ktime_before(now, end) && ktime_sub(end, now) <= SPIN_NS)
		now = ktime_get();
	atomic64_add(ktime_sub(now, start), &cpu_ns);

	while (ktime_before(ktime_get(), end)) {
		set_current_state(TASK_UNINTERRUPTIBLE);
		schedule_hrtimeout(&end, HRTIMER_MODE_ABS);
	}
}

static void show(struct tftsim_part *part, struct seq_file *m)
{
	tftsim_stat(m, part, "cpu_ns", atomic64_read(&cpu_ns));
}

void tftsim_clock_init(void)
{
	static struct tftsim_part part = { .name = "sim", .show = show };

	tftsim_add_part(&part);
}
