# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# What the tests of the PiXi share.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/ktap.sh"

# shows ROW...: the display has these rows, and nothing has gone wrong.
shows() {
	local rows

	mapfile -t rows < <(tftsim lcd)
	is "$(printf '%s|' "${rows[@]/%*( )/}")" "$(printf '%s|' "$@")"
	tftsim violations
}
shopt -s extglob

# ends_with STATUS WORDS COMMAND...
ends_with() {
	local output status=0

	output=$("${@:3}" 2>&1) || status=$?
	has "$output" "$2"
	is "$status" "$1"
}

# violated WORDS: that has been noted, and is now forgiven.
violated() {
	local noted

	noted=$(tftsim violations) || true
	echo forgive >/sys/kernel/debug/tftsim/control
	has "$noted" "$1"
}

# spi_set WORD...: to the display's register, a run of pio for each.
spi_set() {
	local word

	for word; do
		pio spi-set 0 0x38 "$word"
	done
}

# raw ADDRESS VALUE...: writes without pio, so unpaced. A byte of 0x0a would split the frame.
raw() {
	local value frame

	for value in "${@:2}"; do
		printf -v frame '\\x%02x\\x50\\x%02x\\x%02x' "$1" $((value >> 8)) $((value & 255))
		printf '%b' "$frame"
	done >/dev/spidev0.0
}

# The set-up lines of AN-004, as it has them.
start_as_in_the_note() {
	pio spi-set 0 0x25 0xAAAA
	pio spi-set 0 0x26 0x0000
	spi_set 0x030 0x030 0x030 0x038 0x102 0x00C 0x001 0x006 0x002
}
