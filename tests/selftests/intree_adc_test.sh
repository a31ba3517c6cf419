#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# The kernel's own ADC drivers read what the models are given.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/ktap.sh"

test_the_kernels_driver_reads_a_voltage() {
	cd /sys/bus/iio/devices/iio:device0
	if [[ $(<name) == tsc2007 ]]; then
		tftsim adc 0 825
		is "$(<in_voltage4_raw)" 1024
	else
		tftsim adc 4 825
		tftsim temperature 40000
		is "$(<in_voltage4_raw)" 1024
		echo "$(<in_temp8_input) millidegrees"
		(($(<in_temp8_input) / 1000 == 39 || $(<in_temp8_input) / 1000 == 40))
	fi
}

run_tests
