// SPDX-License-Identifier: GPL-2.0-or-later
/* --serial: opens the port, and keeps the link going as hosts come and go. */
#include <glib-unix.h>
#include <string.h>
#include <unistd.h>

#include "hotplug.h"
#include "link.h"
#include "port.h"

#define MIN_BAUD	300
#define MAX_BAUD	2187500
#define MAX_GAP_MS	60000
#define MAX_PROTOCOLS	4
#define PTY_PREFIX	"pty:"

struct log_topic serial_topic = { "serial" };

static const struct protocol *protocols[MAX_PROTOCOLS + 1], *protocol;
static char *device, *protocol_name;
static int baud = 9600;
/* Hosts repeat their probe every 500 ms, so half a request has to be gone sooner. */
static int gap_ms = 400;

static struct pty pty;
static int uart = -1;
static guint waiting;	/* for a host to open the pty */

void serial_register(const struct protocol *new)
{
	static int count;

	g_assert(count < MAX_PROTOCOLS);
	protocols[count++] = new;
}

const struct protocol *serial_protocol(const char *name, GError **error)
{
	struct nearest nearest = { .wrong = name };

	for (int i = 0; protocols[i]; i++) {
		if (!g_ascii_strcasecmp(name, protocols[i]->name))
			return protocols[i];
		nearest_offer(&nearest, protocols[i]->name);
	}
	nearest_fail(&nearest, "protocol", error);
	return NULL;
}

static void await_host(void);

static void greet_host(void)
{
	if (!waiting || !pty_in_use(&pty))
		return;
	g_clear_handle_id(&waiting, g_source_remove);
	link_start(pty.master, protocol, await_host);
}

static gboolean pty_was_opened(int fd, GIOCondition condition, gpointer unused)
{
	greet_host();
	return G_SOURCE_CONTINUE;
}

static void await_host(void)
{
	g_autoptr(GError) error = NULL;

	if (pty_reset(&pty, &error))
		waiting = g_unix_fd_add(pty.opened, G_IO_IN, pty_was_opened, NULL);
	else
		serial_log("%s is lost: %s", device, error->message);
}

void serial_send(const void *bytes, size_t size)
{
	/* A host that has only just opened the pty is owed the frame too. */
	if (pty.link)
		greet_host();
	link_send(bytes, size);
}

static void lose_uart(void);

static char *find_uart(void)
{
	return g_strdup(device);
}

static bool take_uart(const char *node, GError **error)
{
	uart = uart_open(node, baud, error);
	if (uart < 0) {
		g_prefix_error(error, "--serial %s: ", node);
		return false;
	}
	link_start(uart, protocol, lose_uart);
	return true;
}

static struct hotplug hotplug = {
	.log = &serial_topic,
	.access = R_OK | W_OK,
	.find = find_uart,
	.take = take_uart,
};

/* While it stayed open, an adapter that came back would get another number. */
static void lose_uart(void)
{
	close(uart);
	uart = -1;
	hotplug_lose(&hotplug, device);
}

static bool open_uart(GError **error)
{
	g_autoptr(GError) reason = NULL;

	hotplug.path = device;
	if (!hotplug_patient())
		return take_uart(device, error);
	if (!take_uart(device, &reason))
		hotplug_await(&hotplug, reason->message);
	return true;
}

bool serial_set_baud(int new, GError **error)
{
	if (!device)
		return fail(error, "this needs tftd to be started with --serial DEVICE");
	if (uart >= 0 && !uart_set_baud(uart, new, error))
		return false;
	baud = new;
	link_set_timing(baud, gap_ms);
	return true;
}

static bool check_options(GError **error)
{
	if (!device)
		return !protocol_name || fail(error, "--protocol needs --serial DEVICE");
	if (!protocol_name)
		return fail(error, "--serial needs --protocol pixxi or --protocol genie");
	if (!strcmp(device, PTY_PREFIX))
		return fail(error, "--serial pty: needs the path of the link to make after it");
	if (baud < MIN_BAUD || baud > MAX_BAUD)
		return fail(error, "--baud is %d; it takes %d to %d", baud, MIN_BAUD, MAX_BAUD);
	if (gap_ms < 1 || gap_ms > MAX_GAP_MS)
		return fail(error, "--serial-gap is %d; it takes 1 to %d ms", gap_ms, MAX_GAP_MS);
	protocol = serial_protocol(protocol_name, error);
	return protocol;
}

static bool open_port(GError **error)
{
	if (!g_str_has_prefix(device, PTY_PREFIX))
		return open_uart(error);
	if (!pty_open(&pty, device + strlen(PTY_PREFIX), error)) {
		g_prefix_error(error, "--serial %s: ", device);
		return false;
	}
	await_host();
	return true;
}

static bool start(GError **error)
{
	if (!device)
		return true;
	if (protocol->start && !protocol->start(error))
		return false;

	link_set_timing(baud, gap_ms);
	if (open_port(error))
		return true;
	if (protocol->stop)
		protocol->stop();
	return false;
}

static void stop(void)
{
	link_stop();
	hotplug_stop(&hotplug);
	g_clear_handle_id(&waiting, g_source_remove);
	if (pty.link)
		pty_close(&pty);
	if (uart >= 0)
		close(uart);
	if (protocol && protocol->stop)
		protocol->stop();
}

static const GOptionEntry options[] = {
	{ "serial", 0, 0, G_OPTION_ARG_FILENAME, &device,
	  "Stand in for a 4D display on this port, or on a new pty", "DEVICE|pty:LINK" },
	{ "protocol", 0, 0, G_OPTION_ARG_STRING, &protocol_name, "What the serial host speaks",
	  "pixxi|genie" },
	{ "baud", 0, 0, G_OPTION_ARG_INT, &baud, "The port's rate; 9600 by default", "N" },
	{ "serial-gap", 0, 0, G_OPTION_ARG_INT, &gap_ms,
	  "Drop half a request after this much silence; 400 by default", "MS" },
	{ }
};

static const struct module serial_options_module = {
	.title = "Serial",
	.stage = STAGE_CHECKS,
	.options = options,
	.start = check_options,
};

static const struct module serial_module = {
	.title = "Serial",
	.stage = STAGE_FRONT_END,
	.start = start,
	.stop = stop,
};

TFTD_MODULE(serial_options_module);
TFTD_MODULE(serial_module);
