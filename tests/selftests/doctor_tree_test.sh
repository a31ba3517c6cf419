#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# tftctl doctor on faults that need a boot of their own, which the variant names.
# shellcheck source=tests/selftests/doctor.sh
. "$(dirname "$0")/doctor.sh"

no_overlay() {
	local config=/boot/firmware/config.txt

	eventually test -e /dev/spidev0.0
	mount -t tmpfs boot /boot
	finds 1 "No overlay is applied" "no Raspberry Pi config.txt"

	mkdir /boot/firmware
	printf '#dtoverlay=tftkit-pitft35\r\n[pi5]' >$config
	finds 1 "$config names none"
	run_remedies
	finds 1 "there is no /boot/firmware/overlays/tftkit-pitft35.dtbo" "make dtbs"

	mount -t tmpfs share /usr/local/share
	install -D /dev/null /usr/local/share/tftkit/overlays/tftkit-pitft35.dtbo
	finds 1 "Copy it"
	run_remedies
	finds 1 "after this boot began. Reboot."

	touch -d yesterday $config /boot/firmware/overlays/*
	finds 1 "the firmware refused it"
	printf '[pi5]\r\ndtoverlay=tftkit-pitft35,rotate=0\r\n' >$config
	touch -d yesterday $config
	finds 1 "names tftkit-pitft35 under [pi5]"
}

# spidev has a node on CE0, and the touch chip's module is kept out.
spidev() {
	eventually test -e /dev/spidev0.0
	finds 2 "its chip select, spi0.0, is taken by spidev" "enables /spi0/user@0" \
		"tftkit-stmpe-spi is blacklisted on the kernel's command line" modprobe.blacklist=
	provoked "spi"
}

bus_off() {
	finds 1 "its bus is disabled" dtparam=spi=off
}

no_host_driver() {
	finds 1 "the controller of its bus, spi0, has no driver" "/modalias"
}

no_device() {
	eventually sh -c 'dmesg | grep "Failed to create SPI device"'
	finds 1 "the kernel made no device of this node"
	has "$(run_remedies)" "Failed to create SPI device"
	provoked "spi"
}

# The console is kept off the panel.
unlit_then_late() {
	eventually test -e /dev/input/event0
	healthy
	says "no program or console has turned it on"

	unbind spi spi0.0
	unbind spi spi0.1
	echo spi0.0 >/sys/bus/spi/drivers_probe
	finds 2 "it has no DRM card yet"
	cure
}

intree_stmpe() {
	writable /etc
	mkdir -p /etc/modprobe.d
	finds 2 "display spi0.0: another driver, hx8357d, is bound" \
		"touch chip spi0.1: another driver, stmpe-spi, is bound" "with tftkit-pitft35"
	has "$report" "blacklisted" && return 1
	run_remedies
	eventually test -e /sys/bus/spi/drivers/tftkit-hx8357d/spi0.0
	is "$(cat /etc/modprobe.d/tftkit-no-hx8357d.conf)" "blacklist hx8357d"
	finds 1 stmpe-spi
}

fbtft_tsc2007() {
	finds 2 "display spi0.0: another driver, fb_hx8357d, is bound" \
		"another driver, tsc2007, is bound" "with tftkit-featherwing-v2"
	provoked "fb_hx8357d|fbtft"
	# Its start-up is not under test.
	echo forgive >/sys/kernel/debug/tftsim/control
}

intree_ft5336() {
	finds 2 "another driver, edt_ft5x06, is bound" "with tftkit-breakout-cap"
}

intree_generic() {
	finds 1 "another driver, panel-mipi-dbi-spi, is bound" "with tftkit-mipi-dbi"
}

# The display's clock is 40 MHz, and the touch chip is absent.
fast_and_absent() {
	eventually sh -c 'dmesg | grep answers'
	finds 2 "its clock is 40 MHz, which is too fast" "speed=32000000" \
		"0048: it does not answer" "no TSC2007 answers" "If its address is not 0x48"
	provoked "tftkit-tsc2007"
}

# The STMPE's clock is 2 MHz, which its driver refuses.
fast_touch() {
	eventually test -e /dev/fb0
	finds 2 "tftkit-stmpe refused it" "its clock is 2 MHz, which is too fast" \
		"touch-speed=500000"
	provoked "tftkit-stmpe"
}

panel_reset() {
	# The driver leaves a panel alone until it has answered once.
	eventually sh -c 'tftsim fault panel-reset; sleep 4
		grep "^resets [1-9]" /sys/kernel/debug/dri/0/counters'
	finds 1 "the panel lost its settings"
	cure
	provoked "tftkit-hx8357d spi0.0"
	# What reached the panel between the reset and its discovery came too soon.
	echo forgive >/sys/kernel/debug/tftsim/control
}

pixi() {
	healthy
	says "there is no panel"
	rmmod ti-adc128s052 spidev
	finds 2 "the module spidev is not loaded" "the module ti-adc128s052 is not loaded"
	cure
}

eval "test_$2() { $2; }"
run_tests
