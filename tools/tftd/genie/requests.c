// SPDX-License-Identifier: GPL-2.0-or-later
/* Takes each request to the widget, form or device that its type and index name. */
#include "genie.h"

bool genie_command(const char *name, const int *argument, int *result, GError **error)
{
	g_autofree char *word = argument ? g_strdup_printf("%d", *argument) : NULL;
	g_autoptr(GString) reply = g_string_new("");

	return command_run(NULL, (char *[]){ (char *)name, word, NULL }, reply, error) &&
	       (!result || parse_int(reply->str, result, error));
}

static bool check_type(int type, GError **error)
{
	return type < GENIE_TYPES || fail(error, "there is no object type %d", type);
}

static struct object *find(int type, int index)
{
	return project_object(genie_project(),
			      type == OBJECT_DIGITS_HIGH ? OBJECT_DIGITS_LOW : type, index);
}

/* The Arduino library takes no NAK for the answer to a read, so a project may pretend. */
static bool missing(GError **error)
{
	if (!view.screen)
		return fail(error, "no screen file is loaded; give --screen FILE");
	return !genie_project()->strict || fail(error, "the screen file has no such object");
}

static bool blame(int type, int index, GError **error)
{
	g_prefix_error(error, "%s%d: ", genie_types[type].name, index);
	return false;
}

static bool write_object(int type, int index, uint16_t value, GError **error)
{
	const uint8_t word[] = { value >> 8, value & UINT8_MAX };
	const struct pin *pin = pin_find(type, index);
	struct object *object = find(type, index);

	if (object)
		return object_write(object, type, value, error);
	if (pin && type == OBJECT_PIN_OUTPUT)
		return genie_command(value ? "pin_HI" : "pin_LO", &pin->number, NULL, error);
	if (pin)
		return fail(error, "an input cannot be written");

	switch (genie_types[type].role) {
	case ROLE_FORM:
		if (!view.screen || index >= (int)view.screen->forms->len)
			return missing(error);
		return show_quietly(view.screen->forms->pdata[index], error);
	case ROLE_SOUND:
		return sound_write(index, value, error);
	case ROLE_MAGIC:
		magic_publish(index, true, word, sizeof(word));
		return true;
	default:
		return missing(error);
	}
}

bool genie_write(int type, int index, uint16_t value, GError **error)
{
	if (!check_type(type, error))
		return false;
	return write_object(type, index, value, error) || blame(type, index, error);
}

static bool read_object(int type, int index, uint16_t *value, GError **error)
{
	const struct pin *pin = pin_find(type, index);
	struct object *object = find(type, index);
	guint form = 0;
	int level;

	if (object) {
		timers_refresh(object->item);
		*value = object_read(object, type);
		return true;
	}
	if (pin) {
		if (!genie_command("pin_Read", &pin->number, &level, error))
			return false;
		*value = level;
		return true;
	}

	switch (genie_types[type].role) {
	case ROLE_FORM:
		/* Hosts ping with this, so it has an answer even without a screen. */
		if (view.screen)
			g_ptr_array_find(view.screen->forms, view.form, &form);
		*value = form;
		return true;
	case ROLE_SOUND:
		return sound_read(index, value, error);
	default:
		return missing(error);
	}
}

bool genie_read(int type, int index, uint16_t *value, GError **error)
{
	*value = 0;
	if (!check_type(type, error))
		return false;
	wide_settle();
	return read_object(type, index, value, error) || blame(type, index, error);
}

bool genie_write_text(int type, int index, const char *text, GError **error)
{
	struct object *object = find(type, index);

	return (object ? object_write_text(object, text, error) : missing(error)) ||
	       blame(type, index, error);
}
