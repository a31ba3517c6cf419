// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * The PIXXI's widget lists. A list is a block of the heap: a count, and then for each
 * entry the handle of a widget's RAM, or 0.
 */
#include "../input/polling.h"
#include "heap.h"
#include "module.h"
#include "ram.h"

#include <string.h>

#define EVERY_ENTRY	0xffff
#define NOT_TOUCHED	(-1)

struct list {
	int count;
	uint16_t *entries;
};

/* The entries that a command's first two arguments name, from @first to before @end. */
struct choice {
	struct list list;
	int first, end;
};

static bool list_open(struct list *list, int handle, GError **error)
{
	size_t left = heap_words_left(handle);
	uint16_t *words = left ? heap_words(handle, left, NULL) : NULL;

	*list = (struct list){ 0 };
	if (!words || words[0] != left - 1) {
		fail(error, "%d is not a handle from widget_Create", handle);
		return false;
	}
	*list = (struct list){ words[0], words + 1 };
	return true;
}

static int list_allocate(int count)
{
	int handle = heap_allocate(sizeof(uint16_t) * (count + 1));

	if (handle)
		*heap_words(handle, 1, NULL) = count;
	return handle;
}

/* On failure the choice is empty. */
static bool choose(struct choice *choice, const struct call *call, GError **error)
{
	int index = call->args[1].number;
	bool all = index == -1 || index == EVERY_ENTRY;

	*choice = (struct choice){ 0 };
	if (!list_open(&choice->list, call->args[0].number, error))
		return false;
	if (!all && (index < 0 || index >= choice->list.count))
		return fail(error, "the list has %d entries, so there is no index %d",
			    choice->list.count, index);
	choice->first = all ? 0 : index;
	choice->end = all ? choice->list.count : index + 1;
	return true;
}

static bool choose_one(struct choice *choice, const struct call *call)
{
	if (!choose(choice, call, call->error))
		return false;
	return choice->first == call->args[1].number ||
	       fail(call->error, "the index must be that of one entry, not ALL");
}

/* NULL if the entry is empty, or its RAM has been freed or stops short of @offset. */
static uint16_t *entry_ram(const struct choice *choice, int index, int offset)
{
	int handle = choice->list.entries[index];

	if (!handle || offset < 0 || offset >= WIDGET_WORDS)
		return NULL;
	return heap_words(handle, MAX(offset + 1, WIDGET_LEAST_WORDS), NULL);
}

static bool run_create(struct call *call)
{
	return reply_int(call, list_allocate(call->args[0].number));
}

static bool run_realloc(struct call *call)
{
	int old_handle = call->args[0].number, count = call->args[1].number, handle;
	struct list old, list;

	if (!list_open(&old, old_handle, NULL))
		return reply_int(call, 0);
	handle = list_allocate(count);
	if (list_open(&list, handle, NULL)) {
		memcpy(list.entries, old.entries, sizeof(*old.entries) * MIN(count, old.count));
		heap_free(old_handle);
	}
	return reply_int(call, handle);
}

static bool run_add(struct call *call)
{
	struct choice choice;
	uint16_t *ram;

	if (!choose_one(&choice, call))
		return false;
	ram = heap_words(call->args[2].number, WIDGET_LEAST_WORDS, call->error);
	if (!ram)
		return false;
	choice.list.entries[choice.first] = call->args[2].number;
	/* The manual contradicts itself on this flag. So a host is heard with or without it. */
	ram[WIDGET_FLAGS] |= WIDGET_F_TOUCH_ENABLE;
	return true;
}

static bool run_delete(struct call *call)
{
	struct choice choice;

	if (!choose(&choice, call, call->error))
		return false;
	for (int i = choice.first; i < choice.end; i++)
		choice.list.entries[i] = 0;
	return true;
}

static bool run_get_word(struct call *call)
{
	int offset = call->args[2].number;
	struct choice choice;
	const uint16_t *ram;

	if (!choose_one(&choice, call))
		return false;
	ram = entry_ram(&choice, choice.first, offset);
	if (!ram)
		return fail(call->error, "entry %d has no widget with a word %d", choice.first,
			    offset);
	return reply_int(call, ram[offset]);
}

/* Clears and then sets bits of one word in each entry. Returns whether there was any. */
static bool change(const struct call *call, int offset, int clear, int set)
{
	struct choice choice;
	bool found = false;

	choose(&choice, call, NULL);
	for (int i = choice.first; i < choice.end; i++) {
		uint16_t *ram = entry_ram(&choice, i, offset);

		if (!ram)
			continue;
		ram[offset] = (ram[offset] & ~clear) | set;
		if (offset == WIDGET_XPOS || offset == WIDGET_YPOS)
			ram[WIDGET_FLAGS] |= WIDGET_F_INTERNAL | WIDGET_F_X_SET << offset;
		found = true;
	}
	return found;
}

static bool run_set_word(struct call *call)
{
	return reply_int(call, change(call, call->args[2].number, ~0, call->args[3].number));
}

