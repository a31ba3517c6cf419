#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Needs a second panel, whose model is labelled "second".
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/ktap.sh"

picture_test=$(dirname "$0")/../../build/selftests/picture_test

second_device() {
	local device

	for device in /sys/bus/spi/devices/*; do
		[[ $(realpath "$device/of_node") != */second-display* ]] || basename "$device"
	done
}

# exact DEVICE GLASS
exact() {
	TFTSIM_DEVICE=$1 TFTSIM_GLASS=$2 "$picture_test" -v xrgb8888 >"/tmp/$2.tap" ||
		{ cat "/tmp/$2.tap"; return 1; }
}

test_both_show_their_own_pictures_at_once() {
	exact spi0.0 glass &
	exact "$(second_device)" second
	wait $!
}

test_the_second_goes_on_when_the_first_is_unbound() {
	echo spi0.0 >/sys/bus/spi/drivers/tftkit-hx8357d/unbind
	has "$(cat /sys/kernel/debug/gpio)" "|dc "
	exact "$(second_device)" second
}

run_tests
