/* SPDX-License-Identifier: GPL-2.0-or-later */
/* One IIO device, by default the first, through sysfs and its character device. */
#ifndef TESTS_IIO_H
#define TESTS_IIO_H

#include <stdbool.h>
#include <stdint.h>

#define IIO_DIR		"/sys/bus/iio/devices/iio:device0/"

/* One voltage and its time. */
struct iio_scan {
	uint16_t value;
	int64_t time_ns;
};

/* @name: such as "iio:device1". */
void iio_choose(const char *name);
/* The path of an attribute. Valid until the next call of any function here. */
const char *iio_path(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The lowest-numbered voltage channel. */
int iio_first_voltage(void);
/* @format names an attribute of the device. */
bool iio_has(const char *format, ...) __attribute__((format(printf, 1, 2)));
double iio_read(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Starts the buffer on the device's current trigger, which is number @trigger. Returns its file. */
int iio_start(int channel, int trigger, int hz);
void iio_stop(int fd);
void iio_read_scans(int fd, struct iio_scan *scans, int count);

#endif
