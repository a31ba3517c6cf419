// SPDX-License-Identifier: GPL-2.0-or-later
/* tftd is killed, and its disk fills up. tests/tftd/durability_test.py has many more kills. */
#include "tftd_fixture.h"
#include "touch.h"

#include <dirent.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/wait.h>

#define DISK		"/tmp/disk"
#define CALIBRATION	DISK "/calibration.rules"
#define OLD_RULE	"ENV{LIBINPUT_CALIBRATION_MATRIX}=\"-1 0 1 0 1 0\"\n"
#define PAGE_BYTES	4096
#define TARGETS		5
#define KILLS		4
#define RECORD_BYTES	1500

/* The card image has its first page, and a hole for its second. */
static void mount_disk(const char *options)
{
	mkdir(DISK, 0755);
	must(mount("disk", DISK, "tmpfs", 0, options), "mount");
	put_file(CALIBRATION, OLD_RULE);
	put_file(DISK "/card", "x");
	must(truncate(DISK "/card", 2L * PAGE_BYTES), "truncate");
}

static void start(struct tftd *tftd)
{
	tftd_launch(tftd, 0, "--files " DISK " --media " DISK "/card --calibration " CALIBRATION);
	tftd_connect(tftd);
	tftd_ask(tftd, "file_Mount");
}

static void fill_disk(void)
{
	static const char page[PAGE_BYTES];
	int fd = (int)must(creat(DISK "/filler", 0644), "filler");

	while (write(fd, page, sizeof(page)) > 0)
		;
	if (errno != ENOSPC)
		err(1, "filler");
	close(fd);
}

static int count_files(void)
{
	DIR *directory = must_have(opendir(DISK), DISK);
	const struct dirent *entry;
	int count = 0;

	while ((entry = readdir(directory)))
		count += entry->d_type == DT_REG;
	closedir(directory);
	return count;
}

static off_t size_of(const char *path)
{
	struct stat status;

	return stat(path, &status) ? -1 : status.st_size;
}

static int open_log(struct tftd *tftd)
{
	const char *reply = tftd_ask(tftd, "file_Open log a");

	return *reply ? (int)strtol(reply + strlen("ok"), NULL, 10) : 0;
}

static bool has_pattern(const char *path, off_t size)
{
	FILE *file = must_have(fopen(path, "r"), path);
	off_t at = 0;

	while (at < size && getc(file) == 'a' + at % 23)
		at++;
	fclose(file);
	return at == size;
}

/* Goes on with the pattern of the log. Returns its size if that was acknowledged, or else 0. */
static off_t append_record(struct tftd *tftd)
{
	off_t size = size_of(DISK "/log");
	char record[RECORD_BYTES + 1] = "";
	int handle = open_log(tftd);

	size = size < 0 ? 0 : size;
	for (int i = 0; i < RECORD_BYTES; i++)
		record[i] = (char)('a' + (size + i) % 23);
	tftd_ask(tftd, "file_PutS %s %d", record, handle);
	return strcmp(tftd_ask(tftd, "file_Close %d", handle), "ok 1") ? 0 : size + RECORD_BYTES;
}

static bool is_whole_png(const char *path)
{
	int fd = (int)must(open(path, O_RDONLY), path);
	char end[4] = "";

	must(pread(fd, end, sizeof(end), size_of(path) - 8), path);
	close(fd);
	return !memcmp(end, "IEND", sizeof(end));
}

/* Leaves the finger on the last one. tftd tells nobody of these touches, but evdev does. */
static bool touch_targets(struct tftd *tftd)
{
	struct touch touch;
	int x, y, count = 0;

	touch_open(&touch);
	tftd_ask(tftd, "calibrate");
	while (event_point(tftd, "target", &x, &y)) {
		sim_do("touch %d %d", x, y);
		if (!touch_wait(&touch, true, PATIENCE_US) || ++count == TARGETS)
			break;
		sim_do("release");
		touch_wait(&touch, false, PATIENCE_US);
	}
	close(touch.fd);
	return count == TARGETS;
}

static const char *calibrate(struct tftd *tftd)
{
	if (!touch_targets(tftd))
		return "no target";
	sim_do("release");
	return tftd_event(tftd, "calibration ") ?: "no outcome";
}

static bool finds_finger(struct tftd *tftd, int x)
{
	bool found;

	sim_do("touch 100 200");
	found = event_near(tftd, "touch press", x, 200);
	sim_do("release");
	return tftd_event(tftd, "touch release") && found;
}

