#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# A client cannot make tftd read or write what it could not. In the guest, for being root.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/ktap.sh"

# The checkout may be somewhere that other users cannot enter.
mkdir -m 755 /tmp/bin
cp "$(command -v tftd)" "$(command -v tftctl)" /tmp/bin
export TFTD_SOCKET=/tmp/place/socket

as() {
	setpriv --reuid "$1" --regid "$1" --groups users "${@:2}"
}

ask() {
	as 2000 /tmp/bin/tftctl "$@" 2>&1
}

# refuses_what_the_client_may_not UID: tftd runs as UID, which owns the private files.
refuses_what_the_client_may_not() {
	local screen='{version: 1, widgets: [{type: led}]}'

	rm -rf /tmp/place
	mkdir -m 777 /tmp/place
	cd /tmp/place
	mkdir -m 700 private
	mkdir -m 755 files
	mkdir -m 1777 sticky
	install -m 666 /dev/null sticky/theirs.png
	echo "$screen" | tee open.yaml secret.yaml private/open.yaml files/secret.txt media >kept.png
	chmod 600 secret.yaml files/secret.txt media
	chown -R "$1" ./*
	ln -s secret.yaml link.yaml
	mkfifo pipe.yaml

	setpriv --reuid "$1" --regid "$1" --groups users /tmp/bin/tftd --headless 64x64 \
		--group users --files files --media media &
	# shellcheck disable=SC2064
	trap "kill $!; wait" EXIT
	until [[ -S socket ]]; do kill -0 $!; sleep 0.1; done

	is "$(ask load open.yaml)" ""
	is "$(ask screenshot new.png)" ""
	is "$(ask screenshot new.png)" ""
	has "$(ask load private/missing.yaml)" "Permission denied"
	[[ $(ask screenshot sticky/theirs.png) =~ denied|permitted ]]
	has "$(ask load secret.yaml)" "Permission denied"
	has "$(ask load link.yaml)" "Permission denied"
	has "$(ask load private/open.yaml)" "Permission denied"
	has "$(ask load pipe.yaml)" "not a regular file"
	has "$(ask load /proc/self/environ)" "/proc"
	has "$(ask screenshot private/new.png)" "Permission denied"
	has "$(ask screenshot files/new.png)" "Permission denied"
	has "$(ask screenshot kept.png)" "Permission denied"
	is "$(<kept.png)" "$screen"

	ask file_Mount
	[[ $(ask file_Open secret.txt r) =~ ^0$|denied ]]
	[[ $(ask file_Erase secret.txt) =~ ^0$|denied ]]
	[[ -e files/secret.txt ]]
	has "$(ask media_Init)" "Permission denied"
	has "$(setpriv --reuid 3000 --regid 3000 --clear-groups /tmp/bin/tftctl gfx_Cls 2>&1)" \
		"join the socket's group"
}

test_as_root() {
	refuses_what_the_client_may_not 0
}

test_as_another_user() {
	refuses_what_the_client_may_not 1000
}

run_tests
