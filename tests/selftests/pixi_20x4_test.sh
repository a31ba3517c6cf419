#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# A 20x4 Noritake VFD, behind an FPGA that heeds its mode registers.
# shellcheck source=tests/selftests/pixi.sh
. "$(dirname "$0")/pixi.sh"

export PIXI_SIZE=20x4

test_each_row_has_its_own_text() {
	pio lcd-init
	pio lcd-print 0 0 first
	pio lcd-print 1 1 second
	pio lcd-print 2 17 "3µ→"
	pio lcd-pos 3 3
	pio lcd-write "ｶﾅ"
	shows first " second" "                 3μ→" "   ｶﾅ"
}

test_brightness_prints_nothing_and_swallows_nothing() {
	pio lcd-init
	is "$(tftsim stats lcd.brightness_percent)" 25
	pio lcd-bright 1
	pio lcd-clear
	pio lcd-write text
	shows text "" "" ""
	is "$(tftsim stats lcd.brightness_percent)" 75
}

test_the_notes_mode_registers_do_not_select_the_display() {
	pio lcd-init
	raw 0x2d 0
	pio --map an-004 lcd-write x
	violated "GPIO3 is not in display mode"
}

test_a_clear_takes_longer_than_the_fifo_gives_it() {
	pio lcd-init
	tftsim settle
	raw 0x38 0x8fff 0x001 0x241
	violated "0x41 came"
}

run_tests
