/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The fixture of tftd's fault tests. Each ends with an exact picture, and tftd in good order. */
#ifndef SELFTESTS_TFTD_FIXTURE_H
#define SELFTESTS_TFTD_FIXTURE_H

#include <fcntl.h>
#include <signal.h>

#include "harness.h"
#include "tftd.h"

/* These tests start tftd several times, on the slowest kernel. */
#undef TEST_TIMEOUT_DEFAULT
#define TEST_TIMEOUT_DEFAULT 400

#define NEAR_PIXELS	3

#define ASSERT_REPLY(reply, ...) ASSERT_STREQ(reply, tftd_ask(&self->tftd, __VA_ARGS__))

FIXTURE(tftd) {
	struct tftd tftd;
};

FIXTURE_SETUP(tftd)
{
	self->tftd.seed = strlen(_metadata->name);
}

FIXTURE_TEARDOWN(tftd)
{
	if (self->tftd.commands) {
		tftd_scribble(&self->tftd);
		EXPECT_EQ(0, sim_wrong_pixels(self->tftd.picture));
		EXPECT_EQ(0, tftd_end(&self->tftd, SIGTERM));
	}
	if (!__test_passed(_metadata))
		TH_LOG("tftd said:\n%s", read_text(TFTD_LOG));
	EXPECT_EQ(0, health_check());
}

static inline void put_file(const char *path, const char *text)
{
	close((int)must(creat(path, 0644), path));
	must(write_text(path, text), path);
}

/* Returns whether there was such an event, and reads its two numbers. */
static inline bool event_point(struct tftd *tftd, const char *start, int *x, int *y)
{
	char *rest = (char *)tftd_event(tftd, start);

	if (!rest)
		return false;
	*x = (int)strtol(rest, &rest, 10);
	*y = (int)strtol(rest, NULL, 10);
	return true;
}

static inline bool event_near(struct tftd *tftd, const char *start, int x, int y)
{
	int got_x, got_y;

	return event_point(tftd, start, &got_x, &got_y) && abs(got_x - x) <= NEAR_PIXELS &&
	       abs(got_y - y) <= NEAR_PIXELS;
}

#endif
