// SPDX-License-Identifier: GPL-2.0-or-later
/* An input is a screen file. If it loads, its forms are drawn and its widgets are used. */
#include <string.h>

#include "fuzz.h"
#include "screen.h"

#define NAME		"input.yaml"
#define PAUSE_MS	200

/* Aliases can make thousands, and more of the same only takes longer. */
#define MAX_FORMS_SHOWN	3
#define MAX_ITEMS_USED	4

static void touch(enum touch_phase phase, int x, int y)
{
	service_do("inject %d %d %d", phase, x, y);
}

static void use(struct item *item)
{
	struct box box = item->widget.box;

	if (item->widget.name)
		command_run(NULL, (char *[]){ "get", (char *)item->widget.name, NULL }, NULL, NULL);
	touch(TOUCH_PRESS, box.x + box.width / 2, box.y + box.height / 2);
	touch(TOUCH_MOVE, box.x + box.width * 3 / 4, box.y + box.height / 4);
	touch(TOUCH_RELEASE, box.x + box.width * 3 / 4, box.y + box.height / 4);
}

static void use_forms(const GPtrArray *forms)
{
	for (guint i = 0; i < MIN(forms->len, MAX_FORMS_SHOWN); i++) {
		const struct form *form = forms->pdata[i];

		service_do("show %s", form->name);
		for (guint j = 0; j < MIN(form->items->len, MAX_ITEMS_USED); j++)
			use(form->items->pdata[j]);
		clock_advance(PAUSE_MS);
	}
}

int LLVMFuzzerInitialize(int *argc, char ***argv)
{
	service_start();
	return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	g_autoptr(GError) error = NULL;

	service_begin();
	scratch_write(NAME, data, size);
	if (command_run(NULL, (char *[]){ "load", NAME, NULL }, NULL, &error)) {
		require(!error, "it loaded, in spite of: %s", error->message);
		use_forms(view.screen->forms);
	} else {
		require(error && g_str_has_prefix(error->message, NAME ": line "),
			"an error names no line: %s", error ? error->message : "there is none");
		require(!view.screen, "it is shown, in spite of: %s", error->message);
	}
	service_end();
	return 0;
}
