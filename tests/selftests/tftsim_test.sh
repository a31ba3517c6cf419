#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# The tftsim command, and module loading.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/ktap.sh"

test_a_shot_waits_for_the_frame_and_is_upright() {
	head -c 614400 /dev/zero >/dev/fb0
	printf '\0\0\377\0' >/dev/fb0
	tftsim shot /tmp/glass.ppm
	is "$(head -n 2 /tmp/glass.ppm | xargs)" "P6 480 320"
	is "$(od -An -tx1 -j 15 -N 6 /tmp/glass.ppm | xargs)" "ff 00 00 00 00 00"

	tftsim shot /tmp/glass.png
	is "$(od -An -c -j 1 -N 3 /tmp/glass.png | xargs)" "P N G"
}

test_bad_input_is_named() {
	has "$(tftsim shot glass.gif 2>&1)" "must end in .png or .ppm"
	has "$(tftsim shot /no/such/glass.png 2>&1)" "No such file"
	has "$(tftsim fault gremlins 2>&1)" "panel-reset"
	has "$(tftsim fault spi-error many 2>&1)" "whole numbers"
	has "$(tftsim dance 2>&1)" "unknown command 'dance'"
}

test_the_modules_unload_and_modprobe_loads_them_again() {
	echo 0 >/sys/class/vtconsole/vtcon1/bind
	modprobe -r tftkit-hx8357d
	is "$(echo /dev/fb*)" "/dev/fb*"
	modprobe tftkit-hx8357d
	is "$(cat /sys/class/graphics/fb0/name)" tftkitdrmfb
	tftsim violations
}

run_tests
