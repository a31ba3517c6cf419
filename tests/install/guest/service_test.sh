#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# The installed service, on a PiTFT whose touch range is wrong, beside another display.
# shellcheck source=tests/install/guest/common.sh
. "$(dirname "$0")/common.sh"

prefix=$(dirname "$(dirname "$(realpath "$(command -v tftctl)")")")
panel=/sys/bus/spi/devices/spi0.0

sees_finger_at() {
	tftsim touch "$1" "$2"
	wait_for_line "$events" 'touch press ([0-9]+) ([0-9]+)'
	tftsim release
	sleep 0.5
	near "$1" "$2"
}

calibrate() {
	local client

	as member tftctl calibrate &
	client=$!
	for _ in {1..5}; do
		wait_for_line "$events" 'target ([0-9]+) ([0-9]+)'
		tftsim settle
		hold "${BASH_REMATCH[@]:1}"
		sleep 0.5
		tftsim release
	done
	wait $client
}

udev_matrix() {
	udevadm info --query property "$(dirname "$(grep -l '^tftkit ' \
		/sys/class/input/input*/name)")"/event* | sed -n 's/^LIBINPUT_CALIBRATION_MATRIX=//p'
}

udev_has_the_stored_matrix() {
	has "$(</var/lib/tftd/calibration.rules)" "MATRIX}=\"$(udev_matrix)\""
}

test_01_udev_loaded_the_installed_modules() {
	is "$(</proc/1/comm)" systemd
	is "$(basename "$(readlink $panel/driver)")" tftkit-hx8357d
	has "$(modinfo -n tftkit-hx8357d)" "/lib/modules/$(uname -r)/updates/"
	eventually grep -q '^tftkit ' /sys/class/input/input*/name
	is "$(systemctl show --value --property NRestarts tftd)" 0
}

test_02_the_service_has_no_privileges() {
	local status

	status=$(tr -s '\t' ' ' <"/proc/$(service_pid)/status")
	has "$status" "Uid: $(id -u tftd) $(id -u tftd) "
	has "$status" "CapBnd: 0000000000000000"
	has "$status" "NoNewPrivs: 1"
	has "$status" "Seccomp: 2"
}

test_03_a_member_of_its_group_draws_and_a_stranger_cannot() {
	draws 480 320
	refuses "Permission denied" setpriv --reuid stranger --regid stranger --init-groups tftctl sys_T
}

test_04_touch_is_calibrated_for_tftd_and_libinput_and_stays_so() {
	follow_events
	has "$(sees_finger_at 100 250)" "is not 100,250"
	is "$(udev_matrix)" ""
	calibrate
	calibrate
	eventually udev_has_the_stored_matrix

	restart_with
	follow_events
	sees_finger_at 100 250
	sees_finger_at 390 60
}

test_05_udev_takes_nothing_but_numbers_from_the_calibration() {
	local file=/var/lib/tftd/calibration.rules

	cp $file /run/calibration
	sed -i 's/MATRIX}="/&x /' $file
	udevadm trigger --settle --subsystem-match=input
	is "$(udev_matrix)" ""
	cat /run/calibration >$file
}

test_06_it_switches_the_backlight() {
	as member tftctl gfx_Contrast 0
	is "$(cat /sys/class/backlight/*/brightness)" 0
	as member tftctl gfx_Contrast 15
	is "$(cat /sys/class/backlight/*/brightness)" 1
}

test_07_options_give_it_pins_analogue_inputs_and_a_pty() {
	restart_with --pin 1=tftsim:6 --analogue dial=iio:device0:voltage1 \
		--serial pty:/run/tftd/display --protocol pixxi
	as member tftctl pin_HI 1
	is "$(line 6)" "out hi"
	tftsim adc 1 1650
	[[ $(as member tftctl analogue dial) == 1.6[45]* ]]
	# gfx_Cls, and its ACK
	is "$(as member timeout 60 bash -c \
		'exec 3<>/run/tftd/display; printf "\xff\xcd" >&3; od -An -tx1 -N 1 <&3')" " 06"
}

