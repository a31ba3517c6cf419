#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# tftd on the panel, through tftkit's driver or the kernel's.
# shellcheck disable=SC2119 # start_tftd needs no options here
# shellcheck source=tests/selftests/tftd.sh
. "$(dirname "$0")/tftd.sh"

counters=/sys/kernel/debug/dri/0/counters

# The panel keeps the top bits of each colour.
glass_equals_screenshot() {
	tftsim shot /tmp/glass.png
	tftctl screenshot /tmp/canvas.png
	/usr/bin/python3 - "${1:-0}" <<'END'
import sys
from PIL import Image, ImageChops

bits = [value & mask for mask in (0xf8, 0xfc, 0xf8) for value in range(256)]
glass, canvas = (Image.open(f"/tmp/{name}.png").convert("RGB").point(bits)
                 for name in ("glass", "canvas"))
canvas = canvas.rotate(int(sys.argv[1]), expand=True)
assert len(canvas.getcolors(65536)) > 3, "the picture is blank"
assert glass.size == canvas.size, (glass.size, canvas.size)
assert not ImageChops.difference(glass, canvas).getbbox(), "the glass differs"
END
}

# shapes COUNT
shapes() {
	local i

	RANDOM=5
	for ((i = 0; i < $1; i++)); do
		echo "gfx_CircleFilled $((RANDOM % 480)) $((RANDOM % 320)) $((RANDOM % 30)) $RANDOM"
	done
}

frames() {
	tftsim settle
	awk '$1 ~ /^frames:?$/ { print $2 }' $counters
}

wake_ups() {
	awk '/ctxt_switches/ { sum += $2 } END { print sum }' /proc/"$tftd_pid"/task/*/status
}

# Commands that come singly, some during a flip and some not, use all of the buffers.
test_the_glass_equals_the_screenshot_after_many_small_frames() {
	local line

	start_tftd
	shapes 150 | while read -r line; do
		echo "$line"
		((RANDOM % 4)) || sleep 0.02
	done | socat -t 60 - "UNIX-CONNECT:$TFTD_SOCKET" >/tmp/replies
	is "$(grep -c '^ok' /tmp/replies)" 150
	glass_equals_screenshot
}

test_the_glass_equals_the_screenshot_upside_down() {
	start_tftd
	tftctl gfx_ScreenMode LANDSCAPE_R
	shapes 20 | tftctl -
	glass_equals_screenshot 180
}

test_only_the_damage_is_sent() {
	local before

	start_tftd
	tftsim settle
	before=$(tftsim stats panel.pixels)
	tftctl gfx_RectangleFilled 100 100 139 119 RED
	tftsim settle
	is $(($(tftsim stats panel.pixels) - before)) 800
}

test_it_does_not_wake_when_idle() {
	local before

	start_tftd
	follow_events
	tftctl gfx_Circle 50 50 20 RED
	tftsim settle
	before=$(wake_ups)
	sleep 2
	is "$(wake_ups)" "$before"
}

test_the_console_comes_back_however_tftd_ends() {
	local signal

	echo "the console" >/dev/tty1
	tftsim shot /tmp/console.ppm
	for signal in TERM KILL; do
		start_tftd
		tftctl gfx_RectangleFilled 0 0 479 319 BLUE
		tftsim shot /tmp/during.ppm
		is "$(glass /tmp/during.ppm 3 8)" "0 0 255"
		kill -$signal $tftd_pid
		wait $tftd_pid || is $signal KILL
		eventually sh -c 'tftsim shot /tmp/after.ppm; cmp /tmp/console.ppm /tmp/after.ppm'
	done
}

test_the_console_comes_back_while_another_program_has_the_card_open() {
	echo "the console" >/dev/tty1
	tftsim shot /tmp/console.ppm
	start_tftd
	exec 7</dev/dri/card0
	tftctl gfx_RectangleFilled 0 0 479 319 BLUE
	stop_tftd
	tftsim shot /tmp/after.ppm
	cmp /tmp/console.ppm /tmp/after.ppm
}

test_a_card_that_cannot_be_had_is_explained() {
	refuses "usually video" setpriv --reuid 65534 --regid 65534 --clear-groups tftd
	start_tftd
	refuses "another program is showing on /dev/dri/card0" tftd --socket /tmp/other.sock
}

if [[ -e $counters ]]; then
	test_a_batch_is_one_frame_and_a_failed_one_is_none() {
		local before

		start_tftd
		shapes 300 >/tmp/script
		before=$(frames)
		tftctl - </tmp/script
		is $(($(frames) - before)) 1

		printf 'gfx_Cls\ngfx_Contrast 99\n' >/tmp/script
		refuses "line 2" tftctl - </tmp/script
		is $(($(frames) - before)) 1
	}
fi

run_tests
