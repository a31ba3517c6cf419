// SPDX-License-Identifier: GPL-2.0-or-later
#include "display.h"
#include "backlight.h"
#include "frames.h"
#include "module.h"

#include <string.h>

static char *card_path;
static struct card card = { .fd = -1 };
static cairo_surface_t *cover;
static bool covered;

static void present(const struct box *damage, int count)
{
	if (!covered)
		frames_submit(damage, count, canvas_copy_out);
}

static struct output output = { .present = present, .set_backlight = backlight_set };

bool display_exists(void)
{
	return card.fd >= 0;
}

static void copy_cover(uint8_t *buffer, unsigned int pitch, struct box box)
{
	const uint8_t *pixels = cairo_image_surface_get_data(cover);
	size_t stride = cairo_image_surface_get_stride(cover), left = box.x * sizeof(uint32_t);

	for (size_t y = box.y; pixels && y < (size_t)box.y + box.height; y++)
		memcpy(buffer + y * pitch + left, pixels + y * stride + left,
		       box.width * sizeof(uint32_t));
}

void display_cover(void (*draw)(cairo_t *cr))
{
	if (!display_exists())
		return;

	cover = cairo_image_surface_create(CAIRO_FORMAT_RGB24, output.width, output.height);
	if (draw) {
		cairo_t *cr = cairo_create(cover);

		draw(cr);
		cairo_destroy(cr);
		cairo_surface_flush(cover);
	}
	covered = true;
	frames_submit(&(struct box){ 0, 0, output.width, output.height }, 1, copy_cover);
	g_clear_pointer(&cover, cairo_surface_destroy);
}

void display_uncover(void)
{
	if (covered)
		canvas_damage(canvas_box());
	covered = false;
}

void display_sleep(bool asleep)
{
	if (asleep)
		display_cover(NULL);
	else
		display_uncover();
	backlight_hold_dark(asleep);
}

static bool start(GError **error)
{
	int width, height;

	if (tftd_headless(&width, &height))
		return !card_path || fail(error, "give --card or --headless, not both");

	if (!card_open(&card, card_path, error))
		return false;
	if (!frames_start(&card, error)) {
		card_close(&card);
		return false;
	}
	backlight_attach(&card);

	output.name = card.driver;
	output.width = card.mode.hdisplay;
	output.height = card.mode.vdisplay;
	canvas_attach(&output);
	return true;
}

static void stop(void)
{
	g_clear_pointer(&card_path, g_free);
	if (!display_exists())
		return;
	frames_stop();
	backlight_detach();
	card_close(&card);
}

static const GOptionEntry options[] = {
	{ "card", 0, 0, G_OPTION_ARG_FILENAME, &card_path,
	  "Show on this DRM card (default: an SPI panel, or else any display)", "PATH" },
	{ }
};

static const struct module display_module = {
	.title = "System",
	.stage = STAGE_OUTPUT,
	.options = options,
	.start = start,
	.stop = stop,
};

TFTD_MODULE(display_module)
