#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# libdrm's modetest.
# shellcheck source=tests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

# start_modetest FORMAT OPTION...: it runs until its input ends, and this one never does.
start_modetest() {
	[[ -p /tmp/silence ]] || mkfifo /tmp/silence
	start stdbuf -oL modetest -M tftkit -s "SPI-1:${width}x$height@$1" "${@:2}" <>/tmp/silence
}

# The seven bars that fill the upper two thirds of the SMPTE pattern.
glass_has_bars() {
	local colours=(c0c0c0 c0c000 00c0c0 00c000 c000c0 c00000 0000c0) bar left right

	tftsim shot "$glass" && cp "$glass" "$expected" || return
	for bar in "${!colours[@]}"; do
		left=$(((bar * width + 6) / 7)) right=$((((bar + 1) * width + 6) / 7))
		expect_box "${colours[bar]}" "$left" 0 $((right - left)) $((height * 2 / 3))
	done
	glass_is_expected
}

test_it_lists_the_connector_and_its_mode() {
	local list

	list=$(modetest -M tftkit -c)
	has "$list" $'\tconnected\tSPI-1'
	has "$list" "#0 ${width}x$height 60.00"
}

test_colour_bars_show_in_rgb565() {
	start_modetest RG16
	eventually glass_has_bars
}

test_colour_bars_show_in_xrgb8888() {
	start_modetest XR24
	eventually glass_has_bars
}

test_flips_complete_and_reach_the_glass() {
	start_modetest XR24 -v -F plain
	eventually printed 'freq: [0-9.]+Hz'
	expect_colour 777777
	eventually glass_is_expected
}

run_tests
