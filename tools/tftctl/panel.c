// SPDX-License-Identifier: GPL-2.0-or-later
/* tftctl panel: converts files between a panel's text and its firmware. It needs no tftd. */
#include <err.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "firmware.h"
#include "link.h"

#define MAX_FILE_BYTES	((size_t)1 << 20)

static const char usage[] =
	"Usage: tftctl panel compile TEXT FIRMWARE       make a panel's start-up firmware\n"
	"       tftctl panel decompile FIRMWARE [TEXT]   and turn it back into text\n"
	"A file named - is standard input or output. The text has lines such as these:\n"
	"  command 0x3a 0x55   # an opcode and its parameters\n"
	"  delay 120           # milliseconds\n";

static bool is_standard(const char *path)
{
	return !strcmp(path, "-");
}

static const char *input_name(const char *path)
{
	return is_standard(path) ? "standard input" : path;
}

static GString *read_file(const char *path)
{
	int fd = is_standard(path) ? STDIN_FILENO : open(path, O_RDONLY);
	GString *file = g_string_new("");
	char bytes[4096];
	ssize_t got = -1;

	while (fd >= 0 && (got = read(fd, bytes, sizeof(bytes))) > 0) {
		g_string_append_len(file, bytes, got);
		if (file->len > MAX_FILE_BYTES)
			errx(1, "%s: it has over %zu bytes, too many for a panel's start-up",
			     input_name(path), MAX_FILE_BYTES);
	}
	if (got < 0 || close(fd))
		err(1, "%s", input_name(path));
	return file;
}

static void write_stream(FILE *stream, const char *name, const GString *file)
{
	if (!stream || fwrite(file->str, file->len, 1, stream) != 1 || fclose(stream))
		err(1, "%s", name);
}

/* A regular file is replaced whole or not at all, and a link to one stays a link. */
static void write_file(const char *path, const GString *file)
{
	g_autofree char *target = realpath(path, NULL);
	struct stat old = { .st_mode = S_IFREG | 0666 };
	GError *error = NULL;

	if (is_standard(path))
		write_stream(stdout, "standard output", file);
	else if (!stat(path, &old) && !S_ISREG(old.st_mode))
		write_stream(fopen(path, "w"), path, file);
	else if (!g_file_set_contents_full(target ?: path, file->str, (gssize)file->len,
					   G_FILE_SET_CONTENTS_CONSISTENT,
					   (int)(old.st_mode & ACCESSPERMS), &error))
		errx(1, "%s: %s", path, error->message);
}

/* Comments do not survive firmware, so text is overwritten only when that is plainly meant. */
static void protect_text(const char *from, const char *to, bool may_be_swapped)
{
	struct stat input, output;

	if (is_standard(to) || stat(to, &output) || !S_ISREG(output.st_mode))
		return;
	if (!(is_standard(from) ? fstat(STDIN_FILENO, &input) : stat(from, &input)) &&
	    input.st_dev == output.st_dev && input.st_ino == output.st_ino)
		errx(EXIT_USAGE, "%s is also the input; name another file", to);
	if (may_be_swapped && output.st_size)
		errx(EXIT_USAGE,
		     "%s is firmware and %s exists; to compile, name the text first, or to overwrite it, use 'panel decompile'",
		     input_name(from), to);
}

static int convert(const char *from, const char *to, bool decompile)
{
	g_autoptr(GString) input = read_file(from);
	g_autoptr(GString) output = NULL;
	bool backwards = decompile || is_firmware(input);
	GError *error = NULL;

	output = backwards ? firmware_to_text(input, &error) : firmware_from_text(input, &error);
	if (!output)
		errx(1, "%s: %s", input_name(from), error->message);
	if (!to && !backwards)
		errx(EXIT_USAGE, "name the firmware file to write, after %s", from);

	/* mipi-dbi-cmd takes the firmware first. */
	protect_text(from, to ?: "-", backwards && !decompile);
	write_file(to ?: "-", output);
	return 0;
}

int run_panel(char **words)
{
	struct nearest nearest = { .wrong = *words };
	guint count = g_strv_length(words);
	GError *error = NULL;

	for (guint i = 0; i < count; i++)
		if (!strcmp(words[i], "--help") || !strcmp(words[i], "-h"))
			return fputs(usage, stdout) < 0;

	if (count) {
		nearest_offer(&nearest, "compile");
		nearest_offer(&nearest, "decompile");
	}
	if (count && g_ascii_strcasecmp(*words, nearest.best)) {
		nearest_fail(&nearest, "panel command", &error);
		errx(EXIT_USAGE, "%s", error->message);
	}
	if (count < 2 || count > 3) {
		fputs(usage, stderr);
		return EXIT_USAGE;
	}
	return convert(words[1], words[2], !strcmp(nearest.best, "decompile"));
}
