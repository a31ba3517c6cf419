#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# tftd on a card that is not a panel.
# shellcheck source=tests/selftests/tftd.sh
. "$(dirname "$0")/tftd.sh"

# vkms warns when a busy host makes its timer late, so this runs in virtual time. That would
# leap over every wait for a file of the host, unless something keeps the guest from idling.
chrt --idle 0 sh -c 'while :; do :; done' &
spinner=$!
trap 'kill $spinner' EXIT
modprobe vkms
udevadm settle
card=/dev/dri/$(basename /sys/devices/platform/vkms/drm/card*)

# Of what the card shows. It may lag some frames behind.
checksum() {
	dd if="/sys/kernel/debug/dri/${card#*card}/crtc-0/crc/data" count=1 status=none |
		cut -d ' ' -f 2
}

shows() {
	is "$(checksum)" "$1"
}

shows_other_than() {
	[[ $(checksum) != "$1" ]]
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
	eventually shows_other_than "$black"
	red=$(checksum)

	tftctl gfx_Cls
	eventually shows "$black"
	tftctl gfx_RectangleFilled 10 10 109 109 RED
	tftctl gfx_RectangleFilled 110 10 209 109 RED
	eventually shows "$red"
}

test_contrast_leaves_the_light_of_another_display_alone() {
	start_tftd --card "$card"
	tftctl gfx_Contrast 0
	is "$(tftsim stats panel.backlight)" 255
}

run_tests
