// SPDX-License-Identifier: GPL-2.0-or-later
/* Pacing, interlacing, bus sharing and counters. Needs --virtual-time and bus-neighbour. */
#include "harness.h"
#include "neighbour.h"

#define PERIOD_US	16667
#define INTERLACE	"/sys/module/tftkit_display/parameters/interlace"
#define COUNTERS	"/sys/kernel/debug/dri/0/counters"
#define TRACING		"/sys/kernel/tracing/"

FIXTURE(video) {
	struct screen screen;
	struct kms *kms;
	struct reel reel;
};

FIXTURE_SETUP(video)
{
	screen_open(&self->screen, (struct kms_layout){});
	self->kms = &self->screen.kms;
	reel_record(&self->reel, self->kms, "everything");
	sim_settle(5000);
}

FIXTURE_TEARDOWN(video)
{
	reel_free(&self->reel);
	screen_close(&self->screen);
	EXPECT_EQ(0, write_text(INTERLACE, "N"));
	EXPECT_EQ(0, health_check());
}

/* Counts events that are not the next vertical blank, stamped with its true time. */
static int off_beat(struct kms_event *last, struct kms_event event)
{
	int64_t age_us = now_us() - event.time_us;
	bool wrong = last->time_us && (event.sequence != last->sequence + 1 ||
				       llabs(event.time_us - last->time_us - PERIOD_US) > 1);

	*last = event;
	return wrong || age_us < 0 || age_us > PERIOD_US / 2;
}

TEST_F(video, flips_run_at_60_hz_on_an_idle_bus_and_on_a_busy_one)
{
	struct kms_event last = {};
	int wrong = 0;

	ASSERT_EQ(60, self->kms->mode.vrefresh);

	/* Whatever timings the client asks for. */
	self->kms->mode.clock /= 2;
	ASSERT_EQ(0, kms_show(self->kms, &self->reel.buffers[0], 0, 0));

	for (int i = 0; i < 240; i++) {
		const struct kms_buffer *buffer =
			&self->reel.buffers[i < 120 ? 0 : i % REEL_FRAMES];

		ASSERT_EQ(0, drmModePageFlip(self->kms->fd, self->kms->crtc, buffer->id,
					     DRM_MODE_PAGE_FLIP_EVENT, NULL));
		wrong += off_beat(&last, kms_wait_event(self->kms));
	}
	ASSERT_EQ(0, wrong);
}

TEST_F(video, vertical_blanks_tick_and_count_on_while_nobody_waits)
{
	struct kms_event last = {}, before;
	int wrong = 0;

	for (int i = 0; i < 31; i++) {
		drmVBlank next = { .request = { DRM_VBLANK_RELATIVE | DRM_VBLANK_EVENT, 1 } };

		before = last;
		if (i == 30) {
			sleep_ms(1000);
			last.time_us = 0;
		}
		ASSERT_EQ(0, drmWaitVBlank(self->kms->fd, &next));
		wrong += off_beat(&last, kms_wait_event(self->kms));
	}
	ASSERT_EQ(0, wrong);
	ASSERT_EQ(61, last.sequence - before.sequence);
}

TEST_F(video, small_dirtyfb_calls_do_not_wait_and_whole_screens_are_paced)
{
	const struct kms_buffer *front = &self->screen.buffers[self->screen.front];
	int64_t start_us = now_us();

	for (int i = 0; i < 10; i++)
		ASSERT_EQ(0, kms_dirty(self->kms, front, &(struct box){ 20 * i, 0, 20, 20 }));
	ASSERT_GT(PERIOD_US, now_us() - start_us);

	start_us = now_us();
	for (int i = 0; i < 60; i++)
		ASSERT_EQ(0, kms_dirty(self->kms, front, NULL));
	ASSERT_GT(2 * PERIOD_US, llabs(now_us() - start_us - 1000000));
}

TEST_F(video, new_frames_do_not_cut_a_back_off_short)
{
	int64_t errors = read_counter(COUNTERS, "errors");
	int flips;

	health_expect("failed: -5");
	health_expect("callbacks suppressed");
	sim_do("fault-spi-error 0 1000000");
	flips = reel_play(&self->reel, self->kms, 3000);
	sim_do("fault-spi-error 0 0");

	ASSERT_GE(10, read_counter(COUNTERS, "errors") - errors);
	ASSERT_GLASS(self->reel.pictures[(flips - 1) % REEL_FRAMES]);
}

TEST_F(video, nothing_queues_and_the_last_frame_arrives)
{
	int flips = reel_play(&self->reel, self->kms, 1000);
	int64_t pixels = sim_stat("panel.pixels");

	ASSERT_GLASS(self->reel.pictures[(flips - 1) % REEL_FRAMES]);
	sim_settle(5000);
	ASSERT_GE(2 * 480 * 320, sim_stat("panel.pixels") - pixels);
}

/* Flat frames, so that any mix of three, or any half-drawn one, shows as a colour of its own. */
static int colours_on_the_glass(void)
{
	struct picture *glass = sim_glass();
	uint32_t seen[3] = { glass->pixels[0] };
	int count = 1;

	for (int i = 0; i < glass->width * glass->height && count < 3; i++)
		if (glass->pixels[i] != seen[0] && glass->pixels[i] != seen[count - 1])
			seen[count++] = glass->pixels[i];
	free(glass);
	return count;
}

