// SPDX-License-Identifier: GPL-2.0-or-later
/* The commands and options that drive a screen. */
#include <stdio.h>
#include <stdlib.h>

#include "module.h"
#include "screen.h"

static char *screen_path, *check_path;
static gboolean list_classes;

static bool has_screen(struct call *call)
{
	return view.screen || fail(call->error, "no screen file is loaded; use 'load FILE'");
}

static struct item *named_item(struct call *call)
{
	if (!has_screen(call))
		return NULL;
	return screen_item(view.screen, call->args[0].text, call->error);
}

static bool flush(void)
{
	view_flush();
	return true;
}

static bool load_file(struct session *session, const char *path, GError **error)
{
	struct screen *screen = screen_load(session, path, false, error);

	if (!screen)
		return false;
	view_replace(screen);
	return flush();
}

static bool load(struct call *call)
{
	return load_file(call->session, call->args[0].text, call->error);
}

static bool unload(struct call *call)
{
	if (view.screen)
		view_replace(NULL);
	return flush();
}

static bool set(struct call *call)
{
	struct item *item = named_item(call);

	if (!item)
		return false;
	if (item_set(item, call->args[1].words, call->error))
		return flush();
	g_prefix_error(call->error, "%s: ", item->widget.name);
	return false;
}

static bool get(struct call *call)
{
	struct item *item = named_item(call);
	const struct widget *widget;

	if (!item)
		return false;
	widget = &item->widget;
	if (!widget->class->get && widget->class->kind == VALUE_NONE)
		return fail(call->error, "%s: a %s has no value", widget->name,
			    widget->class->name);

	timers_refresh(item);
	if (widget->class->get)
		widget->class->get(widget, call);
	else if (widget->class->kind == VALUE_TEXT)
		reply_text(call, widget->text);
	else
		reply_real(call, widget->value);
	return flush();
}

static bool show(struct call *call)
{
	const char *name = call->args[0].text;
	struct form *form;

	if (!has_screen(call))
		return false;
	if (!screen_form(view.screen, name, NULL) && screen_item(view.screen, name, NULL))
		return fail(call->error, "'%s' is a widget, not a form; use 'unhide'", name);

	form = screen_form(view.screen, name, call->error);
	if (!form)
		return false;
	view_show(form);
	return flush();
}

static struct item *item_to_alter(struct call *call)
{
	struct item *item = named_item(call);

	if (!item)
		return NULL;
	undo_remember(item);
	if (item == view.held && !call->command->data)
		touch_cancel();
	view_invalidate_item(item);
	return item;
}

static bool set_enabled(struct call *call)
{
	struct item *item = item_to_alter(call);

	if (!item)
		return false;
	item->widget.enabled = call->command->data;
	return flush();
}

static bool set_visible(struct call *call)
{
	struct item *item = item_to_alter(call);

	if (!item)
		return false;
	item->visible = call->command->data;
	timers_sync();
	return flush();
}

static bool theme(struct call *call)
{
	if (!has_screen(call))
		return false;
	if (!call->count)
		return reply_text(call, view.theme.name);
	view_set_theme(call->args[0].number);
	return flush();
}

static bool redraw(struct call *call)
{
	if (!has_screen(call))
		return false;
	view_invalidate();
	return flush();
}

static bool current_form(struct call *call)
{
	return has_screen(call) && reply_text(call, view.form->name);
}

static bool list_forms(struct call *call)
{
	if (!has_screen(call))
		return false;
	for (guint i = 0; i < view.screen->forms->len; i++)
		reply_text(call, ((struct form *)view.screen->forms->pdata[i])->name);
	return true;
}

static bool list_widgets(struct call *call)
{
	GPtrArray *items;

	if (!has_screen(call))
		return false;
	items = view.screen->items;
	if (call->count) {
		const struct form *form = screen_form(view.screen, call->args[0].text, call->error);

		if (!form)
			return false;
		items = form->items;
	}

	for (guint i = 0; i < items->len; i++) {
		const struct item *item = items->pdata[i];

		if (item->widget.name)
			reply_text(call, item->widget.name);
	}
	return true;
}

