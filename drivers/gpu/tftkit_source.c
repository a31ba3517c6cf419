// SPDX-License-Identifier: GPL-2.0-or-later
/* Tracks the client's framebuffer and its damage, and converts it on demand. */
#include <linux/dma-direction.h>

#include <drm/drm_damage_helper.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_framebuffer.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>

#include "tftkit_panel.h"

/* Damage adds up, so frames that are never captured lose none of theirs. Returns its area. */
u64 tftkit_source_set(struct tftkit_panel *panel, const struct drm_plane_state *old,
		      struct drm_plane_state *new)
{
	struct tftkit_source *source = &panel->source;
	struct drm_rect screen = DRM_RECT_INIT(0, 0, panel->mode.hdisplay, panel->mode.vdisplay);
	struct drm_atomic_helper_damage_iter iter;
	struct drm_rect clip;
	u64 pixels = 0;
	int left = new->src.x1 >> 16, top = new->src.y1 >> 16, y;

	lockdep_assert_held(&panel->lock);

	/* The shmem helpers refuse to map I/O memory. */
	source->fb = new->fb;
	source->pixels = to_drm_shadow_plane_state(new)->data[0].vaddr +
			 (size_t)top * new->fb->pitches[0] + left * new->fb->format->cpp[0];

	drm_atomic_helper_damage_iter_init(&iter, old, new);
	drm_atomic_for_each_plane_damage(&iter, &clip) {
		/* A source rectangle with a fraction is rounded outwards, past the screen. */
		drm_rect_translate(&clip, -left, -top);
		if (!drm_rect_intersect(&clip, &screen))
			continue;

		for (y = clip.y1; y < clip.y2; y++)
			tftkit_span_add(&source->damage[y],
					(struct tftkit_span){ clip.x1, clip.x2 });
		source->pending = true;
		pixels += drm_rect_width(&clip) * drm_rect_height(&clip);
	}
	return pixels;
}

static void convert_damage(struct tftkit_source *source, struct tftkit_shadow *shadow)
{
	unsigned int pitch = source->fb->pitches[0], cpp = source->fb->format->cpp[0];
	struct tftkit_span (*convert)(u16 *row, const u8 *src, unsigned int cpp,
				      struct tftkit_span span) =
		shadow->frame.deep ? tftkit_convert_deep_row : tftkit_convert_row;
	const u8 *pixels = source->pixels;
	unsigned int y;

	for (y = 0; y < shadow->frame.height; y++, pixels += pitch) {
		if (tftkit_span_empty(source->damage[y]))
			continue;

		tftkit_span_add(&shadow->changed[y], convert(tftkit_image_row(&shadow->frame, y),
							     pixels, cpp, source->damage[y]));
		source->damage[y] = (struct tftkit_span){};
	}
	source->pending = false;
}

/* Brings the shadow's frame up to date. On failure the damage stays for the next try. */
int tftkit_source_capture(struct tftkit_panel *panel)
{
	struct tftkit_source *source = &panel->source;
	int ret;

	lockdep_assert_held(&panel->lock);

	if (!source->pending)
		return 0;

	ret = drm_gem_fb_begin_cpu_access(source->fb, DMA_FROM_DEVICE);
	if (ret) {
		dev_err_ratelimited(panel->drm.dev, "cannot read the framebuffer: %d\n", ret);
		return ret;
	}
	convert_damage(source, &panel->shadow);
	drm_gem_fb_end_cpu_access(source->fb, DMA_FROM_DEVICE);
	return 0;
}

/* Lets go of the framebuffer and makes the newest picture black. */
void tftkit_source_clear(struct tftkit_panel *panel)
{
	struct tftkit_shadow *shadow = &panel->shadow;
	unsigned int y;

	lockdep_assert_held(&panel->lock);

	panel->source.fb = NULL;
	panel->source.pending = false;

	for (y = 0; y < shadow->frame.height; y++) {
		memset16(tftkit_image_row(&shadow->frame, y), 0,
			 shadow->frame.width << shadow->frame.deep);
		shadow->changed[y] = (struct tftkit_span){ 0, shadow->frame.width };
	}
}
