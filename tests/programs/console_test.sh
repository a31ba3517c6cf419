#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# fbcon, with bash on it.
# shellcheck source=tests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

# expect_text <LINES: a console that was clear before it printed them.
expect_text() {
	expect_colour 000000
	tail -n $((height / 16)) | ppm text "$expected"
}

test_a_shell_echoes_keys_and_shows_its_answer() {
	start_shell
	keys 'expr 6 \* 7'
	expect_text <<<'$ expr 6 \* 7'
	eventually glass_is_expected

	keys $'\n'
	printf '%s\n' '$ expr 6 \* 7' 42 '$' | expect_text
	eventually glass_is_expected
}

test_text_scrolls_in_a_burst_and_by_one_line() {
	start_shell
	keys $'seq 1000 37 5000\n'
	{ seq 1000 37 5000; echo '$'; } | expect_text
	eventually glass_is_expected

	keys $'\n'
	{ seq 1000 37 5000; echo '$'; echo '$'; } | expect_text
	eventually glass_is_expected
}

run_tests
