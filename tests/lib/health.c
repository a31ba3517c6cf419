// SPDX-License-Identifier: GPL-2.0-or-later
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <syslog.h>

#include "health.h"
#include "sim.h"
#include "util.h"

#define BOARD_UP	"tftsim: loading out-of-tree module"
/* What the guest says when the machine that emulates it was busy. */
#define HOST_STALL	"hrtimer: interrupt took"
/* What the kernel's own STMPE driver says of each of its functions. */
#define INTREE_STMPE_NOISE "DMA mask not set"
#define CHECKED		"selftest: log checked"

static const char *expected[32];
static unsigned int expected_count;

void health_expect(const char *text)
{
	if (expected_count == ARRAY_SIZE(expected))
		errx(1, "too many expected messages");
	expected[expected_count++] = text;
}

/* A record is "level,...;text". The result is valid until the next call. */
static const char *next_record(int log)
{
	static char record[2048];
	ssize_t length = read(log, record, sizeof(record) - 1);

	if (length < 0 && errno == EAGAIN)
		return NULL;
	record[must(length, "/dev/kmsg")] = '\0';
	record[strcspn(record, "\n")] = '\0';
	return record;
}

static int open_unchecked_log(void)
{
	int log = (int)must(open("/dev/kmsg", O_RDONLY | O_NONBLOCK), "/dev/kmsg");
	const char *record;
	int checked = 0;

	for (int seen = 1; (record = next_record(log)); seen++)
		if (strstr(record, BOARD_UP) || strstr(record, CHECKED))
			checked = seen;

	lseek(log, 0, SEEK_SET);
	while (checked--)
		next_record(log);
	return log;
}

int health_messages(const char *text)
{
	int log = open_unchecked_log(), count = 0;
	const char *record;

	while ((record = next_record(log)))
		count += !!strstr(record, text);
	close(log);
	return count;
}

static bool is_warning(const char *record)
{
	if (strstr(record, HOST_STALL) ||
	    (strstr(record, ";stmpe-") && strstr(record, INTREE_STMPE_NOISE)))
		return false;
	return LOG_PRI(strtol(record, NULL, 10)) <= LOG_WARNING;
}

int health_warnings(void)
{
	int log = open_unchecked_log(), count = 0;
	const char *record;

	while ((record = next_record(log)))
		count += is_warning(record);
	close(log);
	return count;
}

static bool is_fault(const char *record)
{
	for (unsigned int i = 0; i < expected_count; i++)
		if (strstr(record, expected[i]))
			return false;
	return is_warning(record);
}

int health_check(void)
{
	int log = open_unchecked_log(), faults = 0;
	const char *text;

	while ((text = next_record(log))) {
		if (is_fault(text)) {
			printf("# kernel: %s\n", strchr(text, ';') + 1);
			faults++;
		}
	}
	close(log);
	must(write_text("/dev/kmsg", "<7>" CHECKED "\n"), "/dev/kmsg");
	expected_count = 0;

	for (text = sim_violations(); *text; text = strchr(text, '\n') + 1, faults++)
		printf("# violation: %.*s\n", (int)strcspn(text, "\n"), text);
	sim_do("forgive");

	fflush(stdout);
	return faults;
}
