#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# The Debian packages, from "make deb" to "apt purge", in a clean root.
# shellcheck source=tests/install/lib.sh
. "$(dirname "$0")/lib.sh"

test_1_make_deb_builds_two_packages_that_lintian_passes() {
	local version

	version=$("$top/scripts/version")
	make -C "$top" deb
	cp "$build"/deb/*.deb "$root/root"
	is "$(cd "$root/root" && echo *.deb)" \
		"tftkit-dkms_${version}_all.deb tftkit-tools_${version}_amd64.deb"
	lintian --allow-root --no-override --fail-on error,warning "$build"/deb/*.changes
}

# What they depend on comes first, so that all that is new afterwards is theirs.
test_2_they_install_with_only_the_kernels_headers() {
	local package

	for package in "$root"/root/*.deb; do
		inside apt-get -qy --no-install-recommends satisfy "$(dpkg-deb -f "$package" Depends)"
	done
	state >"$scratch/before"
	inside sh -c 'dpkg -i /root/*.deb'
	has "$(inside dkms status)" "$release, x86_64: installed"
	# As an upgrade does.
	inside sh -c 'dpkg -i /root/tftkit-dkms_*.deb'
	has "$(inside dkms status)" "$release, x86_64: installed"
	check_installed
}

test_3_the_service_runs_at_boot() {
	boot_touch_board
}

test_4_they_are_upgraded_and_purged_while_it_runs() {
	boot_and_remove 'dpkg -i /root/tftkit-tools_*.deb' 'dpkg --purge tftkit-tools tftkit-dkms'
}

test_5_nothing_is_left() {
	state | diff "$scratch/before" -
}

test_6_a_purge_leaves_the_files_to_an_install_from_source() {
	local unit=$root/usr/local/lib/systemd/system/tftd.service

	inside sh -c 'dpkg -i /root/tftkit-tools_*.deb && dpkg --remove tftkit-tools'
	install -D /dev/null "$unit"
	install -D /dev/null "$root/var/lib/tftd/home.yaml"
	inside dpkg --purge tftkit-tools
	rm "$unit" "$root/var/lib/tftd/home.yaml"
	inside getent passwd tftd
}

# Debian's own kernel is built without the mipi-dbi helper.
test_7_for_debians_kernel_dkms_gives_a_remedy_that_works() {
	local output

	rm -r "${root:?}/lib/modules/$release" "$root"/boot/*-"$release"
	inside apt-get -qy --no-install-recommends install linux-headers-amd64
	output=$(inside sh -c '! dpkg -i /root/tftkit-dkms_*.deb' 2>&1)
	echo "$output"
	[[ $output =~ sudo\ apt\ install\ (linux-source-[^[:space:]]+) ]]
	inside apt-get -qy --no-install-recommends install "${BASH_REMATCH[1]}"
	has "$(inside dkms status)" "amd64, x86_64: installed"
	ls "$root"/lib/modules/*/updates/dkms/{drm_mipi_dbi,tftkit-hx8357d}.ko*
	inside dpkg --purge tftkit-dkms
	is "$(find "$root/lib/modules" -name '*.ko*')" ""
}

run_suite
