#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Counted allocations. Needs no_hash_pointers.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/ktap.sh"

test_a_panel_holds_under_a_mib_and_frames_allocate_less_than_a_row() {
	local held_kib largest_bytes

	read -r held_kib largest_bytes < <("$(dirname "$0")/../bench/memory.sh")
	echo "$held_kib KiB, $largest_bytes bytes"
	((held_kib > 600 && held_kib < 1024))
	((largest_bytes > 0 && largest_bytes < 960))
}

run_tests
