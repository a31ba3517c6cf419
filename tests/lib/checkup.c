// SPDX-License-Identifier: GPL-2.0-or-later
#include <poll.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "checkup.h"
#include "iio.h"
#include "sim.h"
#include "util.h"

#define TOLERANCE_PIXELS	2
/* The finger's square lies within the glass in every rotation. */
#define FINGER_RANGE		320
#define SUPPLY_MV		3300
#define COUNTS			4096

static bool __attribute__((format(printf, 2, 3))) holds(bool good, const char *format, ...)
{
	char text[128];
	va_list args;

	if (good)
		return true;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	dprintf(STDOUT_FILENO, "# %s\n", text);
	return false;
}

void display_open(const struct unit *display, struct screen *screen, uint32_t *seed)
{
	struct kms_layout layout = { DRM_FORMAT_RGB565 };

	unit_choose(display);
	screen_prepare(screen, layout);
	picture_noise(screen->picture, picture_box(screen->picture), seed);
	must(kms_show(&screen->kms, screen_render(screen), 0, 0), "setting the mode");
}

void display_scribble(struct screen *screen, uint32_t *seed)
{
	const struct kms_buffer *visible = &screen->buffers[screen->front];
	struct box box = picture_scribble(screen->picture, seed);

	kms_draw_box(visible, screen->picture, box);
	must(kms_dirty(&screen->kms, visible, &box), "dirtyfb");
}

bool display_exact(const struct unit *display, const struct screen *screen)
{
	int wrong;

	unit_choose(display);
	wrong = sim_wrong_pixels(screen->picture);
	return holds(!wrong, "%s has %d wrong pixels", display->name, wrong);
}

bool press_arrives(struct touch *touch, uint32_t *seed)
{
	int x = random_below(seed, FINGER_RANGE), y = random_below(seed, FINGER_RANGE);

	touch_forget(touch);
	sim_do("touch %d %d", x, y);
	if (!holds(touch_wait(touch, true, PATIENCE_US), "a press is lost"))
		return false;
	touch_watch(touch, 15);
	return holds(touch_error(touch, x, y) <= TOLERANCE_PIXELS,
		     "a press at %d,%d is %d pixels off", x, y, touch_error(touch, x, y));
}

bool release_arrives(struct touch *touch)
{
	sim_do("release");
	return holds(touch_wait(touch, false, PATIENCE_US), "a release is lost");
}

bool counts_match(int counts, int millivolts)
{
	return holds(abs(counts - millivolts * COUNTS / SUPPLY_MV) <= 1, "%d mV reads as %d",
		     millivolts, counts);
}

bool reading_matches(uint32_t *seed)
{
	int channel = iio_first_voltage(), millivolts = random_below(seed, SUPPLY_MV);

	sim_do("adc %d %d", channel, millivolts);
	return counts_match((int)iio_read("in_voltage%d_raw", channel), millivolts);
}

int adc_start(const struct unit *adc, int millivolts, int hz)
{
	int trigger = (int)strtol(unit_find(adc, "trigger*") + strlen("trigger"), NULL, 10);

	unit_choose(adc);
	sim_do("adc %d %d", iio_first_voltage(), millivolts);
	return iio_start(iio_first_voltage(), trigger, hz);
}

bool scans_match(int fd, int millivolts, int count)
{
	struct pollfd buffer = { fd, POLLIN };
	int64_t start_ns = now_us() * 1000;
	struct iio_scan scan;

	while (count) {
		if (!holds(poll(&buffer, 1, PATIENCE_US / 1000) == 1, "scans have stopped"))
			return false;
		iio_read_scans(fd, &scan, 1);
		if (!counts_match(scan.value, millivolts))
			return false;
		count -= scan.time_ns > start_ns;
	}
	return true;
}

bool unit_works(const struct unit *unit, uint32_t *seed)
{
	bool good = unit_bound(unit);
	struct screen screen;
	struct touch touch;

	if (good)
		unit_choose(unit);

	if (good && unit->role == DISPLAY) {
		display_open(unit, &screen, seed);
		good = display_exact(unit, &screen);
		screen_close(&screen);
	} else if (good && unit->role == TOUCHSCREEN) {
		touch_open(&touch);
		good = press_arrives(&touch, seed) && release_arrives(&touch);
		close(touch.fd);
		/* Until the film is open again. */
		sleep_ms(20);
	} else if (good && unit->role == ADC) {
		good = reading_matches(seed);
	}
	return holds(good, "%s does not work", unit->name);
}

bool board_works(uint32_t *seed)
{
	const struct unit *unit;
	bool good = true;

	for_each_unit(unit, ANY_ROLE)
		good &= unit_works(unit, seed);
	return good;
}
