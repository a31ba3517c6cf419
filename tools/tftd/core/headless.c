// SPDX-License-Identifier: GPL-2.0-or-later
/* An output that shows nothing, for tests and for making pictures. */
#include <string.h>

#include "canvas.h"
#include "module.h"

static char *size;
static struct output output = { .name = "headless" };

bool tftd_headless(int *width, int *height)
{
	g_auto(GStrv) sides = size ? g_strsplit_set(size, "xX", 2) : NULL;

	if (sides && (g_strv_length(sides) != 2 || !parse_int(sides[0], &output.width, NULL) ||
		      !parse_int(sides[1], &output.height, NULL)))
		output.width = 0;
	if (sides && width && height) {
		*width = output.width;
		*height = output.height;
	}
	return size;
}

static void present(const struct box *damage, int count)
{
}

static bool start(GError **error)
{
	if (!tftd_headless(NULL, NULL))
		return true;
	if (MIN(output.width, output.height) < 1 ||
	    MAX(output.width, output.height) > CANVAS_MAX_SIDE)
		return fail(error,
			    "--headless is '%s'; it takes a size such as 480x320, up to %d a side",
			    size, CANVAS_MAX_SIDE);

	output.present = present;
	canvas_attach(&output);
	return true;
}

static const GOptionEntry options[] = {
	{ "headless", 0, 0, G_OPTION_ARG_STRING, &size, "Draw in memory, with no hardware",
	  "WIDTHxHEIGHT" },
	{ }
};

static const struct module headless_module = {
	.title = "Service",
	.stage = STAGE_OUTPUT,
	.options = options,
	.start = start,
};

TFTD_MODULE(headless_module);
