// SPDX-License-Identifier: GPL-2.0-or-later
/* keys: types its argument on the first console. */
#include <fcntl.h>
#include <sys/ioctl.h>

#include "util.h"

int main(int argc, char **argv)
{
	int tty;

	if (argc != 2)
		errx(2, "usage: keys TEXT");

	tty = (int)must(open("/dev/tty1", O_RDWR | O_NOCTTY), "/dev/tty1");
	for (const char *key = argv[1]; *key; key++)
		must(ioctl(tty, TIOCSTI, key), "typing on /dev/tty1");
	return 0;
}
