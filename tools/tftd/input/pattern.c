// SPDX-License-Identifier: GPL-2.0-or-later
/* Covers the picture with the test pattern, and tells where its targets are touched. */
#include "../output/display.h"
#include "module.h"
#include "pattern.h"
#include "touchscreen.h"

#include <math.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>

/* For the last touch to be seen on the glass. */
#define LINGER_MS	1500

static struct pattern pattern;
static bool running, ran_before_batch;
static unsigned int patience_ms, timer;
/* A command takes effect after its batch, which may yet fail. */
static unsigned int pending, pending_before_batch;

static void draw(cairo_t *cr)
{
	pattern_draw(cr, &pattern);
}

static void conclude(const char *result)
{
	g_clear_handle_id(&timer, g_source_remove);
	g_clear_handle_id(&pending, g_source_remove);
	running = false;
	touchscreen_grab(NULL);
	display_uncover();
	event_publish("pattern", (struct event_field[]){ { "result", result }, { } });
}

static gboolean time_is_up(void *data)
{
	conclude(pattern.touched == PATTERN_TARGETS ? "done" : "timeout");
	return G_SOURCE_REMOVE;
}

static void show(void)
{
	bool done = pattern.touched == PATTERN_TARGETS;
	struct spot at;

	display_cover(draw);
	g_clear_handle_id(&timer, g_source_remove);
	timer = g_timeout_add(done ? LINGER_MS : patience_ms, time_is_up, NULL);
	if (done || !pattern.has_targets)
		return;

	at = pattern_target(pattern.touched);
	event_publish("target", (struct event_field[]){
		{ "x", NULL, at.x }, { "y", NULL, at.y }, { } });
}

static struct spot to_pixel(struct spot spot)
{
	int width = canvas_output()->width, height = canvas_output()->height;

	return (struct spot){ floor(CLAMP(spot.x * width, 0, width - 1)),
			      floor(CLAMP(spot.y * height, 0, height - 1)) };
}

static void record(struct spot reading)
{
	struct spot target = pattern_target(pattern.touched), raw = to_pixel(reading);
	struct spot hit = to_pixel(touchscreen_corrected(reading));

	pattern.hits[pattern.touched++] = hit;
	event_publish("hit", (struct event_field[]){
		{ "target_x", NULL, target.x }, { "target_y", NULL, target.y },
		{ "x", NULL, hit.x }, { "y", NULL, hit.y },
		{ "raw_x", NULL, raw.x }, { "raw_y", NULL, raw.y }, { } });
	show();
}

static void take_touch(enum touch_phase phase, struct spot spot)
{
	static struct spot sum;
	static int count;

	if (phase == TOUCH_PRESS) {
		sum = spot;
		count = 1;
	} else if (phase == TOUCH_MOVE) {
		sum = (struct spot){ sum.x + spot.x, sum.y + spot.y };
		count++;
	} else if (pattern.has_targets && pattern.touched < PATTERN_TARGETS) {
		record((struct spot){ sum.x / count, sum.y / count });
	}
}

static gboolean begin(void *data)
{
	pending = 0;
	show();
	return G_SOURCE_REMOVE;
}

static gboolean end(void *data)
{
	conclude("stopped");
	return G_SOURCE_REMOVE;
}

/* As /sys/dev/char names it. */
static bool reply_touchscreen(struct call *call)
{
	g_autofree char *numbers = NULL;
	struct stat status;

	if (!pattern.has_targets || fstat(touchscreen_fd(), &status))
		return reply_text(call, "none");
	numbers = g_strdup_printf("%u:%u", major(status.st_rdev), minor(status.st_rdev));
	return reply_text(call, numbers);
}

static bool run_pattern(struct call *call)
{
	if (!display_exists())
		return fail(call->error, "there is no display on which to show the test pattern");
	if (touchscreen_grabbed())
		return fail(call->error, running ? "the test pattern is already shown" :
			    "the display is asleep or being calibrated; wake it first, or wait");

	pattern = (struct pattern){ .has_targets = touchscreen_exists() };
	patience_ms = call->args[0].number * 1000;
	running = true;
	touchscreen_grab(take_touch);
	pending = g_timeout_add(0, begin, NULL);
	return reply_int(call, canvas_output()->width) &&
	       reply_int(call, canvas_output()->height) && reply_touchscreen(call);
}

static bool run_stop(struct call *call)
{
	if (running) {
		g_clear_handle_id(&pending, g_source_remove);
		pending = g_timeout_add(0, end, NULL);
	}
	return true;
}

static void save(void)
{
	ran_before_batch = running;
	pending_before_batch = pending;
}

static void finish(bool failed)
{
	if (!failed || pending == pending_before_batch)
		return;

	g_clear_handle_id(&pending, g_source_remove);
	running = ran_before_batch;
	if (!running)
		touchscreen_grab(NULL);
	else if (!timer)
		pending = g_timeout_add(0, begin, NULL);
}

static void stop(void)
{
	g_clear_handle_id(&timer, g_source_remove);
	g_clear_handle_id(&pending, g_source_remove);
}

static const struct command commands[] = {
	{ "pattern", "seconds:int(1..3600)",
	  "Shows the test pattern until its targets are touched, or none is for that long; returns the width, the height and the touchscreen's MAJOR:MINOR, or none.",
	  run_pattern },
	{ "pattern_stop", "", "Ends the test pattern.", run_stop },
	{ }
};

static const struct module pattern_module = {
	.title = "Touch",
	.stage = STAGE_DRAWING,
	.commands = commands,
	.stop = stop,
	.save = save,
	.finish = finish,
};

TFTD_MODULE(pattern_module)
