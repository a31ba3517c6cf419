// SPDX-License-Identifier: GPL-2.0-or-later
/* One chip select, through spidev. */
#include <errno.h>
#include <fcntl.h>
#include <linux/spi/spidev.h>
#include <stdio.h>
#include <sys/ioctl.h>

#include "pio.h"

struct spi spi_open(int chip_select, uint32_t clock_hz, int exit_status)
{
	struct spi spi = { .clock_hz = clock_hz };
	uint8_t mode = SPI_MODE_0;

	snprintf(spi.path, sizeof(spi.path), "/dev/spidev%d.%d", config.bus, chip_select);
	spi.fd = open(spi.path, O_RDWR | O_CLOEXEC);
	if (spi.fd < 0)
		errx(exit_status, "%s: %s; %s", spi.path, g_strerror(errno),
		     errno == EACCES ? "join its group" : "is the tftkit-pixi overlay applied?");
	if (ioctl(spi.fd, SPI_IOC_WR_MODE, &mode))
		err(exit_status, "%s: setting SPI mode 0", spi.path);
	return spi;
}

void spi_exchange(const struct spi *spi, uint8_t *bytes, size_t size)
{
	struct spi_ioc_transfer transfer = {
		.tx_buf = (uintptr_t)bytes,
		.rx_buf = (uintptr_t)bytes,
		.len = size,
		.speed_hz = spi->clock_hz,
		.bits_per_word = 8,
	};

	if (ioctl(spi->fd, SPI_IOC_MESSAGE(1), &transfer) < 0)
		err(EXIT_FAILED, "%s", spi->path);
}
