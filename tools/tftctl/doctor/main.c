// SPDX-License-Identifier: GPL-2.0-or-later
/* Goes through the board's parts, suppliers first, so that a cause comes before its effects. */
#include <string.h>
#include <unistd.h>

#include "../options.h"
#include "doctor.h"

static const struct kind pixi_fpga = { "spidev", FPGA, "spidev" };

/*
 * Our part on a disabled bus is a fault, but a chip takes its functions along
 * if it is disabled, or if a later overlay gives it to another driver.
 */
static bool is_in_use(const struct part *part)
{
	const char *parent = parent_of(part->node);
	struct part chip;

	if (!node_is_enabled(part->node))
		return false;
	if (part_find(&chip, parent))
		return node_is_enabled(parent) && part_is_tftkits(&chip);
	return node_is_enabled(parent) || part_is_tftkits(part);
}

static GArray *find_parts(void)
{
	GArray *parts = g_array_new(FALSE, FALSE, sizeof(struct part));
	struct part part;

	for (guint i = 0; i < tree_nodes()->len; i++)
		if (part_find(&part, tree_nodes()->pdata[i]) && is_in_use(&part))
			g_array_append_val(parts, part);
	return parts;
}

static bool is_touch(const struct part *part)
{
	return part->kind->role == TOUCH_CHIP || part->kind->role == TOUCHSCREEN;
}

/* A function of a chip has a device only once the chip has a driver. */
static bool waits_for_its_chip(const struct part *part)
{
	struct part chip;

	return !part->device && part_find(&chip, parent_of(part->node));
}

static void check_part(const struct part *part)
{
	if (waits_for_its_chip(part) || !check_binding(part))
		return;

	if (part->kind->role == DISPLAY)
		check_display(part);
	else if (part->kind->role == TOUCHSCREEN)
		check_touchscreen(part);
}

/* The kernel's own drivers serve these. */
static void check_supplier(const char *node)
{
	struct part part;

	if (node && node_is_enabled(node) && part_find(&part, node) && !part_is_tftkits(&part))
		check_part(&part);
}

static void check_role(const GArray *parts, enum role role)
{
	for (guint i = 0; i < parts->len; i++) {
		const struct part *part = &g_array_index(parts, struct part, i);

		if (part->kind->role != role || !part_is_tftkits(part))
			continue;
		check_supplier(node_follow(part->node, "backlight"));
		check_supplier(node_follow(part->node, "io-channels"));
		check_part(part);
		check_clock(part);
	}
}

/*
 * Another driver's display or touch chip is a fault only where tftkit has none:
 * beside one of tftkit's it is a second screen. Returns tftkit's, or else the other, or NULL.
 */
static const struct part *check_foreign(const GArray *parts, bool touch)
{
	const struct part *foreign = NULL;

	for (guint i = 0; i < parts->len; i++) {
		const struct part *part = &g_array_index(parts, struct part, i);

		if (touch ? !is_touch(part) : part->kind->role != DISPLAY)
			continue;
		if (part_is_tftkits(part))
			return part;
		foreign = part;
	}
	if (foreign)
		report_foreign(foreign);
	return foreign;
}

/* Only their overlays have touch. Any other panel may well use the kernel's touch drivers. */
static bool is_4wire_hx8357d(const struct part *display)
{
	if (node_has(display->node, "tftkit,9-bit") || node_has(display->node, "spi-3wire") ||
	    g_str_has_suffix(display->kind->compatible, "-8080"))
		return false;

	return !g_strcmp0(display->kind->driver, "tftkit-hx8357d") ||
	       g_str_equal(display->kind->compatible, "himax,hx8357d");
}

/* Its overlay leaves nothing of tftkit's in the tree but this name. */
static bool check_pixi(void)
{
	const char *name = file_text(TREE_ROOT, "__symbols__/spidev0"), *node;
	struct part fpga;

	if (!name || !node_has(TREE_ROOT, "regulator-pixi-vref"))
		return false;

	part_init(&fpga, text_of(TREE_ROOT "%s", name), &pixi_fpga);
	if (check_binding(&fpga)) {
		node = text_of("/dev/spidev%s", last_name(fpga.device) + strlen("spi"));
		report(FINE, "%s: %s; there is no panel to check", fpga.title, node);
		if (!user_may(node, R_OK | W_OK))
			report_denied(node, R_OK | W_OK, "spi");
	}
	node = text_of("%s/adc@1", parent_of(fpga.node));
	check_supplier(node);
	return true;
}

int run_doctor(const char *socket_path, char **words)
{
	static const enum role order[] = { TOUCH_CHIP, GPIO, ADC, DISPLAY, TOUCHSCREEN };
	g_autoptr(GArray) parts = NULL;
	g_autofree char *user = NULL;
	const struct part *display;
	const GOptionEntry options[] = {
		{ "user", 0, 0, G_OPTION_ARG_STRING, &user,
		  "As root, check this user's permissions (default: whoever ran sudo)", "NAME" },
		{ }
	};

	options_parse("doctor", words, options,
		      "Finds why the screen is white or dark, or touch is dead, and gives each remedy.\n"
		      "It changes nothing and needs no tftd. As root it can check more.\n"
		      "The exit status is 1 if it finds a problem.");
	access_choose_user(user);
	parts = find_parts();

	check_service(socket_path);
	display = check_foreign(parts, false);
	if (display && is_4wire_hx8357d(display))
		check_foreign(parts, true);
	else if (!display && !check_pixi())
		report_no_overlay();
	for (size_t i = 0; i < G_N_ELEMENTS(order); i++)
		check_role(parts, order[i]);
	return report_finish();
}
