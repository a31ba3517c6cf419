// SPDX-License-Identifier: GPL-2.0-or-later
/* The host's I2C controller. Like a Raspberry Pi's, it takes a read only as the last message. */
#include "sim.h"

/* A byte and its acknowledgment; a start and an address. */
#define BYTE_BITS	9
#define ADDRESS_BITS	(1 + BYTE_BITS)

struct sim_i2c {
	struct i2c_adapter adapter;
	struct tftsim_part part;
	u32 clock_hz;
	u64 messages, wire_ns;
	struct tftsim_bus_faults faults;
};

/* Fixed before the first controller is registered. */
static LIST_HEAD(targets);

/* Reads "tftsim,i2c = <&controller address>". */
int tftsim_i2c_attach(struct tftsim_i2c_target *target, struct device *dev)
{
	struct of_phandle_args args;
	int ret;

	ret = of_parse_phandle_with_fixed_args(dev->of_node, "tftsim,i2c", 1, 0, &args);
	if (ret)
		return dev_err_probe(dev, ret, "tftsim,i2c must be <&controller address>\n");

	target->bus = args.np;
	target->address = args.args[0];
	list_add_tail(&target->node, &targets);
	return 0;
}

static bool deliver(struct sim_i2c *host, struct i2c_msg *msg, ktime_t time)
{
	struct tftsim_i2c_target *target;

	list_for_each_entry(target, &targets, node)
		if (target->bus == host->adapter.dev.of_node && target->address == msg->addr)
			return target->transfer(target, msg, time);
	return false;
}

/* Returns the error, if one is due, having delivered what gets through before it. */
static int inject_fault(struct sim_i2c *host, const struct i2c_msg *msgs, int count)
{
	struct tftsim_fate fate;
	unsigned int bytes = 0;
	int i;

	for (i = 0; i < count; i++)
		bytes += msgs[i].len;
	fate = tftsim_faults_judge(&host->faults, bytes);

	for (i = 0; i < count && fate.bytes; i++) {
		struct i2c_msg part = msgs[i];

		part.len = min_t(unsigned int, part.len, fate.bytes);
		fate.bytes -= part.len;
		deliver(host, &part, ktime_get());
	}
	return fate.error;
}

static int transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_i2c *host = container_of(adapter, struct sim_i2c, adapter);
	u64 wire_ns = tftsim_message_ns();
	ktime_t start = ktime_get();
	int i, ret = 0;

	for (i = 0; i < count - 1; i++)
		if (msgs[i].flags & I2C_M_RD)
			return -EOPNOTSUPP;

	scoped_guard(tftsim) {
		ret = inject_fault(host, msgs, count);
		for (i = 0; i < count && !ret; i++) {
			wire_ns += tftsim_wire_ns(ADDRESS_BITS, host->clock_hz);
			if (deliver(host, &msgs[i], ktime_add_ns(start, wire_ns)))
				wire_ns += tftsim_wire_ns(BYTE_BITS * msgs[i].len, host->clock_hz);
			else
				ret = -ENXIO;
		}
		wire_ns += tftsim_wire_ns(1, host->clock_hz);
		host->messages++;
		host->wire_ns += wire_ns;
	}
	tftsim_finish_message(start, ret == -ETIMEDOUT ? TFTSIM_TIMEOUT_NS : wire_ns);
	return ret ?: count;
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
}

static const struct i2c_algorithm algorithm = {
	.master_xfer = transfer,
	.functionality = functionality,
};

static struct tftsim_bus_faults *faults_of(struct tftsim_part *part)
{
	return &container_of(part, struct sim_i2c, part)->faults;
}

static int inject_errors(struct tftsim_part *part, const int *args, int count)
{
	return tftsim_faults_arm(faults_of(part), TFTSIM_ERROR, args, count);
}

static int inject_timeouts(struct tftsim_part *part, const int *args, int count)
{
	return tftsim_faults_arm(faults_of(part), TFTSIM_TIMEOUT, args, count);
}

static int inject_noise(struct tftsim_part *part, const int *args, int count)
{
	return tftsim_faults_arm(faults_of(part), TFTSIM_NOISE, args, count);
}

static const struct tftsim_control controls[] = {
	{ "fault-i2c-error", 0, 2, inject_errors },
	{ "fault-i2c-timeout", 0, 2, inject_timeouts },
	{ "fault-i2c-noise", 3, 3, inject_noise },
	{ }
};

static void show(struct tftsim_part *part, struct seq_file *m)
{
	struct sim_i2c *host = container_of(part, struct sim_i2c, part);

	tftsim_stat(m, part, "messages", host->messages);
	tftsim_stat(m, part, "wire_ns", host->wire_ns);
	tftsim_faults_show(&host->faults, part, m);
}

static int i2c_probe(struct platform_device *pdev)
{
	struct sim_i2c *host = devm_kzalloc(&pdev->dev, sizeof(*host), GFP_KERNEL);

	if (!host)
		return -ENOMEM;

	host->clock_hz = max(tftsim_property(&pdev->dev, "clock-frequency", 100000), 1000U);
	host->part = (struct tftsim_part){ .name = "i2c1", .controls = controls, .show = show };
	tftsim_add_part(&host->part);

	platform_set_drvdata(pdev, &host->adapter);
	strscpy(host->adapter.name, "tftsim");
	host->adapter.algo = &algorithm;
	host->adapter.dev.parent = &pdev->dev;
	host->adapter.dev.of_node = pdev->dev.of_node;
	return devm_i2c_add_adapter(&pdev->dev, &host->adapter);
}

static int i2c_suspend(struct device *dev)
{
	i2c_mark_adapter_suspended(dev_get_drvdata(dev));
	return 0;
}

static int i2c_resume(struct device *dev)
{
	i2c_mark_adapter_resumed(dev_get_drvdata(dev));
	return 0;
}

static DEFINE_SIMPLE_DEV_PM_OPS(i2c_pm_ops, i2c_suspend, i2c_resume);

TFTSIM_PM_DRIVER(i2c, "tftsim,i2c", i2c_probe, pm_sleep_ptr(&i2c_pm_ops));
