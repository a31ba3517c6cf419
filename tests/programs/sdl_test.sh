#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# SDL2's KMSDRM back end, under sdl/paint.c.
# shellcheck source=tests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

test_a_touch_moves_the_square() {
	start env SDL_VIDEODRIVER=kmsdrm SDL_KMSDRM_DEVICE_INDEX="${card##*card}" sdl-paint
	expect_colour 0000ff
	expect_box ffff00 0 0 21 21
	eventually glass_is_expected

	# SDL takes 0 for an axis that has not changed, so no other test touches this row or column.
	touch_is_printed 333 111 'down ([0-9]+) ([0-9]+)'
	expect_colour 0000ff
	expect_box ffff00 $((BASH_REMATCH[1] - 10)) $((BASH_REMATCH[2] - 10)) 21 21
	eventually glass_is_expected
	eventually printed $'\nup'
}

run_tests
