// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * tftsim: a simulated board for tests. This file loads it and gives it its
 * debugfs interface. It stays for the life of the guest.
 */
#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/string.h>
#include <linux/uaccess.h>
#include <linux/vmalloc.h>

#include "sim.h"

#define KEPT_VIOLATIONS	32

DEFINE_SPINLOCK(tftsim_lock);
struct dentry *tftsim_debugfs;

static LIST_HEAD(parts);
static char violations[KEPT_VIOLATIONS][128];
static unsigned int violation_count;

/* Out of line because sparse cannot follow the kernel's own spinlock guards. */
unsigned long tftsim_enter(void)
	__acquires(&tftsim_lock)
{
	unsigned long flags;

	spin_lock_irqsave(&tftsim_lock, flags);
	return flags;
}

void tftsim_leave(unsigned long flags)
	__releases(&tftsim_lock)
{
	spin_unlock_irqrestore(&tftsim_lock, flags);
}

void tftsim_add_part(struct tftsim_part *part)
{
	guard(tftsim)();
	list_add_tail(&part->node, &parts);
}

u32 tftsim_property(const struct device *dev, const char *name, u32 fallback)
{
	of_property_read_u32(dev->of_node, name, &fallback);
	return fallback;
}

void tftsim_violation(const struct tftsim_part *part, const char *fmt, ...)
{
	va_list args;
	struct va_format message = { fmt, &args };

	lockdep_assert_held(&tftsim_lock);

	va_start(args, fmt);
	if (violation_count < KEPT_VIOLATIONS)
		snprintf(violations[violation_count], sizeof(violations[0]), "%s: %pV", part->name,
			 &message);
	va_end(args);
	violation_count++;
}

static int violations_show(struct seq_file *m, void *unused)
{
	unsigned int i;

	guard(tftsim)();
	for (i = 0; i < violation_count && i < KEPT_VIOLATIONS; i++)
		seq_printf(m, "%s\n", violations[i]);
	if (i < violation_count)
		seq_printf(m, "and %u more\n", violation_count - i);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(violations);

void tftsim_stat(struct seq_file *m, const struct tftsim_part *part, const char *name, u64 value)
{
	seq_printf(m, "%s.%s %llu\n", part->name, name, value);
}

static int stats_show(struct seq_file *m, void *unused)
{
	struct tftsim_part *part;

	guard(tftsim)();
	list_for_each_entry(part, &parts, node)
		if (part->show)
			part->show(part, m);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(stats);

static int forgive(struct tftsim_part *part, const int *args, int count)
{
	violation_count = 0;
	return 0;
}

static struct tftsim_part board = {
	.name = "board",
	.controls = (const struct tftsim_control[]) { { "forgive", 0, 0, forgive }, { } },
};

static int control_show(struct seq_file *m, void *unused)
{
	const struct tftsim_control *control;
	struct tftsim_part *part;

	guard(tftsim)();
	list_for_each_entry(part, &parts, node)
		for (control = part->controls; control && control->name; control++)
			seq_printf(m, "%s\n", control->name);
	return 0;
}

static int run_control(const char *name, const int *args, int count)
{
	const struct tftsim_control *control;
	struct tftsim_part *part;
	int result = -ENOENT, ret;

	guard(tftsim)();
	list_for_each_entry(part, &parts, node) {
		for (control = part->controls; control && control->name; control++) {
			if (strcmp(control->name, name))
				continue;
			if (count < control->min_args || count > control->max_args)
				return -EINVAL;
			ret = control->run(part, args, count);
			if (!control->shared)
				return ret;
			result = result ? ret : 0;
		}
	}
	return result;
}

/* Takes "NAME [NUMBER...]". */
static ssize_t control_write(struct file *file, const char __user *from, size_t size, loff_t *pos)
{
	char line[96] = "", *rest, *name, *word;
	int args[TFTSIM_MAX_ARGS], count = 0;

	if (size >= sizeof(line))
		return -EINVAL;
	if (copy_from_user(line, from, size))
		return -EFAULT;

	rest = strim(line);
	name = strsep(&rest, " ");
	while ((word = strsep(&rest, " ")))
		if (count == TFTSIM_MAX_ARGS || kstrtoint(word, 10, &args[count++]))
			return -EINVAL;

	return run_control(name, args, count) ?: size;
}
DEFINE_SHOW_STORE_ATTRIBUTE(control);

/* Chips first: they must be on their buses before a driver can speak to them. */
static struct platform_driver * const drivers[] = {
	&tftsim_panel_driver,
	&tftsim_fingers_driver,
	&tftsim_stmpe_driver,
	&tftsim_tsc2007_driver,
	&tftsim_ft5336_driver,
	&tftsim_mcp3208_driver,
	&tftsim_pixi_driver,
	&tftsim_adc128s022_driver,
	&tftsim_gpio_driver,
	&tftsim_pwm_driver,
	&tftsim_spi_driver,
	&tftsim_i2c_driver,
};

/* For a test that measures memory: the kernel lets up to megabytes of vfree() pile up. */
static int purge(void *data, u64 value)
{
	vm_unmap_aliases();
	return 0;
}
DEFINE_DEBUGFS_ATTRIBUTE(purge_fops, NULL, purge, "%llu\n");

static int __init tftsim_init(void)
{
	tftsim_add_part(&board);
	tftsim_clock_init();
	tftsim_sleep_init();

	tftsim_debugfs = debugfs_create_dir("tftsim", NULL);
	debugfs_create_file("violations", 0444, tftsim_debugfs, NULL, &violations_fops);
	debugfs_create_file("stats", 0444, tftsim_debugfs, NULL, &stats_fops);
	debugfs_create_file("control", 0644, tftsim_debugfs, NULL, &control_fops);
	debugfs_create_file_unsafe("purge", 0200, tftsim_debugfs, NULL, &purge_fops);

	return platform_register_drivers(drivers, ARRAY_SIZE(drivers));
}
module_init(tftsim_init);

MODULE_DESCRIPTION("Simulated display boards for tftkit's tests");
MODULE_LICENSE("GPL");
