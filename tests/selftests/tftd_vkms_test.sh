#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# tftd on a card that is not a panel.
# shellcheck source=tests/selftests/tftd.sh
. "$(dirname "$0")/tftd.sh"

# vkms warns when a busy host makes its timer late, so this runs in virtual time. That would
# leap over every wait for a file of the host, unless something keeps the guest from idling.
chrt --idle 0 sh -c 'while :; do :; done' &
spinner=$!
modprobe vkms
udevadm settle
card=/dev/dri/$(basename /sys/devices/platform/vkms/drm/card*)

# Of what the card shows, some frames from now.
checksum() {
	head -n 4 "/sys/kernel/debug/dri/${card#*card}/crtc-0/crc/data" | awk 'END { print $2 }'
}

test_the_panel_is_preferred() {
	start_tftd
	is "$(tftctl sys_GetModel)" tftkit-480x320T
}

test_vkms_shows_each_frame_whole() {
	local black red

	start_tftd --card "$card"
	is "$(tftctl gfx_Get X_MAX)" 1023
	black=$(checksum)
	tftctl gfx_RectangleFilled 10 10 209 109 RED
	red=$(checksum)
	[[ $black && $red != "$black" ]]

	tftctl gfx_Cls
	is "$(checksum)" "$black"
	tftctl gfx_RectangleFilled 10 10 109 109 RED
	tftctl gfx_RectangleFilled 110 10 209 109 RED
	is "$(checksum)" "$red"
}

test_contrast_leaves_the_light_of_another_display_alone() {
	start_tftd --card "$card"
	tftctl gfx_Contrast 0
	is "$(tftsim stats panel.backlight)" 255
}

run_tests
status=$?
kill $spinner
exit $status
