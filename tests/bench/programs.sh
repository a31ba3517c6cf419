#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Usage, in the guest: tests/bench/programs.sh WORKLOAD...
# Prints for each its name, how many steps it sent, and their wire time in ns.
set -e
# shellcheck source=tests/programs/lib.sh
. "$(dirname "$0")/../programs/lib.sh"

# Prose for the console and the window. Every Debian system has it.
prose=/usr/share/common-licenses/GPL-2

wire_ns() {
	tftsim stats spi0.0.wire_ns
}

sent_since() {
	(($(wire_ns) > $1))
}

is_quiet() {
	local before

	before=$(wire_ns)
	sleep 1
	! sent_since "$before"
}

# measure STEPS COMMAND...: gives it each step's number, once the step before is on the glass.
measure() {
	local first before step

	eventually is_quiet
	first=$(wire_ns)
	for ((step = 0; step < $1; step++)); do
		before=$(wire_ns)
		"${@:2}" "$step"
		eventually sent_since "$before"
		tftsim settle
	done
	echo "$workload $1 $(($(wire_ns) - first))"
}

type_key() {
	keys "${1:$2:1}"
}

run_typing() {
	local command=/usr/share/doc/bash/README

	start_shell
	measure ${#command} type_key "$command"
}

print_line() {
	printf '\n%s' "${lines[$1 + height / 16]}" >/dev/tty1
}

# Wrapped to the console, so that each line scrolls it by one row.
run_scrolling() {
	mapfile -t lines < <(tail -n +11 "$prose" | fmt -u -w $((width / 8 - 1)) | grep .)
	printf '\033c' >/dev/tty1
	printf '\n%s' "${lines[@]:0:height / 16}" >/dev/tty1
	measure 12 print_line
}

move_window() {
	xdotool search --name '^xmessage$' windowmove $((44 + 4 * $1)) $((42 + 2 * $1))
}

run_dragging() {
	start_xorg modesetting kmsdev "$card"
	start xmessage -geometry 240x160+40+40 -file "$prose"
	eventually xdotool search --onlyvisible --name '^xmessage$'
	measure 12 move_window
}

# The kernel's driver sends the whole of every frame that mpv flips to.
frames_sent() {
	local counters=/sys/kernel/debug/dri/${card##*card}/counters

	if [[ -e $counters ]]; then
		sed -n 's/^updates //p' "$counters"
	else
		echo $(($(tftsim stats panel.pixels) / (width * height)))
	fi
}

# video SOURCE: two seconds at 30 frames a second. The driver may drop frames, but mpv may not.
video() {
	local remote first_ns first_frame

	rm -f /tmp/remote
	mkfifo /tmp/remote
	exec {remote}<>/tmp/remote
	start_mpv --pause --framedrop=no --input-ipc-client="fd://$remote" \
		--msg-level=cplayer=v \
		"av://lavfi:$1=size=${width}x$height:rate=30,trim=end_frame=61"
	eventually printed 'playback restart complete'
	eventually is_quiet
	first_ns=$(wire_ns) first_frame=$(frames_sent)

	echo 'set pause no' >&"$remote"
	eventually printed 'video EOF reached'
	eventually is_quiet
	echo "$workload $(($(frames_sent) - first_frame)) $(($(wire_ns) - first_ns))"
}

run_test_card() {
	video testsrc2
}

run_zoom() {
	video mandelbrot
}

for workload; do
	("run_$workload")
done
