#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# tftctl test-pattern. The variant is "touch", "glass" for a panel without touch, or "axes" or
# "mistakes" for a PiTFT booted with touch-swapxy and touch-invx=off.
# shellcheck source=tests/selftests/tftd.sh
. "$(dirname "$0")/tftd.sh"

IFS=x read -r width height </sys/class/drm/card0-SPI-1/modes

# place X Y: from per cent to pixels.
place() {
	echo $(((width * $1 + 50) / 100)) $(((height * $2 + 50) / 100))
}

# pixel X Y: of the last shot.
pixel() {
	tail -c $((3 * (width * (height - $2) - $1))) /tmp/glass.ppm | od -An -tu1 -N 3 | xargs
}

shot_is() {
	tftsim shot /tmp/glass.ppm
	is "$(pixel "$1" "$2")" "$3"
}

start_pattern() {
	exec {lines}< <(exec tftctl test-pattern --seconds 600 2>&1)
	client=$!
	end_with_test $client
	wait_for_line "$lines" Ctrl-C
	eventually shot_is 0 0 "255 255 0"
}

# ends STATUS: sets $verdict to the rest of what it prints.
ends() {
	local status=0

	verdict=$(cat <&"$lines")
	echo "$verdict"
	wait "$client" || status=$?
	is "status $status" "status $1"
}

# tap_targets X Y: the finger goes where these expressions of x and y say, in per cent.
tap_targets() {
	local target x y

	for target in 15,15 85,15 85,85 15,85 50,50; do
		# shellcheck disable=SC2034 # the expressions use them
		x=${target%,*} y=${target#*,}
		# shellcheck disable=SC2046 # two numbers
		hold $(place $(($1)) $(($2)))
		tftsim release
		wait_for_line "$lines" '^Target .* px off'
	done
}

picture_is_right() {
	local x y colour

	for x in 0 $((width - 1)); do
		is "$(pixel "$x" $((height / 2)))" "255 255 0"
	done
	for y in 0 $((height - 1)); do
		is "$(pixel $((width / 2)) "$y")" "255 255 0"
	done
	[[ $(pixel 1 1) != "255 255 0" ]]
	while read -r x y colour; do
		read -r x y < <(place "$x" "$y")
		is "$(pixel "$x" "$y")" "$colour"
	done <<-END
		6 28 255 0 0
		36 28 0 255 0
		66 28 0 0 255
		6 59 0 0 0
		51 59 255 255 255
		50 10 255 255 255
	END
}

glass_without_tftd_it_fills_the_glass_and_gives_it_back() {
	start_pattern
	picture_is_right
	kill -INT $client
	ends 0
	shot_is 0 0 "0 0 0"
	is "$(grep -c tftd /sys/kernel/debug/dri/0/clients)" 0

	has "$(tftctl test-pattern --seconds 1)" "There is no touchscreen"
}

glass_its_own_tftd_does_not_outlive_it() {
	start_pattern
	kill -KILL $client
	eventually shot_is 0 0 "0 0 0"
	is "$(echo /tmp/tftctl-*)" "/tmp/tftctl-*"
}

touch_a_running_tftd_keeps_its_screen_and_gets_no_touch() {
	start_tftd
	tftctl - <<-END
		gfx_ScreenMode PORTRAIT
		gfx_RectangleFilled 0 0 99 199 BLUE
	END
	tftsim shot /tmp/before.ppm
	start_pattern
	picture_is_right
	refuses "already shown" tftctl test-pattern
	refuses "line 2" tftctl - <<<$'pattern_stop\ngfx_Contrast 99'
	tap_targets x y
	ends 0
	[[ $verdict =~ accurate.*\ [0-3]\ at\ worst ]]
	tftsim shot /tmp/after.ppm
	cmp /tmp/before.ppm /tmp/after.ppm
	is "$(tftctl touch_Get TOUCH_STATUS)" 0

	refuses "line 2" tftctl - <<<$'pattern 600\ngfx_Contrast 99'
	has "$(tftctl test-pattern --seconds 1)" "0 of 5 targets were touched. If it is dead"
}

axes_it_names_the_parameters_of_the_shipped_overlay() {
	start_pattern
	tap_targets x y
	ends 1
	has "$verdict" "x and y are swapped"
	has "$verdict" $'\n  touch-invx=on,touch-swapxy=off\n'
}

mistakes_a_calibration_mends_the_axes_too() {
	start_tftd --calibration /tmp/calibration.rules
	follow_events
	tftctl calibrate &
	for _ in {1..5}; do
		wait_for_line "$events" 'target ([0-9]+) ([0-9]+)'
		hold "${BASH_REMATCH[1]}" "${BASH_REMATCH[2]}"
		tftsim release
	done
	wait $!
	start_pattern
	tap_targets x y
	ends 0
	has "$verdict" accurate

	# A finger that is off stands for a touchscreen that is.
	start_pattern
	tap_targets x+6 y
	ends 1
	has "$verdict" "Then, or instead, calibrate again"
}

# These fingers undo the wrong axes, which in landscape put x, y at y, 100 - x.
mistakes_each_kind_gets_its_own_verdict() {
	start_tftd
	start_pattern
	tap_targets 100-y x+6
	ends 1
	[[ $verdict =~ wrong:\ (28|29|30)\ px.*range.*tftctl\ calibrate ]]

	start_pattern
	tap_targets 100-y 100-x
	ends 1
	has "$verdict" "wrong: x is inverted."

	start_pattern
	tap_targets 50 50
	ends 1
	has "$verdict" "do not follow the targets"
}

for name in $(compgen -A function "$2_"); do
	eval "test_${name#*_}() { $name; }"
done
run_tests
