#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# Touches reach tftd's clients, from the board and from a device unlike any of ours.
# shellcheck source=tests/selftests/tftd.sh
. "$(dirname "$0")/tftd.sh"

# A multi-touch device whose axes run from 1000 to 5799 and from -1600 to 1599.
# It takes lines of "SLOT ID X Y", where an ID of -1 lifts that finger, and answers each.
stranger=$(cat <<'END'
import fcntl, os, struct, sys

UI_DEV_CREATE, UI_SET_EVBIT, UI_SET_ABSBIT, UI_SET_PROPBIT = (
    0x5501, 0x40045564, 0x40045567, 0x4004556e)
UI_DEV_SETUP, UI_ABS_SETUP = 0x405c5503, 0x401c5504
EV_SYN, EV_ABS, INPUT_PROP_DIRECT = 0, 3, 1
SLOT, ID, X, Y = 0x2f, 0x39, 0x35, 0x36

fd = os.open("/dev/uinput", os.O_WRONLY)
fcntl.ioctl(fd, UI_SET_EVBIT, EV_ABS)
fcntl.ioctl(fd, UI_SET_PROPBIT, INPUT_PROP_DIRECT)
for code, low, high in (SLOT, 0, 4), (ID, 0, 65535), (X, 1000, 5799), (Y, -1600, 1599):
    fcntl.ioctl(fd, UI_SET_ABSBIT, code)
    fcntl.ioctl(fd, UI_ABS_SETUP, struct.pack("H6i", code, 0, low, high, 0, 0, 0))
fcntl.ioctl(fd, UI_DEV_SETUP, struct.pack("4H80sI", 6, 0, 0, 0, b"stranger", 0))
fcntl.ioctl(fd, UI_DEV_CREATE)
print(flush=True)
for line in sys.stdin:
    events = [(EV_ABS, *pair) for pair in zip((SLOT, ID, X, Y), map(int, line.split()))]
    os.write(fd, b"".join(struct.pack("2qHHi", 0, 0, *event)
                          for event in events + [(EV_SYN, 0, 0)]))
    print(flush=True)
END
)

plug_stranger() {
	local name

	coproc device { exec /usr/bin/python3 -c "$stranger"; }
	device_pid=$!
	end_with_test $device_pid
	read -r -t 60 -u "${device[0]}"
	name=$(grep -lx stranger /sys/class/input/event*/device/name)
	name=${name#/sys/class/input/}
	node=/dev/input/${name%%/*}
}

# finger SLOT ID [X Y]
finger() {
	echo "$*" >&"${device[1]}"
	read -r -t 60 -u "${device[0]}"
}

# touches_were LIST: since the last call, with commas between them.
touches_were() {
	is "$(skip_events | sed -n 's/.*touch //p' | paste -sd,)" "$1"
}

test_a_finger_on_the_glass_reaches_events_and_touch_get() {
	start_tftd
	follow_events
	tftsim touch 40 250
	wait_for_line "$events" 'touch press ([0-9]+) ([0-9]+)'
	near 40 250
	is "$(tftctl touch_Get TOUCH_STATUS)" 1
	tftsim touch 400 60
	sleep 0.5
	tftsim release
	wait_for_line "$events" 'touch release ([0-9]+) ([0-9]+)'
	near 400 60
}

test_touch_turns_with_the_screen_mode() {
	start_tftd
	follow_events
	tftctl gfx_ScreenMode LANDSCAPE_R
	tftsim touch 40 250
	wait_for_line "$events" 'touch press ([0-9]+) ([0-9]+)'
	tftsim release
	near 439 69
}

test_headless_has_touch_only_when_asked() {
	start_tftd --headless 480x320
	is "$(tftctl sys_GetModel)" tftkit-480x320
	stop_tftd
	start_tftd --headless 480x320 --touch /dev/input/by-path/*-event
	is "$(tftctl sys_GetModel)" tftkit-480x320T
}

test_any_range_is_scaled_and_only_the_first_finger_counts() {
	plug_stranger
	start_tftd --touch "$node"
	follow_events
	finger 0 1 1000 -1600
	finger 1 2 3000 0
	finger 0 1 5799 1599
	finger 0 -1
	finger 1 2 3100 100
	touches_were "press 0 0,move 479 319,release 479 319"
	finger 0 3 3400 0
	touches_were "press 240 160"
}

test_a_release_among_dropped_events_is_not_lost() {
	local i

	plug_stranger
	start_tftd --touch "$node"
	follow_events
	finger 0 1 2000 0
	touches_were "press 100 160"

	kill -STOP $tftd_pid
	finger 0 -1
	for ((i = 0; i <= 1000; i++)); do
		finger 0 2 $((3000 + i)) $((i % 2))
	done
	kill -CONT $tftd_pid
	touches_were "release 100 160,press 300 160"
}

test_a_device_that_goes_is_released_and_is_used_when_it_returns() {
	plug_stranger
	start_tftd --touch "$node"
	follow_events
	finger 0 1 2000 0
	wait_for_line "$events" 'touch press 100 160'
	kill $device_pid
	wait $device_pid || true
	wait_for_line "$events" 'touch release 100 160'

	plug_stranger
	eventually sh -c 'tftctl sys_GetModel | grep T$'
	finger 0 1 3000 0
	touches_were "press 200 160"
}

run_tests
