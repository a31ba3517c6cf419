// SPDX-License-Identifier: GPL-2.0-or-later
#include "display.h"
#include "backlight.h"
#include "frames.h"
#include "hotplug.h"
#include "loop.h"
#include "module.h"
#include "watch.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static char *card_path;
static struct card card = { .fd = -1 };
static char *origin, *driver;		/* of the first card, which is the only one to take */
static bool attached;			/* there has been one */
static struct watch *removal;
static struct log_topic topic = { "display" };

static cairo_surface_t *cover;
static void (*draw_cover)(cairo_t *cr);
static bool covered;

static void present(const struct box *damage, int count)
{
	if (!covered && display_exists())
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
	covered = true;
	draw_cover = draw;
	if (!display_exists())
		return;

	cover = cairo_image_surface_create(CAIRO_FORMAT_RGB24, output.width, output.height);
	if (draw) {
		cairo_t *cr = cairo_create(cover);

		draw(cr);
		cairo_destroy(cr);
		cairo_surface_flush(cover);
	}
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

static char *find_card(void)
{
	if (attached)
		return hotplug_find(DRM_DIR_NAME "/card*", origin);
	return card_path ? g_strdup(card_path) : card_find_panel();
}

static bool take_card(const char *node, GError **error);

static struct hotplug hotplug = {
	.log = &topic,
	.directory = DRM_DIR_NAME,
	.access = R_OK | W_OK,
	.find = find_card,
	.take = take_card,
};

/* The descriptor and the mapped buffers would each keep the driver's module loaded. */
static void release_card(void)
{
	g_clear_pointer(&removal, watch_free);
	frames_stop();
	card_close(&card);
}

static void lose_card(void)
{
	g_autofree char *node = g_strdup(card.path);

	release_card();
	hotplug_lose(&hotplug, node);
}

/* The descriptor of a card that has gone stays silent. */
static void check_card(void *data)
{
	if (!card_is_there(&card))
		lose_card();
}

static void adopt_card(void)
{
	origin = hotplug_origin(card.path);
	driver = g_strdup(card.driver);
	output.name = driver;
	output.width = card.mode.hdisplay;
	output.height = card.mode.vdisplay;
	canvas_attach(&output);
	attached = true;
}

/* Screens and clients have laid themselves out for the old size. */
static bool refuse_size(GError **error)
{
	fail(error, "%s came back as %ux%u, not %dx%d; start tftd again", card.path,
	     card.mode.hdisplay, card.mode.vdisplay, output.width, output.height);
	g_printerr("tftd: %s\n", (*error)->message);
	loop_end(EXIT_FAILURE);
	card_close(&card);
	return false;
}

static bool take_card(const char *node, GError **error)
{
	if (!card_open(&card, node, error))
		return false;
	if (attached && (card.mode.hdisplay != output.width || card.mode.vdisplay != output.height))
		return refuse_size(error);

	backlight_attach(&card);
	/* Before the mode is set, which fails if the card has gone by then. */
	removal = watch_new(DRM_DIR_NAME, NULL, check_card, NULL);
	if (!frames_start(&card, lose_card, error)) {
		release_card();
		return false;
	}

	if (!attached)
		adopt_card();
	else if (covered)
		display_cover(draw_cover);
	else
		canvas_damage(canvas_box());
	return true;
}

static void stop(void)
{
	hotplug_stop(&hotplug);
	if (display_exists())
		release_card();
	backlight_detach();
	g_clear_pointer(&card_path, g_free);
	g_clear_pointer(&origin, g_free);
	g_clear_pointer(&driver, g_free);
}

/* At boot another display may come first, so --wait is never content with just any. */
static bool await_card(void)
{
	g_autofree char *node = find_card();
	g_autoptr(GError) reason = NULL;

	if (node && take_card(node, &reason))
		return true;
	hotplug_await(&hotplug, reason ? reason->message : "there is no SPI panel");
	if (loop_run(&attached))
		return true;
	stop();
	return false;
}

static bool start(GError **error)
{
	int width, height;

	if (tftd_headless(&width, &height))
		return !card_path || fail(error, "give --card or --headless, not both");

	hotplug.path = card_path;
	return hotplug_patient() ? await_card() : take_card(card_path, error);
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
