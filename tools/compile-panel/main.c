// SPDX-License-Identifier: GPL-2.0-or-later
/* "tftctl panel compile" alone, for the build machine, which may not be able to run tftctl. */
#include <err.h>

#include "../tftctl/firmware.h"
#include "../tftctl/link.h"

int main(int argc, char **argv)
{
	if (argc != 3)
		errx(EXIT_USAGE, "usage: compile-panel TEXT FIRMWARE");
	return run_panel((char *[]){ "compile", argv[1], argv[2], NULL });
}
