// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The worker that brings the glass up to the newest frame. A commit only says
 * which frame that is, so no client waits for the bus and nothing queues.
 */
#include <linux/cleanup.h>
#include <linux/delay.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/vmalloc.h>

#include <drm/drm_file.h>
#include <drm/drm_managed.h>

#include "tftkit_panel.h"
#include "tftkit_trace.h"

#define FIRST_RETRY_MS	10U
#define BLANKING_TRIES	4

static bool use_scroll = true;
module_param_named(scroll, use_scroll, bool, 0644);
MODULE_PARM_DESC(scroll, "Scroll in the controller when that is cheaper (default on)");

static bool interlace;
module_param(interlace, bool, 0644);
MODULE_PARM_DESC(interlace, "Send alternate rows while frames outrun the bus (default off)");

/* Sends @window of the shadow's memory. */
int tftkit_flush_window(struct tftkit_panel *panel, struct tftkit_rect window)
{
	const struct tftkit_image *memory = &panel->shadow.memory;
	u32 total = tftkit_rect_area(window), sent, count;
	struct tftkit_bus *bus = &panel->bus;
	int ret;

	ret = tftkit_bus_open_window(bus,
				     tftkit_rect_to_memory(memory, panel->orientation, window));
	for (sent = 0; !ret && sent < total; sent += count) {
		count = min(total - sent, bus->piece_pixels);
		tftkit_pack(bus->piece, memory, panel->orientation, window, sent, count);
		if (bus->format.blue_first)
			tftkit_swap_red_and_blue(bus->piece, bus->format.bytes, count);
		ret = tftkit_bus_send_piece(bus, count);
	}
	return ret;
}

/* The same fields tend to change again, and the window sent last is still addressed. */
static unsigned int first_window(struct tftkit_panel *panel)
{
	const struct tftkit_plan *plan = &panel->shadow.plan;
	unsigned int i;

	for (i = 0; i < plan->count; i++) {
		struct tftkit_rect r = tftkit_rect_to_memory(&panel->shadow.memory,
							     panel->orientation, plan->windows[i]);

		if (!memcmp(&r, &panel->bus.window, sizeof(r)))
			return i;
	}
	return 0;
}

int tftkit_flush_scroll(struct tftkit_panel *panel)
{
	struct tftkit_orientation o = panel->orientation;
	struct tftkit_scroll scroll = panel->shadow.scroll;

	if (o.transpose ? o.flip_x : o.flip_y)
		scroll = tftkit_scroll_mirror(scroll, panel->controller->lines);
	return tftkit_bus_scroll(&panel->bus, scroll);
}

static int send_plan(struct tftkit_panel *panel)
{
	const struct tftkit_plan *plan = &panel->shadow.plan;
	unsigned int first = first_window(panel), i;
	int ret = tftkit_flush_scroll(panel);

	for (i = 0; i < plan->count; i++) {
		struct tftkit_rect window = plan->windows[(first + i) % plan->count];

		if (!ret)
			ret = tftkit_flush_window(panel, window);
		if (ret)
			tftkit_shadow_forget(&panel->shadow, window);
		else
			atomic64_inc(&panel->counts.windows);
	}
	return ret;
}

/* Returns whether rows are left for the next update, or an error. */
static int plan_newest_frame(struct tftkit_panel *panel)
{
	struct tftkit_costs costs = panel->bus.ops->costs(&panel->bus);
	struct tftkit_freedom freedom = { .scroll = panel->can_scroll && READ_ONCE(use_scroll) };
	int ret;

	guard(mutex)(&panel->lock);

	ret = tftkit_source_capture(panel);
	if (ret)
		return ret;

	if (panel->outrun && READ_ONCE(interlace))
		freedom.interlace_above_ns = NSEC_PER_SEC / TFTKIT_REFRESH_HZ;
	panel->frame_waiting = false;
	return tftkit_shadow_update(&panel->shadow, &costs, freedom);
}

/* Returns whether rows are left for the next update, or an error. */
static int send_newest_frame(struct tftkit_panel *panel)
{
	s64 bytes = atomic64_read(&panel->bus.bytes);
	ktime_t start = ktime_get();
	int partial, ret;

	partial = plan_newest_frame(panel);
	if (partial < 0)
		return partial;
	if (panel->shadow.plan.count && panel->power.state == TFTKIT_LIT)
		tftkit_tearing_wait(panel);
	ret = send_plan(panel);

	bytes = atomic64_read(&panel->bus.bytes) - bytes;
	if (bytes && !ret)
		atomic64_inc(&panel->counts.updates);
	trace_tftkit_flush(panel->drm.primary->index, panel->shadow.plan.count, bytes,
			   panel->shadow.scroll.offset, partial,
			   ktime_us_delta(ktime_get(), start), ret);
	return ret ?: partial;
}

/* Does nothing if the worker is already due, so new frames do not cut a back-off short. */
static void schedule_flush(struct tftkit_panel *panel)
{
	lockdep_assert_held(&panel->lock);

	if (panel->running)
		queue_delayed_work(system_unbound_wq, &panel->flush_work, 0);
}

