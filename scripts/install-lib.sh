# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=sh
# What install and uninstall share. A line of the manifest is a kind, which is a part,
# "directory" or "user", and then a path without DESTDIR or a name.

: "${DESTDIR=}"
manifest=$DESTDIR$MANIFEST
# depmod and dkms are not on every user's path.
PATH=$PATH:/usr/sbin:/sbin

say() {
	printf 'tftkit: %s\n' "$*"
}

die() {
	say "$@" >&2
	exit 1
}

live() {
	[ -z "$DESTDIR" ]
}

booted() {
	[ -d /run/systemd/system ]
}

listed() {
	[ -z "$MANIFEST" ] || sed -n "s/^$1 //p" "$manifest"
}

# The two ways share the overlays, the firmware, the service and its user.
refuse_beside_packages() {
	if live && dpkg-query -W -f '${db:Status-Status}\n' tftkit-dkms tftkit-tools 2>/dev/null |
		grep -Eqvx 'not-installed|config-files'; then
		die "tftkit's Debian packages are installed; first run: apt remove tftkit-dkms tftkit-tools"
	fi
}

reload_udev() {
	[ -S /run/udev/control ] || return 0
	udevadm control --reload
	udevadm trigger --subsystem-match=drm --subsystem-match=input --subsystem-match=backlight \
		--subsystem-match=gpio
}

# withdraw PART: takes back the copies that were made from its installed files.
withdraw() {
	listed "$1" | while read -r file; do
		[ -e "$file" ] || continue
		case $file in
		*/libexec/tftkit/overlays) "$file" remove ;;
		/usr/src/tftkit-*/dkms.conf) withdraw_from_dkms "$(basename "${file%/*}")" ;;
		esac
	done
}

withdraw_from_dkms() {
	[ -z "$(dkms status "tftkit/${1#tftkit-}")" ] || dkms remove --all "tftkit/${1#tftkit-}"
}

case $PREFIX in
*[!A-Za-z0-9/._+@~-]* | [!/]*) die "PREFIX is '$PREFIX'; it must be absolute, and a plain word" ;;
esac
