#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# An HX8357D on the 8080 bus that needs long strobes, in a node that asks for them.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/ktap.sh"

test_reads_and_writes_keep_the_chips_times() {
	has "$(cat /sys/kernel/debug/dri/*/registers)" "id 008000"
	(($(tftsim stats panel.pixels) > 0))
	tftsim violations
}

run_tests
