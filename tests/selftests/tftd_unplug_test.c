// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * tftd's devices go away and come back. It runs without root, on nodes that udev gives it.
 * Needs a PiTFT with stmpe610-adc, and spare-adc with its driver not yet loaded.
 */
#include "tftd_fixture.h"

#include <glob.h>
#include <limits.h>
#include <linux/uinput.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/syscall.h>

#define NOBODY		65534
#define TOUCH_DRIVER	"/sys/bus/spi/drivers/tftkit-stmpe/"
#define SPARE_DRIVER	"/sys/bus/spi/drivers/mcp320x/"
#define RULES		"/run/udev/rules.d/99-tftd-unplug.rules"
#define CALIBRATION	"/tmp/mirror.rules"
#define PORT		"/dev/serial/by-id/adapter"

static void give_nodes(const char *pattern)
{
	glob_t nodes;

	if (glob(pattern, 0, NULL, &nodes))
		errx(1, "there is no %s", pattern);
	for (size_t i = 0; i < nodes.gl_pathc; i++)
		must(chown(nodes.gl_pathv[i], NOBODY, -1), nodes.gl_pathv[i]);
	globfree(&nodes);
}

static void give_devices(void)
{
	if (!access(RULES, F_OK))
		return;
	put_file(RULES, "SUBSYSTEM==\"drm|input\", OWNER=\"65534\"\n"
		 "SUBSYSTEM==\"backlight\", ACTION==\"add\", RUN+=\"/bin/chown 65534 %S%p/brightness\"\n");
	shell_run("udevadm control --reload");
	give_nodes("/dev/dri/card*");
	give_nodes("/dev/input/event*");
	give_nodes("/sys/class/backlight/*/brightness");
}

static void start(struct tftd *tftd, const char *options)
{
	give_devices();
	tftd_launch(tftd, NOBODY, options);
	tftd_connect(tftd);
	tftd_scribble(tftd);
}

static int unload(const char *module)
{
	return (int)syscall(SYS_delete_module, module, O_NONBLOCK);
}

/* The name of the one device that a driver has. It is valid until the next call. */
static const char *device_of(const char *driver)
{
	static char name[NAME_MAX];
	char pattern[PATH_MAX];
	glob_t devices;

	snprintf(pattern, sizeof(pattern), "%sspi*", driver);
	if (glob(pattern, 0, NULL, &devices))
		errx(1, "there is no %s", pattern);
	snprintf(name, sizeof(name), "%s", basename(devices.gl_pathv[0]));
	globfree(&devices);
	return name;
}

static int plug_other_touchscreen(void)
{
	int fd = (int)must(open("/dev/uinput", O_WRONLY | O_CLOEXEC), "/dev/uinput");

	must(ioctl(fd, UI_SET_EVBIT, EV_KEY), "UI_SET_EVBIT");
	must(ioctl(fd, UI_SET_KEYBIT, BTN_TOUCH), "UI_SET_KEYBIT");
	must(ioctl(fd, UI_SET_EVBIT, EV_ABS), "UI_SET_EVBIT");
	for (int axis = ABS_X; axis <= ABS_Y; axis++)
		must(ioctl(fd, UI_ABS_SETUP, &(struct uinput_abs_setup){ axis, { .maximum = 99 } }),
		     "UI_ABS_SETUP");
	must(ioctl(fd, UI_DEV_SETUP, &(struct uinput_setup){ .name = "other" }), "UI_DEV_SETUP");
	must(ioctl(fd, UI_DEV_CREATE), "UI_DEV_CREATE");
	return fd;
}

static bool reads_millivolts(struct tftd *tftd, int millivolts)
{
	const char *reply;

	sim_do("adc 1 %d", millivolts);
	reply = tftd_ask(tftd, "analogue dial");
	return !strncmp(reply, "ok ", 3) &&
	       abs((int)(1000 * strtod(reply + 3, NULL)) - millivolts) <= 3;
}

/* A pty stands in for a USB adapter: it hangs up, and its node and its link go. */
static int plug_adapter(void)
{
	int master = (int)must(posix_openpt(O_RDWR | O_NOCTTY | O_CLOEXEC), "posix_openpt");

	must(unlockpt(master), "unlockpt");
	must(mkdir("/dev/serial", 0755), "/dev/serial");
	must(mkdir("/dev/serial/by-id", 0755), "/dev/serial/by-id");
	must(symlink(ptsname(master), PORT), PORT);
	return master;
}

