// SPDX-License-Identifier: GPL-2.0-or-later
/* Prints "NAME FIGURE" lines about a client that flips flat out. Needs --virtual-time. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

#include "neighbour.h"
#include "sim.h"
#include "touch.h"
#include "util.h"

#define PLAY_MS		5000
#define TOUCHES		200
#define COUNTERS	"/sys/kernel/debug/dri/0/counters"
#define INTERLACE	"/sys/module/tftkit_display/parameters/interlace"

struct totals {
	double flips, sent, time_us, cpu_ns, wire_ns, pixel_ns;
};

/* The time that any task has had the CPU: the seventh figure of its line. */
static int64_t busy_ns(void)
{
	char *at = strstr(read_text("/proc/schedstat"), "cpu0 ") + strlen("cpu0 ");
	int64_t figure = 0;

	for (int i = 0; i < 7; i++)
		figure = strtoll(at, &at, 10);
	return figure;
}

static void add_totals(struct totals *totals, int sign)
{
	/* The kernel's driver sends one window for each flip. */
	int64_t sent = access(COUNTERS, F_OK) ? sim_stat("panel.windows") :
						read_counter(COUNTERS, "updates");

	totals->sent += (double)(sign * sent);
	totals->time_us += (double)(sign * now_us());
	totals->cpu_ns += (double)(sign * (busy_ns() - sim_stat("sim.cpu_ns")));
	totals->wire_ns += (double)(sign * sim_stat("spi0.0.wire_ns"));
	totals->pixel_ns += (double)(sign * sim_stat("panel.pixel_ns"));
}

static struct totals play(const struct reel *reel, const struct kms *kms)
{
	struct totals totals = {};

	reel_play(reel, kms, 500);
	add_totals(&totals, -1);
	totals.flips = reel_play(reel, kms, PLAY_MS);
	add_totals(&totals, 1);
	return totals;
}

static void report_cpu(const struct kms *kms, const char *workload)
{
	struct totals totals;
	struct reel reel;

	reel_record(&reel, kms, workload);
	totals = play(&reel, kms);
	printf("cpu-%s %f\n", workload,
	       totals.cpu_ns / (strcmp(workload, "identical") ? totals.sent : totals.flips));
	reel_free(&reel);
}

static int by_size(const void *a, const void *b)
{
	return *(const int *)a - *(const int *)b;
}

static void report_touch(void)
{
	int latency_us[TOUCHES];
	struct touch touch;
	uint32_t seed = 1;
	int quiet_ms = access(COUNTERS, F_OK) ? 1000 : 50;

	touch_open(&touch);
	for (int i = 0; i < TOUCHES; i++) {
		int64_t start_us;

		/* The kernel's driver presses again from its backlog, long after a release. */
		do {
			touch_forget(&touch);
			touch_watch(&touch, quiet_ms);
		} while (touch.reports);
		usleep(random_below(&seed, 100000));
		start_us = now_us();
		sim_do("touch 200 100");
		if (touch.down || !touch_wait(&touch, true, PATIENCE_US))
			errx(1, "touch %d is stuck or lost", i);
		latency_us[i] = (int)(touch.time_us - start_us);
		sim_do("release");
		touch_wait(&touch, false, PATIENCE_US);
	}

	qsort(latency_us, TOUCHES, sizeof(*latency_us), by_size);
	printf("touch-50 %d\ntouch-99 %d\n", latency_us[TOUCHES / 2],
	       latency_us[TOUCHES * 99 / 100 - 1]);
}

int main(void)
{
	struct screen screen;
	struct totals totals;
	struct reel reel;
	pid_t player;

	must(mlockall(MCL_CURRENT), "mlockall");
	screen_open(&screen, (struct kms_layout){});
	report_cpu(&screen.kms, "identical");
	report_cpu(&screen.kms, "dashboard");
	report_cpu(&screen.kms, "everything");

	reel_record(&reel, &screen.kms, "everything");
	totals = play(&reel, &screen.kms);
	printf("flips %f\n", totals.flips * 1e6 / totals.time_us);
	printf("updates %f\n", totals.sent * 1e6 / totals.time_us);
	printf("pixels-of-wire %f\n", totals.pixel_ns / totals.wire_ns);
	printf("pixels-of-time %f\n", totals.pixel_ns / totals.time_us / 1000);

	if (!access(INTERLACE, F_OK)) {
		must(write_text(INTERLACE, "Y"), INTERLACE);
		totals = play(&reel, &screen.kms);
		must(write_text(INTERLACE, "N"), INTERLACE);
	}
	printf("interlaced %f\n", totals.sent * 1e6 / totals.time_us);

	player = video_start(&reel, &screen.kms);
	printf("neighbour %lld\n", (long long)neighbour_longest_us(200));
	report_touch();
	video_stop(player);

	reel_free(&reel);
	return *sim_violations() != '\0';
}
