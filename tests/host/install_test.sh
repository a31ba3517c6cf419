#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# make install and uninstall below a DESTDIR, and what they ship. tests/install boots it.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/../selftests/ktap.sh"

top=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
unset MAKEFLAGS MFLAGS MAKELEVEL

# One install for the tests that only look.
root="$scratch/a root"
prefix=$root/opt/tft
PATH=$prefix/bin:$PATH

# make_in DESTDIR ARGUMENT...
make_in() {
	make -s -C "$top" APT=no DESTDIR="$1" "${@:2}"
}

list() {
	(cd "$1" && find . -printf '%p %y\n' | sort)
}

# fails WORDS COMMAND...
fails() {
	local output

	! output=$("${@:2}" 2>&1) || { echo "${*:2} did not fail"; return 1; }
	has "$output" "$1"
}

options_in() {
	sed 's/\\-/-/g' | grep -oE -- '--[a-z][a-z0-9-]+' | sort -u
}

help_of() {
	local command

	echo --help
	"$1" --help
	[[ $1 == tftctl ]] || return 0
	for command in doctor test-pattern panel; do
		tftctl $command --help
	done
}

# completions FILE WORD...
completions() {
	local function

	# shellcheck source=/dev/null
	. "$prefix/share/bash-completion/completions/$1"
	function=$(complete -p "$1" | sed 's/.*-F \([^ ]*\).*/\1/')
	COMP_WORDS=("$@") COMP_CWORD=$(($# - 1))
	"$function" "$1" "${!#}"
	echo "${COMPREPLY[*]}"
}

test_only_what_the_system_must_find_is_outside_the_prefix() {
	is "$(cd "$root" && find . ! -type d ! -path './opt/tft/*' | cut -d / -f 2-4 | sort -u | xargs)" \
		"lib/firmware/tftkit usr/local/lib usr/src/tftkit-$("$top/scripts/version")"
	is "$(grep -rlIE "@[A-Z]+@|#MODULE_VERSION#|$scratch|$top" "$root")" ""
}

test_every_overlay_and_panel_is_there_for_all_to_read() {
	local file

	for file in "$top"/dts/*-overlay.dts; do
		fdtget -l "$prefix/share/tftkit/overlays/$(basename "$file" -overlay.dts).dtbo" / >/dev/null
	done
	for file in "$top"/panels/*.txt; do
		tftctl panel compile "$file" "$scratch/panel.bin"
		cmp "$scratch/panel.bin" "$root/lib/firmware/tftkit/$(basename "$file" .txt).bin"
	done
	is "$(find "$root" -mindepth 1 ! -type l \( ! -perm -044 -o -perm /022 \))" ""
}

test_dkms_is_told_of_every_module() {
	local kernel_source_dir=$scratch/headers

	mkdir -p "$kernel_source_dir/include/config"
	printf 'CONFIG_%s=m\n' DRM_MIPI_DBI IIO IIO_TRIGGERED_BUFFER \
		>"$kernel_source_dir/include/config/auto.conf"
	cd "$root"/usr/src/tftkit-*
	# shellcheck source=/dev/null
	. ./dkms.conf
	is "$(printf '%s\n' "${BUILT_MODULE_NAME[@]}" | sort | xargs)" \
		"$(grep -h '^obj-' drivers/*/Kbuild | grep -o 'tftkit-[a-z0-9-]*' | sort | xargs)"

	: >"$kernel_source_dir/include/config/auto.conf"
	# shellcheck source=/dev/null
	. ./dkms.conf
	is "$(printf '%s\n' "${BUILT_MODULE_NAME[@]}" | grep -E 'adc|4wire|drm')" drm_mipi_dbi
}

test_the_man_pages_have_the_options_and_commands_of_help() {
	local program page word

	for program in tftd tftctl pixi-pio; do
		page=$prefix/share/man/man1/$program.1
		diff <(help_of "$program" | options_in) <(grep -A 1 '^\.TP' "$page" | options_in)
		for word in $("$program" --help |
			sed -nE 's/^.* tftctl (\[[^]]*\] )?([a-z][a-z-]*).*/\2/p; s/^  ([a-z]+-[a-z]+) .*/\1/p'); do
			has "$(grep -A 1 '^\.TP' "$page" | sed 's/\\-/-/g; s/"//g')" " $word"
		done
		has "$(grep '^\.TH' "$page")" "tftkit $("$top/scripts/version")"
	done
}

test_bash_completes_each_program() {
	is "$(completions tftd --head)" --headless
	is "$(completions pixi-pio --pin)" --pin-swap
	is "$(completions pixi-pio spi)" "spi-get spi-set"
	is "$(completions tftctl gfx_Cl)" "$(tftctl commands | xargs -n 1 | grep ^gfx_Cl | xargs)"
	has "$(completions tftctl gfx_Cl)" gfx_Cls
}

test_the_installed_examples_find_their_files() {
	local file

	cd /
	for file in "$prefix"/share/tftkit/examples/{,gallery/}*.yaml; do
		tftd --check "$file"
	done
	has "$("$prefix/libexec/pixi/pio" --help)" lcd-init
}

test_the_unit_is_valid_and_hardened() {
	local unit=$scratch/tftd.service

	has "$(<"$root/usr/local/lib/systemd/system/tftd.service")" "ExecStart=/opt/tft/bin/tftd "
	ln -s "$prefix" "$scratch/prefix"
	sed "s|/opt/tft|$scratch/prefix|" "$root/usr/local/lib/systemd/system/tftd.service" >"$unit"
	is "$(systemd-analyze verify --man=no "$unit" 2>&1)" ""
	systemd-analyze security --offline=yes --threshold=15 "$unit" | grep -v ✓
	is "${PIPESTATUS[0]}" 0
	is "$(comm -23 <(options_in <"$unit") <(tftd --help | options_in))" ""
}

test_uninstall_removes_all_of_ours_and_nothing_else() {
	local to=$scratch/shared before

	mkdir -p "$to"/usr/{bin,share/man/man1,src} "$to/usr/lib/firmware/tftkit"
	ln -s usr/lib "$to/lib"
	touch "$to/usr/bin/theirs" "$to/lib/firmware/tftkit/my-panel.bin"
	before=$(list "$to")
	make_in "$to" PREFIX=/usr install-{dkms,board,tools,service}
	make_in "$to" PREFIX=/usr install-board
	[[ -x $to/usr/bin/tftd && -f $to/usr/lib/systemd/system/tftd.service ]]
	touch "$to/usr/lib/udev/rules.d/later.rules"

	fails "nothing is installed" make_in "$to" uninstall
	make_in "$to" PREFIX=/usr uninstall
	rm "$to/usr/lib/udev/rules.d/later.rules"
	rmdir "$to"/usr/lib/udev{/rules.d,}
	diff <(echo "$before") <(list "$to")
}

test_an_upgrade_drops_what_is_no_longer_shipped() {
	local to=$scratch/upgraded

	make_in "$to" install-service
	touch "$to/usr/local/lib/udev/rules.d/old.rules"
	echo "service /usr/local/lib/udev/rules.d/old.rules" >>"$to/usr/local/share/tftkit/installed-files"
	make_in "$to" install-service
	is "$(ls "$to/usr/local/lib/udev/rules.d")" 70-tftd.rules
}

test_dkms_is_refused_over_modules_that_were_installed_without() {
	local to=$scratch/mixed

	mkdir -p "$to/usr/local/share/tftkit"
	echo "modules /lib/modules/6.12/updates/tftkit.ko" >"$to/usr/local/share/tftkit/installed-files"
	fails "installed without DKMS" make_in "$to" install-dkms
}

test_nothing_is_installed_or_removed_beside_the_packages() {
	local to=$scratch/beside target

	mkdir -p "$to/share/tftkit" "$to/bin"
	printf '#!/bin/sh\nprintf "config-files\\ninstalled\\n"\n' >"$to/bin/dpkg-query"
	chmod +x "$to/bin/dpkg-query"
	echo "tools $to/bin/dpkg-query" >"$to/share/tftkit/installed-files"
	for target in install-tools uninstall; do
		PATH=$to/bin:$PATH fails "apt remove" make_in "" PREFIX="$to" $target
	done
	is "$(ls "$to/bin")" dpkg-query
}

test_stored_files_outlast_uninstall_but_not_purge() {
	local to=$scratch/stored

	mkdir -p "$to/var/lib/tftd"
	echo kept >"$to/var/lib/tftd/calibration.rules"
	make_in "$to" install-service
	fails "is still installed" make_in "$to" PREFIX=/opt/other purge
	has "$(make_in "$to" uninstall)" "kept your $to/var/lib/tftd"
	is "$(<"$to/var/lib/tftd/calibration.rules")" kept
	make_in "$to" purge
	is "$(list "$to" | xargs)" ". d ./var d ./var/lib d"
}

test_overlays_are_copied_to_the_boot_partition_and_taken_out() {
	local boot=$scratch/boot overlays=$prefix/libexec/tftkit/overlays

	fails "cannot write $boot/" "$overlays" install "$boot"
	mkdir "$boot"
	touch "$boot"/{pitft35-resistive,tftkit-mine}.dtbo
	"$overlays" install "$boot"
	cmp "$boot/tftkit-pitft35.dtbo" "$top/build/overlays/tftkit-pitft35.dtbo"
	"$overlays" remove "$boot"
	is "$(cd "$boot" && echo *)" "pitft35-resistive.dtbo tftkit-mine.dtbo"
}

test_a_bad_prefix_is_refused_before_anything_is_written() {
	fails "PREFIX is 'usr'" make_in "$scratch/bad" PREFIX=usr install-service
	fails "PREFIX is '/a b'" make_in "$scratch/bad" PREFIX='/a b' install-service
	[[ ! -e $scratch/bad ]]
}

test_apt_is_left_alone_with_another_compiler() {
	has "$(make -n -C "$top" board-packages)" install-packages
	is "$(make -sn -C "$top" board-packages CROSS_COMPILE=arm-linux-)" :
	is "$(CC=arm-linux-gcc make -sn -C "$top" board-packages)" :
	is "$(PATH=/nonexistent /usr/bin/make -sn -C "$top" KDIR=/ board-packages)" :
}

(umask 077 && make_in "$root" PREFIX=/opt/tft/ install-{dkms,board,tools,service}) | sed 's/^/# /'
run_tests
