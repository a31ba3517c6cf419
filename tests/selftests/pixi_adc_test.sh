#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# The ADC of the PiXi, whichever chip it is and whoever has it.
# shellcheck source=tests/selftests/pixi.sh
. "$(dirname "$0")/pixi.sh"

channels=8
if [[ -e /sys/firmware/devicetree/base/adc-model/tftsim,mcp3204 ]]; then
	channels=4
	[[ ! -e /dev/spidev0.1 ]] || export PIXI_ADC=mcp3204
fi

test_each_channel_reads_its_own_input() {
	local channel iio=/sys/bus/iio/devices/iio:device0 last=$((channels - 1))

	tftsim adc 0 825
	tftsim adc 1 1650
	tftsim adc "$last" 3300
	is "$(for channel in "$last" 0 1 2; do pio adc-read "$channel"; done | xargs)" \
		"4095 1024 2048 0"
	[[ -e /dev/spidev0.1 ]] ||
		is "$(<$iio/in_voltage1_raw) $(<$iio/in_voltage_scale)" "2048 0.805664062"
	ends_with 2 "channel" pio adc-read "$channels"
	tftsim violations
}

run_tests
