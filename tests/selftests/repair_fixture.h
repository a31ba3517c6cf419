/* SPDX-License-Identifier: GPL-2.0-or-later */
/* The fixture of tests that harm a lit panel. They need --virtual-time. */
#ifndef SELFTESTS_REPAIR_FIXTURE_H
#define SELFTESTS_REPAIR_FIXTURE_H

#include "harness.h"
#include "workloads.h"

#define PARAMETERS	"/sys/module/tftkit_display/parameters/"
#define COUNTERS	"/sys/kernel/debug/dri/0/counters"
#define NODE		"/sys/class/graphics/fb0/device/of_node/"
#define MARK		((struct box){ 40, 40, 8, 8 })

/* Unless a test says otherwise, the driver is not to find out by reading the panel. */
#ifndef CHECK_S
#define CHECK_S		"0"
#endif

FIXTURE(lit) {
	struct screen screen;
	struct picture *picture;
	uint32_t seed;
	char repair_s[16];
};

/* Without waiting for it to come right. */
static inline int wrong_now(const struct picture *expected)
{
	struct picture *glass = sim_glass();
	int wrong = picture_difference(glass, expected);

	free(glass);
	return wrong;
}

static inline int64_t counted(const char *name)
{
	return read_counter(COUNTERS, name);
}

static inline void set_parameter(const char *name, const char *value)
{
	char path[64];

	snprintf(path, sizeof(path), PARAMETERS "%s", name);
	must(write_text(path, value), path);
}

/* Inverts MARK on the visible buffer. Returns when that was reported. */
static inline int64_t draw_mark(FIXTURE_DATA(lit) *self)
{
	const struct kms_buffer *front = &self->screen.buffers[self->screen.front];
	int64_t time_us;

	for (int y = MARK.y; y < MARK.y + MARK.height; y++)
		for (int x = MARK.x; x < MARK.x + MARK.width; x++)
			((uint32_t *)(front->pixels + (size_t)y * front->pitch))[x] =
				*picture_at(self->picture, x, y) ^= 0xffffff;
	time_us = now_us();
	must(kms_dirty(&self->screen.kms, front, &MARK), "DIRTYFB");
	return time_us;
}

static inline bool can_scroll(void)
{
	return access(NODE "panel-timing", F_OK) || !access(NODE "tftkit,scroll-lines", F_OK);
}

/* Moves the picture along the long side. Returns whether the controller scrolled for it. */
static inline bool scroll_picture(FIXTURE_DATA(lit) *self)
{
	struct picture *picture = self->picture;
	const struct workload *moving =
		workload_named(picture->height > picture->width ? "text" : "pan");
	int64_t scrolls = 0;

	for (int frame = 0; frame < 3; frame++) {
		scrolls = sim_stat("panel.scrolls");
		moving->draw(picture, frame);
		screen_present(&self->screen);
		sim_settle(20000);
	}
	return sim_stat("panel.scrolls") > scrolls;
}

/* It ends with a start-up, from which the driver's periods count. */
FIXTURE_SETUP(lit)
{
	snprintf(self->repair_s, sizeof(self->repair_s), "%s", read_text(PARAMETERS "repair_s"));
	set_parameter("check_s", CHECK_S);
	screen_open(&self->screen, (struct kms_layout){});
	ASSERT_EQ(0, kms_dpms(&self->screen.kms, false));

	self->picture = self->screen.picture;
	picture_noise(self->picture, picture_box(self->picture), &self->seed);
	kms_draw(&self->screen.buffers[self->screen.front], self->picture);
	ASSERT_EQ(0, kms_dpms(&self->screen.kms, true));
}

FIXTURE_TEARDOWN(lit)
{
	set_parameter("repair_s", self->repair_s);
	set_parameter("repair_settings", "Y");
	set_parameter("check_s", "1");
	screen_close(&self->screen);
	EXPECT_EQ(0, health_check());
}

#endif
