#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# tftd's backlight, pins and analogue inputs, on an STMPE811 board with a PWM backlight.
# shellcheck source=tests/selftests/tftd.sh
. "$(dirname "$0")/tftd.sh"

# within VALUE LEAST MOST
within() {
	awk "BEGIN { exit !($1 >= $2 && $1 <= $3) }" || { echo "$1 is not $2 to $3"; return 1; }
}

test_contrast_dims_the_backlight_until_tftd_ends() {
	start_tftd
	is "$(tftctl gfx_Contrast 5)" 15
	within "$(tftsim stats panel.backlight)" 84 86
	tftctl gfx_Contrast 0
	is "$(tftsim stats panel.backlight)" 0
	stop_tftd
	is "$(tftsim stats panel.backlight)" 255
}

test_sleep_is_dark_and_the_touch_that_ends_it_goes_nowhere_else() {
	start_tftd
	follow_events
	tftctl gfx_Contrast 5
	tftctl sys_Sleep 0
	is "$(tftsim stats panel.backlight)" 0
	tftctl gfx_Contrast 15
	tftctl gfx_RectangleFilled 0 0 50 50 RED
	is "$(tftsim stats panel.backlight)" 0

	hold 200 100
	tftsim release
	wait_for_line "$events" 'wake 0$'
	tftsim shot /tmp/glass.ppm
	is "$(glass /tmp/glass.ppm 20 20)" "255 0 0"
	is "$(tftctl touch_Get TOUCH_STATUS)" 0
}

test_a_pin_starts_as_an_input_and_drives_its_line() {
	start_tftd --pin 1=tftsim:6 --pin 2=gpiochip0:12
	is "$(line 6)" "in lo"
	tftctl pin_LO IO1_PIN
	is "$(line 6), $(line 12), $(tftctl pin_Read 1)" "out lo, in lo, 0"
	tftctl pin_HI 1
	is "$(line 6), $(tftctl pin_Read 1)" "out hi, 1"
	tftctl pin_Set INPUT 1
	is "$(line 6)" "in lo"
	refuses "which lists 1, 2" tftctl pin_HI 3
}

test_a_failed_batch_puts_pins_back() {
	start_tftd --pin 1=tftsim:6
	refuses "pin 3" tftctl - <<<$'pin_HI 1\npin_LO 3'
	is "$(line 6)" "in lo"
}

# Line 18 has the backlight's pull-up. Other lines are low while nothing drives them.
test_the_bus_is_the_listed_pins_from_8_up() {
	start_tftd --pin 8=tftsim:40 --pin 9=tftsim:41 --pin 15=tftsim:18 --pin 5=tftsim:6
	is "$(tftctl bus_In)" 128
	tftctl bus_Set 0x80
	tftctl bus_Out 0x02
	is "$(line 40), $(line 41), $(line 18)" "out lo, out hi, in hi"
	tftctl bus_Write 0x01
	is "$(tftctl bus_In), $(line 6)" "129, out hi"
	refuses "pin 4 is not listed" tftctl bus_Read
}

test_bus_read_leaves_its_strobe_high() {
	start_tftd --pin 9=tftsim:41 --pin 4=tftsim:6
	tftctl pin_HI BUS_1
	is "$(tftctl bus_Read), $(line 6)" "2, out hi"
}

test_a_line_that_cannot_be_had_is_explained() {
	refuses "in use by 'dc'" tftd --pin 1=tftsim:25
	refuses "its lines are 0 to 63" tftd --pin 1=tftsim:64
	refuses "gpiochip0 has no line 'LED'" tftd --pin 1=0:LED
	refuses "in use by 'dc'" tftd --pin 1=/dev/gpiochip0:25
	refuses "cannot open the GPIO chip 'absent': No such file" tftd --pin 1=absent:1
	refuses "cannot open the GPIO chip 'null'" tftd --pin 1=null:1
}

test_analogue_inputs_are_in_volts_and_degrees() {
	start_tftd --analogue dial=stmpe811:voltage4 --analogue chip=iio:device0:temp
	tftsim adc 4 1650
	tftsim temperature 41000
	within "$(tftctl analogue dial)" 1.648 1.652
	within "$(tftctl analogue CHIP)" 40 42
	tftsim adc 4 300
	within "$(tftctl analogue dial)" 0.298 0.302
}

test_a_wrong_device_or_channel_gets_the_nearest() {
	refuses "the nearest is 'stmpe811'" tftd --analogue a=stmpe81:voltage4
	refuses "the nearest is 'voltage4'" tftd --analogue a=stmpe811:votlage4
}

run_tests
