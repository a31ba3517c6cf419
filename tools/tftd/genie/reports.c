// SPDX-License-Identifier: GPL-2.0-or-later
/* The frames that go to the host, and the commands by which clients take part. */
#include <string.h>

#include "genie.h"
#include "serial.h"

#define CODE_BACKSPACE	0x08
#define CODE_ENTER	0x0d
#define CODE_CLEAR	0x7f

static bool linked, quiet;

/* In a batch: its frames so far, which go out only if it succeeds. */
static GPtrArray *held;

/* The latest change of an object that reports when the finger lifts. */
static struct change {
	bool waiting;
	int type, index;
	uint16_t value;
} change, saved_change;

/* The last byte of @frame is for the checksum. */
static void send_frame(uint8_t *frame, size_t size)
{
	frame[size - 1] = genie_checksum(frame, size - 1);
	if (held)
		g_ptr_array_add(held, g_byte_array_append(g_byte_array_new(), frame, size));
	else
		serial_send(frame, size);
}

void report_value(enum frame_code code, int type, int index, uint16_t value)
{
	uint8_t frame[] = { code, type, index, value >> 8, value & UINT8_MAX, 0 };

	send_frame(frame, sizeof(frame));
}

static void report_change(void)
{
	if (change.waiting)
		report_value(FRAME_EVENT, change.type, change.index, change.value);
	change.waiting = false;
}

/* Returns -1 for a key that has none. */
static int key_code(const struct object *object, const char *key)
{
	static const struct constant usual[] = {
		{ "backspace", CODE_BACKSPACE }, { "enter", CODE_ENTER }, { "clear", CODE_CLEAR },
	};
	gpointer code;

	if (object->codes && g_hash_table_lookup_extended(object->codes, key, NULL, &code))
		return GPOINTER_TO_INT(code);
	for (size_t i = 0; i < G_N_ELEMENTS(usual); i++)
		if (g_str_equal(key, usual[i].name))
			return usual[i].value;
	if (g_utf8_strlen(key, -1) == 1 && g_utf8_get_char(key) <= UINT16_MAX)
		return (int)g_utf8_get_char(key);

	serial_log("Keyboard%d: the key '%s' has no code; give it one in 'codes'", object->index,
		   key);
	return -1;
}

/* Of the several things that one tap does to a widget, the one that the host is to hear of. */
static bool is_reported(const struct object *object, const char *action)
{
	const struct item *item = object->item;
	const struct widget_class *class = item->widget.class;
	bool momentary = g_str_equal(class->name, "button");

	if (!class->touch || (momentary && object->report != REPORT_CHANGE))
		return g_str_equal(action, "click");
	if (item->next_in_group && item->widget.value == 0)
		return false;
	return g_str_equal(action, "change") || g_str_equal(action, "key");
}

static void touched(const struct item *item, const char *action, const char *text)
{
	struct object *object = g_hash_table_lookup(genie_project()->by_item, item);

	if (!object)
		return;
	if (genie_types[object->type].role == ROLE_KEYS) {
		int code = key_code(object, text);

		if (code < 0)
			return;
		object->last = code;
	}
	if (object->report == REPORT_NEVER || !is_reported(object, action))
		return;

	if (change.type != object->type || change.index != object->index)
		report_change();
	change = (struct change){ true, object->type, object->index,
				  object_read(object, object->type) };
	if (object->report != REPORT_RELEASE)
		report_change();
}

static void finger(struct touch touch)
{
	if (touch.phase == TOUCH_RELEASE)
		report_change();
}

static void shown(const struct form *form)
{
	guint index = 0;

	pins_watch(true);
	if (quiet || !genie_project()->form_events)
		return;
	report_change();
	g_ptr_array_find(view.screen->forms, form, &index);
	report_value(FRAME_EVENT, OBJECT_FORM, (int)index, 0);
}

bool show_quietly(const struct form *form, GError **error)
{
	bool good;

	quiet = true;
	good = command_run(NULL, (char *[]){ "show", (char *)form->name, NULL }, NULL, error);
	quiet = false;
	return good;
}

void reports_start(void)
{
	static const struct watcher watcher = { touched, shown };

	linked = true;
	view_watcher = &watcher;
	touch_listen(finger);
	pins_watch(true);
}

void reports_stop(void)
{
	linked = false;
	view_watcher = NULL;
	change.waiting = false;
	pins_watch(false);
}

void magic_publish(int index, bool words, const uint8_t *bytes, size_t size)
{
	g_autoptr(GString) data = g_string_new("");

	while (size--)
		g_string_append_printf(data, "%02x", *bytes++);
	event_publish("magic", (struct event_field[]){
		{ "index", NULL, index }, { "items", words ? "words" : "bytes" },
		{ "data", data->str }, { }
	});
}

static bool send_magic(struct call *call)
{
	int item_bytes = call->args[1].number + 1, size = call->args[2].number;
	uint8_t frame[MAX_FRAME_BYTES] = {
		item_bytes == 2 ? FRAME_REPORT_WORDS : FRAME_REPORT_BYTES, call->args[0].number,
		size / item_bytes,
	};
	const struct project *project = genie_project();

	if (!linked)
		return fail(call->error, "magic needs tftd to be started with --protocol genie");
	if (size % item_bytes)
		return fail(call->error, "words have four hexadecimal digits each");
	if (size / item_bytes > GENIE_MAX_ITEMS)
		return fail(call->error, "a magic frame has up to %d items, not %d",
			    GENIE_MAX_ITEMS, size / item_bytes);
	if (project && size > project->magic_limit)
		return fail(call->error, "%d bytes are more than the screen file's magic-limit, %d",
			    size, project->magic_limit);

	if (size)
		memcpy(frame + HEADER_BYTES, call->args[2].bytes, size);
	send_frame(frame, HEADER_BYTES + size + 1);
	return true;
}

static void reply_object(struct call *call, const struct object *object)
{
	g_autofree char *name = NULL;

	name = g_strdup_printf("%s%d", genie_types[object->type].name, object->index);
	reply_text(call, name);
}

static bool list_objects(struct call *call)
{
	const struct project *project = genie_project();
	const struct object *first;
	const struct item *item;

	if (!project)
		return fail(call->error, "no screen file is loaded; use 'load FILE'");
	item = screen_item(view.screen, call->args[0].text, call->error);
	if (!item)
		return false;

	first = g_hash_table_lookup(project->by_item, item);
	if (first)
		reply_object(call, first);
	for (guint i = 0; i < project->objects->len; i++) {
		const struct object *object = project->objects->pdata[i];

		if (object->item == item && object != first)
			reply_object(call, object);
	}
	return true;
}

static void save(void)
{
	held = g_ptr_array_new_with_free_func((GDestroyNotify)g_byte_array_unref);
	saved_change = change;
}

static void finish(bool failed)
{
	g_autoptr(GPtrArray) frames = g_steal_pointer(&held);

	if (failed)
		change = saved_change;
	for (guint i = 0; !failed && i < frames->len; i++) {
		const GByteArray *frame = frames->pdata[i];

		serial_send(frame->data, frame->len);
	}
}

static const struct command commands[] = {
	{ "genie", "name:text",
	  "Returns the Genie objects that a widget is; its events come from the first.",
	  list_objects },
	{ "magic", "index:int(0..255) items:bytes|words data:bytes",
	  "Sends the Genie host a magic report; words have their high byte first.", send_magic },
	{ }
};

static const struct module genie_module = {
	.title = "ViSi-Genie",
	.stage = STAGE_FRONT_END,
	.commands = commands,
	.save = save,
	.finish = finish,
};

TFTD_MODULE(genie_module);
