// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The backlight. On some boards it is a pin of the touch chip, which may be
 * absent or unbound while the display works. So it is looked up at each use.
 */
#include <linux/backlight.h>
#include <linux/of.h>
#include <linux/string_choices.h>

#include "tftkit_panel.h"

/* Returns whether there is a backlight to set. */
bool tftkit_backlight_set(struct device *dev, bool on)
{
	struct device_node *node __free(device_node) =
		of_parse_phandle(dev->of_node, "backlight", 0);
	struct backlight_device *backlight = node ? of_find_backlight_by_node(node) : NULL;
	bool ready;

	if (!backlight)
		return false;

	/* Backlight drivers register first and set their initial state afterwards. */
	ready = device_is_bound(backlight->dev.parent);
	if (ready && (on ? backlight_enable(backlight) : backlight_disable(backlight)))
		dev_err_ratelimited(dev, "cannot switch the backlight %s\n", str_on_off(on));
	put_device(&backlight->dev);
	return ready;
}

/*
 * Puts the light out until there is a frame to show. Returns -EAGAIN if the
 * backlight is not there, and the device tree says that it need not be yet.
 */
int tftkit_backlight_init(struct device *dev)
{
	struct device_node *node __free(device_node) =
		of_parse_phandle(dev->of_node, "backlight", 0);
	struct device_node *late __free(device_node) =
		of_parse_phandle(dev->of_node, "post-init-providers", 0);

	if (!of_property_present(dev->of_node, "backlight"))
		return 0;
	if (!node)
		return dev_err_probe(dev, -EINVAL, "backlight must be a phandle\n");
	if (!of_device_is_available(node) || tftkit_backlight_set(dev, false))
		return 0;
	if (node != late)
		return dev_err_probe(dev, -EPROBE_DEFER, "backlight has no driver yet\n");
	return -EAGAIN;
}
