#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# The touch chip's drivers go away and come back while they are in use.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/ktap.sh"

test_unbinding_the_chip_under_a_finger_and_a_buffer_is_safe() {
	local chip driver iio=/sys/bus/iio/devices/iio:device0 enable blank

	chip=$(compgen -G '/sys/bus/[is][2p][ci]/drivers/tftkit-[stf]*/*[0-9]' ||
		echo /sys/bus/platform/drivers/tftkit-4wire/touchscreen)
	driver=${chip%/*}

	for _ in 1 2 3; do
		cat /dev/input/event* >/dev/null &
		for enable in "$iio"/scan_elements/*_en "$iio"/buffer/enable; do
			[[ ! -e $enable ]] || echo 1 >"$enable"
		done
		tftsim touch 100 100
		sleep 0.3
		echo "${chip##*/}" >"$driver/unbind"
		is "$(echo /dev/input/event*)" '/dev/input/event*'
		tftsim release
		wait
		echo "${chip##*/}" >"$driver/bind"
		udevadm settle
	done

	# The backlight may be one of the chip's pins, and must catch up by itself.
	for blank in 4 0; do
		echo "${chip##*/}" >"$driver/unbind"
		echo "$blank" >/sys/class/graphics/fb0/blank
		echo "${chip##*/}" >"$driver/bind"
		udevadm settle
		is "$(tftsim stats panel.backlight)" $((blank ? 0 : 255))
	done
}

run_tests
