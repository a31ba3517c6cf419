// SPDX-License-Identifier: GPL-2.0-or-later
/* An STMPE610 or STMPE811 on SPI. */
#include <linux/input.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

#include <tftkit/retry.h>
#include <tftkit/stmpe.h>
#include <tftkit/wakeup.h>

#define MAX_CLOCK_HZ	1000000
#define READ_FLAG	BIT(7)
#define FRAME_BYTES	2

/* Each byte has a frame of its own, because how the chip takes bursts is unconfirmed. */
struct stmpe_spi {
	struct tftkit_stmpe core;
	struct spi_transfer frames[STMPE_MAX_BYTES];
	u8 out[STMPE_MAX_BYTES][FRAME_BYTES] __aligned(ARCH_DMA_MINALIGN);
	u8 in[STMPE_MAX_BYTES][FRAME_BYTES] __aligned(ARCH_DMA_MINALIGN);
};

static unsigned int frame_count(const struct tftkit_stmpe_access *access)
{
	return access->data ? access->length : 1;
}

static void fill_frame(struct stmpe_spi *bus, unsigned int frame,
		       const struct tftkit_stmpe_access *access, unsigned int byte)
{
	u8 reg = access->reg == STMPE_FIFO_PORT ? access->reg : access->reg + byte;

	bus->out[frame][0] = access->data ? reg | READ_FLAG : reg;
	bus->out[frame][1] = access->data ? 0 : access->value;
	bus->frames[frame] = (struct spi_transfer) {
		.tx_buf = bus->out[frame],
		.rx_buf = bus->in[frame],
		.len = FRAME_BYTES,
		.cs_change = true,
		/* The default pause is 10 us, most of a frame. */
		.cs_change_delay = { .value = access->pause_us ?: 1, .unit = SPI_DELAY_UNIT_USECS },
	};
}

static int stmpe_spi_run(struct tftkit_stmpe *stmpe, const struct tftkit_stmpe_access *accesses,
			 unsigned int count)
{
	struct stmpe_spi *bus = container_of(stmpe, struct stmpe_spi, core);
	unsigned int frame = 0, i, byte;
	int ret;

	for (i = 0; i < count; i++) {
		if (WARN_ON_ONCE(frame + frame_count(&accesses[i]) > STMPE_MAX_BYTES))
			return -EMSGSIZE;
		for (byte = 0; byte < frame_count(&accesses[i]); byte++)
			fill_frame(bus, frame++, &accesses[i], byte);
	}
	bus->frames[frame - 1].cs_change = false;

	ret = spi_sync_transfer(to_spi_device(stmpe->dev), bus->frames, frame);
	if (ret)
		return ret;

	for (frame = 0, i = 0; i < count; frame += frame_count(&accesses[i++]))
		for (byte = 0; accesses[i].data && byte < accesses[i].length; byte++)
			accesses[i].data[byte] = bus->in[frame + byte][1];
	return 0;
}

/* The chip latches its mode from pin levels at power-up, and one of those pins may float. */
static int find_mode(struct tftkit_stmpe *stmpe)
{
	struct spi_device *spi = to_spi_device(stmpe->dev);
	int ret = tftkit_stmpe_identify(stmpe);
	u32 first = spi->mode, flip;

	if (ret != -ENODEV)
		return ret;

	for (flip = 1; flip <= SPI_MODE_X_MASK; flip++) {
		spi->mode = first ^ flip;
		if (!spi_setup(spi) && !tftkit_stmpe_identify(stmpe))
			return 0;
	}
	spi->mode = first;
	return spi_setup(spi) ?: -ENODEV;
}

static int stmpe_spi_probe(struct spi_device *spi)
{
	struct stmpe_spi *bus;

	if (spi->max_speed_hz > MAX_CLOCK_HZ)
		return dev_err_probe(&spi->dev, -EINVAL,
				     "spi-max-frequency is %u Hz; the chip takes %u at most\n",
				     spi->max_speed_hz, MAX_CLOCK_HZ);

	bus = devm_kzalloc(&spi->dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->core.dev = &spi->dev;
	bus->core.variant = spi_get_device_match_data(spi);
	bus->core.irq = max(spi->irq, 0);
	bus->core.bus_type = BUS_SPI;
	bus->core.run = stmpe_spi_run;
	bus->core.find = find_mode;

	if (tftkit_retry(find_mode(&bus->core)))
		return dev_err_probe(&spi->dev, -ENODEV,
				     "no STMPE answers in any SPI mode; check its wiring and chip select\n");
	return tftkit_init_wakeup(&spi->dev, bus->core.irq) ?: tftkit_stmpe_probe(&bus->core);
}

static const struct of_device_id stmpe_spi_of_ids[] = {
	{ .compatible = "tftkit,stmpe610-mfd", .data = &tftkit_stmpe610 },
	{ .compatible = "tftkit,stmpe811-mfd", .data = &tftkit_stmpe811 },
	{ }
};
MODULE_DEVICE_TABLE(of, stmpe_spi_of_ids);

static const struct spi_device_id stmpe_spi_ids[] = {
	{ .name = "stmpe610-mfd", .driver_data = (kernel_ulong_t)&tftkit_stmpe610 },
	{ .name = "stmpe811-mfd", .driver_data = (kernel_ulong_t)&tftkit_stmpe811 },
	{ }
};
MODULE_DEVICE_TABLE(spi, stmpe_spi_ids);

static struct spi_driver stmpe_spi_driver = {
	.driver = {
		.name = "tftkit-stmpe",
		.of_match_table = stmpe_spi_of_ids,
	},
	.id_table = stmpe_spi_ids,
	.probe = stmpe_spi_probe,
};
module_spi_driver(stmpe_spi_driver);

MODULE_DESCRIPTION("STMPE610 and STMPE811 on SPI");
MODULE_LICENSE("GPL");
