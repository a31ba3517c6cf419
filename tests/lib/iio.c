// SPDX-License-Identifier: GPL-2.0-or-later
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "iio.h"
#include "sim.h"
#include "util.h"

#define MAX_CHANNELS	8

static char device[32] = "iio:device0";

void iio_choose(const char *name)
{
	snprintf(device, sizeof(device), "%s", name);
}

static const char *attribute(const char *format, va_list args)
{
	static char path[128];
	int length = snprintf(path, sizeof(path), "/sys/bus/iio/devices/%s/", device);

	vsnprintf(path + length, sizeof(path) - length, format, args);
	return path;
}

const char *iio_path(const char *format, ...)
{
	const char *path;
	va_list args;

	va_start(args, format);
	path = attribute(format, args);
	va_end(args);
	return path;
}

bool iio_has(const char *format, ...)
{
	va_list args;
	bool found;

	va_start(args, format);
	found = !access(attribute(format, args), F_OK);
	va_end(args);
	return found;
}

double iio_read(const char *format, ...)
{
	va_list args;
	double value;

	va_start(args, format);
	value = strtod(read_text(attribute(format, args)), NULL);
	va_end(args);
	return value;
}

static void __attribute__((format(printf, 2, 3))) iio_write(int value, const char *format, ...)
{
	char text[16];
	va_list args;

	snprintf(text, sizeof(text), "%d", value);
	va_start(args, format);
	must(write_text(attribute(format, args), text), format);
	va_end(args);
}

int iio_first_voltage(void)
{
	for (int channel = 0; channel < MAX_CHANNELS; channel++)
		if (iio_has("in_voltage%d_raw", channel))
			return channel;
	errx(1, "there is no voltage channel");
}

int iio_start(int channel, int trigger, int hz)
{
	char node[64];

	snprintf(node, sizeof(node), "/dev/%s", device);
	must(write_text(iio_path("current_timestamp_clock"), "monotonic\n"), "choosing the clock");
	iio_write(hz, "subsystem/devices/trigger%d/sampling_frequency", trigger);
	iio_write(1, "scan_elements/in_voltage%d_en", channel);
	iio_write(1, "scan_elements/in_timestamp_en");
	iio_write(8192, "buffer/length");
	iio_write(1, "buffer/enable");
	return (int)must(open(node, O_RDONLY), node);
}

void iio_stop(int fd)
{
	iio_write(0, "buffer/enable");
	close(fd);
}

void iio_read_scans(int fd, struct iio_scan *scans, int count)
{
	for (int done = 0; done < count;)
		done += (int)(must(read(fd, scans + done, (count - done) * sizeof(*scans)), "IIO") /
			      sizeof(*scans));
}
