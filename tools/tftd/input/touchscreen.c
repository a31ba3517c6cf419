// SPDX-License-Identifier: GPL-2.0-or-later
#include "touchscreen.h"
#include "canvas.h"
#include "finger.h"
#include "module.h"

#include <errno.h>
#include <fcntl.h>
#include <fnmatch.h>
#include <glib-unix.h>
#include <glob.h>
#include <limits.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#define INPUT_DIRECTORY		"/dev/input"
#define DEFAULT_CALIBRATION	"/etc/udev/rules.d/99-tftkit-calibration.rules"

enum likelihood { NOT_A_TOUCHSCREEN, POSSIBLE, DIRECT, OURS };

static char *device_path, *calibration_path;
static struct finger finger;
static unsigned int device_source, watch_source;
static int watch_fd = -1;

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

static void publish(enum touch_phase phase, struct spot spot)
{
	struct touch touch = { .phase = phase };

	if (calibrated)
		spot = matrix_apply(&calibration, spot);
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

static struct libevdev *open_device(const char *path, GError **error)
{
	int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
	struct libevdev *device = NULL;

	if (fd < 0) {
		fail(error, "cannot open %s: %s%s", path, g_strerror(errno),
		     errno == EACCES ? "; join the group that owns it, usually input" : "");
		return NULL;
	}
	if (libevdev_new_from_fd(fd, &device) < 0) {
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

static struct libevdev *search(GError **error)
{
	struct libevdev *best = NULL;
	const char *advice = "";
	glob_t paths = { };

	glob(INPUT_DIRECTORY "/event*", 0, NULL, &paths);
	for (size_t i = 0; i < paths.gl_pathc; i++) {
		struct libevdev *device = open_device(paths.gl_pathv[i], NULL);

		if (access(paths.gl_pathv[i], R_OK))
			advice = " that tftd may read; join their group, usually input";
		if (likelihood_of(device) > likelihood_of(best)) {
			close_device(best);
			best = device;
		} else {
			close_device(device);
		}
	}
	globfree(&paths);
	if (!best)
		fail(error, "no touchscreen is among the devices in " INPUT_DIRECTORY "%s", advice);
	return best;
}

static void watch_for_device(void);

static gboolean device_ready(int fd, GIOCondition condition, void *data)
{
	if (finger_read(&finger))
		return G_SOURCE_CONTINUE;

	g_printerr("tftd: the touchscreen has gone; waiting for it to come back\n");
	g_clear_pointer(&finger.device, close_device);
	device_source = 0;
	watch_for_device();
	return G_SOURCE_REMOVE;
}

static bool attach(GError **error)
{
	struct libevdev *device = device_path ? open_device(device_path, error) : search(error);

	if (!device)
		return false;
	finger_init(&finger, device, report);
	calibrated = calibrated_devices &&
		     !fnmatch(calibrated_devices, libevdev_get_name(device), 0);
	device_source = g_unix_fd_add(libevdev_get_fd(device), G_IO_IN, device_ready, NULL);
	return true;
}

static void stop_watching(void)
{
	g_clear_handle_id(&watch_source, g_source_remove);
	if (watch_fd >= 0)
		close(watch_fd);
	watch_fd = -1;
}

/* udev sets a node's permissions and links after it appears, so each change is a chance. */
static void add_watches(void)
{
	g_autofree char *links = g_path_get_dirname(device_path ?: INPUT_DIRECTORY "/");
	uint32_t changes = IN_CREATE | IN_ATTRIB | IN_MOVED_TO;

	if (inotify_add_watch(watch_fd, INPUT_DIRECTORY, changes) < 0)
		inotify_add_watch(watch_fd, "/dev", IN_CREATE);
	inotify_add_watch(watch_fd, links, changes);
}

static gboolean devices_changed(int fd, GIOCondition condition, void *data)
{
	char changes[sizeof(struct inotify_event) + NAME_MAX + 1];

	while (read(fd, changes, sizeof(changes)) > 0)
		;
	add_watches();
	if (attach(NULL))
		stop_watching();
	return G_SOURCE_CONTINUE;
}

static void watch_for_device(void)
{
	watch_fd = inotify_init1(IN_NONBLOCK | IN_CLOEXEC);
	if (watch_fd < 0)
		return;
	watch_source = g_unix_fd_add(watch_fd, G_IO_IN, devices_changed, NULL);
	devices_changed(watch_fd, G_IO_IN, NULL);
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
	int width, height;
	bool wanted = device_path || !tftd_headless(&width, &height);

	if ((wanted || calibration_path) && !load_calibration(error))
		return false;
	if (device_path)
		return attach(error);

	if (wanted && !attach(&reason)) {
		g_printerr("tftd: %s; going on without touch until there is one\n",
			   reason->message);
		watch_for_device();
	}
	return true;
}

static void stop(void)
{
	stop_watching();
	g_clear_handle_id(&device_source, g_source_remove);
	g_clear_pointer(&finger.device, close_device);
	g_clear_pointer(&calibrated_devices, g_free);
	g_clear_pointer(&calibration_path, g_free);
	g_clear_pointer(&device_path, g_free);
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
