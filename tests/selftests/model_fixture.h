/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The fixture of tests that talk to a panel's model through spidev. */
#ifndef SELFTESTS_MODEL_FIXTURE_H
#define SELFTESTS_MODEL_FIXTURE_H

#include <fcntl.h>
#include <linux/gpio.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include "harness.h"

#define DC_LINE	25

FIXTURE(model) {
	int spi, dc;
	uint32_t clock_hz;
};

static void transfer(FIXTURE_DATA(model) *self, bool data, const void *out, void *in, size_t size)
{
	struct gpio_v2_line_values level = { .bits = data, .mask = 1 };
	struct spi_ioc_transfer xfer = {
		.tx_buf = (uintptr_t)out,
		.rx_buf = (uintptr_t)in,
		.len = size,
		.speed_hz = self->clock_hz,
	};

	must(ioctl(self->dc, GPIO_V2_LINE_SET_VALUES_IOCTL, &level), "D/C");
	must(ioctl(self->spi, SPI_IOC_MESSAGE(1), &xfer), "SPI");
}

/* The first byte is the opcode. */
#define SEND(...) send_command(self, (const uint8_t[]){ __VA_ARGS__ }, \
			       sizeof((const uint8_t[]){ __VA_ARGS__ }))

static void send_command(FIXTURE_DATA(model) *self, const uint8_t *bytes, size_t size)
{
	transfer(self, false, bytes, NULL, 1);
	if (size > 1)
		transfer(self, true, bytes + 1, NULL, size - 1);
}

static bool caught(const char *text)
{
	bool found = strstr(sim_violations(), text);

	if (found)
		sim_do("forgive");
	return found;
}

FIXTURE_SETUP(model)
{
	int chip = (int)must(open("/dev/gpiochip0", O_RDWR), "/dev/gpiochip0");
	struct gpio_v2_line_request request = {
		.offsets = { DC_LINE },
		.num_lines = 1,
		.config.flags = GPIO_V2_LINE_FLAG_OUTPUT,
	};

	must(ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request), "requesting D/C");
	close(chip);
	self->dc = request.fd;
	self->spi = (int)must(open("/dev/spidev0.0", O_RDWR), "/dev/spidev0.0");
	self->clock_hz = 2000000;

	sleep_ms(125);
	sim_do("fresh-panel");
}

FIXTURE_TEARDOWN(model)
{
	close(self->spi);
	close(self->dc);
	EXPECT_EQ(0, health_check());
}

#endif