static bool run_set_position(struct call *call)
{
	change(call, WIDGET_XPOS, ~0, call->args[2].number);
	return reply_int(call, change(call, WIDGET_YPOS, ~0, call->args[3].number));
}

static bool run_set_attributes(struct call *call)
{
	return reply_int(call, change(call, WIDGET_FLAGS, 0, call->args[2].number));
}

static bool run_clear_attributes(struct call *call)
{
	return reply_int(call, change(call, WIDGET_FLAGS, call->args[2].number, 0));
}

static bool run_enable(struct call *call)
{
	return reply_int(call, change(call, WIDGET_FLAGS, WIDGET_F_DISABLED, 0));
}

/* A host that hides a widget usually paints over it too. */
static bool run_disable(struct call *call)
{
	return reply_int(call,
			 change(call, WIDGET_FLAGS, 0, WIDGET_F_DISABLED | WIDGET_F_INTERNAL));
}

static bool touches(const uint16_t *ram, int x, int y)
{
	return ram[WIDGET_FLAGS] & WIDGET_F_TOUCH_ENABLE &&
	       !(ram[WIDGET_FLAGS] & WIDGET_F_DISABLED) &&
	       !box_empty(area_within(ram_area(ram), (struct box){ x, y, 1, 1 }));
}

/* Later entries are usually drawn later, and so lie on top. */
static bool run_touched(struct call *call)
{
	struct choice choice;
	int x, y;

	if (!choose(&choice, call, NULL) || !polling_point(&x, &y))
		return reply_int(call, NOT_TOUCHED);
	for (int i = choice.end - 1; i >= choice.first; i--) {
		const uint16_t *ram = entry_ram(&choice, i, WIDGET_FLAGS);

		if (ram && touches(ram, x, y))
			return reply_int(call, i);
	}
	return reply_int(call, NOT_TOUCHED);
}

#define COUNT	"count:int(0..65535)"
#define ENTRY	"handle:int index:int"
#define VALUE	" value:int(-32768..65535)"

static const struct command commands[] = {
	{ "widget_Create", COUNT, "Makes a list of empty entries; returns its handle, or 0.",
	  run_create },
	{ "widget_Realloc", "handle:int " COUNT,
	  "Resizes a list; returns its new handle, or 0 and leaves it as it was.", run_realloc },
	{ "widget_Add", ENTRY " widget:int",
	  "Puts a widget's RAM into an entry, and lets it be touched.", run_add },
	{ "widget_Delete", ENTRY, "Empties an entry, or ALL.", run_delete },
	{ "widget_Enable", ENTRY, "Undoes widget_Disable; returns 1, or 0 if there is no widget.",
	  run_enable },
	{ "widget_Disable", ENTRY,
	  "Stops a widget, or ALL, from being drawn and touched; returns 1 or 0.", run_disable },
	{ "widget_GetWord", ENTRY " offset:int", "Returns a word of a widget's RAM.",
	  run_get_word },
	{ "widget_SetWord", ENTRY " offset:int" VALUE,
	  "Sets a word in the RAM of a widget, or ALL; returns 1 or 0.", run_set_word },
	{ "widget_SetPosition", ENTRY " x:int(-32768..32767) y:int(-32768..32767)",
	  "Sets where a widget is touched and next drawn; returns 1 or 0.", run_set_position },
	{ "widget_SetAttributes", ENTRY VALUE, "Sets flags of a widget, or ALL; returns 1 or 0.",
	  run_set_attributes },
	{ "widget_ClearAttributes", ENTRY VALUE,
	  "Clears flags of a widget, or ALL; returns 1 or 0.", run_clear_attributes },
	{ "widget_Touched", ENTRY,
	  "Returns the index of this widget, or of the last of ALL, at touch_Get's point; or -1.",
	  run_touched },
	{}
};

static const struct constant constants[] = {
	{ "WIDGET_XPOS", WIDGET_XPOS }, { "WIDGET_YPOS", WIDGET_YPOS },
	{ "WIDGET_WIDTH", WIDGET_WIDTH }, { "WIDGET_HEIGHT", WIDGET_HEIGHT },
	{ "WIDGET_FLAGS", WIDGET_FLAGS }, { "WIDGET_TAG", WIDGET_TAG },
	{ "WIDGET_TAG2", WIDGET_TAG2 }, { "WIDGET_VAL1", WIDGET_VAL1 },
	{ "WIDGET_F_TOUCH_ENABLE", WIDGET_F_TOUCH_ENABLE },
	{ "WIDGET_F_INITIALISED", WIDGET_F_INITIALISED },
	{ "WIDGET_F_UNDRAW_ONLY", WIDGET_F_UNDRAW_ONLY },
	{}
};

static const struct module lists = {
	.title = "PIXXI widgets",
	.stage = STAGE_DRAWING,
	.commands = commands,
	.constants = constants,
};

TFTD_MODULE(lists)
