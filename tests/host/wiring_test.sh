#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# The manual's pin tables agree with the overlays.
# shellcheck source=tests/selftests/ktap.sh
. "$(dirname "$0")/../selftests/ktap.sh"

top=$(realpath "$(dirname "$0")/../..")
pages=$top/Documentation/boards
wiring=$top/tests/host/wiring.py

test_each_board_has_a_page_with_the_pins_of_its_overlay() {
	local source board page

	for source in "$top"/dts/tftkit-*-overlay.dts; do
		board=$(basename "$source" -overlay.dts)
		board=${board#tftkit-}
		echo "$board"
		case $board in
		adc-keys) continue ;;
		9bit*) page=$(<"$pages/9bit.md") ;;
		ssd1351) page=$(grep -v '^| Backlight' "$pages/modules.md") ;;
		*)
			page=$pages/$board.md
			! grep -q tftkit-panel.dtsi "$source" || page=$pages/modules.md
			page=$(<"$page")
			;;
		esac
		"$wiring" <(echo "$page") "tftkit-$board"
	done
}

test_a_wrong_pin_and_a_missing_wire_are_found() {
	local said

	said=$("$wiring" <(sed 's/| 22 | 25 |/| 21 | 25 |/; /^| Touch interrupt/d' \
		"$pages/pitft35.md") 2>&1) || true
	is "$said" $'D/C: header pin 21 is 9\nonly the overlay has Touch interrupt on GPIO24'
}

test_the_overlay_for_other_hosts_applies() {
	local work

	work=$(mktemp -d)
	sed -n '/^.dts-v1/,/^};/p' "$top/Documentation/boards.md" >"$work/panel.dtso"
	"$top/tests/qemu/devicetree.py" "$work/board.dtb" "$top/tests/qemu/boards/bare-host.dtsi" \
		"$work/panel.dtso"
	is "$(fdtget "$work/board.dtb" /spi0/display@0 compatible)" tftkit,hx8357d-dbi
	rm -r "$work"
}

run_tests
