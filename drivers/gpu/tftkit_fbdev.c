// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * /dev/fb and the console.
 *
 * The kernel's drm_fbdev_shmem will not do. It hands shmem pages to deferred
 * I/O, which overwrites their mapping, so that freeing a buffer that was ever
 * mmapped loops for ever. Here programs draw in vmalloc memory, and rows that
 * they touch are copied to the framebuffer.
 */
#include <linux/fb.h>
#include <linux/module.h>
#include <linux/vmalloc.h>

#include <drm/drm_fb_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>

#include "tftkit_panel.h"

static bool fbdev_rgb565;
module_param(fbdev_rgb565, bool, 0644);
MODULE_PARM_DESC(fbdev_rgb565, "Give /dev/fb 16 bits a pixel, not 32; read at probe");

/*
 * Only the clip's rows can be trusted: for a write() that stays in one row and
 * reaches its end, it ends at x = 0. Searching whole rows sends no more.
 */
static int fbdev_dirty(struct drm_fb_helper *helper, struct drm_clip_rect *clip)
{
	struct drm_framebuffer *fb = helper->fb;
	struct drm_clip_rect rows = { 0, clip->y1, fb->width, min_t(u32, clip->y2, fb->height) };
	size_t start = (size_t)rows.y1 * fb->pitches[0];
	const char *canvas = compat_fb_info(helper)->screen_buffer;

	if (rows.y1 >= rows.y2)
		return 0;

	iosys_map_memcpy_to(&helper->buffer->map, start, canvas + start,
			    (size_t)(rows.y2 - rows.y1) * fb->pitches[0]);
	return fb->funcs->dirty(fb, NULL, 0, 0, &rows, 1);
}

static void free_buffer(struct drm_client_buffer *buffer)
{
	drm_client_buffer_vunmap(buffer);
	drm_client_framebuffer_delete(buffer);
}

/* The last user is gone, which may be long after the device. */
static void fbdev_destroy(struct fb_info *info)
{
	struct drm_fb_helper *helper = info->par;
	void *canvas = info->screen_buffer;

	fb_deferred_io_cleanup(info);
	drm_fb_helper_fini(helper);
	vfree(canvas);
	free_buffer(helper->buffer);

	drm_client_release(&helper->client);
	drm_fb_helper_unprepare(helper);
	kfree(helper);
}

FB_GEN_DEFAULT_DEFERRED_SYSMEM_OPS(tftkit, drm_fb_helper_damage_range, drm_fb_helper_damage_area);

static const struct fb_ops fbdev_ops = {
	.owner = THIS_MODULE,
	FB_DEFAULT_DEFERRED_OPS(tftkit),
	DRM_FB_HELPER_DEFAULT_OPS,
	.fb_destroy = fbdev_destroy,
};

/* Or else register_framebuffer() adds it, and if that fails nobody calls fbdev_destroy(). */
static int add_mode(struct fb_info *info)
{
	struct fb_videomode mode;

	info->var.pixclock = 0;
	fb_var_to_videomode(&mode, &info->var);
	INIT_LIST_HEAD(&info->modelist);
	return fb_add_videomode(&mode, &info->modelist);
}

static int add_canvas(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	struct fb_info *info = drm_fb_helper_alloc_info(helper);
	size_t size = (size_t)helper->fb->height * helper->fb->pitches[0];
	int ret;

	if (IS_ERR(info))
		return PTR_ERR(info);

	info->screen_buffer = vzalloc(size);
	if (!info->screen_buffer)
		return -ENOMEM;

	drm_fb_helper_fill_info(info, helper, sizes);
	info->flags |= FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->screen_size = size;
	info->fix.smem_len = size;
	info->fbops = &fbdev_ops;

	info->fbdefio = compat_fb_defio(helper);
	info->fbdefio->delay = max(HZ / TFTKIT_REFRESH_HZ, 1);
	info->fbdefio->deferred_io = drm_fb_helper_deferred_io;
	ret = fb_deferred_io_init(info);
	if (!ret) {
		ret = add_mode(info);
		if (ret)
			fb_deferred_io_cleanup(info);
	}
	if (ret)
		vfree(info->screen_buffer);
	return ret;
}

int tftkit_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes)
{
	u32 format = drm_mode_legacy_fb_format(sizes->surface_bpp, sizes->surface_depth);
	struct drm_client_buffer *buffer;
	struct iosys_map map;
	int ret;

	buffer = drm_client_framebuffer_create(&helper->client, sizes->surface_width,
					       sizes->surface_height, format);
	if (IS_ERR(buffer))
		return PTR_ERR(buffer);

	ret = drm_client_buffer_vmap(buffer, &map);
	if (ret) {
		drm_client_framebuffer_delete(buffer);
		return ret;
	}

	compat_fb_on_damage(helper, fbdev_dirty);
	helper->buffer = buffer;
	helper->fb = buffer->fb;
	ret = add_canvas(helper, sizes);
	if (ret) {
		helper->buffer = NULL;
		helper->fb = NULL;
		free_buffer(buffer);
	}
	return ret;
}

void tftkit_fbdev_setup(struct drm_device *drm)
{
	struct tftkit_panel *panel = to_tftkit_panel(drm);
	u32 format = DRM_FORMAT_XRGB8888;

	/* Each as the kernel's driver for that binding has it. */
	if (panel->controller->generic)
		format = panel->shadow.frame.deep ? DRM_FORMAT_RGB888 : DRM_FORMAT_RGB565;
	drm_client_setup_with_fourcc(drm, fbdev_rgb565 ? DRM_FORMAT_RGB565 : format);
}
