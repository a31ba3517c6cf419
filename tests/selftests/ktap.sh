# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# Runs every function named test_* in a subshell with errexit, and prints TAP.

# is ACTUAL EXPECTED
is() {
	[[ $1 == "$2" ]] || { echo "got '$1', expected '$2'"; return 1; }
}

# has TEXT PART
has() {
	[[ $1 == *"$2"* ]] || { echo "'$2' is not in '$1'"; return 1; }
}

# wait_for_line FD PATTERN: leaves the match in BASH_REMATCH.
wait_for_line() {
	local line

	while read -r -t 60 -u "$1" line; do
		echo "$line"
		[[ ! $line =~ $2 ]] || return 0
	done
	echo "no line matches '$2'"
	return 1
}

run_tests() {
	local tests name number=0 failed=0 log status

	mapfile -t tests < <(compgen -A function test_)
	log=$(mktemp)
	printf 'TAP version 13\n1..%d\n' "${#tests[@]}"
	for name in "${tests[@]}"; do
		(set -e; "$name") >"$log" 2>&1 </dev/null
		status=$?
		if ((status)); then
			sed 's/^/# /' "$log"
			printf 'not '
			failed=1
		fi
		echo "ok $((++number)) ${name#test_}"
	done
	rm -f "$log"
	return "$failed"
}
