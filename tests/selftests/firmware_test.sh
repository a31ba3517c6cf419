#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# The generic driver's firmware file. Needs kernel-binding or an overlay built on it, and
# leaves the panel running.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/ktap.sh"

header='MIPI DBI\0\0\0\0\0\0\0'
mkdir -p /tmp/firmware
printf /tmp/firmware >/sys/module/firmware_class/parameters/path

bus=spi device=spi0.0
[[ -e /sys/bus/spi/devices/$device ]] || bus=platform device=display

bind() {
	echo "$device" 2>/dev/null >"/sys/bus/$bus/drivers/tftkit-generic/bind"
}

# refused CONTENT WORDS
refused() {
	[[ -z $1 ]] || printf '%b' "$1" >/tmp/firmware/acme,lcd.bin
	bind && return 1
	has "$(dmesg | tail -n 2)" "$2"
	has "$(dmesg | tail -n 2)" "tftctl panel compile"
}

test_a_bad_file_is_named_with_the_remedy() {
	refused '' 'cannot load /lib/firmware/acme,lcd.bin'
	refused 'command 0x11\ndelay 120\n' 'does not begin with "MIPI DBI"'
	refused "$header\\x01" 'has 16 bytes'
	refused "$header\\x02\\x11\\0" 'is of version 2'
	refused "$header\\x01\\x11\\0\\x3a" 'ends within command 0x3a, at byte 18'
	refused "$header\\x01\\x2a\\x04\\0\\0\\0" 'ends within command 0x2a, at byte 16'

	is "$(dmesg --level=emerg,alert,crit,err,warn | sed '1,/out-of-tree module/d' |
		grep -v 'hrtimer: interrupt took' | grep -cv "tftkit-generic $device")" 0
	echo '<7>selftest: log checked' >/dev/kmsg
}

test_then_a_good_one_works_and_the_display_waits_for_its_frame() {
	local madctl=0x48 size=200,150

	[[ ! -e /sys/firmware/devicetree/base/tftsim,landscape ]] || madctl=0x28 size=480,320
	tftctl panel compile /dev/stdin /tmp/firmware/acme,lcd.bin <<-END
		delay 5
		command 0x3a 0x55
		command 0x36 $madctl
		command 0x11
		delay 120
		command 0x29
	END
	bind
	tftsim settle
	is "$(tftsim stats panel.awake) $(tftsim stats panel.unwritten_shown)" "1 0"
	is "$(cat /sys/class/graphics/fb0/{bits_per_pixel,virtual_size} | xargs)" "16 $size"
}

run_tests
