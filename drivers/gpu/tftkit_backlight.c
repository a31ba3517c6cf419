// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The backlight. On some boards it is a pin of the touch chip, which may be
 * absent, late or unbound while the display works. So it is looked up at each
 * use, and set again whenever its driver binds.
 */
#include <linux/backlight.h>
#include <linux/cleanup.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/string_choices.h>

#include <drm/drm_managed.h>

#include "tftkit_panel.h"

static bool switch_device(struct backlight_device *device, bool on)
{
	/* backlight_enable() alone would not keep the driver from going meanwhile. */
	guard(mutex)(&device->ops_lock);

	/*
	 * Backlight drivers register first and set their initial state afterwards.
	 * The parent's lock may be held already; a stale answer is put right by the notifier.
	 */
	if (!device->ops || !device_is_bound(device->dev.parent))
		return false;
	if (!(on ? backlight_enable(device) : backlight_disable(device)))
		return true;

	dev_err_ratelimited(&device->dev, "cannot switch it %s\n", str_on_off(on));
	return false;
}

static bool apply(struct tftkit_backlight *light)
{
	struct backlight_device *device = light->node ? of_find_backlight_by_node(light->node) :
		NULL;
	bool ready;

	lockdep_assert_held(&light->lock);

	if (!device)
		return false;

	ready = switch_device(device, light->on);
	put_device(&device->dev);
	return ready;
}

/* Returns whether there is a backlight, and it did as it was told. */
bool tftkit_backlight_set(struct tftkit_backlight *light, bool on)
{
	guard(mutex)(&light->lock);
	light->on = on;
	return apply(light);
}

static int driver_bound(struct notifier_block *notifier, unsigned long action, void *data)
{
	struct tftkit_backlight *light = container_of(notifier, struct tftkit_backlight, notifier);

	if (action == BUS_NOTIFY_BOUND_DRIVER && device_match_of_node(data, light->node)) {
		guard(mutex)(&light->lock);
		apply(light);
	}
	return NOTIFY_DONE;
}

static void stop_watching(void *data)
{
	struct tftkit_backlight *light = data;

	bus_unregister_notifier(&platform_bus_type, &light->notifier);
	of_node_put(light->node);
	light->node = NULL;
}

static bool may_come_late(struct device *dev, const struct device_node *node)
{
	struct device_node *late = of_parse_phandle(dev->of_node, "post-init-providers", 0);

	of_node_put(late);
	return late == node;
}

/* Puts the light out until there is a frame to show. */
int tftkit_backlight_init(struct tftkit_panel *panel)
{
	struct tftkit_backlight *light = &panel->backlight;
	struct device *dev = panel->drm.dev;
	int ret;

	ret = drmm_mutex_init(&panel->drm, &light->lock);
	if (ret || !of_property_present(dev->of_node, "backlight"))
		return ret;

	light->node = of_parse_phandle(dev->of_node, "backlight", 0);
	if (!light->node)
		return dev_err_probe(dev, -EINVAL, "backlight must be a phandle\n");

	light->notifier.notifier_call = driver_bound;
	ret = bus_register_notifier(&platform_bus_type, &light->notifier);
	ret = devm_add_action_or_reset(dev, stop_watching, light) ?: ret;
	if (ret || !of_device_is_available(light->node) || tftkit_backlight_set(light, false))
		return ret;

	light->late = may_come_late(dev, light->node);
	return light->late ? 0 : dev_err_probe(dev, -EPROBE_DEFER, "backlight has no driver yet\n");
}
