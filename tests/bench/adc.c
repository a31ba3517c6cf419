// SPDX-License-Identifier: GPL-2.0-or-later
/* adc HZ: prints the buffered samples a second when asked for HZ. */
#include <stdio.h>
#include <stdlib.h>

#include "iio.h"
#include "sim.h"
#include "util.h"

#define SCANS	4000

int main(int argc, char **argv)
{
	static struct iio_scan scans[SCANS];
	int fd;

	if (argc != 2)
		errx(2, "usage: adc HZ");

	fd = iio_start(iio_first_voltage(), 0, (int)strtol(argv[1], NULL, 10));
	iio_read_scans(fd, scans, SCANS);
	iio_stop(fd);

	printf("%f\n", (SCANS - 1) * 1e9 / (double)(scans[SCANS - 1].time_ns - scans[0].time_ns));
	return 0;
}
