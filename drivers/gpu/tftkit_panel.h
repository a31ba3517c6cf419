/* SPDX-License-Identifier: GPL-2.0-or-later */
#ifndef TFTKIT_PANEL_H
#define TFTKIT_PANEL_H

#include <linux/completion.h>
#include <linux/hrtimer.h>
#include <linux/mutex.h>
#include <linux/notifier.h>
#include <linux/regulator/consumer.h>
#include <linux/workqueue.h>

#include <drm/drm_connector.h>
#include <drm/drm_crtc.h>
#include <drm/drm_device.h>
#include <drm/drm_encoder.h>
#include <drm/drm_modes.h>
#include <drm/drm_plane.h>

#include "tftkit_bus.h"
#include "tftkit_controller.h"
#include "tftkit_shadow.h"

#define TFTKIT_REFRESH_HZ	60
#define TFTKIT_DISPLAY_ON_MS	50
#define TFTKIT_LAST_RETRY_MS	2000U

enum tftkit_power_state {
	TFTKIT_OFF,		/* supplies released */
	TFTKIT_SUPPLIED,	/* the controller's state is unknown */
	TFTKIT_AWAKE,		/* set up and taking pixels, display off */
	TFTKIT_LIT,
};

/* The bus's lock guards it. */
struct tftkit_power {
	enum tftkit_power_state state;
	struct regulator_bulk_data supplies[2];
	unsigned int supply_count;
	struct gpio_desc *reset;
	bool cold;		/* the next wake-up begins as from power-on */
	ktime_t settled;	/* the pause after the repair pass's last command ends */
};

struct tftkit_script {
	struct tftkit_command *commands;
	unsigned int length;
	unsigned int start_up_length;	/* the rest only repeat what a reset does */
};

enum tftkit_repair_stage {
	TFTKIT_REPAIR_IDLE,
	TFTKIT_REPAIR_SETTINGS,
	TFTKIT_REPAIR_SCROLL,
	TFTKIT_REPAIR_PICTURE,
	TFTKIT_REPAIR_DISPLAY_ON,
};

/* The bus's lock guards it. */
struct tftkit_repair {
	enum tftkit_repair_stage stage;
	unsigned int next;	/* command or line */
	ktime_t due;		/* of the next step */
	bool urgent;		/* no gaps between the strips */
	unsigned int retry_ms;	/* 0 unless the last step failed */
};

/* The bus's lock guards it. */
struct tftkit_watch {
	struct delayed_work work;
	struct notifier_block notifier;
	ktime_t repaired, checked;
	bool check_now;
	bool answers;		/* the panel has said that it runs, at some time since probe */
	bool lost;		/* it did not at the last check */
	bool mute;		/* it was asked, and has never said so */
};

struct tftkit_tearing {
	struct completion edge;
	atomic64_t edge_time;
	bool wired;
	bool silent;		/* the last wait timed out */
};

struct tftkit_backlight {
	struct device_node *node;
	struct notifier_block notifier;
	bool late;		/* it was not there at probe, and need not be */
	struct mutex lock;	/* guards on, and putting it into effect */
	bool on;
};

/* The client's frame, until it is converted. */
struct tftkit_source {
	struct drm_framebuffer *fb;	/* held and mapped by the plane's state */
	const u8 *pixels;		/* the picture's corner in it */
	struct tftkit_span *damage;	/* for each row, what is yet to be converted */
	bool pending;			/* there is such damage */
};

struct tftkit_counts {
	atomic64_t frames, frames_dropped, updates, windows, repairs, resets;
};

struct tftkit_panel {
	struct drm_device drm;
	struct drm_plane plane;
	struct drm_crtc crtc;
	struct drm_encoder encoder;
	struct drm_connector connector;
	struct drm_display_mode mode;
	struct hrtimer vblank_timer;

	/* Commits follow one another, which guards these. */
	ktime_t allowance_since;
	u64 allowance_used;

	const struct tftkit_controller *controller;
	struct tftkit_orientation orientation;
	bool can_scroll;
	struct tftkit_counts counts;
	struct tftkit_bus bus;
	struct tftkit_power power;
	struct tftkit_script script;
	struct tftkit_repair repair;
	struct tftkit_watch watch;
	struct tftkit_tearing tearing;
	struct tftkit_backlight backlight;

