// SPDX-License-Identifier: GPL-2.0-or-later
#include "touchscreen.h"
#include "../output/backlight.h"
#include "canvas.h"
#include "finger.h"
#include "hotplug.h"
#include "module.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <glib-unix.h>
#include <glob.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#define INPUT_DIRECTORY		"/dev/input"
#define EVENT_NODES		INPUT_DIRECTORY "/event*"
#define DEFAULT_CALIBRATION	"/etc/udev/rules.d/99-tftkit-calibration.rules"

enum likelihood { NOT_A_TOUCHSCREEN, POSSIBLE, DIRECT, OURS };

static char *device_path, *calibration_path;
static struct finger finger;
static char *device_node, *origin;	/* of the last device */
static unsigned int device_source;
static struct log_topic topic = { "touch" };

static cairo_matrix_t calibration;
static char *calibrated_devices;	/* a pattern for their names; NULL for none */
static bool calibrated;			/* the pattern matches the device */

static void (*taker)(enum touch_phase phase, struct spot spot);
static enum { TO_CLIENTS, TO_TAKER, TO_NOBODY } route;
static struct touch published;

static int to_pixel(double fraction, int size)
{
	return (int)CLAMP(fraction * size, 0, size - 1);
}

struct spot touchscreen_corrected(struct spot reading)
{
	return calibrated ? matrix_apply(&calibration, reading) : reading;
}

static void publish(enum touch_phase phase, struct spot spot)
{
	struct touch touch = { .phase = phase };

	spot = touchscreen_corrected(spot);
	touch.x = to_pixel(spot.x, canvas_output()->width);
	touch.y = to_pixel(spot.y, canvas_output()->height);
	canvas_point_from_output(&touch.x, &touch.y);

	if (phase == TOUCH_MOVE && touch.x == published.x && touch.y == published.y)
		return;
	published = touch;
	touch_publish(touch);
}

static void report(enum touch_phase phase, struct spot spot)
{
	if (phase == TOUCH_PRESS)
		route = taker ? TO_TAKER : TO_CLIENTS;

	if (route == TO_TAKER)
		taker(phase, spot);
	else if (route == TO_CLIENTS)
		publish(phase, spot);
}

void touchscreen_grab(void (*new_taker)(enum touch_phase phase, struct spot spot))
{
	taker = new_taker;
	if (route == TO_TAKER)
		route = TO_NOBODY;
}

bool touchscreen_grabbed(void)
{
	return taker;
}

bool touchscreen_exists(void)
{
	return finger.device;
}

int touchscreen_fd(void)
{
	return finger.device ? libevdev_get_fd(finger.device) : -1;
}

static struct libevdev *open_device(const char *path, GError **error)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
	struct libevdev *device = NULL;

	if (fd < 0) {
		fail(error, "cannot open %s: %s%s", path, g_strerror(errno),
		     errno == EACCES ? "; join the group that owns it, usually input" : "");
		return NULL;
	}
	if (libevdev_new_from_fd(fd, &device) < 0 || !device) {
		fail(error, "%s is not an input device such as " INPUT_DIRECTORY "/event0", path);
	} else if (!finger_fits(device)) {
		fail(error, "%s (%s) is not a touchscreen", path, libevdev_get_name(device));
		libevdev_free(device);
	} else {
		return device;
	}
	close(fd);
	return NULL;
}

static void close_device(struct libevdev *device)
{
	if (device) {
		close(libevdev_get_fd(device));
		libevdev_free(device);
	}
}

/* Touchpads and tablets have the same axes. Old touchscreen drivers set no property. */
static enum likelihood likelihood_of(const struct libevdev *device)
{
	if (!device || libevdev_has_property(device, INPUT_PROP_POINTER) ||
	    libevdev_has_event_code(device, EV_KEY, BTN_TOOL_PEN))
		return NOT_A_TOUCHSCREEN;
	if (g_str_has_prefix(libevdev_get_name(device), "tftkit "))
		return OURS;
	if (libevdev_has_property(device, INPUT_PROP_DIRECT))
		return DIRECT;
	if (libevdev_has_event_code(device, EV_KEY, BTN_TOOL_FINGER))
		return NOT_A_TOUCHSCREEN;
	return POSSIBLE;
}

/* Returns the node of the likeliest touchscreen, or NULL. */
static char *search(GError **error)
{
	enum likelihood best = NOT_A_TOUCHSCREEN;
	const char *advice = "";
	glob_t paths = { };
	char *node = NULL;

	glob(EVENT_NODES, 0, NULL, &paths);
	for (size_t i = 0; i < paths.gl_pathc; i++) {
		struct libevdev *device = open_device(paths.gl_pathv[i], NULL);

		if (access(paths.gl_pathv[i], R_OK))
			advice = " that tftd may read (join their group, usually input)";
		if (likelihood_of(device) > best) {
			best = likelihood_of(device);
			g_free(node);
			node = g_strdup(paths.gl_pathv[i]);
		}
		close_device(device);
	}
	globfree(&paths);
	if (!node)
		fail(error, "no touchscreen is among the devices in " INPUT_DIRECTORY "%s", advice);
	return node;
}

