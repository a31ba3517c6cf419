// SPDX-License-Identifier: GPL-2.0-or-later
/*
 * wire kms|fbdev WORKLOAD...: prints the name, and the wire us, bytes and changed
 * pixels of a frame, of each.
 */
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "sim.h"
#include "util.h"
#include "workloads.h"

#define FRAMES	20

struct fbdev {
	int fd;
	uint16_t *pixels;
	struct picture *picture;
};

static void fbdev_open(struct fbdev *fb)
{
	struct fb_var_screeninfo var;

	fb->fd = (int)must(open("/dev/fb0", O_RDWR), "/dev/fb0");
	must(ioctl(fb->fd, FBIOGET_VSCREENINFO, &var), "/dev/fb0");
	if (var.bits_per_pixel != 16)
		errx(1, "/dev/fb0 is not RGB565");

	fb->picture = picture_new((int)var.xres, (int)var.yres);
	fb->pixels = must_have(mmap(NULL, sizeof(*fb->pixels) * var.xres * var.yres,
				    PROT_READ | PROT_WRITE, MAP_SHARED, fb->fd, 0), "mmap");
}

/* The kindest client that fbtft can have: it writes only pixels that change. */
static void fbdev_present(void *client)
{
	struct fbdev *fb = client;

	for (int i = 0; i < fb->picture->width * fb->picture->height; i++)
		if (fb->pixels[i] != to_rgb565(fb->picture->pixels[i]))
			fb->pixels[i] = to_rgb565(fb->picture->pixels[i]);
	must(fsync(fb->fd), "/dev/fb0");
}

int main(int argc, char **argv)
{
	bool kms = argc > 1 && !strcmp(argv[1], "kms");
	struct screen screen;
	struct fbdev fb;

	if (kms)
		screen_open(&screen, (struct kms_layout){});
	else
		fbdev_open(&fb);

	for (int i = 2; i < argc; i++) {
		const struct workload *workload = workload_named(argv[i]);
		struct traffic traffic;

		if (kms)
			traffic = workload_measure(workload, &screen, FRAMES);
		else
			traffic = workload_count(workload, fb.picture, fbdev_present, &fb, FRAMES);

		if (traffic.wrong_pixels || *sim_violations())
			errx(1, "%s: %d pixels are wrong\n%s", argv[i], traffic.wrong_pixels,
			     sim_violations());
		printf("%s %f %f %f\n", argv[i], traffic.wire_us, traffic.bytes,
		       traffic.changed_pixels);
	}
	return 0;
}
