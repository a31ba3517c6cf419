# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# A clean Debian in $root, with the guest's kernel and only its headers. Programs are
# built there in a chroot, and run there in a guest. Tests are numbered: each builds on the last.
# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/../../scripts/lib.sh"
# shellcheck source=tests/selftests/ktap.sh
. "$top/tests/selftests/ktap.sh"

unset MAKEFLAGS MFLAGS MAKELEVEL
((!EUID)) || exec sudo --preserve-env=TFTKIT_CACHE TFTKIT_CACHE="$cache" "$0" "$@"

scratch=$(mktemp -d)
trap 'rm -rf --one-file-system "$scratch"' EXIT
root=$scratch/root

# inside COMMAND...: its mounts and processes end with it, and it can load no module.
inside() {
	# shellcheck disable=SC2016 # for the inner shell
	unshare --mount --pid --fork --kill-child --mount-proc="$root/proc" sh -ec '
		mount --bind /etc/hosts "$0/etc/hosts"
		mount --bind /etc/resolv.conf "$0/etc/resolv.conf"
		setpriv --bounding-set -sys_module chroot "$0" env -i HOME=/root LANG=C.UTF-8 \
			PATH=/usr/local/bin:/usr/sbin:/usr/bin DEBIAN_FRONTEND=noninteractive "$@"' \
		"$root" "$@"
}

add_kernel() {
	local headers=$root/usr/src/linux-headers-$release modules=$root/lib/modules/$release

	mkdir -p "$modules/extra"
	cp -a "$kernel/root/lib/modules/$release/"{kernel,modules.*} "$modules"
	find "$build/plain/lib/modules" -name tftsim.ko -exec cp {} "$modules/extra" \;
	(cd "$kernel" && srctree=$source SRCARCH=x86 CC=gcc HOSTCC=gcc \
		"$source/scripts/package/install-extmod-build" "$headers")
	cp "$kernel/.config" "$headers"
	cp "$kernel/.config" "$root/boot/config-$release"
	cp "$kernel/arch/x86/boot/bzImage" "$root/boot/vmlinuz-$release"
	ln -s "${headers#"$root"}" "$modules/build"
	inside depmod -a "$release"
}

# The simulator is the board. vkms comes first, and stands for a desktop's HDMI card.
add_board() {
	mkdir -p "$root"/{boot/firmware/overlays,opt/check,results}
	touch "$root/boot/firmware/overlays/not-ours.dtbo"
	printf '%s\n' vkms tftsim >"$root/etc/modules-load.d/board.conf"
	cp "$top"/tests/install/guest/* "$top"/tests/selftests/{ktap,tftd}.sh "$build/bin/tftsim" \
		"$root/opt/check"
	inside systemctl --quiet enable /opt/check/check.service
	inside systemctl --quiet mask getty.target systemd-journal-flush.service \
		systemd-update-done.service systemd-random-seed.service timers.target
	inside systemd-machine-id-setup
	inside useradd member
	inside useradd stranger
}

make_root() {
	local base

	"$top/scripts/install-packages" install-tests
	"$top/tests/qemu/prepare" plain
	source=$("$top/tests/qemu/kernel" source)
	kernel=$("$top/tests/qemu/kernel" plain)
	release=$(<"$kernel/include/config/kernel.release")
	base=$("$top/tests/install/root")
	cp -a "$base" "$root"
	touch "$root/etc/hosts"
	add_kernel
	add_board
	inside apt-get -qq update
}

# Every name, and what is in the files that an install changes without owning them.
# Left out are the tests' own files, logs, and the records of apt, dpkg and systemd.
state() {
	(cd "$root" && find . -regextype egrep \
		-regex '\./(results|root|run|tmp|dev|var/(log|cache/apt|lib/(apt|dpkg|private)))' -prune -o \
		-path ./var/lib/systemd/backlight -prune -o -printf '%p %y %l\n' | sort
	cat etc/{passwd,group} lib/modules/*/modules.{dep,alias})
}

# boot NAME [OPTION...]: runs guest/NAME_test.sh under systemd, on that board.
# Without the runner's init, the kernel mounts the first shared directory as its root.
boot() {
	local log=$build/install-$1.log

	timeout 1500 "$top/tests/qemu/run" "${@:2}" --share "$root" --log "$log" --append \
		"rdinit=/none root=share0 rootfstype=9p rw init=/lib/systemd/systemd check=$1
		 rootflags=trans=virtio,version=9p2000.L,msize=512000,cache=loose
		 systemd.default_timeout_start_sec=600 systemd.log_target=journal fbcon=map:1" \
		-- true | tee -a "$scratch/guest.tap"
	return "${PIPESTATUS[0]}"
}

# The guests' results follow the suite's own, and count with them.
run_suite() {
	local status=0

	(set -e; make_root) >"$scratch/log" 2>&1
	# shellcheck disable=SC2181 # as a condition it would lose errexit
	(($? == 0)) || { cat "$scratch/log"; die "cannot make the clean root"; }
	release=$(ls "$root/lib/modules")
	run_tests
	status=$?
	[[ ! -e $scratch/guest.tap ]] || grep -E '^(not )?ok ' "$scratch/guest.tap"
	return "$status"
}

# What both ways of installing must give, before the first boot.
check_installed() {
	cmp "$root/boot/firmware/overlays/tftkit-pitft35.dtbo" \
		<(dtc -@ -q -O dtb "$top/dts/tftkit-pitft35-overlay.dts")
	is "$(inside systemctl is-enabled tftd)" disabled
	inside systemctl enable tftd
	inside usermod -aG tftd member
}

boot_touch_board() {
	boot service --overlay stmpe610-adc --param touch-min-x=500 --param touch-size-y=3600 \
		--param touch-invx=off
}

# boot_and_remove UPGRADE-COMMAND REMOVE-COMMAND
boot_and_remove() {
	echo "$1" >"$root/results/upgrade"
	echo "$2" >"$root/results/remove"
	boot removal --board mipi-dbi --rotation 0 --param firmware=tftkit/st7789.bin \
		--param height=280 --param y-offset=20
}
