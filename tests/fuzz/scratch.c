// SPDX-License-Identifier: GPL-2.0-or-later
/* The only directory that an input can reach, whatever paths it names. */
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <linux/openat2.h>
#include <stdio.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "fuzz.h"
#include "wraps.h"

#define CHANGES		(IN_CREATE | IN_MODIFY | IN_DELETE | IN_MOVED_TO)
#define OPEN_FOLDERS	4

static const char * const folders[] = { ".", "files" };

static char *top, *root_path, *originals;
static int root, changes, watches[G_N_ELEMENTS(folders)];

/* Every path that tftd is given begins at openat2() in session.c. This makes our root its "/". */
long wrap_syscall(long number, ...)
{
	struct open_how how;
	const char *path;
	va_list args;

	require(number == SYS_openat2, "system call %ld is not known to be confined", number);
	va_start(args, number);
	require(va_arg(args, int) == AT_FDCWD, "a path starts at another directory");
	path = va_arg(args, const char *);
	how = *va_arg(args, struct open_how *);
	va_end(args);

	if (g_str_has_prefix(path, root_path))
		path += strlen(root_path);
	how.resolve |= RESOLVE_IN_ROOT;
	return real_syscall(number, root, path, &how, sizeof(how));
}

/* It would take most of the time. */
int wrap_fsync(int fd)
{
	return 0;
}

/* In place, because tftd keeps the card image open. */
void scratch_write(const char *name, const void *bytes, size_t size)
{
	int fd = openat(root, name, O_WRONLY | O_CREAT | O_CLOEXEC, 0600);

	require(fd >= 0 && write(fd, bytes, size) == (ssize_t)size && !ftruncate(fd, (off_t)size),
		"cannot write %s: %s", name, g_strerror(errno));
	close(fd);
}

static void restore(const char *folder, const char *file)
{
	g_autofree char *name = g_build_filename(folder, file, NULL);
	g_autofree char *original = g_build_filename(originals, name, NULL);
	g_autofree char *content = NULL;
	size_t size;

	if (g_file_get_contents(original, &content, &size, NULL))
		scratch_write(name, content, size);
	else
		unlinkat(root, name, 0);
}

static GByteArray *read_changes(void)
{
	GByteArray *events = g_byte_array_new();
	uint8_t bytes[4096];

	for (ssize_t got; (got = read(changes, bytes, sizeof(bytes))) > 0;)
		g_byte_array_append(events, bytes, got);
	return events;
}

void scratch_restore(void)
{
	g_autoptr(GByteArray) events = read_changes();

	for (size_t at = 0; at < events->len;) {
		const struct inotify_event *event = (void *)(events->data + at);

		for (size_t i = 0; i < G_N_ELEMENTS(folders); i++)
			if (event->wd == watches[i] && event->len)
				restore(folders[i], event->name);
		at += sizeof(*event) + event->len;
	}
	g_byte_array_unref(read_changes());
}

static int fill(const char *folder)
{
	g_autofree char *path = g_build_filename(originals, folder, NULL);
	g_autofree char *copy = g_build_filename(root_path, folder, NULL);
	g_autoptr(GDir) files = g_dir_open(path, 0, NULL);

	require(files, "%s is missing; use 'make fuzz'", path);
	mkdirat(root, folder, 0700);
	for (const char *file; (file = g_dir_read_name(files));)
		restore(folder, file);
	return inotify_add_watch(changes, copy, CHANGES);
}

static int remove_one(const char *path, const struct stat *status, int type, struct FTW *place)
{
	return remove(path);
}

static void remove_all(void)
{
	nftw(top, remove_one, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

/* If tftd comes to find files in another way, no input must be run. */
static void check_confinement(void)
{
	g_autofree char *outside = g_build_filename(top, "outside", NULL);
	g_autoptr(GBytes) nothing = g_bytes_new("", 0);

	require(g_file_set_contents(outside, "", 0, NULL), "cannot write %s", outside);
	require(session_open(NULL, outside, O_RDONLY, NULL) < 0 &&
		session_open(NULL, "../outside", O_RDONLY, NULL) < 0 &&
		!session_write(NULL, outside, nothing, NULL), "tftd's paths are not confined");
}

const char *scratch_start(void)
{
	g_autofree char *program = g_file_read_link("/proc/self/exe", NULL);
	g_autofree char *path = NULL;

	originals = g_canonicalize_filename("../../scratch", program);
	top = g_dir_make_tmp("tftd-fuzz-XXXXXX", NULL);
	require(top, "cannot make a directory in %s", g_get_tmp_dir());
	atexit(remove_all);

	path = g_build_filename(top, "root", NULL);
	root_path = g_canonicalize_filename(path, NULL);
	root = mkdir(path, 0700) ?: open(path, O_PATH | O_CLOEXEC);
	require(root >= 0, "%s: %s", path, g_strerror(errno));
	changes = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	for (size_t i = 0; i < G_N_ELEMENTS(folders); i++) {
		watches[i] = fill(folders[i]);
		require(watches[i] >= 0, "cannot watch %s: %s", folders[i], g_strerror(errno));
	}
	check_confinement();
	return root_path;
}
