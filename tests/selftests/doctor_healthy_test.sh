#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# tftctl doctor on any board that works.
# shellcheck source=tests/selftests/doctor.sh
. "$(dirname "$0")/doctor.sh"

# Even opening a card and closing it makes the console draw a frame.
activity() {
	if [[ -e /dev/fb0 ]]; then
		grep '^frames ' /sys/kernel/debug/dri/0/counters
	else
		tftsim stats | grep messages
	fi
}

test_the_report_is_short_names_each_device_and_disturbs_none() {
	local node before displays=(/dev/fb*)

	before=$(activity)
	healthy
	is "$(activity)" "$before"

	(($(wc -l <<<"$printed") <= 6 + 4 * ${#displays[@]}))
	[[ $report != *"Not checked"* ]]
	for node in /dev/dri/card* /dev/input/event* /dev/spidev0.0; do
		[[ ! -e $node ]] || says "$node"
	done
}

run_tests
