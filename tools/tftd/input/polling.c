// SPDX-License-Identifier: GPL-2.0-or-later
#include "polling.h"
#include "canvas.h"
#include "event.h"
#include "module.h"

enum { TOUCH_ENABLE, TOUCH_DISABLE, TOUCH_REGIONDEFAULT };
enum { TOUCH_STATUS, TOUCH_GETX, TOUCH_GETY };
enum { NOTOUCH, TOUCH_PRESSED, TOUCH_RELEASED, TOUCH_MOVING };

/* The release of a press that was read, and then a whole tap. */
#define MAX_UNREAD	3

static struct polling {
	bool disabled;
	int region[REGION_EDGES];
	bool down;			/* a press in the region has not ended */
	struct touch finger;		/* where that is now */
	struct touch unread[MAX_UNREAD];
	int unread_count;
	struct touch read;		/* what goes with the state last returned */
	bool any_read;
} state, saved;

bool polling_point(int *x, int *y)
{
	*x = state.read.x;
	*y = state.read.y;
	return state.any_read;
}

int polling_region_edge(int edge)
{
	return state.region[edge];
}

void polling_set_region_edge(int edge, int position)
{
	state.region[edge] = position;
}

static void set_region(int x1, int y1, int x2, int y2)
{
	state.region[REGION_LEFT] = MIN(x1, x2);
	state.region[REGION_TOP] = MIN(y1, y2);
	state.region[REGION_RIGHT] = MAX(x1, x2);
	state.region[REGION_BOTTOM] = MAX(y1, y2);
}

static void reset_region(void)
{
	set_region(0, 0, canvas.width - 1, canvas.height - 1);
}

static bool in_region(struct touch touch)
{
	return touch.x >= state.region[REGION_LEFT] && touch.x <= state.region[REGION_RIGHT] &&
	       touch.y >= state.region[REGION_TOP] && touch.y <= state.region[REGION_BOTTOM];
}

/* Only the latest tap is kept, so that a program that starts to poll replays no old ones. */
static void press(struct touch touch)
{
	bool release_owed = state.unread_count && state.unread[0].phase == TOUCH_RELEASE;

	state.unread_count = release_owed;
	state.unread[state.unread_count++] = touch;
	state.down = true;
}

static void listen_to_touch(struct touch touch)
{
	if (state.disabled)
		return;

	if (touch.phase == TOUCH_PRESS && in_region(touch)) {
		press(touch);
	} else if (touch.phase == TOUCH_RELEASE && state.down) {
		state.unread[state.unread_count++] = touch;
		state.down = false;
	}
	state.finger = touch;
}

static int next_state(void)
{
	if (state.unread_count) {
		state.read = state.unread[0];
		state.any_read = true;
		state.unread_count--;
		for (int i = 0; i < state.unread_count; i++)
			state.unread[i] = state.unread[i + 1];
		return state.read.phase == TOUCH_PRESS ? TOUCH_PRESSED : TOUCH_RELEASED;
	}
	if (!state.down)
		return NOTOUCH;
	state.read = state.finger;
	return TOUCH_MOVING;
}

static bool run_get(struct call *call)
{
	if (call->args[0].number == TOUCH_STATUS)
		return reply_int(call, next_state());
	return reply_int(call, call->args[0].number == TOUCH_GETX ? state.read.x : state.read.y);
}

static bool run_set(struct call *call)
{
	if (call->args[0].number == TOUCH_REGIONDEFAULT) {
		reset_region();
		return true;
	}
	state.disabled = call->args[0].number == TOUCH_DISABLE;
	state.down = false;
	state.unread_count = 0;
	return true;
}

static bool run_detect_region(struct call *call)
{
	set_region(call->args[0].number, call->args[1].number, call->args[2].number,
		   call->args[3].number);
	return true;
}

static bool start(GError **error)
{
	reset_region();
	touch_listen(listen_to_touch);
	return true;
}

static void save(void)
{
	saved = state;
}

static void finish(bool failed)
{
	if (failed)
		state = saved;
}

static const struct command commands[] = {
	{ "touch_Set", "mode:int(0..2)",
	  "Starts touch_Get afresh (0), turns it off (1), or resets its region (2).", run_set },
	{ "touch_Get", "mode:int(0..2)",
	  "Returns the state (0: none 0, pressed 1, released 2, held 3), its x (1) or its y (2).",
	  run_get },
	{ "touch_DetectRegion", "x1:int y1:int x2:int y2:int",
	  "Makes touch_Get ignore touches that begin outside this rectangle.", run_detect_region },
	{ }
};

static const struct constant constants[] = {
	{ "TOUCH_ENABLE", TOUCH_ENABLE },
	{ "TOUCH_DISABLE", TOUCH_DISABLE },
	{ "TOUCH_REGIONDEFAULT", TOUCH_REGIONDEFAULT },
	{ "TOUCH_STATUS", TOUCH_STATUS },
	{ "TOUCH_GETX", TOUCH_GETX },
	{ "TOUCH_GETY", TOUCH_GETY },
	{ }
};

static const struct module polling_module = {
	.title = "Touch",
	.stage = STAGE_DEVICES,
	.commands = commands,
	.constants = constants,
	.start = start,
	.save = save,
	.finish = finish,
	.turned = reset_region,
};

TFTD_MODULE(polling_module)
