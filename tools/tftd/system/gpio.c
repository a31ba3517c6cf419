// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * This is the kernel's own interface, not libgpiod: that has one API on Debian 12
 * and another on Debian 13, and tftd must build on both.
 */
#include "gpio.h"

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/gpio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

static int open_path(const char *path, struct gpiochip_info *info)
{
	int chip = open(path, O_RDWR | O_CLOEXEC);

	if (chip < 0 || !ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, info))
		return chip;
	close(chip);
	errno = ENOTTY;
	return -1;
}

static int open_labelled(const char *label, struct gpiochip_info *info)
{
	glob_t nodes = { };
	int chip = -1;

	glob("/dev/gpiochip*", 0, NULL, &nodes);
	for (size_t i = 0; i < nodes.gl_pathc && chip < 0; i++) {
		chip = open_path(nodes.gl_pathv[i], info);
		if (chip >= 0 && !g_str_equal(info->label, label)) {
			close(chip);
			chip = -1;
		}
	}
	globfree(&nodes);
	return chip;
}

static int open_chip(const char *name, struct gpiochip_info *info)
{
	g_autofree char *path = NULL;
	guint64 number;
	int chip;

	if (g_ascii_string_to_unsigned(name, 10, 0, UINT_MAX, &number, NULL)) {
		path = g_strdup_printf("/dev/gpiochip%u", (unsigned int)number);
		return open_path(path, info);
	}
	path = g_strconcat(*name == '/' ? "" : "/dev/", name, NULL);
	chip = open_labelled(name, info);
	return chip >= 0 ? chip : open_path(path, info);
}

static bool describe(int chip, guint64 offset, struct gpio_v2_line_info *line)
{
	*line = (struct gpio_v2_line_info){ .offset = offset };
	return !ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, line);
}

static bool find_line(int chip, const char *name, struct gpio_v2_line_info *line)
{
	guint64 offset;

	if (g_ascii_string_to_unsigned(name, 10, 0, UINT_MAX, &offset, NULL))
		return describe(chip, offset, line);
	for (offset = 0; describe(chip, offset, line); offset++)
		if (g_str_equal(line->name, name))
			return true;
	return false;
}

static int request_input(int chip, unsigned int offset)
{
	struct gpio_v2_line_request request = {
		.offsets = { offset },
		.num_lines = 1,
		.consumer = "tftd",
		.config.flags = GPIO_V2_LINE_FLAG_INPUT,
	};

	return ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) ? -1 : request.fd;
}

int gpio_claim(const char *chip_name, const char *line_name, GError **error)
{
	struct gpio_v2_line_info line;
	struct gpiochip_info info;
	int chip = open_chip(chip_name, &info), fd = -1;

	if (chip < 0) {
		fail(error, "cannot open the GPIO chip '%s': %s", chip_name, g_strerror(errno));
		return -1;
	}

	if (!find_line(chip, line_name, &line)) {
		fail(error, "%s has no line '%s'; its lines are 0 to %u", info.name, line_name,
		     info.lines - 1);
	} else if (line.flags & GPIO_V2_LINE_FLAG_USED) {
		fail(error, "line %s of %s is in use by '%s'", line_name, chip_name,
		     *line.consumer ? line.consumer : "the kernel");
	} else {
		fd = request_input(chip, line.offset);
		if (fd < 0)
			fail(error, "cannot request line %s of %s: %s", line_name, chip_name,
			     g_strerror(errno));
	}
	close(chip);
	return fd;
}

int gpio_make_input(int line)
{
	struct gpio_v2_line_config config = { .flags = GPIO_V2_LINE_FLAG_INPUT };

	return ioctl(line, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config);
}

int gpio_make_output(int line, bool high)
{
	struct gpio_v2_line_config config = {
		.flags = GPIO_V2_LINE_FLAG_OUTPUT,
		.num_attrs = 1,
		.attrs[0] = { .attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = high },
			      .mask = 1 },
	};

	return ioctl(line, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config);
}

int gpio_write(int line, bool high)
{
	struct gpio_v2_line_values values = { .bits = high, .mask = 1 };

	return ioctl(line, GPIO_V2_LINE_SET_VALUES_IOCTL, &values);
}

int gpio_read(int line)
{
	struct gpio_v2_line_values values = { .mask = 1 };

	return ioctl(line, GPIO_V2_LINE_GET_VALUES_IOCTL, &values) ? -1 : (int)(values.bits & 1);
}
