#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# mpv --vo=drm, which takes no touch.
# shellcheck source=tests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

test_a_film_plays_to_its_last_frame() {
	local frame

	for frame in {10..21}; do
		expect_noise "$frame" "/tmp/frame-$frame.png"
	done
	start_mpv --mf-fps=30 'mf:///tmp/frame-*.png'
	eventually glass_is_expected
}

run_tests
