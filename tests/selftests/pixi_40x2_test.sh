#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# A 40x2 VFD that has its brightness in the function set.
# shellcheck source=tests/selftests/pixi.sh
. "$(dirname "$0")/pixi.sh"

export PIXI_VFD=m0220

test_quick_redraws_lose_nothing() {
	local digit row text

	pio lcd-init
	for digit in 1 2 3; do
		row=$(printf "$digit%.0s" {1..39})
		text+="$row>$row<"
	done
	pio lcd-print 0 0 "$text"
	shows "$row>" "$row<"
}

test_brightness_keeps_both_lines() {
	pio lcd-init
	pio lcd-print 1 39 x
	pio lcd-bright 2
	shows "" "$(printf '%40s' x)"
	is "$(tftsim stats lcd.brightness_percent)" 50
}

run_tests
