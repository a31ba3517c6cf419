// SPDX-License-Identifier: GPL-2.0-or-later
/* The host's SPI controller: puts messages on the wire for the models, and counts them. */
#include <linux/spi/spi.h>

#include "sim.h"

#define CHIP_SELECTS	10
#define SHORT_BYTES	96
/* Interrupts are off while a model runs, so it gets this much at a time. */
#define BLOCK_BYTES	512U

struct sim_spi_counts {
	u64 messages, bytes, wire_ns, longest_ns;
};

struct sim_spi {
	struct tftsim_part part;
	struct device_node *node;
	size_t max_transfer;
	u32 card_select_pin;
	struct sim_spi_counts counts[CHIP_SELECTS];
	struct tftsim_bus_faults faults;
	int faulty_chip_select;
	enum { ALL_MESSAGES, READS, LONG_MESSAGES } victims;

	/* The SPI core sends one message at a time. */
	u8 mosi[BLOCK_BYTES] __aligned(sizeof(u16));
	u8 miso[BLOCK_BYTES];
};

/* Fixed before the first controller is registered. */
static LIST_HEAD(targets);

/* Reads "tftsim,spi = <&controller chip-select>". */
int tftsim_spi_attach(struct tftsim_spi_target *target, struct device *dev)
{
	struct of_phandle_args args;
	int ret;

	ret = of_parse_phandle_with_fixed_args(dev->of_node, "tftsim,spi", 1, 0, &args);
	if (ret)
		return dev_err_probe(dev, ret, "tftsim,spi must be <&controller chip-select>\n");

	target->bus = args.np;
	target->chip_select = args.args[0];
	list_add_tail(&target->node, &targets);
	return 0;
}

static struct tftsim_spi_target *find_target(struct sim_spi *host, u32 chip_select)
{
	struct tftsim_spi_target *target;

	list_for_each_entry(target, &targets, node)
		if (target->bus == host->node && target->chip_select == chip_select)
			return target;
	return NULL;
}

/* Words are in CPU order in memory, and go most significant byte first. */
static void copy_words(u8 *to, const u8 *from, unsigned int length, u8 bits_per_word)
{
	unsigned int i;

	if (bits_per_word != 16 || IS_ENABLED(CONFIG_CPU_BIG_ENDIAN)) {
		memcpy(to, from, length);
		return;
	}
	for (i = 0; i < length; i++)
		to[i] = from[i ^ 1];
}

static u64 wire_bits(const struct spi_transfer *xfer, unsigned int bytes)
{
	return xfer->bits_per_word == 9 ? bytes / 2 * 9ULL : bytes * 8ULL;
}

static void clock_out(struct sim_spi *host, struct tftsim_spi_target *target,
		      const struct spi_transfer *xfer, unsigned int length, u32 mode, ktime_t time)
{
	struct tftsim_spi_bytes bytes = {
		.mosi = host->mosi,
		.miso = host->miso,
		.clock_hz = xfer->speed_hz,
		.mode = mode & SPI_MODE_X_MASK,
		.nine_bits = xfer->bits_per_word == 9,
		.listening = mode & SPI_3WIRE && !xfer->tx_buf,
	};
	unsigned int done;

	for (done = 0; done < length; done += bytes.length) {
		bytes.length = min(length - done, BLOCK_BYTES);
		if (xfer->tx_buf)
			copy_words(host->mosi, xfer->tx_buf + done, bytes.length,
				   xfer->bits_per_word);
		else
			memset(host->mosi, 0, bytes.length);
		if (xfer->rx_buf)
			memset(host->miso, 0, bytes.length);

		bytes.time = ktime_add_ns(time,
					  tftsim_wire_ns(wire_bits(xfer, done), xfer->speed_hz));
		if (target) {
			guard(tftsim)();
			target->exchange(target, &bytes);
		}
		if (xfer->rx_buf)
			copy_words(xfer->rx_buf + done, host->miso, bytes.length,
				   xfer->bits_per_word);
	}
}

static bool may_fail(const struct sim_spi *host, const struct spi_message *msg)
{
	if (spi_get_chipselect(msg->spi, 0) != host->faulty_chip_select)
		return false;
	if (host->victims == READS)
		return list_last_entry(&msg->transfers, struct spi_transfer, transfer_list)->rx_buf;
	return host->victims == ALL_MESSAGES || msg->frame_length > SHORT_BYTES;
}

