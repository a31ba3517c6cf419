# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# What the tests of tftd in the guest share.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/ktap.sh"

export TFTD_SOCKET=/tmp/tftd.sock

# Each test is a subshell, and what it starts ends with it.
end_with_test() {
	started+=("$1")
	trap 'kill "${started[@]}" 2>/dev/null || true; wait "${started[@]}" || true' EXIT
}

# eventually COMMAND...
eventually() {
	local deadline=$((SECONDS + 60))

	until "$@" &>/dev/null; do
		((SECONDS < deadline)) || { "$@"; return; }
		sleep 0.1
	done
}

# start_tftd [OPTION...]
start_tftd() {
	tftd "$@" &
	tftd_pid=$!
	end_with_test $tftd_pid
	eventually tftctl sys_T
}

stop_tftd() {
	kill "$tftd_pid"
	wait "$tftd_pid"
}

# refuses WORDS COMMAND...: it fails and says so.
refuses() {
	local output

	if output=$(timeout 60 "${@:2}" 2>&1); then
		echo "${*:2} did not fail"
		return 1
	fi
	has "$output" "$1"
}

# Sets $events to what "tftctl events" prints. A timer shows when that has subscribed.
follow_events() {
	local line

	exec {events}< <(exec tftctl events)
	for _ in {1..100}; do
		tftctl sys_SetTimer 6 1
		! read -r -t 0.5 -u "$events" line || break
	done
	skip_events
}

# Prints the events up to now.
skip_events() {
	tftctl sys_SetTimer 7 1
	wait_for_line "$events" 'timer 7$'
}

# near X Y: the two numbers last matched are within three pixels of these.
near() {
	local x=${BASH_REMATCH[1]} y=${BASH_REMATCH[2]}

	(((x - $1) ** 2 <= 9 && (y - $2) ** 2 <= 9)) || { echo "$x,$y is not $1,$2"; return 1; }
}

# hold X Y: a finger stays long enough to count as a press, whoever is listening.
hold() {
	tftsim touch "$1" "$2"
	sleep 0.3
}

# glass FILE X Y: prints that pixel of a 480x320 PPM file.
glass() {
	od -An -tu1 -j $((15 + 3 * (480 * $3 + $2))) -N 3 "$1" | xargs
}

# line N: as the kernel sees that line of the host's chip, such as "out hi".
line() {
	local base

	base=$(sed -n 's/.*GPIOs \([0-9]*\)-.*tftsim.*/\1/p' /sys/kernel/debug/gpio)
	sed -n "s/^ gpio-$((base + $1)) .*|tftd *) \([a-z]*\) *\([a-z]*\).*/\1 \2/p" \
		/sys/kernel/debug/gpio
}
