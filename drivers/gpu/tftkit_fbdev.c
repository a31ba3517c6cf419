// SPDX-License-Identifier: GPL-2.0-or-later
/* /dev/fb and the console, through the kernel's emulation. */
#include <linux/module.h>

#include <drm/drm_fbdev_shmem.h>
#include <drm/drm_framebuffer.h>

#include "tftkit_panel.h"

static bool fbdev_rgb565;
module_param(fbdev_rgb565, bool, 0644);
MODULE_PARM_DESC(fbdev_rgb565, "Give /dev/fb 16 bits a pixel, not 32; read at probe");

/*
 * For a write() that stays in one row and reaches its end, the emulation
 * reports a clip that ends at x = 0, and the row never gets to the glass. Its
 * rows are right, and searching them whole sends no more.
 */
static int fbdev_dirty_rows(struct drm_fb_helper *helper, struct drm_clip_rect *clip)
{
	struct drm_framebuffer *fb = helper->fb;
	struct drm_clip_rect rows = { 0, clip->y1, fb->width, clip->y2 };

	return rows.y1 < rows.y2 ? fb->funcs->dirty(fb, NULL, 0, 0, &rows, 1) : 0;
}

void tftkit_fbdev_setup(struct tftkit_panel *panel)
{
	struct drm_fb_helper *helper;

	drm_fbdev_shmem_setup(&panel->drm, fbdev_rgb565 ? 16 : 32);

	helper = panel->drm.fb_helper;
	if (!helper)
		return;

	panel->fbdev_funcs = *helper->funcs;
	panel->fbdev_funcs.fb_dirty = fbdev_dirty_rows;
	/* The console may be drawing already, and must see the table complete. */
	smp_store_release(&helper->funcs, &panel->fbdev_funcs);
}
