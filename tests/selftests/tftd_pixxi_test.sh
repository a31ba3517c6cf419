#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# A PIXXI's host on tftd's pty: from its bytes to the glass and the pins, and from a touch back.
# shellcheck source=tests/selftests/tftd.sh
. "$(dirname "$0")/tftd.sh"

start_with_host() {
	start_tftd --serial pty:/tmp/pixxi --protocol pixxi "$@"
	exec {port}<>/tmp/pixxi
}

# ask REPLY_BYTES HEX...: prints the reply in hexadecimal.
ask() {
	printf '%b' "$(printf '\\x%s' "${@:2}")" >&"$port"
	timeout 60 dd bs=1 count="$1" status=none <&"$port" | od -An -tx1 | xargs
}

touch_get() {
	local reply

	reply=$(ask 3 ff 37 00 0"$1" | tr -d ' ')
	echo $((0x${reply#06}))
}

pressed() {
	(($(touch_get 0) == 1))
}

test_a_request_reaches_the_glass() {
	start_with_host
	is "$(ask 1 58)" 15
	is "$(ask 1 ff c4 01 00 00 0a 01 10 00 14 f8 00)" 06
	tftsim shot /tmp/glass.ppm
	is "$(glass /tmp/glass.ppm 256 10), $(glass /tmp/glass.ppm 272 20)" "255 0 0, 255 0 0"
	is "$(glass /tmp/glass.ppm 273 20)" "0 0 0"
}

test_a_touch_reaches_the_host() {
	start_with_host
	is "$(ask 1 ff 38 00 00)" 06
	is "$(touch_get 0)" 0
	hold 300 200
	eventually pressed
	tftsim release
	[[ "$(touch_get 1) $(touch_get 2)" =~ (.*)\ (.*) ]]
	near 300 200
}

test_a_request_drives_a_pin() {
	start_with_host --pin 1=tftsim:6
	is "$(ask 3 ff d6 00 01)" "06 00 01"
	is "$(line 6)" "out hi"
	is "$(ask 3 ff d5 00 01)" "06 00 01"
	is "$(line 6)" "out lo"
}

run_tests
