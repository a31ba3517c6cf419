#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# The models of the FPGA and the HD44780, written to without pio.
# shellcheck source=tests/selftests/pixi.sh
. "$(dirname "$0")/pixi.sh"

restart() {
	tftsim fault fpga-reload
	tftsim settle
	raw 0x38 0x001
}

test_the_fifo_holds_96_words_and_drops_the_next() {
	local words=(0x8fff)

	restart
	tftsim settle
	for _ in {1..94}; do words+=(0x080); done
	raw 0x38 "${words[@]}" 0x241 0x242
	violated "the FIFO is full, and drops 0x0242"
	shows A ""
}

test_a_word_too_soon_after_a_clear_is_lost() {
	restart
	tftsim settle
	raw 0x39 0x1000
	raw 0x38 0x8100 0x001 0x241 0x8100 0x242
	violated "0x41 came"
	shows B ""
}

test_bad_strobes_frames_and_addresses_are_violations() {
	restart
	raw 0x38 0x0a8
	violated "no display address 0x28"
	raw 0x39 0x0000
	raw 0x38 0x241
	violated "E was high for 30 ns"
	raw 0x39 0x8001
	raw 0x38 0x241
	violated "8080 strobes"
	raw 0x39 0x8000
	printf '\x38\x50\x02' >/dev/spidev0.0
	violated "a frame of 3 bytes"
	shows "" ""
}

test_the_controller_shifts_wraps_and_keeps_glyphs() {
	restart
	raw 0x38 0x0a7 0x241 0x242 0x01c
	shows A " B"
	raw 0x38 0x002 0x004 0x243 0x244 0x01c 0x00f
	shows AC DB
	is "$(tftsim stats lcd.cursor) $(tftsim stats lcd.blink) $(tftsim stats lcd.address)" \
		"1 1 102"
	raw 0x38 0x001 0x048 0x21f 0x211 0x083 0x007 0x201
	shows "  ①" ""
	is "$(tftsim stats lcd.custom_dots)" 7
	raw 0x38 0x008
	shows "" ""
}

run_tests
