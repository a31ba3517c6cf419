// SPDX-License-Identifier: GPL-2.0-or-later
/* Has tftd show the test pattern, and follows it to its end. */
#include <err.h>
#include <errno.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "address.h"
#include "link.h"
#include "options.h"
#include "pattern.h"
#include "sysfs.h"

#define DEFAULT_S	30
#define MAX_S		3600

static const char legend[] =
	"  If                            Then\n"
	"  TOP is not at the top         change the overlay's rotate=\n"
	"  the words are mirrored        flip bit 0x40 of command 0x36 (*)\n"
	"  RED is blue and BLUE is red   flip bit 0x08 of command 0x36 (*)\n"
	"  BLACK is white                add or remove command 0x21 (*)\n"
	"  a side has no yellow line     change x-offset=, y-offset=, width= or height=\n"
	"  the greys are coloured        make format= match command 0x3a, or pass rgb666\n"
	"  (*) In the panel's description. An HX8357D has none: power it off and on, and\n"
	"      lower speed=.\n";

static void connect_or_start(const char *chosen, const char *card, const char *touch)
{
	g_autofree char *path = chosen ? g_strdup(chosen) : address_for_client();

	/* A running one may have another panel. If it has the one that is named, ours says so. */
	if (!card && !touch) {
		if (link_open(path))
			return;
		if (errno == EACCES)
			errx(EXIT_NO_SERVICE, "%s: %s; %s", path, g_strerror(EACCES),
			     address_advice(EACCES));
	}
	start_own_tftd(card, touch);
}

static char *ask(const char *line)
{
	char *reply = link_exchange(line, strlen(line), 1);

	if (!g_str_has_prefix(reply, "ok"))
		errx(1, "%s", reply + strlen("error "));
	return reply;
}

static int number_at(const GPtrArray *words, guint index)
{
	return index < words->len ? (int)strtol(words->pdata[index], NULL, 10) : 0;
}

/* tftd answers with the event that ends follow(). A second signal ends the program. */
static void interrupt(int number)
{
	link_send("pattern_stop\n");
}

static void catch_signals(void)
{
	struct sigaction action = {
		.sa_handler = interrupt,
		.sa_flags = SA_RESTART | SA_RESETHAND,
	};

	sigaction(SIGINT, &action, NULL);
	sigaction(SIGTERM, &action, NULL);
	sigaction(SIGHUP, &action, NULL);
}

static void show(struct trial *trial, int seconds)
{
	g_autoptr(GPtrArray) reply = g_ptr_array_new();

	ask("events\n");
	words_split(ask(text_of("pattern %d\n", seconds)), reply, NULL);
	catch_signals();
	trial->size[0] = number_at(reply, 1);
	trial->size[1] = number_at(reply, 2);
	if (reply->len > 3 && !g_str_equal(reply->pdata[3], "none"))
		trial->touchscreen = text_of("/sys/dev/char/%s", (char *)reply->pdata[3]);

	printf("The test pattern is on the %dx%d display.\n\n%s\n", trial->size[0], trial->size[1],
	       legend);
	if (trial->touchscreen)
		printf("If it is right, touch the centre of each yellow disc within %d s.\n",
		       seconds);
	else
		printf("There is no touchscreen. The pattern stays for %d s.\n", seconds);
	puts("Ctrl-C ends it.");
}

static void take_hit(struct trial *trial, const GPtrArray *event)
{
	struct hit *hit = &trial->hits[trial->count++];

	for (int axis = 0; axis < 2; axis++) {
		hit->target[axis] = number_at(event, 2 + axis);
		hit->landed[axis] = number_at(event, 4 + axis);
		hit->raw[axis] = number_at(event, 6 + axis);
	}
	printf("Target %d at %d,%d: touched at %d,%d, %.0f px off\n", trial->count, hit->target[0],
	       hit->target[1], hit->landed[0], hit->landed[1], hit_error(hit, hit->landed));
}

/* Returns whether it was the time that ended it. */
static bool follow(struct trial *trial)
{
	g_autoptr(GPtrArray) event = g_ptr_array_new();

	for (char *line; (line = link_read());) {
		if (words_split(line, event, NULL) < 3)
			continue;
		if (!strcmp(event->pdata[1], "pattern"))
			return !strcmp(event->pdata[2], "timeout");
		if (!strcmp(event->pdata[1], "hit") && trial->count < TARGET_COUNT)
			take_hit(trial, event);
	}
	errx(EXIT_NO_SERVICE, "tftd closed the connection");
}

int run_test_pattern(const char *socket_path, char **words)
{
	g_autofree char *card = NULL, *touch = NULL;
	struct trial trial = { };
	int seconds = DEFAULT_S;
	const GOptionEntry options[] = {
		{ "seconds", 0, 0, G_OPTION_ARG_INT, &seconds,
		  "End after this long without a touch (default: " G_STRINGIFY(DEFAULT_S) ")",
		  "N" },
		{ "card", 0, 0, G_OPTION_ARG_FILENAME, &card,
		  "Show on this DRM card, which no tftd has", "PATH" },
		{ "touch", 0, 0, G_OPTION_ARG_FILENAME, &touch,
		  "Read this input device, likewise", "PATH" },
		{ }
	};
	bool timed_out;

	options_parse("test-pattern", words, options,
		      "Shows orientation, colour order and touch accuracy. It covers a running tftd's\n"
		      "screen for the while, and otherwise runs a tftd of its own.\n"
		      "The exit status is 1 if the touches miss their targets.");
	if (seconds < 1 || seconds > MAX_S)
		errx(EXIT_USAGE, "--seconds is %d; it takes 1 to %d", seconds, MAX_S);

	setlinebuf(stdout);
	connect_or_start(socket_path, card, touch);
	show(&trial, seconds);
	timed_out = follow(&trial);

	if (trial.count == TARGET_COUNT)
		return !judge_touch(&trial);
	if (trial.touchscreen)
		printf("Touch was not judged: %d of %d targets were touched.%s\n", trial.count,
		       TARGET_COUNT, timed_out ? " If it is dead, run tftctl doctor." : "");
	return 0;
}
