// SPDX-License-Identifier: GPL-2.0-or-later
#include "canvas.h"
#include "event.h"
#include "module.h"

#define MAX_LISTENERS	8

static const char * const phase_names[] = { "press", "move", "release" };

static void (*touch_listeners[MAX_LISTENERS + 1])(struct touch touch);
static void (*event_listeners[MAX_LISTENERS + 1])(const char *words, const char *json);

/* In a batch: the two forms of each event so far, which go out only if it succeeds. */
static GPtrArray *held;

void touch_listen(void (*listener)(struct touch touch))
{
	static int count;

	g_assert(count < MAX_LISTENERS);
	touch_listeners[count++] = listener;
}

void event_listen(void (*listener)(const char *words, const char *json))
{
	static int count;

	g_assert(count < MAX_LISTENERS);
	event_listeners[count++] = listener;
}

static void deliver(const char *words, const char *json)
{
	for (int i = 0; event_listeners[i]; i++)
		event_listeners[i](words, json);
}

void event_publish(const char *type, const struct event_field *fields)
{
	g_autoptr(GString) words = g_string_new(type);
	g_autoptr(GString) json = g_string_new("{\"type\":");

	json_append(json, type);
	for (; fields->key; fields++) {
		g_string_append_c(words, ' ');
		g_string_append_printf(json, ",\"%s\":", fields->key);
		if (fields->text) {
			words_append(words, fields->text);
			json_append(json, fields->text);
		} else {
			real_append(words, fields->number);
			real_append(json, fields->number);
		}
	}
	g_string_append_c(json, '}');

	if (held) {
		g_ptr_array_add(held, g_strdup(words->str));
		g_ptr_array_add(held, g_strdup(json->str));
	} else {
		deliver(words->str, json->str);
	}
}

void touch_publish(struct touch touch)
{
	const struct event_field fields[] = {
		{ "phase", phase_names[touch.phase] }, { "x", NULL, touch.x },
			{ "y", NULL, touch.y }, { }
	};

	event_publish("touch", fields);
	for (int i = 0; touch_listeners[i]; i++)
		touch_listeners[i](touch);
}

static void hold(void)
{
	held = g_ptr_array_new_with_free_func(g_free);
}

static void release(bool failed)
{
	g_autoptr(GPtrArray) events = g_steal_pointer(&held);

	for (guint i = 0; !failed && i < events->len; i += 2)
		deliver(events->pdata[i], events->pdata[i + 1]);
}

static bool inject(struct call *call)
{
	touch_publish((struct touch) {
		call->args[0].number, CLAMP(call->args[1].number, 0, canvas.width - 1),
		CLAMP(call->args[2].number, 0, canvas.height - 1)
	});
	return true;
}

static const struct command commands[] = {
	{ "inject", "phase:press|move|release x:int y:int", "Acts as a finger would.", inject },
	{ }
};

static const struct module event_module = {
	.title = "Service",
	.stage = STAGE_FRONT_END,
	.commands = commands,
	.save = hold,
	.finish = release,
};

TFTD_MODULE(event_module);