	/*
	 * Guards source, the three flags, shadow.frame and shadow.changed, and is
	 * never held across a transfer. It is taken after the bus's lock, which
	 * guards the rest of the shadow.
	 */
	struct mutex lock;
	struct tftkit_source source;
	bool running;
	bool frame_waiting;		/* the worker has yet to look at the newest frame */
	bool outrun;			/* one came while it was sending the last */
	struct tftkit_shadow shadow;

	struct delayed_work register_work;	/* waits for a late backlight */
	unsigned long register_deadline;

	struct delayed_work flush_work;
	unsigned int retry_ms;		/* the worker's; 0 unless its last try failed */
};

static inline struct tftkit_panel *to_tftkit_panel(struct drm_device *drm)
{
	return container_of(drm, struct tftkit_panel, drm);
}

/* tftkit_kms.c */
int tftkit_kms_init(struct tftkit_panel *panel);

/* tftkit_debugfs.c */
void tftkit_debugfs_init(struct tftkit_panel *panel);

/* tftkit_vblank.c */
int tftkit_vblank_init(struct tftkit_panel *panel);
void tftkit_vblank_off(struct tftkit_panel *panel);
int tftkit_vblank_enable(struct drm_crtc *crtc);
void tftkit_vblank_disable(struct drm_crtc *crtc);
bool tftkit_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq);
void tftkit_vblank_send_event(struct drm_crtc_state *state);
void tftkit_vblank_skip_if_small(struct drm_crtc_state *state, u64 pixels);

/* tftkit_fbdev.c */
#ifdef CONFIG_DRM_FBDEV_EMULATION
struct drm_fb_helper;
struct drm_fb_helper_surface_size;

int tftkit_fbdev_probe(struct drm_fb_helper *helper, struct drm_fb_helper_surface_size *sizes);
void tftkit_fbdev_setup(struct drm_device *drm);
#else
#define tftkit_fbdev_probe NULL
static inline void tftkit_fbdev_setup(struct drm_device *drm) { }
#endif

/* tftkit_source.c */
u64 tftkit_source_set(struct tftkit_panel *panel, const struct drm_plane_state *old,
		      struct drm_plane_state *new);
int tftkit_source_capture(struct tftkit_panel *panel);
void tftkit_source_clear(struct tftkit_panel *panel);

/* tftkit_flush.c */
int tftkit_flush_init(struct tftkit_panel *panel);
void tftkit_flush_start(struct tftkit_panel *panel);
void tftkit_flush_stop(struct tftkit_panel *panel);
u64 tftkit_flush_queue(struct tftkit_panel *panel, const struct drm_plane_state *old,
		       struct drm_plane_state *new);
void tftkit_flush_restart(struct tftkit_panel *panel);
int tftkit_flush_window(struct tftkit_panel *panel, struct tftkit_rect window);
int tftkit_flush_scroll(struct tftkit_panel *panel);

/* tftkit_script.c */
int tftkit_script_init(struct tftkit_panel *panel);
bool tftkit_script_is_unseen(const struct tftkit_panel *panel, unsigned int index);

/* tftkit_repair.c */
bool tftkit_repair_revives(void);
void tftkit_repair_begin(struct tftkit_panel *panel, bool urgent);
void tftkit_repair_step(struct tftkit_panel *panel);

/* tftkit_watch.c */
int tftkit_watch_init(struct tftkit_panel *panel);
void tftkit_watch_start(struct tftkit_panel *panel);

/* tftkit_power.c */
void tftkit_wait_ms(unsigned int ms);
int tftkit_send_command(struct tftkit_panel *panel, const struct tftkit_command *command);
int tftkit_power_init(struct tftkit_panel *panel);
int tftkit_power_wake(struct tftkit_panel *panel);
int tftkit_power_light(struct tftkit_panel *panel);
void tftkit_power_lost(struct tftkit_panel *panel);
void tftkit_power_off(struct tftkit_panel *panel, bool dark);

/* tftkit_tearing.c */
int tftkit_tearing_init(struct tftkit_panel *panel);
void tftkit_tearing_wait(struct tftkit_panel *panel);

/* tftkit_backlight.c */
int tftkit_backlight_init(struct tftkit_panel *panel);
bool tftkit_backlight_set(struct tftkit_backlight *light, bool on);

#endif
