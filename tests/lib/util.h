/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TESTS_UTIL_H
#define TESTS_UTIL_H

#include <err.h>
#include <stdint.h>
#include <time.h>
#include <unistd.h>

#ifndef ARRAY_SIZE
#define ARRAY_SIZE(a) (sizeof(a) / sizeof((a)[0]))
#endif

/* The library ends the program when its own set-up fails, which fails a test. */
static inline long must(long result, const char *what)
{
	if (result < 0)
		err(1, "%s", what);
	return result;
}

static inline void *must_have(void *pointer, const char *what)
{
	if (!pointer || (intptr_t)pointer == -1)
		err(1, "%s", what);
	return pointer;
}

static inline int64_t now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

static inline void sleep_ms(int ms)
{
	usleep(ms * 1000);
}

/* A seeded number from 0 to limit - 1, the same on every machine. */
static inline int random_below(uint32_t *seed, int limit)
{
	uint32_t z = *seed += 0x9e3779b9;

	z = (z ^ z >> 16) * 0x85ebca6b;
	z = (z ^ z >> 13) * 0xc2b2ae35;
	return (int)((z ^ z >> 16) % (uint32_t)limit);
}

#endif