static struct tftsim_fate check_message(struct sim_spi *host, struct spi_message *msg)
{
	struct spi_transfer *xfer;

	guard(tftsim)();

	list_for_each_entry(xfer, &msg->transfers, transfer_list) {
		if (xfer->len > host->max_transfer) {
			tftsim_violation(&host->part, "a transfer of %u bytes; the host takes %zu",
					 xfer->len, host->max_transfer);
			return (struct tftsim_fate){ -EMSGSIZE };
		}
	}

	if (!tftsim_pin_level(host->card_select_pin))
		tftsim_violation(&host->part, "traffic while the SD card is selected too");

	if (!may_fail(host, msg))
		return (struct tftsim_fate){};
	return tftsim_faults_judge(&host->faults, msg->frame_length);
}

static void break_message(struct sim_spi *host, struct tftsim_spi_target *target,
			  struct spi_message *msg, struct tftsim_fate fate)
{
	ktime_t start = ktime_get();
	struct spi_transfer *xfer;

	list_for_each_entry(xfer, &msg->transfers, transfer_list) {
		unsigned int word = xfer->bits_per_word > 8 ? 2 : 1;
		bool last = fate.bytes <= xfer->len;

		clock_out(host, target, xfer, round_down(min(fate.bytes, xfer->len), word),
			  msg->spi->mode, start);

		guard(tftsim)();
		if (target && target->lost && last)
			target->lost(target);
		if (target && target->deselect && (last || xfer->cs_change))
			target->deselect(target);
		if (last)
			break;
		fate.bytes -= xfer->len;
	}
	if (fate.error == -ETIMEDOUT)
		tftsim_finish_message(start, TFTSIM_TIMEOUT_NS);
}

static void send_message(struct sim_spi *host, struct tftsim_spi_target *target,
			 struct spi_message *msg)
{
	struct sim_spi_counts *counts = &host->counts[spi_get_chipselect(msg->spi, 0)];
	u64 wire_ns = tftsim_message_ns();
	ktime_t start = ktime_get();
	struct spi_transfer *xfer;

	list_for_each_entry(xfer, &msg->transfers, transfer_list) {
		clock_out(host, target, xfer, xfer->len, msg->spi->mode,
			  ktime_add_ns(start, wire_ns));
		wire_ns += tftsim_wire_ns(wire_bits(xfer, xfer->len), xfer->speed_hz);
		if (xfer->cs_change)
			wire_ns += max(spi_delay_to_ns(&xfer->cs_change_delay, xfer), 0);
		msg->actual_length += xfer->len;

		if (target && target->deselect &&
		    xfer->cs_change != list_is_last(&xfer->transfer_list, &msg->transfers)) {
			guard(tftsim)();
			target->deselect(target);
		}
	}

	scoped_guard(tftsim) {
		counts->messages++;
		counts->bytes += msg->actual_length;
		counts->wire_ns += wire_ns;
		counts->longest_ns = max(counts->longest_ns, wire_ns);
		if (target)
			target->wire_ns += wire_ns;
	}
	tftsim_finish_message(start, wire_ns);
}

static int transfer_one_message(struct spi_controller *ctlr, struct spi_message *msg)
{
	struct sim_spi *host = spi_controller_get_devdata(ctlr);
	struct tftsim_spi_target *target = find_target(host, spi_get_chipselect(msg->spi, 0));
	struct tftsim_fate fate = check_message(host, msg);

	msg->status = fate.error;
	if (fate.error)
		break_message(host, target, msg, fate);
	else
		send_message(host, target, msg);
	spi_finalize_current_message(ctlr);
	return 0;
}

static size_t max_transfer_size(struct spi_device *spi)
{
	struct sim_spi *host = spi_controller_get_devdata(spi->controller);

	return host->max_transfer;
}

