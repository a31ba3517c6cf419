// SPDX-License-Identifier: GPL-2.0-or-later
/* The img_ commands that read and change a list's entries. */
#include "image_list.h"

#include "../input/polling.h"
#include "heap.h"
#include "module.h"

struct image_span image_list_span(const struct call *call)
{
	int handle = call->args[0].number, index = call->args[1].number;
	uint16_t *list = heap_words(handle, LIST_HEADER_WORDS, NULL);
	struct image_span span = { .all = (uint16_t)index == ALL_IMAGES };

	if (!list || list[LIST_ENTRY_WORDS] != IMAGE_WORDS ||
	    !heap_words(handle, LIST_HEADER_WORDS + list[LIST_COUNT] * IMAGE_WORDS, NULL) ||
	    (!span.all && index >= list[LIST_COUNT]))
		return span;

	span.list = list;
	span.first = span.all ? 0 : index;
	span.end = span.all ? list[LIST_COUNT] : index + 1;
	return span;
}

static bool change_flags(struct call *call, uint16_t clear, uint16_t set)
{
	struct image_span span = image_list_span(call);

	for (int i = span.first; i < span.end; i++) {
		uint16_t *flags = &image_entry(span, i)[IMAGE_FLAGS];

		*flags = (*flags & ~clear) | set;
	}
	return reply_int(call, !!span.list);
}

static uint16_t flags_of(const struct call *call)
{
	return call->command->data ?: call->args[2].number;
}

static bool run_set_flags(struct call *call)
{
	return change_flags(call, 0, flags_of(call));
}

static bool run_clear_flags(struct call *call)
{
	return change_flags(call, flags_of(call), 0);
}

static bool run_shade(struct call *call)
{
	return change_flags(call, I_DARKEN | I_LIGHTEN, flags_of(call));
}

static bool run_set_position(struct call *call)
{
	struct image_span span = image_list_span(call);

	for (int i = span.first; i < span.end; i++) {
		uint16_t *entry = image_entry(span, i);

		if (!(entry[IMAGE_FLAGS] & I_X_LOCK))
			entry[IMAGE_XPOS] = call->args[2].number;
		if (!(entry[IMAGE_FLAGS] & I_Y_LOCK))
			entry[IMAGE_YPOS] = call->args[3].number;
	}
	return reply_int(call, !!span.list);
}

static bool run_set_word(struct call *call)
{
	struct image_span span = image_list_span(call);

	for (int i = span.first; i < span.end; i++)
		image_entry(span, i)[call->args[2].number] = call->args[3].number;
	return reply_int(call, !!span.list);
}

static bool run_get_word(struct call *call)
{
	struct image_span span = image_list_span(call);

	if (!span.list || span.all)
		return fail(call->error, "%d is no list with an image %d", call->args[0].number,
			    call->args[1].number);
	return reply_int(call, image_entry(span, span.first)[call->args[2].number]);
}

static bool covers(const uint16_t *entry, int x, int y)
{
	x -= (int16_t)entry[IMAGE_XPOS];
	y -= (int16_t)entry[IMAGE_YPOS];
	return (entry[IMAGE_FLAGS] & (I_ENABLED | I_TOUCH_DISABLE)) == I_ENABLED && x >= 0 &&
	       y >= 0 && x < entry[IMAGE_WIDTH] && y < entry[IMAGE_HEIGHT];
}

static bool run_touched(struct call *call)
{
	struct image_span span = image_list_span(call);
	int x, y, found = -1;
	bool touched = polling_point(&x, &y);

	for (int i = span.first; i < span.end; i++) {
		uint16_t *entry = image_entry(span, i);

		entry[IMAGE_FLAGS] &= ~I_TOUCHED;
		if (touched && covers(entry, x, y) &&
		    (found < 0 || image_on_top(entry) || !image_on_top(image_entry(span, found))))
			found = i;
	}
	if (found >= 0)
		image_entry(span, found)[IMAGE_FLAGS] |= I_TOUCHED;
	return reply_int(call, found);
}

#define WORD	":int(-32768..65535)"
#define OFFSET	" offset:int(0..13)"
#define STATUS	"; returns 1, or 0 if there is no such image."

static const struct command commands[] = {
	{ "img_Enable", IMAGE_ARGS, "Lets an image be shown and touched" STATUS, run_set_flags,
	  I_ENABLED },
	{ "img_Disable", IMAGE_ARGS, "Undoes img_Enable" STATUS, run_clear_flags, I_ENABLED },
	{ "img_Darken", IMAGE_ARGS, "Darkens an image's next showing" STATUS, run_shade, I_DARKEN },
	{ "img_Lighten", IMAGE_ARGS, "Lightens an image's next showing" STATUS, run_shade,
	  I_LIGHTEN },
	{ "img_SetAttributes", IMAGE_ARGS " flags" WORD, "Sets flags such as I_STAYONTOP" STATUS,
	  run_set_flags },
	{ "img_ClearAttributes", IMAGE_ARGS " flags" WORD,
	  "Clears flags such as I_TOUCH_DISABLE" STATUS, run_clear_flags },
	{ "img_SetPosition", IMAGE_ARGS " x" WORD " y" WORD, "Moves an image, undrawn" STATUS,
	  run_set_position },
	{ "img_SetWord", IMAGE_ARGS OFFSET " value" WORD, "Sets a word such as IMAGE_INDEX" STATUS,
	  run_set_word },
	{ "img_GetWord", IMAGE_ARGS OFFSET, "Returns a word such as IMAGE_WIDTH.", run_get_word },
	{ "img_Touched", IMAGE_ARGS,
	  "Returns the index of the top image at the point that touch_Get last gave, or -1.",
	  run_touched },
	{ }
};

#define NAMED(constant)	{ #constant, constant }

static const struct constant constants[] = {
	{ "ALL", ALL_IMAGES },
	NAMED(IMAGE_LOWORD), NAMED(IMAGE_HIWORD), NAMED(IMAGE_XPOS), NAMED(IMAGE_YPOS),
	NAMED(IMAGE_WIDTH), NAMED(IMAGE_HEIGHT), NAMED(IMAGE_FLAGS), NAMED(IMAGE_DELAY),
	NAMED(IMAGE_FRAMES), NAMED(IMAGE_INDEX), NAMED(IMAGE_TAG), NAMED(IMAGE_TAG2),
	NAMED(I_ENABLED), NAMED(I_DARKEN), NAMED(I_LIGHTEN), NAMED(I_TOUCHED), NAMED(I_Y_LOCK),
	NAMED(I_X_LOCK), NAMED(I_TOPMOST), NAMED(I_STAYONTOP), NAMED(I_MOVIE), NAMED(I_NOGROUP),
	NAMED(I_TOUCH_DISABLE), NAMED(I_COLOUR16),
	{ }
};

static const struct module image_list_module = {
	.title = "Image lists",
	.stage = STAGE_DRAWING,
	.commands = commands,
	.constants = constants,
};

TFTD_MODULE(image_list_module);
