// SPDX-License-Identifier: GPL-2.0-or-later
/* Starts tftd's modules once, and gives every input the state that the first one had. */
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "../../tools/tftd/server/listener.h"
#include "canvas.h"
#include "event.h"
#include "fuzz.h"
#include "handle.h"
#include "wraps.h"

#define SETTLE_MS	1000

/* A copy of standard error, which libFuzzer can be told to close. */
static int report;
/* File handles count up for the life of tftd. Inputs see them start at 1. */
static int last_handle, handle_base;

/*
 * These modules spend each input in a batch that fails. The others would hold back their events
 * and timers in one, so service_end() uses commands on them.
 */
static bool rolls_back(const struct module *module)
{
	return module->stage < STAGE_WIDGETS;
}

/* Batches do not nest, so an input's own batch has to pass those modules by. */
const struct module * const *wrap_modules(void)
{
	static GPtrArray *copies;

	if (!copies) {
		copies = g_ptr_array_new();
		for (const struct module * const *module = real_modules(); *module; module++) {
			struct module *copy = g_memdup2(*module, sizeof(*copy));

			if (rolls_back(copy)) {
				copy->save = NULL;
				copy->finish = NULL;
			}
			g_ptr_array_add(copies, copy);
		}
		g_ptr_array_add(copies, NULL);
	}
	return (const struct module * const *)copies->pdata;
}

static int shift(int handle, int by)
{
	return handle < 1 || handle > INT16_MAX ? handle : (handle - 1 + by) % INT16_MAX + 1;
}

int wrap_handle_open(struct session *session, const char *name, int mode)
{
	int handle = real_handle_open(session, name, mode);

	last_handle = handle ?: last_handle;
	return shift(handle, INT16_MAX - handle_base);
}

bool wrap_handle_close(struct session *session, int handle)
{
	return real_handle_close(session, shift(handle, handle_base));
}

int wrap_handle_fd(struct session *session, int handle, int access)
{
	return real_handle_fd(session, shift(handle, handle_base), access);
}

/* The listener is not linked in, so that there can be no socket. */
gid_t listener_group(void)
{
	return getegid();
}

/* GLib only complains when it is misused, and then goes on. */
static void on_log(const char *domain, GLogLevelFlags level, const char *message, void *unused)
{
	if (level & (G_LOG_LEVEL_ERROR | G_LOG_LEVEL_CRITICAL | G_LOG_LEVEL_WARNING)) {
		dprintf(report, "ERROR: %s\n", message);
		abort();
	}
}

void require_one_line(const char *text, size_t size)
{
	require(g_utf8_validate_len(text, size, NULL), "a line is not UTF-8: %s", text);
	for (size_t i = 0; i < size; i++)
		require(!g_ascii_iscntrl(text[i]), "a line has a control character: %s", text);
}

static void check_event(const char *words, const char *json)
{
	require_one_line(words, strlen(words));
	require_one_line(json, strlen(json));
}

/* Without --pin, --analogue, --touch and --serial, no device is opened. */
static void set_options(const char *scratch)
{
	g_autoptr(GOptionContext) context = g_option_context_new(NULL);
	g_autofree char *files = g_strdup_printf("--files=%s/files", scratch);
	g_autofree char *media = g_strdup_printf("--media=%s/card.img", scratch);
	g_auto(GStrv) options = g_strdupv((char *[]){
		"tftd", "--headless=240x160", "--audio=null", files, media, NULL
	});
	g_autoptr(GError) error = NULL;

	for (const struct module * const *module = real_modules(); *module; module++)
		if ((*module)->options)
			g_option_context_add_main_entries(context, (*module)->options, NULL);
	require(g_option_context_parse_strv(context, &options, &error), "%s", error->message);
}

void service_start(void)
{
	g_autoptr(GError) error = NULL;

	report = dup(STDERR_FILENO);
	g_log_set_default_handler(on_log, NULL);
	set_options(scratch_start());
	for (const struct module * const *module = real_modules(); *module; module++)
		require(!(*module)->start || (*module)->start(&error), "%s", error->message);
	event_listen(check_event);
}

void service_do(const char *format, ...)
{
	g_autoptr(GError) error = NULL;
	g_autofree char *line = NULL;
	g_auto(GStrv) words = NULL;
	va_list args;

	va_start(args, format);
	line = g_strdup_vprintf(format, args);
	va_end(args);
	words = g_strsplit(line, " ", -1);
	require(command_run(NULL, words, NULL, &error), "%s: %s", line, error->message);
}

void service_begin(void)
{
	handle_base = last_handle;
	for (const struct module * const *module = real_modules(); *module; module++)
		if (rolls_back(*module) && (*module)->save)
			(*module)->save();
}

void service_end(void)
{
	clock_advance(SETTLE_MS);
	touch_publish((struct touch){ TOUCH_RELEASE });
	service_do("wake");
	service_do("unload");
	service_do("file_Unmount");

	canvas_turn(0);
	cairo_surface_flush(canvas.surface);
	memset(canvas.pixels, 0, sizeof(*canvas.pixels) * canvas.width * canvas.height);
	cairo_surface_mark_dirty(canvas.surface);
	for (const struct module * const *module = real_modules(); *module; module++)
		if (rolls_back(*module) && (*module)->finish)
			(*module)->finish(true);
	scratch_restore();
}
