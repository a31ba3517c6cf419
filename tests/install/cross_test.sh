#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# The command of Documentation/embedded.md, as it stands there, for Debian's arm64 kernel.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/../selftests/ktap.sh"

top=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset MAKEFLAGS MFLAGS MAKELEVEL

"$top/scripts/install-packages" ports board || exit
kernel=$("$top/tests/ports/fetch" kernel debian-6.12-arm64)/headers || exit
sysroot=$("$top/tests/ports/fetch" root debian-6.12-arm64) || exit
image=$scratch/image

machine_of() {
	readelf -h "$1" | sed -n 's/ *Machine: *//p'
}

test_1_it_builds_and_installs_without_apt() {
	mkdir "$scratch/source"
	tar -C "$top" --exclude=./build --exclude=./.git -c . | tar -C "$scratch/source" -x
	cd "$scratch/source"
	make -s clean
	rm scripts/install-packages

	# Debian keeps these files by architecture, and its BTF would need pahole.
	# shellcheck disable=SC2016 # Markdown's backticks
	sed -n '/^```sh/,/^```$/{/```/d; s|usr/lib/pkg|usr/lib/aarch64-linux-gnu/pkg|; p}' \
		Documentation/embedded.md >"$scratch/command"
	export sysroot kernel image
	MAKEFLAGS="-j$(nproc) CONFIG_DEBUG_INFO= CONFIG_DEBUG_INFO_BTF_MODULES=" sh -e "$scratch/command"
}

test_2_the_programs_and_modules_are_for_the_target() {
	local program module

	for program in tftd tftctl pixi-pio; do
		is "$(machine_of "$image/usr/bin/$program")" AArch64
	done
	for module in tftkit-hx8357d tftkit-stmpe-adc drm_mipi_dbi; do
		xz -dcf "$(find "$image"/lib/modules/*-arm64/updates -name "$module.ko*")" >"$scratch/module"
		is "$(machine_of "$scratch/module")" AArch64
	done
	has "$(head -c 8 "$image/lib/firmware/tftkit/st7789.bin")" "MIPI DBI"
}

test_3_uninstall_needs_no_compiler_and_empties_the_image() {
	make -C "$scratch/source" DESTDIR="$image" PREFIX=/usr uninstall
	is "$(ls -A "$image")" ""
}

run_tests