static void pull_adapter(int master)
{
	close(master);
	must(unlink(PORT), PORT);
	must(rmdir("/dev/serial/by-id"), "/dev/serial/by-id");
	must(rmdir("/dev/serial"), "/dev/serial");
}

/* Sends a PIXXI's gfx_PutPixel, and returns the reply. */
static int put_white_pixel(struct tftd *tftd, int master, uint8_t x, uint8_t y)
{
	uint8_t request[] = { 0xff, 0xc1, 0, x, 0, y, 0xff, 0xff }, reply;

	*picture_at(tftd->picture, x, y) = 0xffffff;
	must(write(master, request, sizeof(request)), "the port");
	if (poll(&(struct pollfd){ master, POLLIN }, 1, 4 * PATIENCE_US / 1000) != 1)
		return -1;
	return read(master, &reply, 1) == 1 ? reply : -1;
}

TEST_F(tftd, the_panel_is_unloaded_and_returns_as_another_card_with_all_that_was_drawn)
{
	start(&self->tftd, "--card /dev/dri/card0");
	ASSERT_GLASS(self->tftd.picture);

	/* No frame follows, so tftd has to notice by itself. */
	ASSERT_EQ(0, display_bind(false));
	ASSERT_TRUE(eventually(!unload("tftkit_hx8357d")));
	ASSERT_TRUE(eventually(!unload("tftkit_display")));
	tftd_scribble(&self->tftd);
	ASSERT_REPLY("ok 15", "gfx_Contrast 0");

	shell_run("modprobe vgem && udevadm control --stop-exec-queue && modprobe tftkit-hx8357d");
	ASSERT_TRUE(eventually(tftd_logged("/dev/dri/card1: Permission denied")));
	EXPECT_TRUE(tftd_falls_idle(&self->tftd));
	shell_run("udevadm control --start-exec-queue");
	ASSERT_TRUE(eventually(tftd_logged("/dev/dri/card1 is back")));

	ASSERT_EQ(0, sim_stat("panel.backlight"));
	ASSERT_REPLY("ok 0", "gfx_Contrast 15");
	ASSERT_GLASS(self->tftd.picture);
	ASSERT_EQ(3, tftd_logged("\n"));
	ASSERT_TRUE(eventually(!unload("vgem")));
}

TEST_F(tftd, with_wait_it_starts_before_the_panel_and_outlives_it_in_a_flip_and_asleep)
{
	give_devices();
	ASSERT_EQ(0, display_bind(false));
	tftd_launch(&self->tftd, NOBODY, "--wait");
	ASSERT_TRUE(eventually(tftd_logged("there is no SPI panel")));
	ASSERT_NE(0, access(TFTD_SOCKET, F_OK));
	ASSERT_EQ(0, display_bind(true));
	tftd_connect(&self->tftd);

	for (int round = 1; round <= 2; round++) {
		tftd_scribble(&self->tftd);
		ASSERT_EQ(0, display_bind(false));
		tftd_scribble(&self->tftd);
		ASSERT_EQ(0, display_bind(true));
		ASSERT_TRUE(eventually(tftd_logged("is back") == round));
		ASSERT_GLASS(self->tftd.picture);
	}

	ASSERT_REPLY("ok 0", "sys_Sleep 0");
	ASSERT_EQ(0, display_bind(false));
	ASSERT_EQ(0, display_bind(true));
	ASSERT_TRUE(eventually(tftd_logged("is back") == 3));
	EXPECT_TRUE(tftd_falls_idle(&self->tftd));
	ASSERT_EQ(0, sim_stat("panel.backlight"));
	ASSERT_REPLY("ok", "wake");
	ASSERT_GLASS(self->tftd.picture);
}