static bool shows_colour(uint32_t rgb)
{
	struct picture *glass = sim_glass();
	bool found = false;

	for (int i = 0; i < glass->width * glass->height; i++)
		found |= glass->pixels[i] == rgb;
	free(glass);
	return found;
}

TEST_F(video, an_update_holds_one_frame_however_the_client_reuses_its_buffers)
{
	struct picture *picture = self->screen.picture, *unfinished = self->reel.pictures[0];

	picture_fill(unfinished, picture_box(unfinished), 0xff00ff);
	for (int frame = 1; frame < 120; frame++) {
		const struct kms_buffer *front = &self->screen.buffers[self->screen.front];

		/* A buffer is the client's again once it is flipped away, or dirtyfb returns. */
		picture_fill(picture, picture_box(picture), frame % 60 << 10);
		if (frame < 60) {
			screen_present(&self->screen);
		} else {
			kms_draw(front, picture);
			ASSERT_EQ(0, kms_dirty(self->kms, front, NULL));
		}
		if (frame == 59)
			sim_settle(5000);
		kms_draw(front, unfinished);

		/* The glass is part the last update and part the one on the wire. */
		ASSERT_GE(2, colours_on_the_glass());
		ASSERT_FALSE(shows_colour(0xff00ff));
	}
}

TEST_F(video, a_neighbour_on_the_bus_waits_under_2_ms)
{
	pid_t player = video_start(&self->reel, self->kms);
	int64_t pixels = sim_stat("panel.pixels"), longest_us = neighbour_longest_us(500);

	video_stop(player);
	ASSERT_LT(10 * 480 * 320, sim_stat("panel.pixels") - pixels);
	ASSERT_GE(2000, longest_us);
	/* One of ordinary priority can lose the bus to the display once. */
	ASSERT_GE(2000000, 2 * sim_stat("spi0.0.longest_ns"));
}

TEST_F(video, interlacing_is_off_until_asked_for_and_then_settles_exactly)
{
	int64_t updates[2], windows;
	int flips = 0;

	for (int on = 0; on < 2; on++) {
		updates[on] = read_counter(COUNTERS, "updates");
		flips = reel_play(&self->reel, self->kms, 3000);
		updates[on] = read_counter(COUNTERS, "updates") - updates[on];
		ASSERT_EQ(0, write_text(INTERLACE, "Y"));
	}
	ASSERT_LE(14 * updates[0], 10 * updates[1]);
	ASSERT_GLASS(self->reel.pictures[(flips - 1) % REEL_FRAMES]);

	/* A lone frame outruns nothing. */
	sim_settle(5000);
	windows = sim_stat("panel.windows");
	ASSERT_EQ(0, kms_flip(self->kms, &self->reel.buffers[flips % REEL_FRAMES]));
	ASSERT_GLASS(self->reel.pictures[flips % REEL_FRAMES]);
	ASSERT_EQ(1, sim_stat("panel.windows") - windows);
}

TEST_F(video, the_counters_agree_with_the_wire)
{
	static const char * const names[] = {
		"frames", "frames_dropped", "updates", "windows", "bytes", "errors"
	};
	enum { FRAMES, DROPPED, UPDATES, WINDOWS, BYTES, ERRORS };
	int64_t windows = sim_stat("panel.windows"), bytes = sim_stat("spi0.0.bytes");
	int64_t counts[ARRAY_SIZE(names)];
	int flips;

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		counts[i] = read_counter(COUNTERS, names[i]);

	health_expect("failed: -5");
	sim_do("fault-spi-error");
	ASSERT_EQ(0, kms_flip(self->kms, &self->reel.buffers[1]));
	sim_settle(5000);
	flips = 1 + reel_play(&self->reel, self->kms, 1000);
	sim_settle(5000);

	for (size_t i = 0; i < ARRAY_SIZE(names); i++)
		counts[i] = read_counter(COUNTERS, names[i]) - counts[i];
	ASSERT_EQ(flips, counts[FRAMES]);
	ASSERT_LT(40, counts[DROPPED]);
	ASSERT_EQ(flips, counts[UPDATES] + counts[DROPPED]);
	ASSERT_EQ(sim_stat("panel.windows") - windows, counts[WINDOWS]);
	ASSERT_EQ(sim_stat("spi0.0.bytes") - bytes, counts[BYTES]);
	ASSERT_EQ(1, counts[ERRORS]);
}

TEST_F(video, each_flush_is_traced)
{
	ASSERT_EQ(0, write_text(TRACING "events/tftkit/tftkit_flush/enable", "1"));
	picture_fill(self->screen.picture, (struct box){ 5, 5, 10, 10 }, 0xffffff);
	screen_present(&self->screen);
	sim_settle(5000);
	ASSERT_EQ(0, write_text(TRACING "events/tftkit/tftkit_flush/enable", "0"));
	ASSERT_NE(NULL, strstr(read_text(TRACING "trace"), "card=0 windows=1 bytes=211 scroll=0"));
}

TEST_HARNESS_MAIN
