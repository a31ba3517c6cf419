// SPDX-License-Identifier: GPL-2.0-or-later
/* Moves a connection's bytes without ever waiting for it, and shares the loop fairly. */
#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "client.h"
#include "protocol.h"

#define MAX_CLIENTS		256
#define READ_BYTES		65536
#define TURN_US			10000

/* With this much unread, a client's lines wait. */
#define MAX_UNREAD_BYTES	((size_t)256 << 10)

/* Events cannot wait: a listener is dropped if it then stops reading, or is this far behind. */
#define STALL_US		2000000
#define MAX_BEHIND_BYTES	((size_t)16 << 20)

struct client {
	GSource source;
	gpointer tag;
	int fd;
	struct talk talk;
	GString *in, *out;
	gint64 progress_us;	/* when it last took output, or had none waiting */
	bool skipping;		/* the rest of a line that was too long */
	bool said_all, deaf, overrun;
};

static GQueue clients;

static void receive(struct client *client)
{
	char bytes[READ_BYTES];
	ssize_t got = read(client->fd, bytes, sizeof(bytes));

	if (got > 0) {
		g_string_append_len(client->in, bytes, got);
	} else if (!got || errno != EAGAIN) {
		client->said_all = true;
		if (!got && client->in->len && client->in->str[client->in->len - 1] != '\n')
			g_string_append_c(client->in, '\n');
	}
}

static void transmit(struct client *client)
{
	ssize_t sent = 0;

	if (client->out->len && !client->deaf)
		sent = send(client->fd, client->out->str, client->out->len, MSG_NOSIGNAL);

	if (sent > 0)
		client->progress_us = g_get_monotonic_time();

	/* What it has sent is still carried out: a script need not wait for replies. */
	client->deaf |= sent < 0 && errno != EAGAIN;
	g_string_erase(client->out, 0, client->deaf ? -1 : MAX(sent, 0));
}

/* Returns whether whole lines are left. */
static bool answer(struct client *client)
{
	gint64 deadline_us = g_get_monotonic_time() + TURN_US;
	char *at = client->in->str, *end = at + client->in->len, *newline;

	while ((newline = memchr(at, '\n', end - at)) && client->out->len < MAX_UNREAD_BYTES &&
	       g_get_monotonic_time() < deadline_us) {
		if (client->skipping)
			client->skipping = false;
		else if (newline - at > MAX_LINE_BYTES)
			talk_line_too_long(&client->talk, client->out);
		else
			talk_line(&client->talk, at, newline - at, client->out);
		at = newline + 1;
	}

	if (!newline && (client->skipping || end - at > MAX_LINE_BYTES)) {
		if (!client->skipping)
			talk_line_too_long(&client->talk, client->out);
		client->skipping = true;
		at = end;
	}
	g_string_erase(client->in, 0, at - client->in->str);
	return newline;
}

static gboolean dispatch(GSource *source, GSourceFunc unused, gpointer data)
{
	struct client *client = (struct client *)source;
	GIOCondition state = g_source_query_unix_fd(source, client->tag);
	bool backlog;

	client->deaf |= !!(state & (G_IO_HUP | G_IO_ERR));
	if (!client->said_all && state & ~G_IO_OUT &&
	    !memchr(client->in->str, '\n', client->in->len))
		receive(client);
	backlog = answer(client);
	transmit(client);

	if (client->overrun || (client->said_all && !backlog && !client->out->len &&
				(client->deaf || !client->talk.events)))
		return G_SOURCE_REMOVE;

	g_source_modify_unix_fd(source, client->tag, (backlog || client->said_all ? 0 : G_IO_IN) |
						     (client->out->len ? G_IO_OUT : 0));
	g_source_set_ready_time(source, backlog && client->out->len < MAX_UNREAD_BYTES ? 0 : -1);
	return G_SOURCE_CONTINUE;
}

static void finalize(GSource *source)
{
	struct client *client = (struct client *)source;

	g_queue_remove(&clients, client);
	talk_clear(&client->talk);
	g_string_free(client->in, TRUE);
	g_string_free(client->out, TRUE);
	close(client->fd);
}

void client_adopt(int fd)
{
	static GSourceFuncs functions = { .dispatch = dispatch, .finalize = finalize };
	g_autoptr(GError) error = NULL;
	struct session *session = NULL;
	struct client *client;

	if (clients.length < MAX_CLIENTS)
		session = session_new(fd, &error);
	if (!session) {
		g_autofree char *line = NULL;

		fail(&error, "tftd has its limit of %d clients", MAX_CLIENTS);
		line = g_strdup_printf("error %s\n", error->message);
		send(fd, line, strlen(line), MSG_NOSIGNAL);
		close(fd);
		return;
	}

	client = (struct client *)g_source_new(&functions, sizeof(*client));
	client->fd = fd;
	client->talk.session = session;
	client->in = g_string_new("");
	client->out = g_string_new("");
	client->tag = g_source_add_unix_fd(&client->source, fd, G_IO_IN);
	g_queue_push_tail(&clients, client);
	g_source_attach(&client->source, NULL);
	g_source_unref(&client->source);
}

void clients_notify(const char *words, const char *json)
{
	for (GList *link = clients.head; link; link = link->next) {
		struct client *client = link->data;

		if (!client->talk.events || client->overrun)
			continue;

		if (client->out->len < MAX_UNREAD_BYTES)
			client->progress_us = g_get_monotonic_time();
		client->overrun = client->out->len > MAX_BEHIND_BYTES ||
				  g_get_monotonic_time() - client->progress_us > STALL_US;
		g_string_append_printf(client->out, "event %s\n",
				       client->talk.events == EVENTS_AS_JSON ? json : words);
		g_source_set_ready_time(&client->source, 0);
	}
}

void clients_close(void)
{
	while (clients.length)
		g_source_destroy(g_queue_pop_head(&clients));
}
