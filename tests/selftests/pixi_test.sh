#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# pio on a PiXi with a plain 16x2 LCD.
# shellcheck source=tests/selftests/pixi.sh
. "$(dirname "$0")/pixi.sh"

test_the_notes_commands_write_and_centre_a_text() {
	pio lcd-init
	pio lcd-write "PiXi-Tools"
	shows "PiXi-Tools" ""
	pixi-pio LCD-CLEAR
	pio lcd-print 0 3 "PiXi-Tools"
	pio lcd-print 1 0 "-4.5°C"
	is "$(tftsim lcd)" $'   PiXi-Tools   \n-4.5°C          '
	is "$(tftsim lcd codes | tail -n 1 | cut -c 1-17)" "2d 34 2e 35 df 43"
	is "$(tftsim stats lcd.custom_dots)" 0
}

# Its space and "!" are function sets, for four bits and one line.
test_the_notes_hello_world_shows_nothing_and_lcd_init_recovers() {
	start_as_in_the_note
	spi_set 0x048 0x045 0x04C 0x04C 0x04F 0x020 0x057 0x04F 0x052 0x04C 0x044 0x021
	shows "" ""
	pio lcd-init
	is "$(tftsim stats lcd.custom_dots)" 0
	pio lcd-print 1 0 again
	shows "" again
}

test_hello_shows_once_rs_is_set() {
	start_as_in_the_note
	spi_set 0x248 0x245 0x24C 0x24C
	pio spi-set 0x38 0x24F
	shows HELLO ""
}

test_the_later_lcd_print_clears_and_takes_the_column_first() {
	pio lcd-init
	pio lcd-write old
	pio --later lcd-print 0 3 new
	pio lcd-pos 5 0
	pio lcd-write here
	shows "     here" new
}

test_registers_read_back_in_either_form() {
	pio spi-set 0 3 0x1234
	pio spi-set 4 010
	is "$(pio spi-get 3) $(pio spi-get 0 3) $(pio spi-get 3 0) $(pio spi-get 0 0x04 0)" \
		"4660 4660 4660 65527"
	is "$(pio --later spi-get 0 3)" $((0x0614))
}

test_pacing_holds_across_runs_pauses_and_a_slow_strobe() {
	pio lcd-init
	pio spi-set 0 0x39 0xfe00
	spi_set 0x8fff 0x8fff
	pio lcd-write "$(printf '%0320d' 0)end"
	pio spi-set 0 0x39 0x8000
	shows end0000000000000 0000000000000000
	is "$(tftsim stats fpga.most_queued)" 1
}

test_pio_waits_for_the_greeting_of_a_new_fpga() {
	rm -f /run/lock/pixi-pio.0
	tftsim fault fpga-reload
	pio lcd-print 0 10 works
	shows "PiXi FPGA works" "V. 123045210614"
}

test_concurrent_runs_do_not_mix_or_overflow() {
	local letter

	pio lcd-init
	for letter in a b c d; do
		pio lcd-print 0 0 "$(printf "$letter%.0s" {1..80})" &
	done
	wait
	letter=$(tftsim lcd | head -c 1)
	is "$(tftsim lcd | tr -d '\n' | tr "$letter" =)" "================================"
	is "$(tftsim stats fpga.most_queued)" 1
	tftsim violations
}

test_without_its_file_pio_still_keeps_pace() {
	pio lcd-init
	pio spi-set 0x39 0xfe00
	ln -sf /tmp/elsewhere /run/lock/pixi-pio.0
	ends_with 0 "going slowly" pio lcd-write "$(printf '%080d' 0)"
	rm /run/lock/pixi-pio.0
	raw 0x39 0x8000
	is "$(tftsim stats fpga.most_queued)" 1
	[[ ! -e /tmp/elsewhere ]]
	tftsim violations
}

test_a_failed_transfer_and_a_missing_device_are_named() {
	tftsim fault spi-error 3
	ends_with 2 "/dev/spidev0.0: Input/output error" pio lcd-write lost
	ends_with 255 "/dev/spidev7.0: No such file" pio --bus 7 lcd-init
	ends_with 254 "/dev/spidev7.1: No such file" pio --bus 7 adc-read 0
	ends_with 2 "with --size 20x4" pio lcd-print 2 0 low
	ends_with 2 "no TFT panel" tftsim shot /tmp/glass.png
}

run_tests
