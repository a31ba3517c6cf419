#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Calibration, on a board whose touch range is wrong and whose y runs backwards.
# shellcheck source=tests/selftests/tftd.sh
. "$(dirname "$0")/tftd.sh"

mkdir -p /run/udev/rules.d
rule=/run/udev/rules.d/99-calibration.rules

start_uncalibrated() {
	rm -f $rule
	start_tftd --calibration $rule
	follow_events
	tftctl gfx_RectangleFilled 0 0 479 319 BLUE
}

# touch_targets [MISS]: the first is missed by that many pixels.
touch_targets() {
	local miss=${1:-0} x y

	for _ in {1..5}; do
		wait_for_line "$events" 'target ([0-9]+) ([0-9]+)'
		x=${BASH_REMATCH[1]} y=${BASH_REMATCH[2]}
		tftsim shot /tmp/target.ppm
		is "$(glass /tmp/target.ppm "$x" "$y")" "255 255 255"
		is "$(glass /tmp/target.ppm 0 0)" "0 0 0"
		hold $((x + miss)) "$y"
		tftsim release
		miss=0
	done
}

tftd_sees() {
	tftsim touch "$1" "$2"
	wait_for_line "$events" 'touch press ([0-9]+) ([0-9]+)'
	tftsim release
	sleep 0.2
	near "$1" "$2"
}

libinput_sees() {
	local lines x y

	udevadm settle
	exec {lines}< <(exec stdbuf -oL libinput debug-events)
	wait_for_line "$lines" 'DEVICE_ADDED.*tftkit.*cap:t'
	tftsim touch "$1" "$2"
	wait_for_line "$lines" 'TOUCH_DOWN.* ([0-9]+)\.([0-9]+)/ *([0-9]+)\.([0-9]+) \('
	tftsim release
	kill $!
	# It prints hundredths of a per cent.
	x=$((10#${BASH_REMATCH[1]}${BASH_REMATCH[2]} * 480 / 10000))
	y=$((10#${BASH_REMATCH[3]}${BASH_REMATCH[4]} * 320 / 10000))
	[[ "$x $y" =~ (.*)\ (.*) ]]
	sleep 0.2
	near "$1" "$2"
}

test_after_calibrating_tftd_and_libinput_both_find_the_finger() {
	local client

	start_uncalibrated
	has "$(tftd_sees 100 250)" "is not 100,250"
	has "$(libinput_sees 100 250)" "is not 100,250"
	tftctl touch_Set TOUCH_ENABLE

	tftctl calibrate >/tmp/outcome &
	client=$!
	touch_targets
	wait $client
	has "$(</tmp/outcome)" "stored in $rule"
	is "$(tftctl touch_Get TOUCH_STATUS)" 0
	tftsim shot /tmp/glass.ppm
	is "$(glass /tmp/glass.ppm 240 160)" "0 0 255"

	tftd_sees 100 250
	tftd_sees 390 60
	libinput_sees 100 250
	libinput_sees 390 60

	stop_tftd
	start_tftd --calibration $rule
	follow_events
	tftd_sees 390 60
}

test_careless_touches_store_nothing_and_drawing_meanwhile_is_kept() {
	local client

	start_uncalibrated
	refuses disagree tftctl calibrate &
	client=$!
	eventually sh -c 'tftsim shot /tmp/glass.ppm; od -An -tu1 -j 17 -N 1 /tmp/glass.ppm | grep " 0"'
	refuses "already running" tftctl calibrate
	tftctl gfx_RectangleFilled 0 0 479 319 RED
	touch_targets 100
	wait $client
	[[ ! -e $rule ]]
	tftsim shot /tmp/glass.ppm
	is "$(glass /tmp/glass.ppm 240 160)" "255 0 0"
}

test_a_client_that_could_not_write_the_rule_is_refused() {
	start_uncalibrated
	refuses "cannot store $rule" setpriv --reuid 65534 --regid 0 --clear-groups tftctl calibrate
}

test_a_failed_batch_starts_no_calibration() {
	start_uncalibrated
	refuses "line 2" tftctl - <<<$'calibrate\ngfx_Contrast 99'
	tftsim touch 200 200
	wait_for_line "$events" 'touch press'
	tftsim release
	tftsim shot /tmp/glass.ppm
	is "$(glass /tmp/glass.ppm 0 0)" "0 0 255"
}

run_tests
