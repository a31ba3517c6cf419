// SPDX-License-Identifier: GPL-2.0-or-later
/* Each allocation of each probe fails in turn. Needs --debug; final_test looks for the leaks. */
#include <fcntl.h>
#include <glob.h>
#include <limits.h>

#include "checkup.h"
#include "harness.h"

#define FAILSLAB	"/sys/kernel/debug/failslab/"
#define AUTOPROBE	"/sys/bus/platform/drivers_autoprobe"
#define KSYM_LINE	600

/* Linux 6.12 itself goes wrong if an allocation fails in these, under any DRM driver. */
static const struct {
	int from_step;
	const char *function;
} spared[] = {
	{ 0, "drm_sysfs_minor_alloc" },		/* its error code is passed to put_device() */
	{ 100, "drm_client_modeset_probe" },	/* it returns without ending an iteration */
};

/* The checkers allocate beside every allocation, and are not on trial. */
static void choose_caches(void)
{
	glob_t caches;

	if (glob("/sys/kernel/slab/*/failslab", 0, NULL, &caches))
		errx(1, "this kernel has no failslab; use --debug");
	for (size_t i = 0; i < caches.gl_pathc; i++)
		if (!strstr(caches.gl_pathv[i], "kmemleak") &&
		    !strstr(caches.gl_pathv[i], "debug_objects"))
			must(write_text(caches.gl_pathv[i], "1"), caches.gl_pathv[i]);
	globfree(&caches);

	must(write_text(FAILSLAB "cache-filter", "Y"), "cache-filter");
	must(write_text(FAILSLAB "ignore-gfp-wait", "N"), "ignore-gfp-wait");
	must(write_text(FAILSLAB "verbose", getenv("FAILSLAB_VERBOSE") ?: "0"), "verbose");
}

/* No allocation fails within @function. The kernel's filter takes one at a time. */
static void spare(const char *function)
{
	FILE *file = must_have(fopen("/proc/kallsyms", "r"), "/proc/kallsyms");
	char line[KSYM_LINE], name[KSYM_LINE];

	snprintf(name, sizeof(name), " %s\n", function);
	while (fgets(line, sizeof(line), file) && !strstr(line, name))
		continue;

	/* It ends where the next symbol begins. */
	for (int end = 0; end < 2; end++) {
		char address[32];

		if (end && !fgets(line, sizeof(line), file))
			errx(1, "the kernel has no %s()", function);
		snprintf(address, sizeof(address), "0x%.16s", line);
		must(write_text(end ? FAILSLAB "reject-end" : FAILSLAB "reject-start", address),
		     "failslab's filter");
	}
	fclose(file);
}

struct trial {
	int steps, refusals;
};

/* Returns whether the probe got as far as that allocation. */
static bool bind_failing(const struct unit *unit, int bind, int fail_nth, int step)
{
	char text[16] = "";

	must(dprintf(fail_nth, "%d", step), "fail-nth");
	/* Whether it is bound afterwards says more than this does. */
	if (write(bind, unit->name, strlen(unit->name)) < 0 && errno == EBADF)
		err(1, "bind");
	must(pread(fail_nth, text, sizeof(text) - 1, 0), "fail-nth");
	must(write(fail_nth, "0", 1), "fail-nth");
	return !strtol(text, NULL, 10);
}

static struct trial fail_each_step(const struct unit *unit)
{
	int fail_nth = (int)must(open("/proc/thread-self/fail-nth", O_RDWR), "fail-nth");
	int log = (int)must(open("/dev/kmsg", O_WRONLY), "/dev/kmsg"), bind;
	struct trial trial = {};
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/bind", unit->driver);
	bind = (int)must(open(path, O_WRONLY), path);

	for (;; trial.steps++) {
		for (size_t i = 0; i < ARRAY_SIZE(spared) && unit->role == DISPLAY; i++)
			if (spared[i].from_step == trial.steps)
				spare(spared[i].function);
		if (unit_bound(unit))
			must(unit_bind(unit, false), "unbind");
		dprintf(log, "<7>selftest: %s, step %d\n", unit->name, trial.steps + 1);
		if (!bind_failing(unit, bind, fail_nth, trial.steps + 1))
			break;
		trial.refusals += !unit_bound(unit);
	}
	close(bind);
	close(log);
	close(fail_nth);
	return trial;
}

/* Every layer may say in its own words that memory is short. Returns what is worse. */
static int count_reports(void)
{
	static const char * const signs[] = { "WARNING:", "BUG:", "INFO:", "leaked" };
	int reports = 0;

	for (size_t i = 0; i < ARRAY_SIZE(signs); i++)
		reports += health_messages(signs[i]);
	if (!reports)
		health_expect("");
	return reports + health_check();
}

static bool is_first_of_its_driver(const struct unit *unit)
{
	const struct unit *other;

	for_each_unit(other, ANY_ROLE)
		if (!strcmp(other->module, unit->module))
			break;
	return other == unit;
}

FIXTURE(probe) {};

FIXTURE_SETUP(probe)
{
	board_go_quiet();
	choose_caches();
}

FIXTURE_TEARDOWN(probe)
{
	EXPECT_EQ(0, write_text(AUTOPROBE, "1"));
	EXPECT_EQ(0, health_check());
}

TEST_F_TIMEOUT(probe, survives_the_failure_of_each_allocation, 7200)
{
	const struct unit *unit;
	uint32_t seed = 1;

	for_each_unit(unit, ANY_ROLE) {
		struct trial trial;

		if (!is_first_of_its_driver(unit))
			continue;

		/* A chip's functions have their own turns. */
		ASSERT_EQ(0, write_text(AUTOPROBE, "0"));
		trial = fail_each_step(unit);
		ASSERT_TRUE(unit_bound(unit)) TH_LOG("%s", unit->name);
		TH_LOG("%s: %d allocations, %d of them fatal", unit->name, trial.steps,
		       trial.refusals);
		EXPECT_LE(3, trial.refusals);

		ASSERT_EQ(0, write_text(AUTOPROBE, "1"));
		ASSERT_EQ(0, unit_bind(unit->chip, false) ?: unit_bind(unit->chip, true));
		sleep_ms(100);
		EXPECT_EQ(0, count_reports());
	}
	EXPECT_TRUE(board_works(&seed));
}

TEST_HARNESS_MAIN
