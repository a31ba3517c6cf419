// SPDX-License-Identifier: GPL-2.0-or-later
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "report.h"

#define MARGIN	9
#define COLUMNS	79

static GPtrArray *unchecked;
static int problems;

/* Names of processes and lines of the log are anyone's, and must not steer the terminal. */
static char *printable(const char *raw)
{
	char *text = g_utf8_make_valid(raw, -1);

	for (char *at = text; *at; at++)
		if (g_ascii_iscntrl(*at))
			*at = '?';
	return text;
}

static void print_wrapped(const char *label, char *text)
{
	int column = printf("%-*s", MARGIN - 1, label);

	for (char *word; (word = strsep(&text, " "));) {
		if (column >= MARGIN && column + 1 + (int)strlen(word) > COLUMNS)
			column = printf("\n%*s", MARGIN - 1, "") - 1;
		column += printf(" %s", word);
	}
	putchar('\n');
}

void report(enum line_kind kind, const char *format, ...)
{
	static const char * const labels[] = {
		[FINE] = "ok", [NOTE] = "note", [PROBLEM] = "PROBLEM", [REMEDY] = "",
	};
	g_autofree char *raw = NULL, *text = NULL;
	va_list args;

	va_start(args, format);
	raw = g_strdup_vprintf(format, args);
	va_end(args);
	text = printable(raw);

	problems += kind == PROBLEM;
	if (kind == COMMAND)
		printf("%*s  $ %s\n", MARGIN, "", text);
	else
		print_wrapped(labels[kind], text);
}

void report_write(const char *value, const char *directory, const char *name)
{
	report(COMMAND, "echo %s%s| sudo tee %s/%s", value, *value ? " " : "", directory, name);
}

void report_unchecked(const char *what)
{
	unchecked = unchecked ?: g_ptr_array_new_null_terminated(0, NULL, TRUE);
	if (!g_ptr_array_find_with_equal_func(unchecked, what, g_str_equal, NULL))
		g_ptr_array_add(unchecked, (char *)what);
}

int report_finish(void)
{
	if (unchecked) {
		g_autofree char *list = g_strjoinv("; ", (char **)unchecked->pdata);

		report(NOTE, "Not checked: %s.", list);
		if (geteuid())
			report(COMMAND, "sudo tftctl doctor");
		else if (!file_exists("/sys/kernel/debug/dri"))
			report(COMMAND, "sudo mount -t debugfs none /sys/kernel/debug");
	}

	if (problems)
		printf("%d problem%s found.\n", problems, problems > 1 ? "s" : "");
	else
		puts("No problem found.");
	return fflush(stdout) || problems;
}
