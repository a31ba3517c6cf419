// SPDX-License-Identifier: GPL-2.0-or-later
/* Reports a resistive panel through the filter, whichever chip samples it. */
#include <tftkit/property.h>

#include "tftkit_touch.h"

#define DEFAULT_X_PLATE_OHMS	300
#define MAX_X_PLATE_OHMS	4096
#define MAX_PRESSURE		U16_MAX

/* Pressure for a contact of about 4.5 kohm. */
#define DEFAULT_MIN_PRESSURE	256

static void report(struct tftkit_resistive *ts)
{
	const struct tftkit_filter *filter = &ts->filter;
	struct input_dev *input = ts->touch.input;
	u32 pressure = 0;

	if (filter->down) {
		tftkit_touch_report_position(&ts->touch, false, filter->point.x, filter->point.y);
		pressure = DIV_ROUND_UP(filter->point.pressure * ts->max_pressure,
					TFTKIT_FULL_SCALE);
	}
	input_report_abs(input, ABS_PRESSURE, pressure);
	input_report_key(input, BTN_TOUCH, filter->down);
	tftkit_touch_sync(&ts->touch, filter->down);

	ts->reported_down = filter->down;
	ts->fresh = false;
}

void tftkit_resistive_feed(struct tftkit_resistive *ts, struct tftkit_sample sample)
{
	tftkit_filter_feed(&ts->filter, sample);
	ts->heard = true;
	ts->fresh = true;

	/* At once, so that a whole tap within one backlog is not lost. */
	if (ts->filter.down != ts->reported_down)
		report(ts);
}
EXPORT_SYMBOL_GPL(tftkit_resistive_feed);

/*
 * Silence counts from the first poll that heard nothing, not from the last
 * sample, because a thread that was held up proves nothing.
 */
static s64 silence_ms(struct tftkit_resistive *ts)
{
	ts->silent_since = ts->heard ? 0 : ts->silent_since ?: ktime_get();
	return ts->heard ? 0 : ktime_ms_delta(ktime_get(), ts->silent_since);
}

static int resistive_poll(struct tftkit_touch *touch)
{
	struct tftkit_resistive *ts = container_of(touch, struct tftkit_resistive, touch);
	int ret;

	ts->heard = false;
	ret = ts->read(ts);

	if (silence_ms(ts) >= TFTKIT_SILENCE_MS)
		tftkit_filter_reset(&ts->filter);
	if (ts->filter.down ? ts->fresh : ts->reported_down)
		report(ts);

	if (ret)
		return ret;
	if (ts->filter.doubts)
		return TFTKIT_UNSURE;
	return ts->filter.down || ts->expecting ? TFTKIT_PRESSED : TFTKIT_IDLE;
}

static void resistive_release(struct tftkit_touch *touch)
{
	struct tftkit_resistive *ts = container_of(touch, struct tftkit_resistive, touch);

	ts->silent_since = 0;
	tftkit_filter_reset(&ts->filter);
	report(ts);
}

static int init_pressure(struct tftkit_resistive *ts)
{
	struct device *dev = ts->touch.dev;
	u32 min_pressure;
	int ret;

	ts->x_plate_ohms = DEFAULT_X_PLATE_OHMS;
	ts->max_pressure = TFTKIT_FULL_SCALE;
	ret = tftkit_read_u32(dev, "touchscreen-x-plate-ohms", 1, MAX_X_PLATE_OHMS,
			      &ts->x_plate_ohms) ?:
	      tftkit_read_u32(dev, "touchscreen-max-pressure", 1, MAX_PRESSURE, &ts->max_pressure);
	if (ret)
		return ret;

	min_pressure = DEFAULT_MIN_PRESSURE * ts->max_pressure / TFTKIT_FULL_SCALE;
	ret = tftkit_read_u32(dev, "touchscreen-min-pressure", 0, ts->max_pressure, &min_pressure);
	if (ret)
		return ret;
	ts->filter.min_pressure = min_pressure * TFTKIT_FULL_SCALE / ts->max_pressure;

	input_set_abs_params(ts->touch.input, ABS_PRESSURE, 0, ts->max_pressure, 0, 0);
	return 0;
}

/* The caller has set @ts->read, and all of @ts->touch but poll and release. */
int tftkit_resistive_register(struct tftkit_resistive *ts, u16 bus_type)
{
	struct tftkit_touch *touch = &ts->touch;
	int ret;

	touch->poll = resistive_poll;
	touch->release = resistive_release;

	/* Not the chip's name: Adafruit's udev rules would match it and turn the axes again. */
	ret = tftkit_touch_init(touch, "tftkit resistive touchscreen", bus_type);
	if (ret)
		return ret;
	input_set_capability(touch->input, EV_KEY, BTN_TOUCH);

	return init_pressure(ts) ?:
	       tftkit_touch_init_axes(touch, false, TFTKIT_FULL_SCALE + 1, TFTKIT_FULL_SCALE + 1) ?:
	       tftkit_touch_register(touch);
}
EXPORT_SYMBOL_GPL(tftkit_resistive_register);
