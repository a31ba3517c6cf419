#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Puts vkms ahead of the panel, for the rest of the boot.
# shellcheck source=tests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

# Without a /dev/fb nothing lights vkms, which when lit warns of every late timer.
load_vkms() {
	local emulation=/sys/module/drm_kms_helper/parameters/fbdev_emulation

	echo N >"$emulation"
	modprobe vkms
	echo Y >"$emulation"
}

test_the_panel_comes_up_as_the_second_card() {
	echo 0 >/sys/class/vtconsole/vtcon1/bind
	modprobe -r tftkit-hx8357d
	load_vkms
	modprobe tftkit-hx8357d
	udevadm settle
	echo 1 >/sys/class/vtconsole/vtcon1/bind

	find_panel
	is "$card" /dev/dri/card1
	test -d /sys/devices/platform/vkms/drm/card0
}

run_tests
