// SPDX-License-Identifier: GPL-2.0-or-later
#include <fcntl.h>
#include <grp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <sys/wait.h>

#include "sim.h"
#include "tftd.h"
#include "util.h"

#define QUIET_MS	2500
#define RECTANGLES	4

pid_t shell_start(uid_t user, const char *format, ...)
{
	char command[512];
	va_list args;
	pid_t pid;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);

	pid = (pid_t)must(fork(), "fork");
	if (pid)
		return pid;
	if (setgroups(0, NULL) || setgid(user) || setuid(user) || prctl(PR_SET_PDEATHSIG, SIGKILL))
		_exit(126);
	execl("/bin/sh", "sh", "-c", command, NULL);
	_exit(127);
}

void shell_run(const char *command)
{
	int status;

	must(waitpid(shell_start(0, "%s", command), &status, 0), command);
	if (status)
		errx(1, "%s: wait status %#x", command, status);
}

void tftd_launch(struct tftd *tftd, uid_t user, const char *options)
{
	mkdir(TFTD_DIRECTORY, 0);
	must(chmod(TFTD_DIRECTORY, 0777), TFTD_DIRECTORY);
	unlink(TFTD_SOCKET);
	unlink(TFTD_LOG);
	signal(SIGPIPE, SIG_IGN);
	tftd->pid = shell_start(user, "exec tftd --socket " TFTD_SOCKET " %s 2>" TFTD_LOG, options);
}

static FILE *open_connection(void)
{
	struct sockaddr_un address = { AF_UNIX, TFTD_SOCKET };
	struct timeval limit = { 4LL * PATIENCE_US / 1000000 };
	int fd = (int)must(socket(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0), "socket");

	must(setsockopt(fd, SOL_SOCKET, SO_RCVTIMEO, &limit, sizeof(limit)), "SO_RCVTIMEO");
	if (!eventually(!connect(fd, (struct sockaddr *)&address, sizeof(address))))
		errx(1, "tftd did not start: %s", read_text(TFTD_LOG));
	return must_have(fdopen(fd, "r"), "fdopen");
}

static const char *read_line(FILE *connection)
{
	static char line[1024];

	if (!fgets(line, sizeof(line), connection))
		return "";
	line[strcspn(line, "\n")] = '\0';
	return line;
}

void tftd_connect(struct tftd *tftd)
{
	tftd->commands = open_connection();
	tftd->events = open_connection();
	dprintf(fileno(tftd->events), "events\n");
	if (strcmp(read_line(tftd->events), "ok") != 0)
		errx(1, "tftd gives no events");
	tftd->picture = sim_glass();
	picture_fill(tftd->picture, picture_box(tftd->picture), 0);
}

int tftd_end(struct tftd *tftd, int signal)
{
	int status;

	must(kill(tftd->pid, signal), "kill");
	must(waitpid(tftd->pid, &status, 0), "waitpid");
	if (tftd->commands) {
		fclose(tftd->commands);
		fclose(tftd->events);
	}
	free(tftd->picture);
	*tftd = (struct tftd){ .seed = tftd->seed };
	return status;
}

const char *tftd_ask(struct tftd *tftd, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vdprintf(fileno(tftd->commands), format, args);
	va_end(args);
	dprintf(fileno(tftd->commands), "\n");
	return read_line(tftd->commands);
}

const char *tftd_event(struct tftd *tftd, const char *start)
{
	const char *line;

	while (*(line = read_line(tftd->events)))
		if (!strncmp(line + strlen("event "), start, strlen(start)))
			return line + strlen("event ") + strlen(start);
	return NULL;
}

void tftd_scribble(struct tftd *tftd)
{
	for (int i = 0; i < RECTANGLES; i++) {
		struct box box;
		uint32_t rgb = random_below(&tftd->seed, 1 << 24) | 0x808080;
		const char *reply;

		box.x = random_below(&tftd->seed, tftd->picture->width);
		box.y = random_below(&tftd->seed, tftd->picture->height);
		box.width = 1 + random_below(&tftd->seed, 200);
		box.height = 1 + random_below(&tftd->seed, 200);
		picture_fill(tftd->picture, box, rgb);
		reply = tftd_ask(tftd, "gfx_RectangleFilled %d %d %d %d %d", box.x, box.y,
				 box.x + box.width - 1, box.y + box.height - 1, to_rgb565(rgb));
		if (strcmp(reply, "ok") != 0)
			errx(1, "tftd did not draw: '%s'; %s", reply, read_text(TFTD_LOG));
	}
}

int tftd_logged(const char *text)
{
	int count = 0;

	if (access(TFTD_LOG, F_OK))
		return 0;
	for (const char *at = read_text(TFTD_LOG); (at = strstr(at, text)); at += strlen(text))
		count++;
	return count;
}

/* Its time on a processor, its time in the queue, and how often it has run. */
static bool sleeps_through(const char *schedstat)
{
	char before[96];

	snprintf(before, sizeof(before), "%s", read_text(schedstat));
	sleep_ms(QUIET_MS);
	return !strcmp(before, read_text(schedstat));
}

bool tftd_falls_idle(const struct tftd *tftd)
{
	char schedstat[64];

	snprintf(schedstat, sizeof(schedstat), "/proc/%d/schedstat", tftd->pid);
	return eventually(sleeps_through(schedstat));
}
