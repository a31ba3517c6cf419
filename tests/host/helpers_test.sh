#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# scripts/prepare-helpers, on mock headers and source packages of a series that does not exist.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/../selftests/ktap.sh"

top=$(realpath "$(dirname "$0")/../..")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
taken=dkms/drivers/helpers/drm_mipi_dbi.c
unset TFTKIT_KERNEL_SOURCE MAKEFLAGS

# Each test has a directory of its own, with no more of tftkit than DKMS has.
begin() {
	cd "$(mktemp -d -p "$scratch")"
	mkdir -p dkms/{scripts,drivers,include/tftkit} src
	cp "$top/scripts/prepare-helpers" dkms/scripts
	cp "$top/Kbuild" dkms
	cp "$top/include/tftkit/compat.h" dkms/include/tftkit
}

# tree DIRECTORY VERSION [INTERFACE]
tree() {
	mkdir -p "$1/include/drm"
	# shellcheck disable=SC2086 # three numbers
	printf 'VERSION = %s\nPATCHLEVEL = %s\nSUBLEVEL = %s\n' ${2//./ } >"$1/Makefile"
	echo "${3:-interface}" >"$1/include/drm/drm_mipi_dbi.h"
}

# source_tree DIRECTORY VERSION [INTERFACE]
source_tree() {
	tree "$@"
	mkdir -p "$1/drivers/gpu/drm"
	echo "helper $2" >"$1/drivers/gpu/drm/drm_mipi_dbi.c"
	echo "not the top one" >"$1/drivers/Makefile"
}

# source_package VERSION [INTERFACE]
source_package() {
	source_tree "linux-source-${1%.*}" "$@"
	tar -cJf "src/linux-source-${1%.*}.tar.xz" --remove-files "linux-source-${1%.*}"
}

# headers VERSION [OPTION...]: laid out as Debian's.
headers() {
	tree "src/$1-common" "$1"
	mkdir -p "src/$1"/include/{config,generated}
	echo "include $PWD/src/$1-common/Makefile" >"src/$1/Makefile"
	printf 'CONFIG_%s=m\n' MODULES DRM_KMS_HELPER DRM_GEM_SHMEM_HELPER "${@:2}" \
		>"src/$1/include/config/auto.conf"
	echo "#define LINUX_PACKAGE_ID \" Debian $1-2\"" >"src/$1/include/generated/package.h"
}

prepare() {
	dkms/scripts/prepare-helpers "src/$1" 2>&1
}

# refuses VERSION WORDS...
refuses() {
	local output words

	if output=$(prepare "$1"); then
		echo "it did not fail"
		return 1
	fi
	for words in "${@:2}"; do
		has "$output" "$words"
	done
}

# modules VERSION: what Kbuild would build for those headers.
modules() {
	# shellcheck disable=SC2016 # make expands it
	make -s -f "src/$1/Makefile" -f "src/$1/include/config/auto.conf" -f dkms/Kbuild src=dkms \
		srctree="src/$1-common" objtree="src/$1" --eval 'show: ; @echo $(obj-m)' show 2>&1
}

test_without_the_source_it_gives_the_remedy_and_the_remedy_works() {
	begin
	headers 2.99.5
	refuses 2.99.5 "sudo apt install linux-source-2.99=2.99.5-2" CONFIG_DRM_PANEL_MIPI_DBI=m
	has "$(modules 2.99.5)" "first run dkms/scripts/prepare-helpers $PWD/src/2.99.5"

	source_package 2.99.5
	prepare 2.99.5
	is "$(<$taken)" "helper 2.99.5"
	has "$(modules 2.99.5)" drivers/helpers/drm_mipi_dbi.o
}

test_the_archive_is_read_only_when_something_changed() {
	begin
	headers 2.99.5
	source_package 2.99.5
	has "$(prepare 2.99.5)" "taking the mipi-dbi helper"
	is "$(prepare 2.99.5)" ""

	rm $taken
	prepare 2.99.5
	is "$(<$taken)" "helper 2.99.5"

	source_package 2.99.6
	touch -d tomorrow src/*.xz
	has "$(prepare 2.99.5)" "helper of Linux 2.99.6 for 2.99.5"
	is "$(<$taken)" "helper 2.99.6"
}

test_a_kernel_with_the_helper_needs_no_source_and_gets_no_second_one() {
	begin
	headers 2.99.5
	headers 2.98.1 DRM_MIPI_DBI
	source_package 2.99.5
	prepare 2.99.5
	is "$(modules 2.98.1)" "drivers/gpu/ drivers/gpio/ drivers/input/ drivers/mfd/"
	is "$(prepare 2.98.1)" ""
	is "$(ls dkms/drivers)" ""
}

test_the_helper_of_another_kernel_is_never_built() {
	begin
	headers 2.99.5
	headers 2.98.1
	source_package 2.99.5
	prepare 2.99.5
	has "$(modules 2.98.1)" "first run"
	refuses 2.98.1 "linux-source-2.98=2.98.1-2"

	source_package 2.98.1
	touch "${taken%.c}.o"
	prepare 2.98.1
	is "$(<$taken)" "helper 2.98.1"
	[[ ! -e ${taken%.c}.o ]]
}

test_a_source_that_does_not_fit_is_refused() {
	begin
	headers 2.99.5
	source_package 2.99.9 "newer interface"
	refuses 2.99.5 "of Linux 2.99.9, has another interface" "linux-source-2.99=2.99.5-2"
	source_tree other 2.98.1
	TFTKIT_KERNEL_SOURCE=other refuses 2.99.5 "other is Linux 2.98.1"
	TFTKIT_KERNEL_SOURCE=nowhere refuses 2.99.5 "TFTKIT_KERNEL_SOURCE is nowhere"
	truncate -s 100 src/*.xz
	refuses 2.99.5 "cannot be read from $PWD/src/linux-source-2.99.tar.xz"
	is "$(ls dkms/drivers)" ""
}

test_a_source_tree_serves_too() {
	begin
	headers 2.99.5
	source_tree mine 2.99.4
	TFTKIT_KERNEL_SOURCE=mine prepare 2.99.5
	prepare 2.99.5
	is "$(<$taken)" "helper 2.99.4"

	source_tree src/2.99.5-common 2.99.5
	prepare 2.99.5
	is "$(<$taken)" "helper 2.99.5"
}

test_missing_headers_and_options_are_named() {
	begin
	refuses 2.99.5 "install the kernel's headers"
	headers 2.99.5 DRM_MIPI_DBI
	sed -i /SHMEM/d src/2.99.5/include/config/auto.conf
	has "$(modules 2.99.5)" "lacks CONFIG_DRM_GEM_SHMEM_HELPER; build it with CONFIG_DRM_VGEM=m"
	sed -i /DRM/d src/2.99.5/include/config/auto.conf
	refuses 2.99.5 "lacks the KMS helpers" CONFIG_DRM_PANEL_MIPI_DBI=m
}

run_tests
