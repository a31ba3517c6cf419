// SPDX-License-Identifier: GPL-2.0-or-later
/* The DRM client that owns /dev/fb, for kernels without drm_client_setup(). */
#include <linux/module.h>
#include <linux/slab.h>

#include <drm/drm_client.h>
#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>

#include "tftkit_panel.h"

static void free_helper(struct drm_fb_helper *helper)
{
	drm_fb_helper_unprepare(helper);
	kfree(helper);
}

/* A framebuffer device frees the helper once its last user is gone. */
static void client_unregister(struct drm_client_dev *client)
{
	struct drm_fb_helper *helper = drm_fb_helper_from_client(client);

	if (compat_fb_info(helper)) {
		drm_fb_helper_unregister_info(helper);
		return;
	}
	drm_client_release(client);
	free_helper(helper);
}

static int client_restore(struct drm_client_dev *client)
{
	return drm_fb_helper_restore_fbdev_mode_unlocked(client->dev->fb_helper);
}

/* The first call comes with registration. */
static int client_hotplug(struct drm_client_dev *client)
{
	struct drm_fb_helper *helper = drm_fb_helper_from_client(client);
	int ret;

	if (client->dev->fb_helper)
		return drm_fb_helper_hotplug_event(helper);

	ret = drm_fb_helper_init(client->dev, helper) ?: compat_fb_configure(helper);
	if (ret) {
		dev_err(client->dev->dev, "cannot make the framebuffer device: %d\n", ret);
		drm_fb_helper_fini(helper);
	}
	return ret;
}

void tftkit_fbdev_client_setup(struct drm_device *drm, u32 format)
{
	static const struct drm_fb_helper_funcs helper_funcs = { .fb_probe = tftkit_fbdev_probe };
	static const struct drm_client_funcs client_funcs = {
		.owner = THIS_MODULE,
		.unregister = client_unregister,
		.restore = client_restore,
		.hotplug = client_hotplug,
	};
	struct drm_fb_helper *helper = kzalloc(compat_fb_helper_size, GFP_KERNEL);
	int ret;

	if (!helper)
		return;

	compat_fb_prepare(drm, helper, drm_format_info(format)->cpp[0] * 8, &helper_funcs);
	ret = drm_client_init(drm, &helper->client, "fbdev", &client_funcs);
	if (ret) {
		dev_err(drm->dev, "cannot make the framebuffer's client: %d\n", ret);
		free_helper(helper);
		return;
	}
	drm_client_register(&helper->client);
}
