// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "sim.h"
#include "util.h"

/* Longer than fbdev's deferred I/O and than any pause in the panel's start-up. */
#define QUIET_US	250000

/* Of patience, while pixels still arrive: emulated GPIOs under lockdep are that slow. */
#define MAX_EXTENSIONS	3

const char *read_text(const char *path)
{
	static char text[16384];
	FILE *file = must_have(fopen(path, "r"), path);

	text[fread(text, 1, sizeof(text) - 1, file)] = '\0';
	if (ferror(file))
		err(1, "%s", path);
	fclose(file);
	return text;
}

int write_text(const char *path, const char *text)
{
	int fd = (int)must(open(path, O_WRONLY), path);
	ssize_t written = write(fd, text, strlen(text));
	int error = errno;

	close(fd);
	errno = error;
	return written < 0 ? -1 : 0;
}

int sim_try(const char *line)
{
	return write_text(SIM_DIR "control", line);
}

void sim_do(const char *format, ...)
{
	char line[96];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	must(sim_try(line), line);
}

int64_t read_counter(const char *path, const char *name)
{
	size_t length = strlen(name);

	for (const char *line = read_text(path); *line; line = strchr(line, '\n') + 1)
		if (!strncmp(line, name, length) && line[length] == ' ')
			return strtoll(line + length, NULL, 10);
	errx(1, "%s has no counter %s", path, name);
}

int64_t sim_stat(const char *name)
{
	return read_counter(SIM_DIR "stats", name);
}

struct picture *sim_glass(void)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), SIM_DIR "%s", getenv("TFTSIM_GLASS") ?: "glass");
	return must_have(picture_load(path), path);
}

int display_bind(bool bound)
{
	static char device[PATH_MAX], driver[PATH_MAX];
	char path[PATH_MAX + sizeof("/unbind")];

	if (!bound) {
		must_have(realpath("/sys/class/graphics/fb0/device", device), "fb0's device");
		must_have(realpath("/sys/class/graphics/fb0/device/driver", driver), "its driver");
	}
	snprintf(path, sizeof(path), "%s/%s", driver, bound ? "bind" : "unbind");
	return write_text(path, basename(device));
}

int sim_wrong_pixels(const struct picture *expected)
{
	return sim_wrong_bits(expected, RGB565_BITS);
}

int sim_wrong_bits(const struct picture *expected, uint32_t mask)
{
	int64_t deadline = now_us() + PATIENCE_US, pixels = sim_stat("panel.pixels");
	int extensions = MAX_EXTENSIONS;

	for (;;) {
		struct picture *glass = sim_glass();
		int wrong = picture_difference_in(glass, expected, mask);

		free(glass);
		if (wrong && now_us() > deadline && extensions &&
		    pixels != sim_stat("panel.pixels")) {
			pixels = sim_stat("panel.pixels");
			deadline = now_us() + PATIENCE_US;
			extensions--;
		}
		if (!wrong || now_us() > deadline)
			return wrong;
		sleep_ms(10);
	}
}

void sim_settle(int limit_ms)
{
	int64_t start = now_us(), quiet_since = start, bytes = sim_stat("panel.bytes");

	while (now_us() - quiet_since < QUIET_US && now_us() - start < limit_ms * 1000LL) {
		int64_t before = bytes;

		sleep_ms(20);
		bytes = sim_stat("panel.bytes");
		if (bytes != before)
			quiet_since = now_us();
	}
}

const char *sim_violations(void)
{
	return read_text(SIM_DIR "violations");
}
