#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# tslib's tools, with no calibration file.
# shellcheck source=tests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

export TSLIB_FBDEVICE=$fb TSLIB_CALIBFILE=/tmp/pointercal TSLIB_CONSOLEDEVICE=none

touchscreen_is_open() {
	[[ $(readlink /proc/"${started[0]}"/fd/*) == */dev/input/event* ]]
}

# Only the corners of the tools' crosshair have this colour.
crosshair_is_near() {
	local count left top across down

	tftsim shot "$glass" || return
	read -r count left top across down < <(ppm find "$glass" e0c0a0)
	((count)) && near $((left + across / 2)) $((top + down / 2)) "$1" "$2"
}

sampled_beyond() {
	(($(tftsim stats film.samples) > $1))
}

# tap X Y: ts_calibrate shows nothing until the finger lifts, so this watches the chip.
tap() {
	tftsim touch "$1" "$2"
	eventually sampled_beyond $(($(tftsim stats film.samples) + 50))
	tftsim release
}

test_ts_print_reports_the_touched_pixel() {
	start stdbuf -oL ts_print
	eventually touchscreen_is_open
	touch_is_printed 400 70 '[0-9]\.[0-9]{6}: +([0-9]+) +([0-9]+) +[1-9]'
}

test_ts_test_moves_its_crosshair_to_the_finger() {
	start ts_test
	eventually crosshair_is_near $((width / 2)) $((height / 2))
	tftsim touch 90 250
	eventually crosshair_is_near 90 250
}

test_ts_calibrate_finds_nothing_to_correct() {
	local right=$((width - 50)) bottom=$((height - 50)) point x y xx xy x0 yx yy y0 scale

	export TSLIB_CALIBFILE=/tmp/calibration
	start stdbuf -oL ts_calibrate
	for point in 50,50 "$right,50" "$right,$bottom" "50,$bottom" $((width / 2)),$((height / 2)); do
		eventually crosshair_is_near "${point%,*}" "${point#*,}"
		tap "${point%,*}" "${point#*,}"
	done
	eventually test -s "$TSLIB_CALIBFILE"

	read -r xx xy x0 yx yy y0 scale _ <<<"$(<"$TSLIB_CALIBFILE")"
	for point in 50,50 "$right,$bottom"; do
		x=${point%,*} y=${point#*,}
		near $(((xx * x + xy * y + x0) / scale)) $(((yx * x + yy * y + y0) / scale)) "$x" "$y"
	done
}

run_tests
