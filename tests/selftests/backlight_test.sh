#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# The backlight class, on a GPIO or on PWM.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/ktap.sh"

light=$(echo /sys/class/backlight/*)
full=$(<"$light/max_brightness")

test_it_was_dark_until_the_first_frame_and_is_lit_now() {
	is "$(tftsim stats panel.bytes_lit_while_off)" 0
	is "$(tftsim stats panel.backlight)" 255
}

test_its_brightness_reaches_the_glass_and_outlasts_blanking() {
	local level=$((full / 2))

	echo "$level" >"$light/brightness"
	echo 4 >/sys/class/graphics/fb0/blank
	is "$(tftsim stats panel.backlight)" 0
	echo 0 >/sys/class/graphics/fb0/blank
	head -c 4 /dev/zero | tr '\0' '\377' >/dev/fb0
	tftsim shot /tmp/glass.ppm
	echo "$full" >"$light/brightness"
	is "$(od -An -tu1 -j 15 -N 1 /tmp/glass.ppm | xargs)" "$((255 * level / full))"
}

run_tests