test_08_it_may_open_serial_ports_and_sound_cards() {
	restart_with --serial /dev/ttyS0 --protocol pixxi --baud 115200
	has "$(readlink "/proc/$(service_pid)"/fd/*)" /dev/ttyS0
	# The guest's kernel has no sound.
	has "$(id -nG tftd)" audio
	restart_with
}

test_09_it_reads_and_writes_a_members_files_in_tmp() {
	as member tftctl load - <<<$'version: 1\nwidgets: [{type: meter, name: heat, value: 7}]'
	is "$(as member tftctl get heat)" 7
	as member tftctl screenshot /tmp/panel.png
	has "$(as member head -c 4 /tmp/panel.png | tail -c 3)" PNG
	mkdir -m 777 /srv/open
	refuses "Read-only file system" tftctl screenshot /srv/open/panel.png
	rmdir /srv/open
	rm /tmp/panel.png
}

test_10_an_example_runs_from_where_it_is_installed_in_the_default_font() {
	restart_with
	setsid setpriv --reuid member --regid member --init-groups \
		"$prefix/share/tftkit/examples/thermostat.sh" &
	trap 'kill -- -$!' EXIT
	eventually tftctl get target
	tftsim settle
	hold 180 232
	sleep 0.5
	tftsim release
	eventually sh -c 'tftctl get target | grep -x 22'
	grep -q /Inter "/proc/$(service_pid)/maps"
	tftsim shot /results/thermostat.png
}

test_11_without_the_panel_it_waits_and_leaves_the_other_display_alone() {
	local other

	other=/dev/dri/$(basename /sys/devices/platform/vkms/drm/card*)
	refuses "Permission denied" setpriv --reuid tftd --regid tftd --init-groups head -c 0 "$other"
	systemctl stop tftd
	echo spi0.0 >/sys/bus/spi/drivers/tftkit-hx8357d/unbind
	systemctl start tftd
	eventually sh -c "ls -l /proc/$(service_pid)/fd | grep inotify"
	is "$(readlink "/proc/$(service_pid)"/fd/* | grep dri/)" ""
	echo spi0.0 >/sys/bus/spi/drivers/tftkit-hx8357d/bind
	eventually tftctl sys_T
	draws 480 320
}

# doctor STATUS: sets $report to what it printed, on one line.
doctor() {
	local status=0

	SUDO_USER=member tftctl doctor >/run/report || status=$?
	cat /run/report
	report=$(tr -s ' \n' ' ' </run/report)
	is "status $status" "status $1"
}

run_remedies() {
	sed -n 's/^ *\$ //; T; s/sudo //gp' /run/report | sh -ex
}

test_12_the_doctor_passes_it_and_knows_services() {
	doctor 0
	has "$report" "tftd (pid $(service_pid)) answers"

	systemctl stop tftd
	doctor 1
	has "$report" "tftd.service is enabled, but has no socket"

	systemd-run --unit holder sh -c "exec sleep 600 3<>/dev/dri/$(basename $panel/drm/card?)"
	eventually sh -c 'tftctl doctor | grep "DRM master"'
	tftctl doctor >/run/report || true
	has "$(run_remedies 2>&1)" "systemctl stop holder.service"
	systemctl start tftd
	eventually tftctl sys_T
	doctor 0
}

test_13_the_doctor_has_a_missing_module_installed_again() {
	local module

	module=$(modinfo -n tftkit-stmpe-touch)
	cp "$module" /run/module
	rmmod tftkit-stmpe-touch
	rm "$module"
	doctor 1
	has "$report" "tftkit-stmpe-touch is not built for this kernel"

	if [[ $module == */dkms/* ]]; then
		run_remedies
	else
		# The source has been taken away.
		has "$report" "make all && sudo make install"
		cp /run/module "$module"
		modprobe tftkit-stmpe-touch
	fi
	eventually tftctl doctor
}

test_14_the_board_saw_no_violation() {
	tftsim violations
}

run_tests
