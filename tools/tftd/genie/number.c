// SPDX-License-Identifier: GPL-2.0-or-later
/* Between the host's 16 or 32 bits and a widget's number. */
#include <math.h>
#include <stdlib.h>

#include "genie.h"

/* Longer than an ACK and the next frame take at 1200 baud. */
#define LOW_HALF_WAIT_MS	100
/* As floats, smaller integers would be under 1e-19 or over 1e19 in size, or no number at all. */
#define MAX_LIKELY_INTEGER	500000000

union wide {
	uint32_t bits;
	int32_t integer;
	float real;
};

/* The Pi library sends only the high half, which is then shown with a low half of 0. */
static int lone_index;
static guint lone_timer;

static double in_host_units(const struct object *object, double value)
{
	return (value - object->offset) / object->scale;
}

/* Hosts cast negative readings to 16 bits, so it is signed unless the range needs the top bit. */
static bool is_signed(const struct object *object)
{
	const struct widget *widget = &object->item->widget;

	if (object->format == FORMAT_INT16 || object->format == FORMAT_UINT16)
		return object->format == FORMAT_INT16;
	return object->type == OBJECT_DIGITS_LOW ||
	       fmax(in_host_units(object, widget->min),
		    in_host_units(object, widget->max)) <= INT16_MAX;
}

double number_from_host(const struct object *object, uint16_t value)
{
	return (is_signed(object) ? (int16_t)value : value) * object->scale + object->offset;
}

uint16_t number_to_host(const struct object *object)
{
	double value = round(in_host_units(object, object->item->widget.value));

	return is_signed(object) ? (uint16_t)(int16_t)CLAMP(value, INT16_MIN, INT16_MAX) :
				   (uint16_t)CLAMP(value, 0, UINT16_MAX);
}

/* A float has its own decimal point, so it is not scaled. */
static bool show_wide(struct object *object, uint16_t low, GError **error)
{
	union wide wide = { (uint32_t)object->high << 16 | low };
	bool is_float = object->format == FORMAT_AUTO ?
			llabs(wide.integer) > MAX_LIKELY_INTEGER : object->format == FORMAT_FLOAT;

	if (is_float && isnan(wide.real))
		return fail(error, "the float %08x is not a number", wide.bits);
	object->was_float = is_float;
	item_set_number(object->item, object->offset +
			(is_float ? wide.real : wide.integer * object->scale));
	return true;
}

void wide_settle(void)
{
	struct object *object;

	if (!lone_timer)
		return;
	g_clear_handle_id(&lone_timer, g_source_remove);
	object = project_object(genie_project(), OBJECT_DIGITS_LOW, lone_index);
	if (object && object->has_high)
		show_wide(object, 0, NULL);
}

static gboolean give_up_waiting(gpointer unused)
{
	wide_settle();
	view_flush();
	return G_SOURCE_REMOVE;
}

bool wide_write(struct object *object, bool high, uint16_t value, GError **error)
{
	bool paired = object->has_high;

	if (!high && object->index == lone_index)
		g_clear_handle_id(&lone_timer, g_source_remove);
	wide_settle();

	object->has_high = high && object->format != FORMAT_INT16 &&
			   object->format != FORMAT_UINT16;
	if (object->has_high) {
		object->high = value;
		lone_index = object->index;
		lone_timer = g_timeout_add(LOW_HALF_WAIT_MS, give_up_waiting, NULL);
	}
	if (high)
		return true;

	if (paired || object->format == FORMAT_INT32 || object->format == FORMAT_FLOAT)
		return show_wide(object, value, error);
	object->was_float = false;
	item_set_number(object->item, number_from_host(object, value));
	return true;
}

uint16_t wide_read(const struct object *object, bool high)
{
	double value = object->item->widget.value;
	union wide wide;

	if (object->format == FORMAT_FLOAT || object->was_float)
		wide.real = (float)(value - object->offset);
	else
		wide.integer = (int32_t)CLAMP(round(in_host_units(object, value)), INT32_MIN,
					      INT32_MAX);
	return high ? wide.bits >> 16 : wide.bits;
}
