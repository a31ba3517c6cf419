// SPDX-License-Identifier: GPL-2.0-or-later
/* tftctl: sends commands to tftd. */
#include <err.h>
#include <errno.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "address.h"
#include "doctor/doctor.h"
#include "firmware.h"
#include "link.h"
#include "pattern.h"

#define MAX_PIPED_SCREEN_BYTES	((size_t)8 << 20)

static const char usage[] =
	"Usage: tftctl [--socket PATH] COMMAND [ARG...]   send one command\n"
	"       tftctl [--socket PATH] -                  run a script from standard input\n"
	"       tftctl [--socket PATH] load -             load a screen from standard input\n"
	"       tftctl [--socket PATH] events [--json]    print events as they come\n"
	"       tftctl [--socket PATH] doctor             find why the screen or touch is dead\n"
	"       tftctl [--socket PATH] test-pattern       check orientation, colours and touch\n"
	"       tftctl panel compile TEXT FIRMWARE        make a panel's start-up firmware\n"
	"       tftctl panel decompile FIRMWARE [TEXT]    and turn it back into text\n"
	"       tftctl help [COMMAND]                     list the commands\n";

static char *piped_screen;

static bool is(const char *word, const char *name)
{
	return word && !g_ascii_strcasecmp(word, name);
}

/* The table is in tftd, which can also print it without running. */
static void list_without_service(char **words)
{
	char *form = is(*words, "help") ? "help" : "names";

	exec_tftd((char *[]){ "tftd", "--list-commands", form, NULL });
}

static void connect_to(const char *chosen, char **words)
{
	g_autofree char *path = chosen ? g_strdup(chosen) : address_for_client();
	int cause;

	if (link_open(path))
		return;

	cause = errno;
	if ((is(*words, "help") || is(*words, "commands")) && !words[1])
		list_without_service(words);
	errx(EXIT_NO_SERVICE, "%s: %s; %s", path, g_strerror(cause), address_advice(cause));
}

/* Returns the result, valid until the next call. */
static char *command(char **words)
{
	GString *line = g_string_new("");
	GError *error = NULL;
	const char *bad;
	char *reply;

	for (; *words; words++) {
		if (!text_check(*words, strlen(*words), &bad, &error))
			errx(1, "%s", error->message);
		words_append(line, *words);
		g_string_append_c(line, words[1] ? ' ' : '\n');
	}

	reply = link_exchange(line->str, line->len, 1);
	g_string_free(line, TRUE);
	if (g_str_has_prefix(reply, "ok"))
		return reply + strlen("ok");

	reply += strlen("error ");
	if (piped_screen && g_str_has_prefix(reply, piped_screen))
		errx(1, "standard input%s", reply + strlen(piped_screen));
	errx(1, "%s", reply);
}

/* tftd can see our directory only if it runs as root or as we do. */
static void tell_directory(void)
{
	g_autofree char *directory = getcwd(NULL, 0);

	if (directory && g_utf8_validate(directory, -1, NULL))
		command((char *[]){ "cd", directory, NULL });
}

static int print_events(char *form)
{
	command((char *[]){ "events", form ? form + strspn(form, "-") : NULL, NULL });

	for (char *line; (line = link_read());)
		if (puts(line + strlen("event ")) < 0 || fflush(stdout))
			err(1, "standard output");
	errx(EXIT_NO_SERVICE, "tftd closed the connection");
}

static int calibrate(char **words)
{
	g_autoptr(GPtrArray) event = g_ptr_array_new();
	char *line;

	command((char *[]){ "events", NULL });
	print_result(command(words));
	fflush(stdout);

	while ((line = link_read())) {
		if (words_split(line, event, NULL) < 4 || !is(event->pdata[1], "calibration"))
			continue;
		if (is(event->pdata[2], "failed"))
			errx(1, "%s", (char *)event->pdata[3]);
		if (is(event->pdata[2], "done"))
			return puts(event->pdata[3]) < 0;
	}
	errx(EXIT_NO_SERVICE, "tftd closed the connection");
}

static void remove_piped_screen(void)
{
	unlink(piped_screen);
}

/* tftd opens files by name, and may be another user. */
static char *keep_piped_screen(void)
{
	g_autoptr(GString) text = g_string_new("");
	char bytes[4096];
	ssize_t got;
	int fd;

	/* First, so that the file exists only for as long as tftd takes to read it. */
	while ((got = read(STDIN_FILENO, bytes, sizeof(bytes))) > 0 &&
	       text->len < MAX_PIPED_SCREEN_BYTES)
		g_string_append_len(text, bytes, got);
	if (got < 0)
		err(1, "standard input");

	fd = g_file_open_tmp("stdin-XXXXXX.yaml", &piped_screen, NULL);
	if (fd < 0 || atexit(remove_piped_screen) || fchmod(fd, 0644) ||
	    write(fd, text->str, text->len) != (ssize_t)text->len || close(fd))
		err(1, "a temporary file");
	return piped_screen;
}

int main(int argc, char **argv)
{
	char **words = argv + 1, *socket_path = NULL;

	setlocale(LC_CTYPE, "");
	if (*words && g_str_has_prefix(*words, "--socket=")) {
		socket_path = *words++ + strlen("--socket=");
	} else if (is(*words, "--socket") && words[1]) {
		socket_path = words[1];
		words += 2;
	}

	if (is(*words, "--help") || is(*words, "-h"))
		return fputs(usage, stdout) < 0;
	if (!*words || (**words == '-' && (words[1] || !is(*words, "-")))) {
		fputs(usage, stderr);
		return EXIT_USAGE;
	}

	if (is(*words, "help") &&
	    (is(words[1], "panel") || is(words[1], "doctor") || is(words[1], "test-pattern"))) {
		words[0] = words[1];
		words[1] = "--help";
	}
	if (is(*words, "panel"))
		return run_panel(words + 1);
	if (is(*words, "doctor"))
		return run_doctor(socket_path, words + 1);
	if (is(*words, "test-pattern"))
		return run_test_pattern(socket_path, words + 1);

	connect_to(socket_path, words);
	tell_directory();

	if (is(*words, "-"))
		return run_script(STDIN_FILENO);
	if (is(*words, "events"))
		return print_events(words[1]);
	if (is(*words, "calibrate"))
		return calibrate(words);
	if (is(*words, "load") && is(words[1], "-"))
		words[1] = keep_piped_screen();

	print_result(command(words));
	return fflush(stdout) != 0;
}
