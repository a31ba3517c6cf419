# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# What the tests of tftctl doctor share. Each causes a fault, and runs the remedy as printed.
# shellcheck source=tests/selftests/tftd.sh
. "$(dirname "$0")/tftd.sh"

# The checkout may be somewhere that other users cannot enter.
install -D -t /tmp/bin "$(command -v tftctl)"

# writable DIRECTORY: changes to it stay in the guest.
writable() {
	[[ ! -d /run/layers$1 ]] || return 0
	mkdir -p "/run/layers$1"/{upper,work}
	mount -t overlay -o "lowerdir=$1,upperdir=/run/layers$1/upper,workdir=/run/layers$1/work" \
		layer "$1"
}

# examine STATUS [PREFIX...]: sets $printed, and $report to the same on one line.
examine() {
	local status=0 words

	printed=$("${@:2}" /tmp/bin/tftctl doctor) || status=$?
	echo "$printed"
	read -r -d '' -a words <<<"$printed" || true
	report=${words[*]}
	is "status $status" "status $1"
}

# shellcheck disable=SC2120 # the prefix is optional
healthy() {
	examine 0 "$@"
	has "$report" "No problem found."
}

says() {
	local words

	for words; do
		has "$report" "$words"
	done
}

# finds COUNT WORDS...
finds() {
	examine 1
	says " $1 problem" "${@:2}"
}

sudo() {
	"$@"
}

run_remedies() {
	local line

	while read -r line; do
		[[ $line != '$ '* || $line == '$ sudo tftctl doctor' ]] || eval "${line:2}" </dev/null
	done <<<"$printed"
	udevadm settle
}

cure() {
	run_remedies
	eventually /tmp/bin/tftctl doctor
}

# unbind BUS DEVICE
unbind() {
	echo "$2" >"/sys/bus/$1/devices/$2/driver/unbind"
}

# provoked PATTERN: the kernel's warnings since the last check are all of this kind.
provoked() {
	is "$(dmesg --raw | tac | sed -E '/selftest: log checked|tftsim: loading out-of-tree/,$d' |
		grep '^<[0-4]>' | grep -Ev "hrtimer: interrupt took|$1")" ""
	echo '<7>selftest: log checked' >/dev/kmsg
}
