// SPDX-License-Identifier: GPL-2.0-or-later
/* tftsim: looks at and acts on the simulated board, from inside the guest. */
#include <errno.h>
#include <limits.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

#include "sim.h"
#include "util.h"

#define SHOT_WAIT_MS	3000

struct command {
	const char *name, *arguments, *help;
	int min, max;
	int (*run)(char **words);	/* the name, then the arguments */
};

static bool has(const char *file)
{
	return !access(file, F_OK);
}

static void need_glass(void)
{
	if (!has(SIM_DIR "glass"))
		errx(2, "this board has no TFT panel");
}

/* What is in the FIFO is as good as written. */
static void drain_fifo(void)
{
	int64_t deadline = now_us() + PATIENCE_US;

	while (sim_stat("fpga.queued") && now_us() < deadline)
		sleep_ms(5);
}

/* The A00 character ROM, and circled digits for the custom glyphs. */
static wchar_t rom_character(unsigned long code)
{
	if (code < 0x10)
		return L"⓪①②③④⑤⑥⑦"[code % 8];
	if (code == 0x5c)
		return L'¥';
	if (code >= 0x20 && code < 0x7e)
		return (wchar_t)code;
	if (code == 0x7e || code == 0x7f)
		return L"→←"[code - 0x7e];
	if (code > 0xa0 && code < 0xdf)
		return (wchar_t)(L'｡' + code - 0xa1);
	if (code >= 0xf0)
		return L"pqθ∞ΩüΣπẋy千万円÷ █"[code - 0xf0];
	return code >= 0xdf ? L"°αäβεμσρg√⁻jˣ¢£ñö"[code - 0xdf] : ' ';
}

static int print_rows(char **words)
{
	char *end;

	if (!has(SIM_DIR "lcd"))
		errx(2, "this board has no character display");
	if (words[1] && strcmp(words[1], "codes") != 0)
		errx(2, "usage: tftsim lcd [codes]");

	drain_fifo();
	if (words[1])
		return fputs(read_text(SIM_DIR "lcd"), stdout) < 0;

	setlocale(LC_CTYPE, "C.UTF-8");
	for (const char *at = read_text(SIM_DIR "lcd"); *at; at = end + 1) {
		printf("%lc", (wint_t)rom_character(strtoul(at, &end, 16)));
		if (*end == '\n')
			putchar('\n');
	}
	return 0;
}

static int shot(char **words)
{
	const char *path = words[1], *type = strrchr(path, '.') ?: "";
	bool png = !strcasecmp(type, ".png");
	struct picture *glass;

	if (!png && strcasecmp(type, ".ppm") != 0)
		errx(2, "%s: the name must end in .png or .ppm", path);

	need_glass();
	/* Drivers send after the client's call has returned. */
	sim_settle(SHOT_WAIT_MS);
	glass = sim_glass();
	(png ? picture_save_png : picture_save_ppm)(glass, path);
	free(glass);
	return 0;
}

static int violations(char **words)
{
	const char *text;

	if (has(SIM_DIR "lcd"))
		drain_fifo();
	text = sim_violations();
	fputs(text, stdout);
	return *text != '\0';
}

static int stats(char **words)
{
	if (words[1])
		printf("%lld\n", (long long)sim_stat(words[1]));
	else
		fputs(read_text(SIM_DIR "stats"), stdout);
	return 0;
}

static int settle(char **words)
{
	if (has(SIM_DIR "lcd"))
		drain_fifo();
	if (has(SIM_DIR "glass"))
		sim_settle(SHOT_WAIT_MS);
	return 0;
}

static int try_control(const char *prefix, char **words)
{
	char line[256];
	size_t length = snprintf(line, sizeof(line), "%s%s", prefix, *words);

	while (*++words && length < sizeof(line))
		length += snprintf(line + length, sizeof(line) - length, " %s", *words);

	if (!sim_try(line))
		return 0;
	if (errno == ERANGE)
		errx(2, "%s: a value is out of range", line);
	if (errno == EINVAL)
		errx(2, "%s: wrong arguments; they are whole numbers", line);
	if (errno != ENOENT)
		err(1, "%s", line);
	return -1;
}

static int act(char **words)
{
	if (try_control("", words))
		errx(2, "this board has nothing to take '%s'", words[0]);
	return 0;
}

static int inject(char **words)
{
	static const char prefix[] = "fault-";

	if (!try_control(prefix, words + 1))
		return 0;

	warnx("this board has no fault '%s'. It has:", words[1]);
	for (const char *name = read_text(SIM_DIR "control"); (name = strstr(name, prefix));) {
		name += strlen(prefix);
		fprintf(stderr, "  %.*s\n", (int)strcspn(name, "\n"), name);
	}
	return 2;
}

static int mirror(char **words)
{
	char scratch[PATH_MAX];

	need_glass();
	snprintf(scratch, sizeof(scratch), "%s.new", words[1]);
	for (;;) {
		struct picture *glass = sim_glass();

		picture_save_ppm(glass, scratch);
		must(rename(scratch, words[1]), words[1]);
		free(glass);
		sleep_ms(15);
	}
	return 0;
}

static const struct command commands[] = {
	{ "shot", "FILE.png|FILE.ppm", "save what a viewer sees, once the bus is quiet", 1, 1,
	  shot },
	{ "lcd", "[codes]", "print the character display's rows", 0, 1, print_rows },
	{ "touch", "X Y [FORCE [FINGER]]", "put a finger on that pixel, or move it there", 2, 4,
	  act },
	{ "touch-later", "MS X Y [HOLD_MS]", "touch then, even during a suspend", 3, 4, act },
	{ "alarm", "MS", "end each suspend after that long; 0 for never", 1, 1, act },
	{ "release", "[FINGER]", "lift a finger, or all", 0, 1, act },
	{ "adc", "CHANNEL MILLIVOLTS", "set an analogue input", 2, 2, act },
	{ "temperature", "MILLICELSIUS", "set the touch chip's temperature", 1, 1, act },
	{ "fault", "NAME [NUMBER...]", "inject a fault", 1, 5, inject },
	{ "violations", "", "print them; exit 1 if there are any", 0, 0, violations },
	{ "stats", "[NAME]", "print the counters, or one", 0, 1, stats },
	{ "settle", "", "wait until the bus is quiet", 0, 0, settle },
	{ "mirror", "FILE.ppm", "keep a file showing the glass", 1, 1, mirror },
};

static void usage(FILE *out)
{
	fputs("Usage: tftsim COMMAND [ARG...]\n", out);
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		fprintf(out, "  %-11s %-20s %s\n", commands[i].name, commands[i].arguments,
			commands[i].help);
}

int main(int argc, char **argv)
{
	if (argc < 2 || !strcmp(argv[1], "--help") || !strcmp(argv[1], "help")) {
		usage(argc < 2 ? stderr : stdout);
		return argc < 2 ? 2 : 0;
	}

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		const struct command *command = &commands[i];

		if (strcmp(command->name, argv[1]) != 0)
			continue;
		if (argc - 2 < command->min || argc - 2 > command->max)
			errx(2, "usage: tftsim %s %s", command->name, command->arguments);
		if (access(SIM_DIR, F_OK))
			errx(1, "there is no simulated board here; start one with tests/qemu/run");
		return command->run(argv + 1);
	}

	warnx("unknown command '%s'", argv[1]);
	usage(stderr);
	return 2;
}
