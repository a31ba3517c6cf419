#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# The image viewer fbi, which wants a console for its keys.
# shellcheck source=tests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

test_an_image_shows_and_a_key_brings_the_next() {
	expect_noise 2 /tmp/second.png
	expect_noise 1 /tmp/first.png
	start setsid sh -c 'exec "$@" <>/dev/tty1' sh \
		fbi -device "$fb" -noverbose /tmp/first.png /tmp/second.png
	eventually glass_is_expected

	expect_noise 2 /tmp/next.png
	keys j
	eventually glass_is_expected
}

run_tests
