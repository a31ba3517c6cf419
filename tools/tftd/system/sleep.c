// SPDX-License-Identifier: GPL-2.0-or-later
/* sys_Sleep. Only the display sleeps: tftd goes on serving its clients. */
#include "../input/touchscreen.h"
#include "../output/display.h"
#include "module.h"

#define AWAKE		0
#define UNTIL_TOUCHED	(-1)

static int64_t waking_us, saved_us;	/* or one of the two above */
static bool in_batch, dark;
static unsigned int source;

static void wake(void);

static gboolean time_is_up(void *data)
{
	wake();
	return G_SOURCE_REMOVE;
}

/* Whoever touches a dark screen cannot see what is there, so no widget gets that touch. */
static void take_touch(enum touch_phase phase, struct spot spot)
{
	wake();
}

static void listen_to_touch(struct touch touch)
{
	if (touch.phase == TOUCH_PRESS && waking_us != AWAKE)
		wake();
}

static int64_t left_us(void)
{
	return MAX(waking_us - g_get_monotonic_time(), 0);
}

/* The touchscreen is taken at once, so that the same batch cannot also start a calibration. */
static void set_waking(int64_t time_us)
{
	if (time_us != waking_us && (time_us == AWAKE || waking_us == AWAKE))
		touchscreen_grab(time_us == AWAKE ? NULL : take_touch);
	waking_us = time_us;
}

/* Brings the display in line with @waking_us, once it is certain that no batch will undo it. */
static void apply(void)
{
	bool asleep = waking_us != AWAKE;

	if (in_batch)
		return;

	g_clear_handle_id(&source, g_source_remove);
	if (waking_us > 0)
		source = g_timeout_add(left_us() / 1000 + 1, time_is_up, NULL);

	if (dark != asleep)
		display_sleep(asleep);
	dark = asleep;
}

static void wake(void)
{
	int64_t left_s = (left_us() + G_USEC_PER_SEC - 1) / G_USEC_PER_SEC;

	set_waking(AWAKE);
	apply();
	event_publish("wake", (struct event_field[]){ { "seconds", NULL, (double)left_s }, { } });
}

static bool run_sleep(struct call *call)
{
	int64_t seconds = call->args[0].number;

	if (touchscreen_grabbed() && waking_us == AWAKE)
		return fail(call->error,
			    "the display cannot sleep during a calibration or the test pattern");

	set_waking(seconds ? g_get_monotonic_time() + seconds * G_USEC_PER_SEC : UNTIL_TOUCHED);
	apply();
	return reply_int(call, seconds);
}

static bool run_wake(struct call *call)
{
	if (waking_us != AWAKE)
		wake();
	return true;
}

static bool start(GError **error)
{
	touch_listen(listen_to_touch);
	return true;
}

static void stop(void)
{
	g_clear_handle_id(&source, g_source_remove);
}

static void save(void)
{
	saved_us = waking_us;
	in_batch = true;
}

static void finish(bool failed)
{
	in_batch = false;
	if (failed)
		set_waking(saved_us);
	if (waking_us != saved_us)
		apply();
}

static const struct command commands[] = {
	{ "sys_Sleep", "seconds:int(0..65535)",
	  "Darkens the display until a touch, or that long unless 0; returns the seconds at once.",
	  run_sleep },
	{ "wake", "", "Ends sys_Sleep.", run_wake },
	{ }
};

static const struct module sleep_module = {
	.title = "System",
	.stage = STAGE_WIDGETS,	/* so that a failed batch undoes a calibration first */
	.commands = commands,
	.start = start,
	.stop = stop,
	.save = save,
	.finish = finish,
};

TFTD_MODULE(sleep_module)
