// SPDX-License-Identifier: GPL-2.0-or-later
#include <string.h>

#include "canvas.h"
#include "module.h"

static cairo_status_t append(void *png, const unsigned char *data, unsigned int length)
{
	g_byte_array_append(png, data, length);
	return CAIRO_STATUS_SUCCESS;
}

static bool screenshot(struct call *call)
{
	GByteArray *png = g_byte_array_new();
	cairo_status_t status = cairo_surface_write_to_png_stream(canvas.surface, append, png);
	g_autoptr(GBytes) content = g_byte_array_free_to_bytes(png);
	const char *path = call->args[0].text;

	if (status)
		return fail(call->error, "cannot make a PNG: %s", cairo_status_to_string(status));
	if (g_ascii_strcasecmp(strrchr(path, '.') ?: "", ".png"))
		return fail(call->error, "%s: the name must end in .png", path);
	return session_write(call->session, path, content, call->error);
}

static const struct command commands[] = {
	{ "screenshot", "file:text", "Saves the picture as a PNG file.", screenshot },
	{ }
};

static const struct module screenshot_module = {
	.title = "Service",
	.stage = STAGE_DRAWING,
	.commands = commands,
};

TFTD_MODULE(screenshot_module);
