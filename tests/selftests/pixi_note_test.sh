#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# An FPGA that is as AN-004 describes it, and a display with its header reversed.
# shellcheck source=tests/selftests/pixi.sh
. "$(dirname "$0")/pixi.sh"

test_the_notes_map_needs_both_options() {
	raw 0x25 0
	raw 0x39 0
	pio --pin-swap lcd-write x
	violated "GPIO3 is not in display mode"
	raw 0x39 0
	pio --map an-004 lcd-write x
	violated "odd and even pins are crossed"

	pio --map an-004 --pin-swap lcd-init
	PIXI_MAP=an-004 PIXI_PIN_SWAP=1 pio lcd-print 1 3 PiXi-Tools
	shows "" "   PiXi-Tools"
}

test_hello_needs_the_notes_own_rs_bit() {
	pio spi-set 0 0x39 0x0100
	start_as_in_the_note
	spi_set 0x148 0x149 0x24C
	shows HI ""
}

run_tests
