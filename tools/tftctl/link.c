// SPDX-License-Identifier: GPL-2.0-or-later
#include <err.h>
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "address.h"
#include "link.h"

static int link_fd;
static GString *received;
static size_t taken;

bool link_open(const char *path)
{
	struct sockaddr_un address;
	GError *error = NULL;

	if (!address_fill(&address, path, &error))
		errx(EXIT_USAGE, "%s", error->message);

	received = received ?: g_string_new("");
	link_fd = address_connect(&address);
	return link_fd >= 0;
}

void link_send(const char *line)
{
	send(link_fd, line, strlen(line), MSG_NOSIGNAL);
}

static bool receive(void)
{
	char bytes[65536];
	ssize_t got = read(link_fd, bytes, sizeof(bytes));

	g_string_erase(received, 0, (gssize)taken);
	taken = 0;
	g_string_append_len(received, bytes, MAX(got, 0));
	return got > 0;
}

static char *take_line(void)
{
	char *line = received->str + taken, *newline = strchr(line, '\n');

	if (!newline)
		return NULL;
	*newline = '\0';
	taken = newline + 1 - received->str;
	return line;
}

char *link_read(void)
{
	char *line;

	while (!(line = take_line()))
		if (!receive())
			return NULL;
	return line;
}

/* tftd stops reading from a client that leaves its replies unread, so do both at once. */
char *link_exchange(const char *text, size_t size, int lines)
{
	for (;;) {
		struct pollfd state = { link_fd, POLLIN | (size ? POLLOUT : 0) };
		ssize_t sent = 0;

		for (char *line; (line = take_line());)
			if (!g_str_has_prefix(line, "event ") && !--lines)
				return line;

		if (poll(&state, 1, -1) < 0 || (state.revents & ~POLLOUT && !receive()))
			errx(EXIT_NO_SERVICE, "tftd closed the connection%s%s",
			     *received->str ? ": " : "", received->str);
		if (state.revents & POLLOUT)
			sent = send(link_fd, text, size, MSG_DONTWAIT | MSG_NOSIGNAL);
		text += MAX(sent, 0);
		size -= MAX(sent, 0);
	}
}

void print_result(char *result)
{
	g_autoptr(GPtrArray) words = g_ptr_array_new();
	/* After another word, a colour is not taken for a comment. */
	g_autofree char *line = g_strconcat("ok ", result, NULL);
	int count = words_split(line, words, NULL);

	for (int i = 1; i < count; i++)
		printf("%s%c", (char *)words->pdata[i], i + 1 < count ? ' ' : '\n');
}
