// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The repair pass. Only changes are sent, so whatever the panel loses or mishears
 * would stay wrong. A pass sends the settings and the picture again, in steps so
 * short that updates pass between them. To a sound panel it changes nothing.
 */
#include <linux/module.h>

#include "tftkit_panel.h"

/* What MIPI DCS asks after sleep out, whether or not the controller slept. */
#define REPEAT_WAIT_MS	5U
#define STEP_GAP_MS	8
#define RETRY_MS	200U

static bool repair_settings = true;
module_param(repair_settings, bool, 0644);
MODULE_PARM_DESC(repair_settings, "A repair pass also repeats the start-up commands (default on)");

static bool repair_waits;
module_param(repair_waits, bool, 0644);
MODULE_PARM_DESC(repair_waits, "Updates wait out the pauses of those commands (default off)");

/*
 * A controller that had lost its settings needs the whole pause, so the pass
 * itself keeps to it. Updates do not: any that such a controller misses are in
 * the picture that follows.
 */
static void pause_after_command(struct tftkit_panel *panel, unsigned int ms)
{
	panel->power.settled = ktime_add_ms(ktime_get(), ms);
	panel->repair.due = panel->power.settled;
	tftkit_wait_ms(READ_ONCE(repair_waits) ? ms : min(ms, REPEAT_WAIT_MS));
}

static void leave_gap(struct tftkit_repair *repair)
{
	repair->due = repair->urgent ? 0 : ktime_add_ms(ktime_get(), STEP_GAP_MS);
}

/*
 * Sends one command of a controller that the driver knows. Of a description it sends
 * all up to the next pause, since such a run may lie between two keys.
 */
static int send_settings(struct tftkit_panel *panel)
{
	const struct tftkit_script *script = &panel->script;
	unsigned int next = panel->repair.next, wait_ms = 0;
	unsigned int end = panel->controller->generic ? script->length : next + 1;
	int ret = 0;

	for (; next < end && !wait_ms; next++) {
		const struct tftkit_command *command = &script->commands[next];

		if (!ret && tftkit_script_is_unseen(panel, next))
			ret = tftkit_send_command(panel, command);
		wait_ms = command->wait_ms;
	}

	/* Even after an error: the command may have got through. */
	if (wait_ms)
		pause_after_command(panel, wait_ms);
	else
		leave_gap(&panel->repair);
	if (!ret)
		panel->repair.next = next;
	return ret;
}

/* One piece's worth of the controller's lines, or one line. */
static int send_strip(struct tftkit_panel *panel)
{
	const struct tftkit_controller *c = panel->controller;
	unsigned int from = panel->repair.next;
	unsigned int to = min_t(u32, from + max(panel->bus.piece_pixels / c->columns, 1U),
				c->lines);
	struct tftkit_rect rows = { 0, from, c->columns, to };
	struct tftkit_rect columns = { from, 0, to, c->columns };
	int ret;

	ret = tftkit_flush_window(panel, panel->orientation.transpose ? columns : rows);
	if (!ret)
		panel->repair.next = to;
	leave_gap(&panel->repair);
	return ret;
}

static int send_display_on(struct tftkit_panel *panel)
{
	int ret = tftkit_bus_command(&panel->bus, panel->controller->dialect->display_on, NULL, 0);

	pause_after_command(panel, TFTKIT_DISPLAY_ON_MS);
	return ret;
}

static void enter(struct tftkit_repair *repair, enum tftkit_repair_stage stage)
{
	repair->stage = stage;
	repair->next = 0;
}

static int advance(struct tftkit_panel *panel)
{
	struct tftkit_repair *repair = &panel->repair;
	int ret = 0;

	switch (repair->stage) {
	case TFTKIT_REPAIR_SETTINGS:
		ret = send_settings(panel);
		/* A description may set a window of its own. */
		tftkit_bus_forget_window(&panel->bus);
		if (repair->next == panel->script.length)
			enter(repair, TFTKIT_REPAIR_SCROLL);
		break;
	case TFTKIT_REPAIR_SCROLL:
		tftkit_bus_forget_window(&panel->bus);
		if (panel->can_scroll) {
			panel->bus.scroll_unknown = true;
			ret = tftkit_flush_scroll(panel);
		}
		if (!ret)
			enter(repair, TFTKIT_REPAIR_PICTURE);
		break;
	case TFTKIT_REPAIR_PICTURE:
		ret = send_strip(panel);
		if (repair->next == panel->controller->lines)
			enter(repair, TFTKIT_REPAIR_DISPLAY_ON);
		break;
	case TFTKIT_REPAIR_DISPLAY_ON:
		/* Last, so that a panel that was reset never shows its noise. */
		ret = send_display_on(panel);
		if (!ret)
			enter(repair, TFTKIT_REPAIR_IDLE);
		break;
	case TFTKIT_REPAIR_IDLE:
		break;
	}
	return ret;
}

/* Whether a pass brings back a panel that was reset. */
bool tftkit_repair_revives(void)
{
	return READ_ONCE(repair_settings);
}

void tftkit_repair_begin(struct tftkit_panel *panel, bool urgent)
{
	struct tftkit_repair *repair = &panel->repair;

	enter(repair, tftkit_repair_revives() ? TFTKIT_REPAIR_SETTINGS : TFTKIT_REPAIR_SCROLL);
	repair->urgent = urgent;
	repair->due = 0;
	repair->retry_ms = 0;
}

/* Takes the next step of the pass, which must be due. */
void tftkit_repair_step(struct tftkit_panel *panel)
{
	struct tftkit_repair *repair = &panel->repair;

	lockdep_assert_held(&panel->bus.lock);

	if (advance(panel)) {
		repair->retry_ms = clamp(2 * repair->retry_ms, RETRY_MS, TFTKIT_LAST_RETRY_MS);
		repair->due = ktime_add_ms(max(ktime_get(), repair->due), repair->retry_ms);
		return;
	}

	repair->retry_ms = 0;
	if (repair->stage == TFTKIT_REPAIR_IDLE) {
		atomic64_inc(&panel->counts.repairs);
		panel->bus.failing = false;
	}
}
