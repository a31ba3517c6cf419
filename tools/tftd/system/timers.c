// SPDX-License-Identifier: GPL-2.0-or-later
/* Nothing ticks: a timer is a deadline, and the loop sleeps until the earliest. */
#include "timers.h"
#include "event.h"
#include "module.h"

#include <string.h>

#define US_PER_MS	1000
#define STOPPED		0

static int64_t started_us, deadlines_us[TIMER_COUNT], saved_us[TIMER_COUNT];
static GSource *alarm_source;

static int earliest(void)
{
	int first = -1;

	for (int i = 0; i < TIMER_COUNT; i++)
		if (deadlines_us[i] != STOPPED &&
		    (first < 0 || deadlines_us[i] < deadlines_us[first]))
			first = i;
	return first;
}

static void set_alarm(void)
{
	int first = earliest();

	g_source_set_ready_time(alarm_source, first < 0 ? -1 : deadlines_us[first]);
}

static gboolean expire(GSource *source, GSourceFunc callback, void *data)
{
	int timer = earliest();

	/* A command earlier in this turn of the loop may have changed it. */
	if (timer >= 0 && !timer_left_ms(timer)) {
		deadlines_us[timer] = STOPPED;
		event_publish("timer", (struct event_field[]){ { "timer", NULL, timer }, { } });
	}
	set_alarm();
	return G_SOURCE_CONTINUE;
}

uint32_t timers_uptime_ms(void)
{
	return (g_get_monotonic_time() - started_us) / US_PER_MS;
}

int timer_left_ms(int timer)
{
	int64_t left_us = deadlines_us[timer] - g_get_monotonic_time();

	return left_us > 0 ? (int)((left_us + US_PER_MS - 1) / US_PER_MS) : 0;
}

void timer_set_ms(int timer, int ms)
{
	deadlines_us[timer] = ms ? g_get_monotonic_time() + (int64_t)ms * US_PER_MS : STOPPED;
	set_alarm();
}

static bool run_set(struct call *call)
{
	timer_set_ms(call->args[0].number, call->args[1].number);
	return true;
}

static bool run_get(struct call *call)
{
	return reply_int(call, timer_left_ms(call->args[0].number));
}

static bool run_uptime(struct call *call)
{
	return reply_int(call, timers_uptime_ms() >> call->command->data & UINT16_MAX);
}

static bool start(GError **error)
{
	static GSourceFuncs functions = { .dispatch = expire };

	started_us = g_get_monotonic_time();
	alarm_source = g_source_new(&functions, sizeof(*alarm_source));
	g_source_attach(alarm_source, NULL);
	return true;
}

static void stop(void)
{
	g_source_destroy(alarm_source);
	g_source_unref(alarm_source);
}

static void save(void)
{
	memcpy(saved_us, deadlines_us, sizeof(saved_us));
}

static void finish(bool failed)
{
	if (!failed)
		return;
	memcpy(deadlines_us, saved_us, sizeof(deadlines_us));
	set_alarm();
}

static const struct command commands[] = {
	{ "sys_SetTimer", "timer:int(0..7) ms:int(0..65535)",
	  "Starts a timer, which sends an event when it has counted down; 0 stops it.", run_set },
	{ "sys_GetTimer", "timer:int(0..7)", "Returns the milliseconds that a timer has left.",
	  run_get },
	{ "sys_T", "", "Returns the low 16 bits of the milliseconds since tftd started.",
	  run_uptime, 0 },
	{ "sys_T_HI", "", "Returns the 16 bits above those of sys_T.", run_uptime, 16 },
	{ }
};

static const struct constant constants[] = {
	{ "TIMER0", 0 }, { "TIMER1", 1 }, { "TIMER2", 2 }, { "TIMER3", 3 },
	{ "TIMER4", 4 }, { "TIMER5", 5 }, { "TIMER6", 6 }, { "TIMER7", 7 },
	{ }
};

static const struct module timers_module = {
	.title = "System",
	.stage = STAGE_DEVICES,
	.commands = commands,
	.constants = constants,
	.start = start,
	.stop = stop,
	.save = save,
	.finish = finish,
};

TFTD_MODULE(timers_module)
