#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# From "git clone" of the last commit to "make purge", in a clean root.
# shellcheck source=tests/install/lib.sh
. "$(dirname "$0")/lib.sh"

# In the chroot, uname names this machine's kernel.
make_inside() {
	inside make -C /root/tftkit -j"$(nproc)" KDIR="/lib/modules/$release/build" "$@"
}

modules_in() {
	find "$1" -name 'tftkit*.ko' -printf '%f\n' | sort | xargs
}

test_1_a_clone_builds_with_only_the_kernels_headers() {
	git -c safe.directory='*' clone -q --bare "file://$top" "$root/root/origin.git"
	inside git clone -q file:///root/origin.git /root/tftkit
	make_inside all
	is "$(inside git -C /root/tftkit status --short)" ""
	is "$(inside dpkg-query -W 'qemu*' 'linux-source*' 2>/dev/null | awk 'NF > 1')" ""
	state >"$scratch/before"
}

test_2_a_staged_install_is_undone_and_leaves_the_system_alone() {
	make_inside DESTDIR=/root/stage PREFIX=/usr install
	is "$(modules_in "$root/root/stage/lib/modules/$release")" "$(modules_in "$root/root/tftkit")"
	state | diff "$scratch/before" -
	make_inside DESTDIR=/root/stage PREFIX=/usr uninstall
	is "$(ls -A "$root/root/stage")" ""
}

test_3_dkms_builds_the_same_modules_and_gives_them_up() {
	make_inside DKMS=1 install
	is "$(modules_in "$root/lib/modules/$release/updates/dkms")" "$(modules_in "$root/root/tftkit")"
	make_inside uninstall
	state | diff "$scratch/before" -
}

test_4_it_installs() {
	make_inside install
	check_installed
}

test_5_the_service_runs_at_boot_without_the_clone() {
	mv "$root/root/tftkit" "$scratch"
	boot_touch_board
}

test_6_it_is_upgraded_and_purged_while_it_runs() {
	mv "$scratch/tftkit" "$root/root"
	boot_and_remove 'make -C /root/tftkit install-service' 'make -C /root/tftkit purge'
}

test_7_nothing_is_left() {
	state | diff "$scratch/before" -
}

run_suite