/* Returns tftd's wait status. */
static int calibrate_until_sync(struct tftd *tftd, int sync)
{
	pid_t strace;

	if (!touch_targets(tftd))
		return -1;
	strace = shell_start(0, "exec strace -p %d --trace=fsync %s%d 2>>" TFTD_LOG, tftd->pid,
			     "--inject=fsync:signal=KILL:when=", sync);
	if (!eventually(tftd_logged("attached")))
		return -1;
	sim_do("release");
	if (tftd_event(tftd, "calibration"))
		return -1;
	must(waitpid(strace, NULL, 0), "strace");
	return tftd_end(tftd, 0);
}

TEST_F(tftd, a_full_disk_fails_each_kind_of_write_and_damages_nothing)
{
	off_t shot_size;

	mount_disk("size=64k");
	start(&self->tftd);
	ASSERT_EQ(RECORD_BYTES, append_record(&self->tftd));
	ASSERT_EQ(2 * RECORD_BYTES, append_record(&self->tftd));
	ASSERT_REPLY("ok", "screenshot " DISK "/shot.png");
	shot_size = size_of(DISK "/shot.png");
	tftd_scribble(&self->tftd);
	fill_disk();

	/* Part of this record fits in the log's page. */
	ASSERT_EQ(0, append_record(&self->tftd));
	ASSERT_REPLY("ok 13", "file_Error");
	ASSERT_REPLY("ok 13", "file_ScreenCapture 0 0 99 99 %d", open_log(&self->tftd));
	ASSERT_EQ(2 * RECORD_BYTES, size_of(DISK "/log"));

	ASSERT_REPLY("error " DISK "/shot.png: No space left on device",
		     "screenshot " DISK "/shot.png");
	ASSERT_EQ(shot_size, size_of(DISK "/shot.png"));

	ASSERT_REPLY("ok", "media_SetAdd 0 %d", PAGE_BYTES - 1);
	ASSERT_REPLY("ok 0", "media_WriteWord 0xffff");
	ASSERT_REPLY("ok 0", "media_Flush");
	ASSERT_REPLY("ok 0", "media_ReadWord");

	ASSERT_STREQ("failed \"cannot store " CALIBRATION ": No space left on device\"",
		     calibrate(&self->tftd));
	ASSERT_STREQ(OLD_RULE, read_text(CALIBRATION));
	ASSERT_TRUE(finds_finger(&self->tftd, 379));
	ASSERT_EQ(5, count_files());

	must(unlink(DISK "/filler"), "filler");
	ASSERT_EQ(3 * RECORD_BYTES, append_record(&self->tftd));
	ASSERT_TRUE(has_pattern(DISK "/log", 3L * RECORD_BYTES));
	ASSERT_EQ(0, umount2(DISK, MNT_DETACH));
}

TEST_F(tftd, a_kill_while_it_stores_a_calibration_leaves_the_old_one_or_the_new)
{
	mount_disk("size=64k");
	start(&self->tftd);
	ASSERT_EQ(SIGKILL, calibrate_until_sync(&self->tftd, 1));
	ASSERT_STREQ(OLD_RULE, read_text(CALIBRATION));
	ASSERT_EQ(3, count_files());

	/* The second sync is the directory's, so it too comes before the outcome is told. */
	start(&self->tftd);
	ASSERT_EQ(SIGKILL, calibrate_until_sync(&self->tftd, 2));
	ASSERT_EQ(2, count_files());
	start(&self->tftd);
	ASSERT_TRUE(finds_finger(&self->tftd, 100));
	ASSERT_EQ(0, umount2(DISK, MNT_DETACH));
}

TEST_F(tftd, seeded_kills_damage_no_file_that_was_acknowledged)
{
	mount_disk("size=64m");
	start(&self->tftd);
	ASSERT_REPLY("ok", "screenshot " DISK "/shot.png");
	for (int round = 0; round < KILLS; round++) {
		off_t closed = append_record(&self->tftd), size;
		int delay_ms = random_below(&self->tftd.seed, 1000);
		pid_t killer = (pid_t)must(fork(), "fork");

		if (!killer) {
			sleep_ms(delay_ms);
			_exit(kill(self->tftd.pid, SIGKILL));
		}
		while ((size = append_record(&self->tftd))) {
			closed = size;
			tftd_ask(&self->tftd, "screenshot " DISK "/shot.png");
		}
		must(waitpid(killer, NULL, 0), "waitpid");
		ASSERT_EQ(SIGKILL, tftd_end(&self->tftd, 0));

		ASSERT_GT(closed, round * RECORD_BYTES);
		ASSERT_TRUE(has_pattern(DISK "/log", closed));
		ASSERT_TRUE(is_whole_png(DISK "/shot.png"));
		ASSERT_LE(count_files(), 5);
		start(&self->tftd);
	}
	ASSERT_EQ(0, umount2(DISK, MNT_DETACH));
}

TEST_HARNESS_MAIN
