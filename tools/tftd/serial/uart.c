// SPDX-License-Identifier: GPL-2.0-or-later
/* The C library's termios knows only a list of rates, so this uses the kernel's termios2. */
#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "port.h"

/* Both ends may be this far off before the last bit of a byte is missed. */
#define TOLERANCE_PERCENT	3

bool uart_set_baud(int fd, int baud, GError **error)
{
	struct termios2 before, line;

	if (ioctl(fd, TCGETS2, &before))
		return fail(error, "%s", errno == ENOTTY ? "it is not a serial port" :
							   g_strerror(errno));
	line = (struct termios2){
		.c_iflag = IGNBRK, .c_cflag = BOTHER | CS8 | CREAD | CLOCAL, .c_cc[VMIN] = 1,
		.c_ispeed = baud, .c_ospeed = baud,
	};
	if (ioctl(fd, TCSETS2, &line) || ioctl(fd, TCGETS2, &line))
		return fail(error, "cannot set %d baud: %s", baud, g_strerror(errno));
	if (llabs((long long)line.c_ospeed - baud) * 100 <= (long long)baud * TOLERANCE_PERCENT)
		return true;

	ioctl(fd, TCSETS2, &before);
	return fail(error, "the port cannot do %d baud; it offers %u", baud, line.c_ospeed);
}

static bool claim(int fd, int baud, GError **error)
{
	if (flock(fd, LOCK_EX | LOCK_NB))
		return fail(error, "another program has locked it");
	if (!uart_set_baud(fd, baud, error))
		return false;
	ioctl(fd, TCFLSH, TCIOFLUSH);
	return true;
}

int uart_open(const char *path, int baud, GError **error)
{
	int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (fd >= 0 && claim(fd, baud, error))
		return fd;
	if (fd < 0)
		fail(error, "%s", g_strerror(errno));
	else
		close(fd);
	return -1;
}
