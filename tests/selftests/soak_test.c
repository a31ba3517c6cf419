// SPDX-License-Identifier: GPL-2.0-or-later
/* Ten minutes of everything at once. Needs touch, an ADC and the bus-neighbour overlay. */
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <sys/wait.h>

#include "checkup.h"
#include "harness.h"
#include "iio.h"

#define SOAK_S		600
/* Before the first measure of memory, so that caches have filled. */
#define WARM_UP_S	70
/* Every unblank starts the period afresh, so the default one would seldom end. */
#define REPAIR_S	"5"
#define REPAIR_PERIOD	"/sys/module/tftkit_display/parameters/repair_s"

/* What is in flight at one moment. A leak of 32 bytes a job would be many times this. */
#define SLACK_KB	64
#define MEASURES	6

struct job {
	const char *name;
	/* Works until that time, and returns how often, or -1. */
	int (*run)(int64_t end_us, uint32_t *seed);
};

static void change_picture(struct screen *screen, uint32_t *seed)
{
	struct picture *picture = screen->picture;
	int how = random_below(seed, 100), step = 1 + random_below(seed, 24);

	if (how < 60) {
		display_scribble(screen, seed);
	} else if (how < 80) {
		struct box box = picture_scribble(picture, seed);

		must(kms_flip_with_damage(&screen->kms, screen_render(screen), &box, 1), "flip");
	} else if (how < 90) {
		picture_scribble(picture, seed);
		screen_present(screen);
	} else if (how < 97) {
		step *= how % 2 ? 1 : picture->width;
		memmove(picture->pixels, picture->pixels + step,
			(picture->width * picture->height - step) * sizeof(picture->pixels[0]));
		screen_present(screen);
	} else if (how < 99) {
		picture_noise(picture, picture_box(picture), seed);
		screen_present(screen);
	} else {
		must(kms_dpms(&screen->kms, false) ?: kms_dpms(&screen->kms, true), "DPMS");
	}
}

static int draw(int64_t end_us, uint32_t *seed)
{
	const struct unit *display = board_unit(DISPLAY, 0);
	struct screen screen;
	int updates = 0;

	display_open(display, &screen, seed);
	while (now_us() < end_us) {
		for (int burst = 1 + random_below(seed, 20); burst; burst--, updates++) {
			change_picture(&screen, seed);
			sleep_ms(random_below(seed, 30));
		}

		/* The comparison is patient, and a pass would put a wrong pixel right meanwhile. */
		must(write_text(REPAIR_PERIOD, "0"), REPAIR_PERIOD);
		sim_settle(2000);
		if (!display_exact(display, &screen))
			return -1;
		must(write_text(REPAIR_PERIOD, REPAIR_S), REPAIR_PERIOD);
	}
	screen_close(&screen);
	return updates;
}

static int tap_and_drag(int64_t end_us, uint32_t *seed)
{
	struct touch touch;
	int releases;

	touch_open(&touch);
	for (releases = 0; now_us() < end_us; releases++) {
		if (!press_arrives(&touch, seed))
			return -1;
		for (int moves = random_below(seed, 3) * 5; moves; moves--) {
			sim_do("touch %d %d", 100 + 3 * moves, 100 + random_below(seed, 8));
			touch_watch(&touch, 10);
		}
		if (!release_arrives(&touch))
			return -1;

		/* On a busy machine the chip's last samples may come late. */
		touch_watch(&touch, 100 + random_below(seed, 200));
		if (!release_arrives(&touch))
			return -1;
	}
	return releases;
}

static int sample(int64_t end_us, uint32_t *seed)
{
	const struct unit *adc = board_unit(ADC, 0);
	int readings = 0;

	unit_choose(adc);
	while (now_us() < end_us) {
		int millivolts = random_below(seed, 3300), fd;

		for (int i = 0; i < 50; i++, readings++) {
			if (!reading_matches(seed))
				return -1;
			sleep_ms(random_below(seed, 40));
		}

		fd = adc_start(adc, millivolts, 100);
		if (!scans_match(fd, millivolts, 50))
			return -1;
		iio_stop(fd);
		readings += 50;
	}
	return readings;
}

