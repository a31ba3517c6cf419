#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Xorg with each of its two drivers, and libinput.
# shellcheck source=tests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

# xev's window is white, and holds a square with a black border.
expect_xev_at() {
	expect_colour 2161a5
	expect_box ffffff "$1" "$2" 200 120
	expect_box 000000 $(($1 + 10)) $(($2 + 10)) 58 58
	expect_box ffffff $(($1 + 14)) $(($2 + 14)) 50 50
}

shows_a_window_and_passes_it_a_touch() {
	start stdbuf -oL xev -bw 0 -geometry 200x120+40+60
	expect_xev_at 40 60
	eventually glass_is_expected

	xdotool search --name 'Event Tester' windowmove 251 173
	expect_xev_at 251 173
	eventually glass_is_expected

	touch_is_printed 400 250 'ButtonPress[^:]*root:\(([0-9]+),([0-9]+)\)'
	eventually printed ButtonRelease
}

test_modesetting_shows_a_window_and_passes_it_a_touch() {
	start_xorg modesetting kmsdev "$card"
	shows_a_window_and_passes_it_a_touch
}

test_fbdev_shows_a_window_and_passes_it_a_touch() {
	start_xorg fbdev fbdev "$fb"
	shows_a_window_and_passes_it_a_touch
}

run_tests
