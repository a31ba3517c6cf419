// SPDX-License-Identifier: GPL-2.0-or-later
/* What five touches say of a touchscreen, and what mends it. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "pattern.h"
#include "sysfs.h"

/* Of the picture's diagonal, as for a calibration: 14 pixels on 480x320. */
#define MAX_ERROR	0.025
/* Beyond this, with the axes at their best, the touches were not meant for the targets. */
#define MAX_RANGE_ERROR	0.15

/* As in a touchscreen's node: each axis is inverted first, and then the two are swapped. */
struct axes {
	bool inverted[2], swapped;
};

double hit_error(const struct hit *hit, const int *place)
{
	return hypot(place[0] - hit->target[0], place[1] - hit->target[1]);
}

static struct axes then(struct axes first, struct axes second)
{
	first.inverted[first.swapped] ^= second.inverted[0];
	first.inverted[!first.swapped] ^= second.inverted[1];
	first.swapped ^= second.swapped;
	return first;
}

/* The worst error that would be left if the driver's positions went through @axes. */
static double error_with(const struct trial *trial, struct axes axes)
{
	double worst = 0;

	for (const struct hit *hit = trial->hits; hit < trial->hits + trial->count; hit++) {
		int place[2];

		for (int from = 0; from < 2; from++) {
			int to = from ^ axes.swapped, last = trial->size[from] - 1;
			int along = axes.inverted[from] ? last - hit->raw[from] : hit->raw[from];

			place[to] = along * trial->size[to] / trial->size[from];
		}
		worst = fmax(worst, hit_error(hit, place));
	}
	return worst;
}

static struct axes best_correction(const struct trial *trial)
{
	struct axes best = { };

	for (int bits = 1; bits < 8; bits++) {
		struct axes axes = { { bits & 1, bits & 2 }, bits & 4 };

		if (error_with(trial, axes) < error_with(trial, best))
			best = axes;
	}
	return best;
}

static const char *in_words(struct axes wrong)
{
	static const char * const backwards[] = {
		NULL, "x is inverted", "y is inverted", "x and y are inverted",
	};
	const char *words = backwards[wrong.inverted[0] | wrong.inverted[1] << 1];

	if (!wrong.swapped)
		return words;
	return text_of("x and y are swapped%s%s", words ? ", and " : "", words ?: "");
}

/* The driver turns the node's axes with the display, so the correction is turned back. */
static const char *parameters(const char *node, struct axes correction)
{
	static const struct axes quarter_turn = { { true, false }, true };
	const char *display = node_follow(node, "tftkit,display"), *list = "";
	guint32 turns = (display ? node_number(display, "rotation", 0) : 0) / 90 % 4;
	struct axes now = {
		{ node_has(node, "touchscreen-inverted-x"),
		  node_has(node, "touchscreen-inverted-y") },
		node_has(node, "touchscreen-swapped-x-y"),
	}, wanted = now;

	for (guint32 turn = 0; turn < 4; turn++) {
		if (turn == turns)
			wanted = then(wanted, correction);
		wanted = then(wanted, quarter_turn);
	}

	for (int axis = 0; axis < 2; axis++)
		if (wanted.inverted[axis] != now.inverted[axis])
			list = text_of("%s,touch-inv%c=%s", list, "xy"[axis],
				       wanted.inverted[axis] ? "on" : "off");
	if (wanted.swapped != now.swapped)
		list = text_of("%s,touch-swapxy=%s", list, wanted.swapped ? "on" : "off");
	return list + !!*list;
}

/* NULL unless the driver is tftkit's, which the overlays' parameters are for. */
static const char *touchscreen_node(const struct trial *trial)
{
	const char *node = link_target(trial->touchscreen, "device/device/of_node");
	const char *compatible = node ? file_text(node, "compatible") : NULL;

	return g_str_has_prefix(compatible ?: "", "tftkit,") ? node : NULL;
}

static void advise_calibration(const char *lead)
{
	printf("%s, with tftd running:\n  $ tftctl calibrate\n", lead);
}

static void advise_on_axes(const struct trial *trial, struct axes correction, bool calibrated)
{
	const char *node = touchscreen_node(trial);

	printf("The driver's axes are wrong: %s.\n", in_words(correction));
	if (!node) {
		advise_calibration("Calibrate");
		return;
	}
	printf("Set this on tftkit's dtoverlay line, and reboot:\n  %s\n",
	       parameters(node, correction));
	advise_calibration(calibrated ? "Then, or instead, calibrate again" : "Or calibrate");
}

bool judge_touch(const struct trial *trial)
{
	double diagonal = hypot(trial->size[0], trial->size[1]), worst = 0, sum = 0;
	struct axes correction = best_correction(trial);
	bool calibrated = false;

	for (const struct hit *hit = trial->hits; hit < trial->hits + trial->count; hit++) {
		worst = fmax(worst, hit_error(hit, hit->landed));
		sum += hit_error(hit, hit->landed);
		calibrated |= !!memcmp(hit->landed, hit->raw, sizeof(hit->raw));
	}
	printf("Touch is %s: %.0f px off on average and %.0f at worst, where %.0f are allowed.\n",
	       worst <= MAX_ERROR * diagonal ? "accurate" : "wrong", sum / trial->count, worst,
	       floor(MAX_ERROR * diagonal));
	if (worst <= MAX_ERROR * diagonal)
		return true;

	if (error_with(trial, correction) > MAX_RANGE_ERROR * diagonal)
		puts("The touches do not follow the targets. Try again, and then check the wires.");
	else if (in_words(correction))
		advise_on_axes(trial, correction, calibrated);
	else if (calibrated)
		advise_calibration("The stored calibration does not fit. Calibrate again");
	else
		advise_calibration("The axes are right, but not their range. Calibrate");
	return false;
}
