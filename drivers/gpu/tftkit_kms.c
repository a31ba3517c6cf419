// SPDX-License-Identifier: GPL-2.0-or-later
/* One plane, CRTC, encoder and connector with one fixed mode. */
#include <drm/drm_atomic.h>
#include <drm/drm_atomic_helper.h>
#include <drm/drm_damage_helper.h>
#include <drm/drm_drv.h>
#include <drm/drm_fourcc.h>
#include <drm/drm_gem_atomic_helper.h>
#include <drm/drm_gem_framebuffer_helper.h>
#include <drm/drm_modeset_helper_vtables.h>
#include <drm/drm_probe_helper.h>
#include <drm/drm_vblank.h>

#include "tftkit_panel.h"

/* A framebuffer may be larger than the screen, to pan in or to share with another card. */
#define MAX_FB_SIZE	4096

static int plane_atomic_check(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state = NULL;
	int ret;

	if (new->crtc)
		crtc_state = drm_atomic_get_new_crtc_state(state, new->crtc);

	ret = drm_atomic_helper_check_plane_state(new, crtc_state, DRM_PLANE_NO_SCALING,
						  DRM_PLANE_NO_SCALING, false, false);
	if (ret)
		return ret;

	/* The helper lets a plane pass that lies wholly off the screen. */
	return new->fb && !new->visible ? -EINVAL : 0;
}

/* The worker reads after the commit, so the mapping lasts as long as the state. */
static int plane_prepare_fb(struct drm_plane *plane, struct drm_plane_state *state)
{
	return drm_gem_plane_helper_prepare_fb(plane, state) ?:
	       drm_gem_begin_shadow_fb_access(plane, state);
}

static void plane_atomic_update(struct drm_plane *plane, struct drm_atomic_state *state)
{
	struct drm_plane_state *old = drm_atomic_get_old_plane_state(state, plane);
	struct drm_plane_state *new = drm_atomic_get_new_plane_state(state, plane);
	struct drm_crtc_state *crtc_state;
	u64 pixels;

	crtc_state = new->fb ? drm_atomic_get_new_crtc_state(state, new->crtc) : NULL;
	if (!crtc_state || !crtc_state->active)
		return;

	pixels = tftkit_flush_queue(to_tftkit_panel(plane->dev), old, new);
	if (old->fb == new->fb)
		tftkit_vblank_skip_if_small(crtc_state, pixels);
}

static const struct drm_plane_helper_funcs plane_helper_funcs = {
	.prepare_fb = plane_prepare_fb,
	.cleanup_fb = drm_gem_end_shadow_fb_access,
	.atomic_check = plane_atomic_check,
	.atomic_update = plane_atomic_update,
};

static const struct drm_plane_funcs plane_funcs = {
	.update_plane = drm_atomic_helper_update_plane,
	.disable_plane = drm_atomic_helper_disable_plane,
	.destroy = drm_plane_cleanup,
	DRM_GEM_SHADOW_PLANE_FUNCS,
};

static enum drm_mode_status crtc_mode_valid(struct drm_crtc *crtc,
					    const struct drm_display_mode *mode)
{
	return drm_crtc_helper_mode_valid_fixed(crtc, mode, &to_tftkit_panel(crtc->dev)->mode);
}

static int crtc_atomic_check(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	if (!new->enable)
		return 0;

	/* Any timings of the right size will do, but vertical blanks are counted by ours. */
	drm_mode_copy(&new->adjusted_mode, &to_tftkit_panel(crtc->dev)->mode);
	drm_mode_set_crtcinfo(&new->adjusted_mode, 0);
	return drm_atomic_helper_check_crtc_primary_plane(new);
}

/*
 * The helpers add the plane to every modeset, so its frame is already queued in
 * full. A commit that loses the race with unbinding must not start the worker
 * again: it is all that touches the device, and unbinding has stopped it.
 */
static void crtc_atomic_enable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	int idx;

	if (drm_dev_enter(crtc->dev, &idx)) {
		tftkit_flush_start(to_tftkit_panel(crtc->dev));
		drm_crtc_vblank_on(crtc);
		drm_dev_exit(idx);
	}
	tftkit_vblank_send_event(drm_atomic_get_new_crtc_state(state, crtc));
}

static void crtc_atomic_flush(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	struct drm_crtc_state *new = drm_atomic_get_new_crtc_state(state, crtc);

	/* A modeset that lights the panel is not done until it has. */
	if (!new->active || !drm_atomic_crtc_needs_modeset(new))
		tftkit_vblank_send_event(new);
}

static void crtc_atomic_disable(struct drm_crtc *crtc, struct drm_atomic_state *state)
{
	tftkit_vblank_off(to_tftkit_panel(crtc->dev));
	tftkit_flush_stop(to_tftkit_panel(crtc->dev));
}

static const struct drm_crtc_helper_funcs crtc_helper_funcs = {
	.mode_valid = crtc_mode_valid,
	.atomic_check = crtc_atomic_check,
	.atomic_flush = crtc_atomic_flush,
	.atomic_enable = crtc_atomic_enable,
	.atomic_disable = crtc_atomic_disable,
};

