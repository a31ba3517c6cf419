// SPDX-License-Identifier: GPL-2.0-or-later
/* pixi-pio: the display, register and ADC commands of PiXi-Tools' pio. */
#include <stdio.h>

#include "pio.h"

static void usage(void)
{
	puts("Usage: pio [OPTION...] COMMAND [ARG...]\n");
	commands_print();
	puts("\nAn option may also be a variable: --pin-swap is PIXI_PIN_SWAP=1.\n");
	options_print();
}

int main(int argc, char **argv)
{
	char **words = options_parse(argc, argv);

	if (words && !*words)
		errx(EXIT_UNKNOWN_COMMAND, "no command; try --help");
	if (!words || !g_ascii_strcasecmp(*words, "help"))
		usage();
	else
		command_run(words);

	if (fflush(stdout))
		err(EXIT_FAILED, "standard output");
	return 0;
}
