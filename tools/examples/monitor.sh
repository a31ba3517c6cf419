#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-or-later
# Shows this machine's CPU, memory, load, disk and network on the panel.
# Usage: monitor.sh [SECONDS between updates [DIRECTORY mounted as /proc]]
set -eu
seconds=${1:-1}
proc=${2:-/proc}

# The kernel's counters only grow, so each update compares two readings of them.
counters() {
	awk '/^cpu/ { print $1, $2 + $3 + $4 + $7 + $8 + $9, $5 + $6 }' OFMT=%.0f "$proc/stat"
	awk 'sub(":", " ") && $1 != "lo" { rx += $2; tx += $10 }
	     END { printf "net %.0f %.0f\n", rx, tx }' "$proc/net/dev"
}

rates() {
	printf '%s\n' "$1" "$2" | awk -v seconds="$seconds" '
		!($1 in first) { first[$1] = $2; second[$1] = $3; next }
		{ a = $2 - first[$1]; b = $3 - second[$1] }
		a < 0 { a = 0 }
		b < 0 { b = 0 }
		$1 == "net" { print "set network", a / seconds / 1000, b / seconds / 1000; next }
		{ busy = a ? 100 * a / (a + b) : 0 }
		$1 == "cpu" { print "set cpu", busy; next }
		++count <= 128 { cores = cores " " busy }
		END { print "set cores" cores }'
}

levels() {
	awk '/^MemTotal/ { total = $2 }
	     /^MemAvailable/ { print "set memory", 100 - 100 * $2 / total }' "$proc/meminfo"
	awk '{ print "set load", $1 }' "$proc/loadavg"
	awk '{ printf "set uptime \"up %d d %d h %d min\"\n",
		      $1 / 86400, $1 / 3600 % 24, $1 / 60 % 60 }' "$proc/uptime"
	df -P / | awk 'NR == 2 { print "set disk", $5 + 0 }'
}

export LC_ALL=C
tftctl load "$(dirname "$0")/monitor.yaml"
tftctl set host "$(uname -n)"

now=$(counters)
while sleep "$seconds"; do
	before=$now
	now=$(counters)
	# Written all at once, an update reaches the glass as one frame.
	printf '%s\n' "$(rates "$before" "$now" && levels)"
done | tftctl -