static const struct drm_crtc_funcs crtc_funcs = {
	.set_config = drm_atomic_helper_set_config,
	.page_flip = drm_atomic_helper_page_flip,
	.destroy = drm_crtc_cleanup,
	.reset = drm_atomic_helper_crtc_reset,
	.atomic_duplicate_state = drm_atomic_helper_crtc_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_crtc_destroy_state,
	.enable_vblank = tftkit_vblank_enable,
	.disable_vblank = tftkit_vblank_disable,
	.get_vblank_timestamp = tftkit_vblank_timestamp,
};

static const struct drm_encoder_funcs encoder_funcs = {
	.destroy = drm_encoder_cleanup,
};

static int connector_get_modes(struct drm_connector *connector)
{
	return drm_connector_helper_get_modes_fixed(connector,
						    &to_tftkit_panel(connector->dev)->mode);
}

static const struct drm_connector_helper_funcs connector_helper_funcs = {
	.get_modes = connector_get_modes,
};

static const struct drm_connector_funcs connector_funcs = {
	.fill_modes = drm_helper_probe_single_connector_modes,
	.destroy = drm_connector_cleanup,
	.reset = drm_atomic_helper_connector_reset,
	.atomic_duplicate_state = drm_atomic_helper_connector_duplicate_state,
	.atomic_destroy_state = drm_atomic_helper_connector_destroy_state,
};

static const struct drm_mode_config_funcs mode_config_funcs = {
	.fb_create = drm_gem_fb_create_with_dirty,
	.atomic_check = drm_atomic_helper_check,
	.atomic_commit = drm_atomic_helper_commit,
};

/* The default tail waits for a further vertical blank, which the flip may have had already. */
static void commit_tail(struct drm_atomic_state *state)
{
	struct drm_device *drm = state->dev;

	drm_atomic_helper_commit_modeset_disables(drm, state);
	drm_atomic_helper_commit_planes(drm, state, 0);
	drm_atomic_helper_commit_modeset_enables(drm, state);
	drm_atomic_helper_commit_hw_done(state);
	drm_atomic_helper_wait_for_flip_done(drm, state);
	drm_atomic_helper_cleanup_planes(drm, state);
}

static const struct drm_mode_config_helper_funcs mode_config_helper_funcs = {
	.atomic_commit_tail = commit_tail,
};

static int init_plane_and_crtc(struct tftkit_panel *panel)
{
	/* The last is only for a deep shadow. */
	static const u32 formats[] = { DRM_FORMAT_RGB565, DRM_FORMAT_XRGB8888, DRM_FORMAT_RGB888 };
	static const u64 modifiers[] = { DRM_FORMAT_MOD_LINEAR, DRM_FORMAT_MOD_INVALID };
	int ret;

	ret = drm_universal_plane_init(&panel->drm, &panel->plane, 0, &plane_funcs, formats,
				       ARRAY_SIZE(formats) - !panel->shadow.frame.deep, modifiers,
				       DRM_PLANE_TYPE_PRIMARY, NULL);
	if (ret)
		return ret;
	drm_plane_helper_add(&panel->plane, &plane_helper_funcs);
	drm_plane_enable_fb_damage_clips(&panel->plane);

	drm_crtc_helper_add(&panel->crtc, &crtc_helper_funcs);
	return drm_crtc_init_with_planes(&panel->drm, &panel->crtc, &panel->plane, NULL,
					 &crtc_funcs, NULL);
}

static int init_output(struct tftkit_panel *panel)
{
	int ret;

	ret = drm_encoder_init(&panel->drm, &panel->encoder, &encoder_funcs,
			       DRM_MODE_ENCODER_NONE, NULL);
	if (ret)
		return ret;
	panel->encoder.possible_crtcs = drm_crtc_mask(&panel->crtc);

	ret = drm_connector_init(&panel->drm, &panel->connector, &connector_funcs,
				 DRM_MODE_CONNECTOR_SPI);
	if (ret)
		return ret;
	drm_connector_helper_add(&panel->connector, &connector_helper_funcs);

	return drm_connector_attach_encoder(&panel->connector, &panel->encoder);
}

int tftkit_kms_init(struct tftkit_panel *panel)
{
	struct drm_mode_config *config = &panel->drm.mode_config;
	int ret;

	ret = drmm_mode_config_init(&panel->drm);
	if (ret)
		return ret;

	config->funcs = &mode_config_funcs;
	config->helper_private = &mode_config_helper_funcs;
	config->min_width = 1;
	config->min_height = 1;
	config->max_width = MAX_FB_SIZE;
	config->max_height = MAX_FB_SIZE;
	config->preferred_depth = panel->shadow.frame.deep ? 24 : 16;

	ret = tftkit_vblank_init(panel) ?: init_plane_and_crtc(panel) ?: init_output(panel);
	if (ret)
		return ret;

	/* It allocates the states, and tells of no failure. */
	drm_mode_config_reset(&panel->drm);
	return panel->plane.state && panel->crtc.state && panel->connector.state ? 0 : -ENOMEM;
}