/* Returns whether rows are left for the next update, or an error. */
static int update_glass(struct tftkit_panel *panel)
{
	s64 bytes;
	int ret;

	guard(mutex)(&panel->bus.lock);

	/* The update before the light comes on is always a whole one. */
	bytes = atomic64_read(&panel->bus.bytes);
	ret = tftkit_power_wake(panel) ?: send_newest_frame(panel) ?: tftkit_power_light(panel);
	if (ret >= 0 && bytes != atomic64_read(&panel->bus.bytes))
		panel->bus.failing = false;
	return ret;
}

static void flush_worker(struct work_struct *work)
{
	struct tftkit_panel *panel = container_of(work, struct tftkit_panel, flush_work.work);
	int ret = update_glass(panel);

	panel->retry_ms = ret < 0 ? clamp(2 * panel->retry_ms, FIRST_RETRY_MS,
					  TFTKIT_LAST_RETRY_MS) : 0;

	guard(mutex)(&panel->lock);
	panel->outrun = panel->frame_waiting;
	/* A frame that came meanwhile has queued the worker at once; put that off too. */
	if (ret && panel->running)
		mod_delayed_work(system_unbound_wq, &panel->flush_work,
				 msecs_to_jiffies(panel->retry_ms));
}

/* Returns how many pixels are damaged. */
u64 tftkit_flush_queue(struct tftkit_panel *panel, const struct drm_plane_state *old,
		       struct drm_plane_state *new)
{
	u64 pixels;

	guard(mutex)(&panel->lock);

	pixels = tftkit_source_set(panel, old, new);
	atomic64_inc(&panel->counts.frames);
	if (panel->frame_waiting)
		atomic64_inc(&panel->counts.frames_dropped);
	panel->frame_waiting = true;

	/*
	 * A buffer that was flipped to stays as it is until the next flip, so it
	 * can wait for the worker, and costs nothing if that flip comes first. A
	 * client that draws on the visible buffer goes on as soon as we return.
	 * The worker repeats a capture that fails here.
	 */
	if (old->fb == new->fb)
		tftkit_source_capture(panel);

	schedule_flush(panel);
	return pixels;
}

/* Returns with the first frame on the glass, or with a retry scheduled. */
void tftkit_flush_start(struct tftkit_panel *panel)
{
	scoped_guard(mutex, &panel->lock) {
		panel->running = true;
		schedule_flush(panel);
	}
	flush_delayed_work(&panel->flush_work);
}

/* Starts a lit panel afresh. */
void tftkit_flush_restart(struct tftkit_panel *panel)
{
	tftkit_power_lost(panel);

	guard(mutex)(&panel->lock);
	schedule_flush(panel);
}

void tftkit_flush_stop(struct tftkit_panel *panel)
{
	int tries = BLANKING_TRIES;
	bool dark;

	scoped_guard(mutex, &panel->lock)
		panel->running = false;
	cancel_delayed_work_sync(&panel->flush_work);
	panel->retry_ms = 0;

	scoped_guard(mutex, &panel->lock) {
		tftkit_source_clear(panel);
		panel->frame_waiting = false;
		panel->outrun = false;
	}

	guard(mutex)(&panel->bus.lock);

	/* Also after a commit that lost the race with unbinding, when the controller is gone. */
	if (panel->power.state == TFTKIT_OFF)
		return;

	/* Where the light cannot be put out, only a black picture is dark. */
	dark = tftkit_backlight_set(&panel->backlight, false) ||
	       panel->controller->dialect->emissive;
	while (!dark && panel->power.state == TFTKIT_LIT && tries-- && send_newest_frame(panel) < 0)
		msleep(FIRST_RETRY_MS * 2);
	tftkit_power_off(panel, dark);
}

static void free_shadow(struct drm_device *drm, void *memory)
{
	vfree(memory);
}

int tftkit_flush_init(struct tftkit_panel *panel)
{
	struct tftkit_image shape = {
		.width = panel->mode.hdisplay,
		.height = panel->mode.vdisplay,
		.deep = panel->bus.format.bytes > 2,
	};
	struct drm_device *drm = &panel->drm;
	void *memory;
	int ret;

	INIT_DELAYED_WORK(&panel->flush_work, flush_worker);

	panel->source.damage = drmm_kcalloc(drm, shape.height, sizeof(*panel->source.damage),
					    GFP_KERNEL);
	if (!panel->source.damage)
		return -ENOMEM;

	/* Not kvzalloc(), which would round this up to a whole MiB. */
	memory = vzalloc(tftkit_shadow_size(shape));
	if (!memory)
		return -ENOMEM;
	ret = drmm_add_action_or_reset(drm, free_shadow, memory);
	if (ret)
		return ret;
	tftkit_shadow_init(&panel->shadow, memory, shape, panel->orientation.transpose);
	panel->can_scroll = panel->controller->scroll_lines &&
			    !device_property_read_bool(drm->dev, "tftkit,no-scroll");

	return drmm_mutex_init(drm, &panel->lock);
}
