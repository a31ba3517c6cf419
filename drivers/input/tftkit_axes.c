// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * Maps a chip's coordinates to the picture's. The standard touchscreen-*
 * properties say how the panel lies on the glass at rotation 0, and the display
 * node's rotation is applied on top, so that one setting turns both.
 */
#include <linux/input.h>
#include <linux/input/touchscreen.h>

#include <tftkit/property.h>

#include "tftkit_touch.h"

#define MAX_PIXELS	4096
#define MAX_READING	U16_MAX
#define MAX_MM		1000

static int read_range(struct device *dev, const char *min_name, const char *size_name,
		      u32 size, struct tftkit_axis *axis)
{
	int ret;

	ret = tftkit_read_u32(dev, size_name, 2, MAX_READING, &size) ?:
	      tftkit_read_u32(dev, min_name, 0, size - 2, &axis->min);
	axis->max = size - 1;
	axis->size = size - axis->min;
	return ret;
}

/* The chip's axes that end up as the picture's x and y. */
static struct tftkit_axis *horizontal(struct tftkit_touch *touch)
{
	return touch->swapped ? &touch->y : &touch->x;
}

static struct tftkit_axis *vertical(struct tftkit_touch *touch)
{
	return touch->swapped ? &touch->x : &touch->y;
}

static int read_pixels(struct tftkit_touch *touch)
{
	static const char name[] = "tftkit,display-pixels";
	u32 pixels[2];

	if (!device_property_present(touch->dev, name))
		return 0;

	if (device_property_count_u32(touch->dev, name) != ARRAY_SIZE(pixels) ||
	    device_property_read_u32_array(touch->dev, name, pixels, ARRAY_SIZE(pixels)) ||
	    !in_range(pixels[0], 2U, MAX_PIXELS - 1U) || !in_range(pixels[1], 2U, MAX_PIXELS - 1U))
		return dev_err_probe(touch->dev, -EINVAL,
				     "%s must be a width and a height from 2 to %u\n", name,
				     MAX_PIXELS);

	horizontal(touch)->size = pixels[0];
	vertical(touch)->size = pixels[1];
	return 0;
}

static int follow_display(struct tftkit_touch *touch)
{
	struct fwnode_handle *display;
	u32 degrees;
	int ret;

	if (!device_property_present(touch->dev, "tftkit,display"))
		return 0;

	display = fwnode_find_reference(dev_fwnode(touch->dev), "tftkit,display", 0);
	if (IS_ERR(display))
		return dev_err_probe(touch->dev, -EINVAL, "tftkit,display must be a phandle\n");
	ret = tftkit_read_rotation(touch->dev, display, &degrees);
	fwnode_handle_put(display);
	if (ret)
		return ret;

	/* With each quarter turn, what was down is across and what was across is up. */
	for (; degrees; degrees -= 90) {
		horizontal(touch)->inverted ^= true;
		touch->swapped ^= true;
	}
	return 0;
}

static int read_sizes(struct tftkit_touch *touch, u32 size_x, u32 size_y)
{
	struct device *dev = touch->dev;

	return read_range(dev, "touchscreen-min-x", "touchscreen-size-x", size_x, &touch->x) ?:
	       read_range(dev, "touchscreen-min-y", "touchscreen-size-y", size_y, &touch->y) ?:
	       tftkit_read_u32(dev, "touchscreen-fuzz-x", 0, MAX_READING, &touch->x.fuzz) ?:
	       tftkit_read_u32(dev, "touchscreen-fuzz-y", 0, MAX_READING, &touch->y.fuzz) ?:
	       tftkit_read_u32(dev, "touchscreen-x-mm", 1, MAX_MM, &touch->x.mm) ?:
	       tftkit_read_u32(dev, "touchscreen-y-mm", 1, MAX_MM, &touch->y.mm);
}

static void declare(struct input_dev *input, unsigned int code, const struct tftkit_axis *axis)
{
	input_set_abs_params(input, code, 0, axis->size - 1,
			     DIV_ROUND_UP(axis->fuzz * axis->size, axis->max - axis->min + 1), 0);
	if (axis->mm)
		input_abs_set_res(input, code, DIV_ROUND_CLOSEST(axis->size, axis->mm));
}

/* @size_x, @size_y: the chip's range, unless the device tree gives one. */
int tftkit_touch_init_axes(struct tftkit_touch *touch, bool multitouch, u32 size_x, u32 size_y)
{
	unsigned int code_x = multitouch ? ABS_MT_POSITION_X : ABS_X, code_y = code_x + 1;
	struct touchscreen_properties standard = {};
	int ret;

	ret = read_sizes(touch, size_x, size_y);
	if (ret)
		return ret;

	/* The helper gives the directions, and sets up the pressure axis. */
	declare(touch->input, code_x, &touch->x);
	declare(touch->input, code_y, &touch->y);
	touchscreen_parse_properties(touch->input, multitouch, &standard);
	touch->x.inverted = standard.invert_x;
	touch->y.inverted = standard.invert_y;
	touch->swapped = standard.swap_x_y;

	ret = read_pixels(touch) ?: follow_display(touch);
	if (ret)
		return ret;

	declare(touch->input, code_x, horizontal(touch));
	declare(touch->input, code_y, vertical(touch));
	return 0;
}
EXPORT_SYMBOL_GPL(tftkit_touch_init_axes);

static u32 scale(const struct tftkit_axis *axis, u32 reading)
{
	u32 value = (clamp(reading, axis->min, axis->max) - axis->min) * axis->size /
		    (axis->max - axis->min + 1);

	return axis->inverted ? axis->size - 1 - value : value;
}

void tftkit_touch_report_position(struct tftkit_touch *touch, bool multitouch, u32 x, u32 y)
{
	x = scale(&touch->x, x);
	y = scale(&touch->y, y);
	if (touch->swapped)
		swap(x, y);

	input_report_abs(touch->input, multitouch ? ABS_MT_POSITION_X : ABS_X, x);
	input_report_abs(touch->input, multitouch ? ABS_MT_POSITION_Y : ABS_Y, y);
}
EXPORT_SYMBOL_GPL(tftkit_touch_report_position);
