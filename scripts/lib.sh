# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# Paths and messages that the build and test scripts share.

top=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
build=$top/build
cache=${TFTKIT_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/tftkit}
export top build cache

say() {
	printf 'tftkit: %s\n' "$*" >&2
}

die() {
	say "$@"
	exit "${die_status:-1}"
}

# step WHAT LOG COMMAND...
# Runs COMMAND with its output in LOG. It is silent about a quick step, reports
# on a slow one every 15 seconds, and shows the end of LOG on failure.
step() {
	local what=$1 log=$2 ticker status=0
	shift 2

	(
		trap 'kill $! 2>/dev/null; exit' TERM
		SECONDS=0
		while sleep 15 & wait $! && kill -0 $$ 2>/dev/null; do
			say "$what: ${SECONDS}s, $(tail -n 1 "$log" | tr -s ' ' | cut -c 1-60)"
		done
	) >/dev/null &
	ticker=$!
	"$@" >"$log" 2>&1 </dev/null || status=$?
	kill "$ticker" 2>/dev/null || true
	wait "$ticker" 2>/dev/null || true

	if ((status)); then
		tail -n 40 "$log" >&2
		die "$what failed; the whole log is $log"
	fi
}
