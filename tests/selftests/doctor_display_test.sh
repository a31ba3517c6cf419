#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# tftctl doctor on a PiTFT whose drivers are bound.
# shellcheck source=tests/selftests/doctor.sh
. "$(dirname "$0")/doctor.sh"

writable /etc
echo 'pat:x:2000:2000::/tmp:/bin/sh' >>/etc/passwd
sed -i -E '/^(video|input|tftd):/d' /etc/group /etc/gshadow 2>/dev/null
printf '%s\n' pat:x:2000: video:x:2001: input:x:2002: tftd:x:2003: >>/etc/group
rm -f /etc/gshadow
as_pat=(setpriv --reuid pat --regid pat --init-groups)

light() {
	tftsim settle
	tftsim stats panel.backlight
}

# The guest's udev knows no groups.
usual_modes() {
	sed -i -E 's/:pat$/:/' /etc/group
	chgrp video /dev/dri/card0
	chgrp input /dev/input/event*
	chmod 660 /dev/dri/card0 /dev/input/event*
}

test_the_default_clock_is_above_the_rating_but_no_fault() {
	healthy
	says "note display spi0.0: its clock is 32 MHz, the overlay's default" "rated for 15.15 MHz"
}

test_the_backlight_is_off() {
	echo 0 >/sys/class/backlight/*/brightness
	finds 1 "backlight is off: the brightness is 0"
	echo 4 >/sys/class/backlight/*/bl_power
	finds 1 "bl_power"
	is "$(light)" 0
	cure
	is "$(light)" 255
}

test_tftd_has_put_the_backlight_out() {
	start_tftd
	healthy
	says "tftd (pid $tftd_pid) answers"
	tftctl gfx_Contrast 0
	tftctl sys_Sleep 0
	finds 1 "backlight is off" "tftctl wake"
	cure
	is "$(light)" 255
}

test_the_display_is_blanked_and_stays_so() {
	echo 4 >/sys/class/graphics/fb0/blank
	finds 1 "it is blanked"
	is "$(light)" 0
	cure
	is "$(light)" 255
}

test_another_master_is_named_and_left_alone() {
	local holder

	# The first to open a card is its master.
	sleep 600 3<>/dev/dri/card0 &
	holder=$!
	end_with_test $holder
	eventually grep sleep /sys/kernel/debug/dri/0/clients
	finds 1 "sleep (pid $holder) is the DRM master of /dev/dri/card0"
	refuses "another program is showing" tftctl test-pattern
	cure
	start_tftd
}

test_a_user_lacks_the_devices_groups() {
	usual_modes
	examine 1 "${as_pat[@]}"
	says "pat has no permission to open /dev/dri/card0" "usermod -aG video pat" \
		"pat has no permission to open /dev/input/event" "usermod -aG input pat" \
		"Not checked: which program is DRM master; bus errors" "sudo tftctl doctor"
	examine 1 env SUDO_USER=pat
	says "2 problems"
	run_remedies
	examine 1 setpriv --reuid pat --regid pat --clear-groups
	says "after this session began. Log in again."
	healthy "${as_pat[@]}"

	chmod 600 /dev/dri/card0
	examine 1 "${as_pat[@]}"
	says "A udev rule should give it to video"
	run_remedies
	healthy "${as_pat[@]}"
}

test_a_user_lacks_the_sockets_group_and_needs_no_other() {
	usual_modes
	start_tftd --group tftd
	examine 1 "${as_pat[@]}"
	says "pat has no permission to open $TFTD_SOCKET" "1 problem"
	run_remedies
	healthy "${as_pat[@]}"
	"${as_pat[@]}" /tmp/bin/tftctl gfx_Cls
}

test_tftd_may_not_read_the_touchscreen() {
	usual_modes
	install -t /tmp/bin "$(command -v tftd)"
	setpriv --reuid pat --regid pat --groups video /tmp/bin/tftd &
	end_with_test $!
	eventually tftctl sys_T
	finds 1 "tftd has not opened /dev/input/event"
	chown pat /dev/input/event*
	eventually tftctl doctor
	chown root /dev/input/event*
}

test_a_device_has_no_node() {
	examine 1 unshare --mount sh -c 'mount -t tmpfs none /dev/dri && "$@"' sh
	says "there is no /dev/dri/card0" "1 problem"
}

test_touch_is_inhibited() {
	echo 1 >/sys/class/input/event0/device/inhibited
	finds 1 "it is inhibited"
	cure
}

test_transfers_to_the_display_fail() {
	tftsim settle
	tftsim fault spi-error 0 2 0
	echo text >/dev/tty1
	eventually grep -x 'errors 2' /sys/kernel/debug/dri/0/counters
	finds 1 "bus errors since the driver was bound: 2"
	cure
	provoked "spi0"
}

test_transfers_to_the_touch_chip_fail() {
	exec 3</dev/input/event0
	tftsim fault spi-error 0 3 1
	eventually sh -c 'dmesg | grep "stmpe-touch.*cannot"'
	finds 1 "had bus errors in the last 60 s"
	unbind spi spi0.1
	echo spi0.1 >/sys/bus/spi/drivers_probe
	udevadm settle
	healthy
	provoked "spi0"
}

run_tests