static int use_the_bus(int64_t end_us, uint32_t *seed)
{
	int fd = (int)must(open("/dev/spidev0.2", O_WRONLY), "/dev/spidev0.2"), messages;
	uint8_t bytes[512];

	for (messages = 0; now_us() < end_us; messages++) {
		for (size_t i = 0; i < sizeof(bytes); i++)
			bytes[i] = random_below(seed, 256);
		must(write(fd, bytes, 1 + random_below(seed, sizeof(bytes))), "spidev");
		sleep_ms(random_below(seed, 40));
	}
	return messages;
}

static const struct job jobs[] = {
	{ "updates", draw },
	{ "releases", tap_and_drag },
	{ "readings", sample },
	{ "messages of a neighbour", use_the_bus },
};

/* Returns how many jobs failed. */
static int run_jobs(int seconds, uint32_t seed)
{
	int64_t end_us = now_us() + seconds * 1000000LL;
	int status, failed = 0;

	for (size_t i = 0; i < ARRAY_SIZE(jobs); i++, seed += 1000) {
		int count;

		if (must(fork(), "fork"))
			continue;
		count = jobs[i].run(end_us, &seed);
		dprintf(STDOUT_FILENO, "# %d %s in %d s\n", count, jobs[i].name, seconds);
		_exit(count <= 0);
	}
	while (wait(&status) > 0)
		failed += !!status;
	return failed;
}

static long meminfo_kb(const char *name)
{
	return strtol(strstr(read_text("/proc/meminfo"), name) + strlen(name), NULL, 10);
}

/* Live objects, and not pages: those of a slab cache come and go with its fragmentation. */
static long slab_kb(void)
{
	FILE *file = must_have(fopen("/proc/slabinfo", "r"), "/proc/slabinfo");
	char line[256];
	long bytes = 0;

	while (fgets(line, sizeof(line), file)) {
		char *at = line + strcspn(line, " ");
		long live = strtol(at, &at, 10);

		if (!strtol(at, &at, 10) || strstr(line, "debug_objects"))
			continue;
		bytes += live * strtol(at, NULL, 10);
	}
	fclose(file);
	return bytes / 1024;
}

/* Some of it is freed only after a grace period. Shrinking empties KASAN's quarantine. */
static void finish_freeing(void)
{
	glob_t caches;

	must(write_text(SIM_DIR "purge", "1"), "purge");
	must(write_text("/proc/sys/vm/drop_caches", "2"), "drop_caches");
	sleep_ms(2000);
	if (glob("/sys/kernel/slab/*/shrink", 0, NULL, &caches))
		errx(1, "there are no slab caches");
	for (size_t i = 0; i < caches.gl_pathc; i++)
		must(write_text(caches.gl_pathv[i], "1"), caches.gl_pathv[i]);
	globfree(&caches);
}

/* A slab counts as full while a CPU allocates from it, so this takes the least of several. */
static long kernel_memory_kb(void)
{
	long least = LONG_MAX, kb;

	for (int pass = 0; pass < MEASURES; pass++) {
		finish_freeing();
		kb = slab_kb() + meminfo_kb("VmallocUsed:") + meminfo_kb("Shmem:");
		least = kb < least ? kb : least;
	}
	return least;
}

FIXTURE(soak) {};

FIXTURE_SETUP(soak)
{
	ASSERT_LE(1, board_count(ADC));
	board_go_quiet();
	ASSERT_EQ(0, write_text(REPAIR_PERIOD, REPAIR_S));
}

FIXTURE_TEARDOWN(soak)
{
	EXPECT_EQ(0, health_check());
}

TEST_F_TIMEOUT(soak, no_pixel_is_wrong_no_release_is_lost_and_memory_does_not_grow, 2 * SOAK_S)
{
	long before, after;
	uint32_t seed = 3;

	ASSERT_EQ(0, run_jobs(WARM_UP_S, 1));
	before = kernel_memory_kb();
	ASSERT_EQ(0, run_jobs(SOAK_S - WARM_UP_S, 2));
	after = kernel_memory_kb();

	TH_LOG("the kernel had %ld KiB, and then %ld KiB", before, after);
	EXPECT_GE(before + SLACK_KB, after);
	EXPECT_LE(10, read_counter("/sys/kernel/debug/dri/0/counters", "repairs"));
	ASSERT_TRUE(board_works(&seed));
}

TEST_HARNESS_MAIN