static bool describe(struct call *call)
{
	const struct item *item = named_item(call);

	return item && reply_text(call, item->widget.class->name) &&
	       reply_text(call, item->form->name) &&
	       reply_int(call, item->widget.box.x) && reply_int(call, item->widget.box.y) &&
	       reply_int(call, item->widget.box.width) &&
	       reply_int(call, item->widget.box.height) &&
	       reply_text(call, item->widget.enabled ? "enabled" : "disabled") &&
	       reply_text(call, item->visible ? "visible" : "hidden");
}

static const struct command commands[] = {
	{ "load", "file:text", "Replaces the screen with a screen file, and shows its first form.",
	  load },
	{ "unload", "", "Drops the screen file and clears the screen to black.", unload },
	{ "set", "name:text value:rest",
	  "Sets a widget's value; a number is kept within its range.", set },
	{ "get", "name:text", "Returns a widget's value.", get },
	{ "show", "form:text", "Shows a form.", show },
	{ "form", "", "Returns the name of the form that is shown.", current_form },
	{ "forms", "", "Returns the names of the forms.", list_forms },
	{ "widgets", "[form:text]", "Returns the names of all widgets, or of a form's.",
	  list_widgets },
	{ "widget", "name:text",
	  "Returns its type, form, x, y, width, height, enabled or disabled, visible or hidden.",
	  describe },
	{ "enable", "name:text", "Lets a widget be touched again.", set_enabled, true },
	{ "disable", "name:text", "Fades a widget, which then ignores touch.", set_enabled, false },
	{ "hide", "name:text", "Hides a widget, which keeps its place.", set_visible, false },
	{ "unhide", "name:text", "Makes a hidden widget visible.", set_visible, true },
	{ "theme", "[theme:dark|light]", "Changes the theme, or returns it.", theme },
	{ "redraw", "", "Draws the whole form again, over anything else that was drawn.", redraw },
	{ }
};

static const GOptionEntry options[] = {
	{ "screen", 0, 0, G_OPTION_ARG_FILENAME, &screen_path, "Begin with this screen file",
	  "FILE" },
	{ }
};

static bool start(GError **error)
{
	g_autofree char *path = g_steal_pointer(&screen_path);

	touch_listen(touch_dispatch);
	return !path || load_file(NULL, path, error);
}

static void turned(void)
{
	if (!view.screen)
		return;
	touch_cancel();
	screen_lay_out(view.screen);
	view_invalidate();
	view_flush();
}

static const struct module screen_module = {
	.title = "Widgets",
	.stage = STAGE_WIDGETS,
	.commands = commands,
	.options = options,
	.start = start,
	.stop = view_stop,
	.save = undo_begin,
	.finish = undo_end,
	.turned = turned,
};

TFTD_MODULE(screen_module);

static const GOptionEntry offline_options[] = {
	{ "check", 0, 0, G_OPTION_ARG_FILENAME, &check_path, "Check a screen file and exit",
	  "FILE" },
	{ "list-widgets", 0, 0, G_OPTION_ARG_NONE, &list_classes,
	  "Print the widget reference, in Markdown, and exit" },
	{ }
};

static const char *plural(guint count)
{
	return count == 1 ? "" : "s";
}

static bool run_offline(GError **error)
{
	struct screen *screen;

	if (list_classes) {
		classes_print();
		exit(fflush(stdout) ? EXIT_FAILURE : EXIT_SUCCESS);
	}
	if (!check_path)
		return true;

	screen = screen_load(NULL, check_path, true, error);
	if (!screen)
		return false;
	printf("ok: %u form%s, %u widget%s\n", screen->forms->len, plural(screen->forms->len),
	       screen->items->len, plural(screen->items->len));
	screen_free(screen);
	exit(EXIT_SUCCESS);
}

static const struct module offline_module = {
	.title = "Widgets",
	.stage = STAGE_OFFLINE,
	.options = offline_options,
	.start = run_offline,
};

TFTD_MODULE(offline_module);
