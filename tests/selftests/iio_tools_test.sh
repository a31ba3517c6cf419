#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# libiio's tools, and which channels there are.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/ktap.sh"

device=/sys/bus/iio/devices/iio:device0
chip=$(<$device/name)
voltages=("$device"/in_voltage*_raw)
first=$(basename "${voltages[0]}" _raw)
first=${first#in_}

test_only_free_channels_are_offered_and_each_has_a_label() {
	local -A labels=([stmpe811]='die IN0 IN2 IN3' [tsc2007]='die VBAT/2' [stmpe610]=IN3)

	is "$(cat $device/in_{temp,voltage?}_label 2>/dev/null | xargs)" "${labels[$chip]}"
}

test_scans_hold_the_voltages_in_the_order_of_their_numbers() {
	is "$(cat $device/scan_elements/in_voltage?_index | xargs)" "$(seq 0 $((${#voltages[@]} - 1)) | xargs)"
}

test_iio_info_shows_a_reading() {
	tftsim adc "${first#voltage}" 1650
	has "$(iio_info -u local:)" "raw value: 2048"
}

test_iio_readdev_needs_no_set_up() {
	tftsim adc "${first#voltage}" 825
	is "$(iio_readdev -u local: -s 8 "$chip" "$first" | od -An -v -tu2 | xargs)" \
		"1024 1024 1024 1024 1024 1024 1024 1024"
}

if [[ $chip == tsc2007 ]]; then
	test_the_battery_reads_twice_aux() {
		tftsim adc 0 1850
		is "$(cd /sys/bus/iio/devices/iio:device1 &&
			awk '{ p = NR == 1 ? $1 : p * $1 } END { printf "%.0f", p }' \
				in_voltage0_{raw,scale})" 3700
	}
fi

run_tests