static void show(struct tftsim_part *part, struct seq_file *m)
{
	struct sim_spi *host = container_of(part, struct sim_spi, part);
	int cs;

	for (cs = 0; cs < CHIP_SELECTS; cs++) {
		const struct sim_spi_counts *counts = &host->counts[cs];

		seq_printf(m, "%s.%d.messages %llu\n", part->name, cs, counts->messages);
		seq_printf(m, "%s.%d.bytes %llu\n", part->name, cs, counts->bytes);
		seq_printf(m, "%s.%d.wire_ns %llu\n", part->name, cs, counts->wire_ns);
		seq_printf(m, "%s.%d.longest_ns %llu\n", part->name, cs, counts->longest_ns);
	}
	tftsim_faults_show(&host->faults, part, m);
}

/* The arguments of that kind of fault, and then [CHIP-SELECT]. */
static int inject(struct tftsim_part *part, enum tftsim_fault_kind kind, const int *args, int count)
{
	struct sim_spi *host = container_of(part, struct sim_spi, part);
	int ret = tftsim_faults_arm(&host->faults, kind, args, count);
	int last = kind == TFTSIM_NOISE ? 3 : 2;

	if (!ret)
		host->faulty_chip_select = count > last ? args[last] : 0;
	return ret;
}

static int inject_errors(struct tftsim_part *part, const int *args, int count)
{
	return inject(part, TFTSIM_ERROR, args, count);
}

static int inject_timeouts(struct tftsim_part *part, const int *args, int count)
{
	return inject(part, TFTSIM_TIMEOUT, args, count);
}

static int inject_noise(struct tftsim_part *part, const int *args, int count)
{
	return inject(part, TFTSIM_NOISE, args, count);
}

static int choose_victims(struct tftsim_part *part, const int *args, int count)
{
	if (args[0] < ALL_MESSAGES || args[0] > LONG_MESSAGES)
		return -ERANGE;
	container_of(part, struct sim_spi, part)->victims = args[0];
	return 0;
}

static const struct tftsim_control controls[] = {
	{ "fault-spi-error", 0, 3, inject_errors },
	{ "fault-spi-timeout", 0, 3, inject_timeouts },
	{ "fault-spi-noise", 3, 4, inject_noise },
	{ "fault-spi-victims", 1, 1, choose_victims },
	{ }
};

static int spi_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct spi_controller *ctlr;
	struct sim_spi *host;

	ctlr = devm_spi_alloc_host(dev, sizeof(*host));
	if (!ctlr)
		return -ENOMEM;

	host = spi_controller_get_devdata(ctlr);
	host->node = dev->of_node;
	host->max_transfer = tftsim_property(dev, "tftsim,max-transfer-bytes", U32_MAX);
	host->card_select_pin = tftsim_pin_property(dev, "tftsim,card-select-pin");
	host->part = (struct tftsim_part){ .name = dev->of_node->name, .controls = controls,
					   .show = show };
	tftsim_add_part(&host->part);

	platform_set_drvdata(pdev, ctlr);
	ctlr->dev.of_node = dev->of_node;
	ctlr->bus_num = -1;
	ctlr->num_chipselect = CHIP_SELECTS;
	ctlr->use_gpio_descriptors = true;
	ctlr->mode_bits = SPI_CPOL | SPI_CPHA | SPI_3WIRE;
	ctlr->max_speed_hz = 125000000;
	ctlr->bits_per_word_mask = SPI_BPW_MASK(8);
	if (of_property_read_bool(dev->of_node, "tftsim,16-bit-words"))
		ctlr->bits_per_word_mask |= SPI_BPW_MASK(16);
	if (of_property_read_bool(dev->of_node, "tftsim,9-bit-words"))
		ctlr->bits_per_word_mask |= SPI_BPW_MASK(9);
	ctlr->max_transfer_size = max_transfer_size;
	ctlr->transfer_one_message = transfer_one_message;
	return devm_spi_register_controller(dev, ctlr);
}

static int spi_suspend(struct device *dev)
{
	return spi_controller_suspend(dev_get_drvdata(dev));
}

static int spi_resume(struct device *dev)
{
	return spi_controller_resume(dev_get_drvdata(dev));
}

static DEFINE_SIMPLE_DEV_PM_OPS(spi_pm_ops, spi_suspend, spi_resume);

TFTSIM_PM_DRIVER(spi, "tftsim,spi", spi_probe, pm_sleep_ptr(&spi_pm_ops));
