#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# tests/qemu/run, as its users call it.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/../selftests/ktap.sh"

top=$(realpath "$(dirname "$0")/../..")
run=$top/tests/qemu/run
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

test_streams_arguments_directory_and_status_pass_through() {
	local status=0

	cd "$top/dts"
	# shellcheck disable=SC2016
	echo fed | "$run" -- sh -c 'cat; pwd; id -u; echo "$0"; echo oops >/dev/stderr; exit 7' \
		"a 'b' \$c" >"$scratch/out" 2>"$scratch/err" || status=$?
	is "$status" 7
	is "$(<"$scratch/out")" "$(printf '%s\n' fed "$top/dts" 0 "a 'b' \$c")"
	is "$(<"$scratch/err")" oops
}

test_only_a_shared_directory_is_written() {
	mkdir "$scratch/shared, too" "$scratch/private"
	cd "$scratch/private"
	has "$("$run" --share ../shared* -- sh -c 'seq 99999 >../shared,\ too/file; touch file' 2>&1)" \
		"Read-only file system"
	is "$(wc -l <../shared,\ too/file)" 99999
	is "$(ls)" ""
}

test_the_guest_ends_when_nobody_reads() {
	is "$("$run" -- sh -c 'while echo y; do sleep 0.2; done' | head -n 1)" y
}

test_modules_build_and_install_for_modprobe() {
	local kernel

	kernel=$("$top/tests/qemu/kernel" plain)
	cp -r "$top"/{Makefile,Kbuild,drivers,include,scripts} "$scratch"
	make -C "$scratch" KDIR="$kernel"
	make -C "$scratch" KDIR="$kernel" INSTALL_MOD_PATH="$scratch/root" modules_install
	grep 'spi:hx8357d-dbi tftkit_hx8357d' "$scratch"/root/lib/modules/*/modules.alias
}

test_bad_options_are_named() {
	has "$("$run" --board toaster -- true 2>&1)" "no board 'toaster'; there are:"
	has "$("$run" --kernel hurd -- true 2>&1)" "no kernel 'hurd'; there are: debian-6.12-arm64"
	has "$("$run" --debug --kernel debian-6.1-arm64 -- true 2>&1)" "give one --debug or --kernel"
	has "$("$run" --rotation 45 -- true 2>&1)" "it takes 0, 90, 180 or 270"
	has "$("$run" --driver mine -- true 2>&1)" "--driver is 'mine'"
	has "$("$run" --share /no/such -- true 2>&1)" "not a directory"
	has "$("$run" --param colour=red -- true 2>&1)" "parameter colour"
	has "$("$run" --param speed=fast -- true 2>&1)" "'fast' is not a number"
	has "$("$run" -- 2>&1)" "no command"
}

test_a_clock_that_the_panel_cannot_follow_is_a_violation() {
	local status=0

	"$run" --param speed=60000000 -- tftsim violations >"$scratch/out" || status=$?
	is "$status" 1
	has "$(<"$scratch/out")" "clocked at 60000000 Hz"
}

test_make_run_without_a_terminal_saves_a_picture() {
	rm -f "$top/build/demo/panel.png"
	has "$(make -C "$top" run)" "Wire time per frame"
	[[ -s $top/build/demo/panel.png ]]
}

run_tests
