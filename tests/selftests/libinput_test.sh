#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# libinput finds the touchscreen and places a touch, with no calibration.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/ktap.sh"

test_libinput_places_a_touch_within_two_pixels() {
	local width height events x y

	IFS=, read -r width height </sys/class/graphics/fb0/virtual_size
	exec {events}< <(exec stdbuf -oL libinput debug-events)
	wait_for_line "$events" 'DEVICE_ADDED.*tftkit.*cap:t'
	tftsim touch 40 250
	wait_for_line "$events" 'TOUCH_DOWN.* ([0-9]+)\.([0-9]+)/ *([0-9]+)\.([0-9]+) \('
	# It prints hundredths of a per cent.
	x=$((10#${BASH_REMATCH[1]}${BASH_REMATCH[2]} * width / 10000))
	y=$((10#${BASH_REMATCH[3]}${BASH_REMATCH[4]} * height / 10000))
	tftsim release
	wait_for_line "$events" TOUCH_UP
	kill $!

	echo "at $x,$y"
	((x >= 38 && x <= 42 && y >= 248 && y <= 252))
}

run_tests
