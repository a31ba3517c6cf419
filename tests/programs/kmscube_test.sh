#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# kmscube on Mesa's software renderer. Its shading is not predictable to the pixel.
# shellcheck source=tests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

# Grey reaches every edge, and something else covers a tenth to a half of the glass.
glass_has_a_cube() {
	local all=$((width * height)) grey box

	tftsim shot "$glass" || return
	read -r grey box < <(ppm find "$glass" 808080)
	echo "$grey grey pixels in $box"
	[[ $box == "0 0 $width $height" ]] && ((grey > all / 2 && grey < all * 9 / 10))
}

cube_has_turned() {
	glass_has_a_cube && (($(ppm diff "$glass" /tmp/before.ppm) > 1000))
}

test_the_cube_turns() {
	# It ends when it has input, and this never has any.
	[[ -p /tmp/silence ]] || mkfifo /tmp/silence
	start stdbuf -oL kmscube --device="$card" <>/tmp/silence
	eventually printed 'renderer: "(llvmpipe|softpipe)'
	eventually glass_has_a_cube
	cp "$glass" /tmp/before.ppm
	eventually cube_has_turned
}

run_tests
