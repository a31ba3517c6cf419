// SPDX-License-Identifier: GPL-2.0-or-later
/* Takes back a failed batch. Only the widgets that it changes are copied. */
#include <string.h>

#include "screen.h"

struct memory {
	struct item *item;
	struct widget widget;
	bool visible;
	char data[];
};

static GPtrArray *memories;	/* NULL outside a batch */
static struct view saved;

void undo_begin(void)
{
	memories = g_ptr_array_new_with_free_func(g_free);
	saved = view;
}

void undo_remember(struct item *item)
{
	size_t size = item->widget.class->data_size;
	struct memory *memory;

	/* A screen that the batch loaded is thrown away whole. */
	if (!memories || item->remembered || item->form->screen != saved.screen)
		return;

	memory = g_malloc(sizeof(*memory) + size);
	memory->item = item;
	memory->widget = item->widget;
	memory->visible = item->visible;
	memcpy(memory->data, item->widget.data, size);
	g_ptr_array_add(memories, memory);
	item->remembered = true;
}

void undo_release(struct screen *screen)
{
	if (!memories || screen != saved.screen)
		screen_free(screen);
}

static void restore(const struct memory *memory)
{
	struct item *item = memory->item;

	item->widget = memory->widget;
	item->visible = memory->visible;
	memcpy(item->widget.data, memory->data, item->widget.class->data_size);
}

void undo_end(bool failed)
{
	for (guint i = 0; i < memories->len; i++) {
		const struct memory *memory = memories->pdata[i];

		memory->item->remembered = false;
		if (failed)
			restore(memory);
	}
	g_clear_pointer(&memories, g_ptr_array_unref);

	if (!failed) {
		if (view.screen != saved.screen)
			screen_free(saved.screen);
		return;
	}

	if (view.screen != saved.screen)
		view_stop();
	view = saved;
	view_forget_stills();
	if (view.screen) {
		/* The batch may have turned the canvas. */
		screen_lay_out(view.screen);
		timers_resume();
	}
}
