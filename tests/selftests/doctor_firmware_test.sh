#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# tftctl doctor on an ST7789 that lacks its firmware or its backlight.
# shellcheck source=tests/selftests/doctor.sh
. "$(dirname "$0")/doctor.sh"

bind_fails() {
	! echo spi0.0 >/sys/bus/spi/drivers/tftkit-generic/bind
}

test_the_firmware_is_missing_or_damaged_or_late() {
	local file=/lib/firmware/tftkit/st7789.bin

	mount -t tmpfs firmware /lib/firmware
	unbind spi spi0.0
	bind_fails
	finds 1 "its firmware, $file, is missing"
	cure

	unbind spi spi0.0
	cp $file /tmp/good.bin
	cp panels/st7789.txt $file
	bind_fails
	finds 1 "its firmware, $file, is damaged"
	cure

	unbind spi spi0.0
	rm $file
	bind_fails
	cp /tmp/good.bin $file
	finds 1 "was not there when the driver looked" initramfs
	cure

	# That message is now out of date.
	unbind spi spi0.0
	finds 1 "loaded, but not bound"
	cure
	provoked "tftkit-generic spi0.0"
}

test_the_probe_waits_for_a_backlight() {
	unbind spi spi0.0
	rmmod gpio_backlight
	echo spi0.0 >/sys/bus/spi/drivers_probe
	finds 2 "the module gpio_backlight is not loaded" \
		"display spi0.0: its probe is deferred" "backlight has no driver yet"
	cure
	[[ -e /dev/fb0 ]]
}

run_tests