/* A chip on the board has no stand-in. One on a cable may return in another socket. */
static char *find_device(void)
{
	if (hotplug_is_fixed(origin))
		return hotplug_find(EVENT_NODES, origin);
	if (device_path)
		return hotplug_find(EVENT_NODES, origin) ?: g_strdup(device_path);
	return search(NULL);
}

static bool take_device(const char *node, GError **error);

static struct hotplug hotplug = {
	.log = &topic,
	.directory = INPUT_DIRECTORY,
	.access = R_OK,
	.find = find_device,
	.take = take_device,
};

static gboolean device_ready(int fd, GIOCondition condition, void *data)
{
	if (finger_read(&finger))
		return G_SOURCE_CONTINUE;

	g_clear_pointer(&finger.device, close_device);
	device_source = 0;
	hotplug_lose(&hotplug, device_node);
	return G_SOURCE_REMOVE;
}

static bool take_device(const char *node, GError **error)
{
	struct libevdev *device = open_device(node, error);

	if (!device)
		return false;
	finger_init(&finger, device, report);
	calibrated = calibrated_devices &&
		     !fnmatch(calibrated_devices, libevdev_get_name(device), 0);
	device_source = g_unix_fd_add(libevdev_get_fd(device), G_IO_IN, device_ready, NULL);

	g_free(device_node);
	g_free(origin);
	device_node = g_strdup(node);
	origin = hotplug_origin(node);
	/* On some boards the light is a pin of the touch chip. */
	backlight_restore();
	return true;
}

const char *touchscreen_calibration_path(void)
{
	return calibration_path ?: DEFAULT_CALIBRATION;
}

/* libinput asks udev, which runs its rules only when a device announces a change. */
static void tell_udev(void)
{
	g_autofree char *path = NULL;
	struct stat status;
	int fd;

	if (fstat(libevdev_get_fd(finger.device), &status))
		return;
	path = g_strdup_printf("/sys/dev/char/%u:%u/uevent", major(status.st_rdev),
			       minor(status.st_rdev));
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0 || write(fd, "change", strlen("change")) < 0)
		g_printerr("tftd: for libinput to see the calibration, run udevadm trigger\n");
	if (fd >= 0)
		close(fd);
}

static bool load_calibration(GError **error)
{
	g_clear_pointer(&calibrated_devices, g_free);
	return matrix_load(touchscreen_calibration_path(), &calibration, &calibrated_devices,
			   error);
}

bool touchscreen_calibrate(const cairo_matrix_t *matrix, GError **error)
{
	if (!finger.device)
		return fail(error, "the touchscreen has gone");
	/* Reading it back gives tftd the very digits that libinput gets. */
	if (!matrix_store(touchscreen_calibration_path(), matrix, libevdev_get_name(finger.device),
			  error) || !load_calibration(error))
		return false;
	calibrated = true;
	tell_udev();
	return true;
}

static double to_reading(double fraction, unsigned int axis, int pixels)
{
	const struct input_absinfo *range = finger.device ? finger_axis(&finger, axis) : NULL;

	if (!range)
		return fraction * pixels - 0.5;
	return range->minimum + fraction * ((double)range->maximum - range->minimum + 1) - 0.5;
}

struct spot touchscreen_reading_at(int x, int y)
{
	int width = canvas_output()->width, height = canvas_output()->height;
	struct spot spot = { (x + 0.5) / width, (y + 0.5) / height };
	cairo_matrix_t inverse = calibration;

	if (calibrated && !cairo_matrix_invert(&inverse))
		spot = matrix_apply(&inverse, spot);
	return (struct spot){ to_reading(spot.x, ABS_X, width), to_reading(spot.y, ABS_Y, height) };
}

static bool start(GError **error)
{
	g_autoptr(GError) reason = NULL;
	g_autofree char *node = NULL;
	int width, height;
	bool wanted = device_path || !tftd_headless(&width, &height);

	if ((wanted || calibration_path) && !load_calibration(error))
		return false;
	if (!wanted)
		return true;

	hotplug.path = device_path;
	node = device_path ? NULL : search(&reason);
	if ((device_path || node) && take_device(device_path ?: node, &reason))
		return true;
	if (device_path && !hotplug_patient())
		return fail(error, "%s", reason->message);
	hotplug_await(&hotplug, reason->message);
	return true;
}

static void stop(void)
{
	hotplug_stop(&hotplug);
	g_clear_handle_id(&device_source, g_source_remove);
	g_clear_pointer(&finger.device, close_device);
	g_clear_pointer(&calibrated_devices, g_free);
	g_clear_pointer(&calibration_path, g_free);
	g_clear_pointer(&device_path, g_free);
	g_clear_pointer(&device_node, g_free);
	g_clear_pointer(&origin, g_free);
}

static const GOptionEntry options[] = {
	{ "touch", 0, 0, G_OPTION_ARG_FILENAME, &device_path,
	  "Read touches from this input device (default: any touchscreen)", "PATH" },
	{ "calibration", 0, 0, G_OPTION_ARG_FILENAME, &calibration_path,
	  "Keep the touch calibration in this udev rule (default: " DEFAULT_CALIBRATION ")",
	  "FILE" },
	{ }
};

static const struct module touchscreen_module = {
	.title = "Touch",
	.stage = STAGE_DEVICES,
	.options = options,
	.start = start,
	.stop = stop,
};

TFTD_MODULE(touchscreen_module)
