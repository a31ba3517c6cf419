// SPDX-License-Identifier: GPL-2.0-or-later
/* /dev/fb0 and the console. */
#include <fcntl.h>
#include <linux/fb.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#include "harness.h"
#include "kms.h"

#define CONSOLE_GREY	0xaaaaaa

FIXTURE(fbdev) {
	int fd;
	size_t size, cpp;
	struct kms_buffer copy;		/* of the picture, laid out as the device wants it */
	struct picture *picture;
	uint32_t seed;
};

FIXTURE_SETUP(fbdev)
{
	struct fb_var_screeninfo var;
	struct fb_fix_screeninfo fix;

	self->fd = (int)must(open("/dev/fb0", O_RDWR), "/dev/fb0");
	ASSERT_EQ(0, ioctl(self->fd, FBIOGET_VSCREENINFO, &var));
	ASSERT_EQ(0, ioctl(self->fd, FBIOGET_FSCREENINFO, &fix));
	ASSERT_EQ(strstr(read_text("/proc/cmdline"), "fbdev_rgb565") ? 16 : 32,
		  var.bits_per_pixel);
	self->cpp = var.bits_per_pixel / 8;

	self->size = (size_t)fix.line_length * var.yres;
	self->copy = (struct kms_buffer) {
		.format = self->cpp == 2 ? DRM_FORMAT_RGB565 : DRM_FORMAT_XRGB8888,
		.pitch = fix.line_length,
		.pixels = malloc(self->size),
	};
	self->picture = picture_new((int)var.xres, (int)var.yres);

	picture_noise(self->picture, picture_box(self->picture), &self->seed);
	kms_draw(&self->copy, self->picture);
	ASSERT_EQ(self->size, write(self->fd, self->copy.pixels, self->size));
	ASSERT_GLASS(self->picture);
}

FIXTURE_TEARDOWN(fbdev)
{
	close(self->fd);
	free(self->copy.pixels);
	free(self->picture);
	EXPECT_EQ(0, health_check());
}

static int write_and_compare(FIXTURE_DATA(fbdev) *self, struct box box)
{
	size_t start = (size_t)box.y * self->copy.pitch + self->cpp * box.x;
	size_t size = (size_t)(box.height - 1) * self->copy.pitch + self->cpp * box.width;

	picture_noise(self->picture, box, &self->seed);
	kms_draw(&self->copy, self->picture);
	must(pwrite(self->fd, self->copy.pixels + start, size, (off_t)start), "/dev/fb0");
	return sim_wrong_pixels(self->picture);
}

TEST_F(fbdev, partial_writes_are_shown)
{
	ASSERT_EQ(0, write_and_compare(self, (struct box){ 7, 5, 31, 1 }));
	ASSERT_EQ(0, write_and_compare(self, (struct box){ 101, 77, 3, 50 }));
}

TEST_F(fbdev, a_write_that_ends_with_its_row_is_shown)
{
	int width = self->picture->width;

	ASSERT_EQ(0, write_and_compare(self, (struct box){ 0, 9, width, 1 }));
	ASSERT_EQ(0, write_and_compare(self, (struct box){ width - 1, 200, 1, 1 }));
}

TEST_F(fbdev, drawing_through_mmap_is_shown)
{
	struct kms_buffer mapped = self->copy;

	mapped.pixels = mmap(NULL, self->size, PROT_READ | PROT_WRITE, MAP_SHARED, self->fd, 0);
	ASSERT_NE(MAP_FAILED, mapped.pixels);
	for (int frame = 0; frame < 3; frame++) {
		picture_scribble(self->picture, &self->seed);
		kms_draw(&mapped, self->picture);
		ASSERT_GLASS(self->picture);
	}
	munmap(mapped.pixels, self->size);
}

TEST_F(fbdev, a_mapping_outlives_the_device_and_is_then_freed)
{
	uint8_t *mapped = mmap(NULL, self->size, PROT_WRITE, MAP_SHARED, self->fd, 0);

	ASSERT_NE(MAP_FAILED, mapped);
	memset(mapped, 1, self->size);
	ASSERT_EQ(0, display_bind(false));
	memset(mapped, 2, self->size);
	munmap(mapped, self->size);
	close(self->fd);

	ASSERT_EQ(0, display_bind(true));
	self->fd = (int)must(open("/dev/fb0", O_RDWR), "/dev/fb0");
	ASSERT_EQ(0, write_and_compare(self, picture_box(self->picture)));
}

TEST_F(fbdev, the_console_shows_text)
{
	ASSERT_EQ(0, write_text("/dev/tty1", "\033cfirst line\r\n  second"));

	picture_fill(self->picture, picture_box(self->picture), 0);
	picture_text(self->picture, 0, 0, 1, CONSOLE_GREY, "first line");
	picture_text(self->picture, 0, GLYPH_HEIGHT, 1, CONSOLE_GREY, "  second");
	ASSERT_GLASS(self->picture);
}

TEST_F(fbdev, blanking_darkens_the_glass)
{
	ASSERT_EQ(0, ioctl(self->fd, FBIOBLANK, FB_BLANK_POWERDOWN));
	picture_fill(self->picture, picture_box(self->picture), 0);
	EXPECT_EQ(0, sim_wrong_pixels(self->picture));

	ASSERT_EQ(0, ioctl(self->fd, FBIOBLANK, FB_BLANK_UNBLANK));
	ASSERT_EQ(0, write_and_compare(self, picture_box(self->picture)));
}

TEST_HARNESS_MAIN
