#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# A panel that needs firmware and the udev rule; then an upgrade and the removal, live.
# shellcheck source=tests/install/guest/common.sh
. "$(dirname "$0")/common.sh"

test_1_udev_loaded_the_generic_driver_and_it_found_its_firmware() {
	is "$(basename "$(readlink /sys/bus/spi/devices/spi0.0/driver)")" tftkit-generic
	draws 240 280
}

test_2_an_upgrade_restarts_the_service_and_keeps_the_calibration() {
	local before calibration

	before=$(service_pid) calibration=$(</var/lib/tftd/calibration.rules)
	sh -e /results/upgrade
	eventually tftctl sys_T
	[[ $(service_pid) != "$before" ]]
	is "$(</var/lib/tftd/calibration.rules)" "$calibration"
	draws 240 280
}

test_3_removal_stops_the_service() {
	local pid

	pid=$(service_pid)
	sh -e /results/remove
	[[ ! -e /proc/$pid && ! -e /run/tftd ]]
	is "$(systemctl show --value --property LoadState tftd)" not-found
	is "$(find /dev /sys/devices -nouser)" ""
}

run_tests
