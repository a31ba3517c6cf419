// SPDX-License-Identifier: GPL-2.0-or-later
/* Looks after a lit panel: times the repair passes, and asks whether it still runs. */
#include <linux/cleanup.h>
#include <linux/module.h>

#include <video/mipi_display.h>

#include "tftkit_panel.h"

#define POWER_MODE_AWAKE	BIT(4)
#define POWER_MODE_DISPLAY_ON	BIT(2)
#define POWER_MODE_ZEROS	GENMASK(1, 0)
#define POWER_MODE_RUNNING	(POWER_MODE_AWAKE | POWER_MODE_DISPLAY_ON)

#define CONFIRMING_READS	4
#define LONGEST_SLEEP_MS	(3600 * MSEC_PER_SEC)

static BLOCKING_NOTIFIER_HEAD(period_watchers);

static int set_period(const char *text, const struct kernel_param *param)
{
	int ret = param_set_uint(text, param);

	if (!ret)
		blocking_notifier_call_chain(&period_watchers, 0, NULL);
	return ret;
}

static const struct kernel_param_ops period_ops = {
	.set = set_period,
	.get = param_get_uint,
};

static unsigned int repair_s = 60;
module_param_cb(repair_s, &period_ops, &repair_s, 0644);
MODULE_PARM_DESC(repair_s, "Seconds from one repair pass to the next; 0 for none (default 60)");

static unsigned int check_s = 1;
module_param_cb(check_s, &period_ops, &check_s, 0644);
MODULE_PARM_DESC(check_s, "Seconds between reads of a panel's state; 0 for none (default 1)");

static ktime_t period_after(ktime_t since, unsigned int seconds)
{
	return seconds ? ktime_add(since, ktime_set(seconds, 0)) : KTIME_MAX;
}

static ktime_t check_due(const struct tftkit_panel *panel)
{
	const struct tftkit_watch *watch = &panel->watch;
	unsigned int seconds = READ_ONCE(check_s);

	if (!seconds || !panel->bus.readable || (watch->mute && !watch->check_now))
		return KTIME_MAX;
	return max(panel->power.settled,
		   watch->check_now ? 0 : period_after(watch->checked, seconds));
}

static ktime_t repair_due(const struct tftkit_panel *panel)
{
	if (panel->repair.stage != TFTKIT_REPAIR_IDLE)
		return panel->repair.due;
	return max(panel->power.settled, period_after(panel->watch.repaired, READ_ONCE(repair_s)));
}

/* Returns whether the panel says that it runs, or an error. */
static int is_running(struct tftkit_panel *panel)
{
	u8 mode;
	int ret;

	ret = tftkit_bus_read(&panel->bus, MIPI_DCS_GET_POWER_MODE, &mode, 1);
	return ret ?: (mode & (POWER_MODE_RUNNING | POWER_MODE_ZEROS)) == POWER_MODE_RUNNING;
}

/* Noise must neither make a floating line pass for a panel, nor a sound panel blink. */
static int is_surely_running(struct tftkit_panel *panel)
{
	int usual = panel->watch.answers && !panel->watch.lost, reads = CONFIRMING_READS, ret;

	do
		ret = is_running(panel);
	while (ret == !usual && --reads);
	return ret;
}

/*
 * It may be only the reads that fail, so a sound panel is made to blink just once.
 * Passes go on reviving it after that, unless they leave the settings out.
 */
static void revive(struct tftkit_panel *panel)
{
	if (!panel->watch.lost) {
		panel->watch.lost = true;
		atomic64_inc(&panel->counts.resets);
		dev_notice_ratelimited(panel->drm.dev,
				       "the panel was reset or lost power; restarting it\n");
		tftkit_flush_restart(panel);
	} else if (!tftkit_repair_revives()) {
		tftkit_flush_restart(panel);
	} else if (panel->repair.stage == TFTKIT_REPAIR_IDLE) {
		tftkit_repair_begin(panel, true);
	}
}

/* Silence counts only from a panel that has answered before: its data output may be unwired. */
static void check(struct tftkit_panel *panel)
{
	struct tftkit_watch *watch = &panel->watch;
	int running = is_surely_running(panel);

	watch->check_now = false;
	watch->checked = ktime_get();
	watch->mute = !running && !watch->answers;

	if (running > 0) {
		watch->answers = true;
		/* Its power may have come back in the middle of the start-up. */
		if (watch->lost)
			tftkit_repair_begin(panel, true);
		watch->lost = false;
	} else if (!running && watch->answers) {
		revive(panel);
	}
}

/* One that stays silent is revived once in each period, and no faster. */
static void check_soon(struct tftkit_watch *watch)
{
	watch->check_now = !watch->lost;
}

static void repair(struct tftkit_panel *panel)
{
	if (panel->repair.stage == TFTKIT_REPAIR_IDLE) {
		panel->watch.repaired = ktime_get();
		tftkit_repair_begin(panel, false);
	}
	tftkit_repair_step(panel);

	/* Before its display on can hide a reset within the pass; after it, for a late starter. */
	if (panel->repair.stage == TFTKIT_REPAIR_DISPLAY_ON ||
	    panel->repair.stage == TFTKIT_REPAIR_IDLE)
		check_soon(&panel->watch);
}

static void sleep_until(struct tftkit_watch *watch, ktime_t due)
{
	unsigned int ms;

	if (due == KTIME_MAX)
		return;

	/* A timer may be late by an eighth of its time, so a long sleep ends that much early. */
	ms = clamp_t(s64, ktime_ms_delta(due, ktime_get()) + 1, 0, LONGEST_SLEEP_MS);
	if (ms > 2 * MSEC_PER_SEC)
		ms -= ms / 8;
	queue_delayed_work(system_unbound_wq, &watch->work, msecs_to_jiffies(ms));
}

static void watch_worker(struct work_struct *work)
{
	struct tftkit_panel *panel = container_of(work, struct tftkit_panel, watch.work.work);

	guard(mutex)(&panel->bus.lock);

	if (panel->power.state != TFTKIT_LIT)
		return;

	if (check_due(panel) <= ktime_get())
		check(panel);
	else if (repair_due(panel) <= ktime_get())
		repair(panel);
	sleep_until(&panel->watch, min(check_due(panel), repair_due(panel)));
}

/* For a panel that has just been set up, sent a whole picture and lit. Blanking ends it. */
void tftkit_watch_start(struct tftkit_panel *panel)
{
	struct tftkit_watch *watch = &panel->watch;

	lockdep_assert_held(&panel->bus.lock);

	panel->repair.stage = TFTKIT_REPAIR_IDLE;
	watch->repaired = ktime_get();
	check_soon(watch);
	mod_delayed_work(system_unbound_wq, &watch->work, 0);
}

static int period_changed(struct notifier_block *notifier, unsigned long action, void *data)
{
	struct tftkit_watch *watch = container_of(notifier, struct tftkit_watch, notifier);

	mod_delayed_work(system_unbound_wq, &watch->work, 0);
	return NOTIFY_DONE;
}

static void stop_for_good(void *data)
{
	struct tftkit_watch *watch = data;

	blocking_notifier_chain_unregister(&period_watchers, &watch->notifier);
	cancel_delayed_work_sync(&watch->work);
}

int tftkit_watch_init(struct tftkit_panel *panel)
{
	struct tftkit_watch *watch = &panel->watch;

	INIT_DELAYED_WORK(&watch->work, watch_worker);
	watch->notifier.notifier_call = period_changed;
	return blocking_notifier_chain_register(&period_watchers, &watch->notifier) ?:
	       devm_add_action_or_reset(panel->drm.dev, stop_for_good, watch);
}
