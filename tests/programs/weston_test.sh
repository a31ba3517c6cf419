#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Weston with the pixman renderer.
# shellcheck source=tests/programs/lib.sh
. "$(dirname "$0")/lib.sh"

export WAYLAND_DISPLAY=wayland-panel

start_weston() {
	start weston --backend=drm-backend.so --use-pixman --drm-device="${card##*/}" --tty=2 \
		--socket="$WAYLAND_DISPLAY" --idle-time=0 "$@"
	eventually test -S "$XDG_RUNTIME_DIR/$WAYLAND_DISPLAY"
}

test_the_desktop_shows_its_wallpaper() {
	cat >/tmp/weston.ini <<-END
		[shell]
		background-image=/tmp/wallpaper.png
		background-type=tile
		panel-position=none
	END
	expect_noise 3 /tmp/wallpaper.png
	start_weston --config=/tmp/weston.ini
	eventually glass_is_expected
}

test_a_touch_reaches_a_full_screen_client() {
	start_weston --no-config --shell=kiosk-shell.so
	start env WAYLAND_DEBUG=client weston-terminal --shell=/bin/cat
	eventually printed 'wl_surface@[0-9]+\.enter'
	touch_is_printed 400 70 'wl_touch@[0-9]+\.down\([^)]*, ([0-9]+)\.[0-9]+, ([0-9]+)\.[0-9]+\)'
	eventually printed 'wl_touch@[0-9]+\.up'
}

run_tests