TEST_F(tftd, the_touch_chip_goes_under_a_finger_and_returns_with_calibration_light_and_adc)
{
	int other;

	put_file(CALIBRATION, "ENV{LIBINPUT_CALIBRATION_MATRIX}=\"-1 0 1 0 1 0\"\n");
	start(&self->tftd, "--calibration " CALIBRATION
	      " --touch /dev/input/event0 --analogue dial=iio:device0:voltage1");
	ASSERT_TRUE(reads_millivolts(&self->tftd, 1000));
	ASSERT_REPLY("ok 15", "gfx_Contrast 0");
	sim_do("touch 100 200");
	ASSERT_TRUE(event_near(&self->tftd, "touch press", 379, 200));

	ASSERT_EQ(0, write_text(TOUCH_DRIVER "unbind", device_of(TOUCH_DRIVER)));
	ASSERT_TRUE(event_near(&self->tftd, "touch release", 379, 200));
	sim_do("release");
	ASSERT_REPLY("error the IIO device iio:device0 has gone", "analogue dial");
	ASSERT_EQ(0, unload("tftkit_stmpe_touch"));
	ASSERT_EQ(0, unload("tftkit_stmpe_adc"));
	ASSERT_EQ(0, unload("tftkit_stmpe_spi"));

	/* Strangers take both numbers, and must not be mistaken for the chip. */
	other = plug_other_touchscreen();
	shell_run("modprobe mcp320x && udevadm settle");
	ASSERT_EQ(0, access("/dev/input/event0", F_OK));
	ASSERT_EQ(0, access("/sys/bus/iio/devices/iio:device0", F_OK));
	ASSERT_REPLY("error the IIO device iio:device0 has gone", "analogue dial");
	ASSERT_REPLY("ok tftkit-480x320", "sys_GetModel");

	shell_run("modprobe tftkit-stmpe-spi && udevadm settle");
	ASSERT_TRUE(eventually(tftd_logged("/dev/input/event1 is back")));
	ASSERT_TRUE(eventually(reads_millivolts(&self->tftd, 2000)));
	ASSERT_TRUE(eventually(!sim_stat("panel.backlight")));
	sim_do("touch 400 50");
	ASSERT_TRUE(event_near(&self->tftd, "touch press", 79, 50));
	sim_do("release");
	ASSERT_REPLY("ok 0", "gfx_Contrast 15");
	close(other);
}

TEST_F(tftd, an_adc_is_not_mistaken_for_its_twin)
{
	char options[128], *chip;
	glob_t found;

	shell_run("modprobe mcp320x && udevadm settle");
	ASSERT_EQ(0, glob(SPARE_DRIVER "spi*.1/iio:device*", 0, NULL, &found));
	chip = found.gl_pathv[0] + strlen(SPARE_DRIVER);
	snprintf(options, sizeof(options), "--analogue twin=%s:voltage0", strchr(chip, '/') + 1);
	*strchr(chip, '/') = '\0';
	start(&self->tftd, options);
	EXPECT_EQ(0, strncmp("ok ", tftd_ask(&self->tftd, "analogue twin"), 3));

	EXPECT_EQ(0, write_text(SPARE_DRIVER "unbind", chip));
	EXPECT_NE(NULL, strstr(tftd_ask(&self->tftd, "analogue twin"), "has gone"));
	EXPECT_EQ(0, write_text(SPARE_DRIVER "bind", chip));
	EXPECT_EQ(0, strncmp("ok ", tftd_ask(&self->tftd, "analogue twin"), 3));
	globfree(&found);
}

TEST_F(tftd, the_serial_port_is_pulled_within_a_request_and_its_host_draws_again)
{
	int port = plug_adapter();

	must(chown(PORT, NOBODY, -1), PORT);
	start(&self->tftd, "--protocol pixxi --serial " PORT);
	ASSERT_EQ(6, put_white_pixel(&self->tftd, port, 1, 2));
	ASSERT_EQ(3, write(port, "\xff\xc1\x00", 3));
	pull_adapter(port);
	ASSERT_TRUE(eventually(tftd_logged("has gone")));

	port = plug_adapter();
	ASSERT_TRUE(eventually(tftd_logged("Permission denied")));
	must(chown(PORT, NOBODY, -1), PORT);
	ASSERT_TRUE(eventually(tftd_logged("is back")));
	ASSERT_EQ(6, put_white_pixel(&self->tftd, port, 3, 4));
	ASSERT_GLASS(self->tftd.picture);
	pull_adapter(port);
}

TEST_HARNESS_MAIN
