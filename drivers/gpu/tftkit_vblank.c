// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Vertical blanks at the mode's rate, from a timer. They pace clients and owe
 * nothing to the bus, so a client neither spins when it is idle nor stalls when
 * it is busy. They fall on multiples of the period, so there is no state to lock.
 */
#include <linux/math64.h>

#include <drm/drm_vblank.h>

#include "tftkit_panel.h"

#define PERIOD_NS	DIV_ROUND_CLOSEST(NSEC_PER_SEC, TFTKIT_REFRESH_HZ)
#define MAX_CALLS_A_PERIOD	32

static ktime_t latest_vblank(void)
{
	return div_u64(ktime_get_ns(), PERIOD_NS) * PERIOD_NS;
}

int tftkit_vblank_enable(struct drm_crtc *crtc)
{
	hrtimer_start(&to_tftkit_panel(crtc->dev)->vblank_timer,
		      ktime_add_ns(latest_vblank(), PERIOD_NS), HRTIMER_MODE_ABS);
	return 0;
}

/* The caller holds a lock that the timer takes. One that is running stops at its next turn. */
void tftkit_vblank_disable(struct drm_crtc *crtc)
{
	hrtimer_try_to_cancel(&to_tftkit_panel(crtc->dev)->vblank_timer);
}

bool tftkit_vblank_timestamp(struct drm_crtc *crtc, int *max_error, ktime_t *time, bool in_irq)
{
	*time = latest_vblank();
	return true;
}

static enum hrtimer_restart vblank_tick(struct hrtimer *timer)
{
	struct tftkit_panel *panel = container_of(timer, struct tftkit_panel, vblank_timer);

	/* Not hrtimer_forward(): another CPU may be starting the timer too. */
	if (drm_crtc_handle_vblank(&panel->crtc))
		tftkit_vblank_enable(&panel->crtc);
	return HRTIMER_NORESTART;
}

/* Sends a commit's event at the next vertical blank, or now if there will be none. */
void tftkit_vblank_send_event(struct drm_crtc_state *state)
{
	struct drm_crtc *crtc = state->crtc;

	if (!state->event)
		return;

	spin_lock_irq(&crtc->dev->event_lock);
	if (drm_crtc_vblank_get(crtc))
		drm_crtc_send_vblank_event(crtc, state->event);
	else
		drm_crtc_arm_vblank_event(crtc, state->event);
	state->event = NULL;
	spin_unlock_irq(&crtc->dev->event_lock);
}

/*
 * A client may draw one frame as several DIRTYFB calls, and should not wait for
 * each. So drawing on the visible buffer completes at once, until it adds up to
 * a screenful within one period; from there on it is paced like a flip.
 */
void tftkit_vblank_skip_if_small(struct drm_crtc_state *state, u64 pixels)
{
	struct tftkit_panel *panel = to_tftkit_panel(state->crtc->dev);
	u32 screenful = panel->mode.hdisplay * panel->mode.vdisplay;
	ktime_t period = latest_vblank();

	if (!state->event || state->event->base.file_priv || state->event->base.fence)
		return;

	if (panel->allowance_since != period)
		panel->allowance_used = 0;
	panel->allowance_since = period;
	panel->allowance_used += max_t(u64, pixels, screenful / MAX_CALLS_A_PERIOD);
	if (panel->allowance_used >= screenful)
		return;

	spin_lock_irq(&panel->drm.event_lock);
	drm_crtc_send_vblank_event(state->crtc, state->event);
	state->event = NULL;
	spin_unlock_irq(&panel->drm.event_lock);
}

void tftkit_vblank_off(struct tftkit_panel *panel)
{
	drm_crtc_vblank_off(&panel->crtc);
	hrtimer_cancel(&panel->vblank_timer);
}

int tftkit_vblank_init(struct tftkit_panel *panel)
{
	hrtimer_init(&panel->vblank_timer, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	panel->vblank_timer.function = vblank_tick;

	/* The count follows from the time, so the timer can rest as soon as nobody waits. */
	panel->drm.vblank_disable_immediate = true;
	return drm_vblank_init(&panel->drm, 1);
}
