#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# A ViSi-Genie host's bytes reach the glass, the backlight and the pins, and touches come back.
# shellcheck source=tests/selftests/tftd.sh
. "$(dirname "$0")/tftd.sh"

cat >/tmp/genie.yaml <<'END'
version: 1
genie: {outputs: [1], inputs: [2]}
forms:
  - widgets:
      - {type: toggle, x: 20, y: 20, width: 200, height: 120, colour: red, genie: Winbutton3}
      - {type: button, x: 260, y: 180, width: 200, height: 120, show: second, genie: none}
  - name: second
    widgets:
      - {type: border, x: 0, y: 0, width: 480, height: 320, fill: blue}
END

# start_genie [OPTION...]: sets $link to the host's end.
start_genie() {
	start_tftd --serial pty:/tmp/genie --protocol genie --screen /tmp/genie.yaml "$@"
	exec {link}<>/tmp/genie
}

# comes BYTES: in hexadecimal, with spaces between.
comes() {
	is "$(timeout 60 od -An -tx1 -N $(((${#1} + 1) / 3)) <&"$link" | xargs)" "$1"
}

# asks REQUEST ANSWER
asks() {
	printf %b "\\x${1// /\\x}" >&"$link"
	comes "$2"
}

# glass_is X Y COLOUR
glass_is() {
	tftsim shot /tmp/glass.ppm
	is "$(glass /tmp/glass.ppm "$1" "$2")" "$3"
}

test_frames_reach_the_glass_and_touches_come_back_as_events() {
	start_genie
	asks "58" "15"
	asks "01 06 03 00 01 05" "06"
	eventually glass_is 60 50 "255 0 0"

	hold 120 80
	tftsim release
	comes "07 06 03 00 00 02"
	hold 360 240
	tftsim release
	comes "07 0a 01 00 00 0c"
	eventually glass_is 60 50 "0 0 255"
	asks "00 0a 00 0a" "05 0a 00 00 01 0e"

	asks "04 00 04" "06"
	is "$(tftsim stats panel.backlight)" 0
}

test_pin_objects_drive_and_watch_lines() {
	start_genie --pin 1=tftsim:6 --pin 2=tftsim:12
	asks "01 1c 00 00 01 1c" "06"
	is "$(tftctl pin_Read 1)" 1
	asks "00 1d 00 1d" "05 1d 00 00 00 18"
	tftctl pin_HI 2
	comes "07 1d 00 00 01 1b"
}

run_tests
