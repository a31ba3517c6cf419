# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# What the tests under systemd share. They know of tftkit only what is installed.
# shellcheck source=tests/selftests/tftd.sh
. "$(dirname "$0")/tftd.sh"

unset TFTD_SOCKET

# as USER COMMAND...
as() {
	setpriv --reuid "$1" --regid "$1" --init-groups "${@:2}"
}

service_pid() {
	systemctl show --value --property MainPID tftd
}

restart_with() {
	echo "TFTD_OPTIONS=\"$*\"" >/etc/default/tftd
	systemctl restart tftd
	eventually tftctl sys_T
}

# draws WIDTH HEIGHT: a member's red left half and blue right half are the whole glass.
draws() {
	local half=$(($1 / 2)) row y

	as member tftctl gfx_RectangleFilled 0 0 $((half - 1)) $(($2 - 1)) '#ff0000'
	as member tftctl gfx_RectangleFilled $half 0 $(($1 - 1)) $(($2 - 1)) '#0000ff'
	row=$(printf '\\xff\\x00\\x00%.0s' $(seq $half); printf '\\x00\\x00\\xff%.0s' $(seq $half))
	{
		printf 'P6\n%d %d\n255\n' "$1" "$2"
		for ((y = 0; y < $2; y++)); do printf %b "$row"; done
	} >/run/expected.ppm
	eventually sh -c 'tftsim shot /run/glass.ppm && cmp /run/glass.ppm /run/expected.ppm'
}

SECONDS=0
until tftctl sys_T &>/dev/null || ((SECONDS > 180)); do sleep 0.5; done
