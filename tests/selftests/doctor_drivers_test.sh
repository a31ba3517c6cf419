#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-or-later
# tftctl doctor on a PiTFT whose driver is kept from its display.
# shellcheck source=tests/selftests/doctor.sh
. "$(dirname "$0")/doctor.sh"

release=$(uname -r)
modules=/lib/modules/$release
module=$modules/updates/drivers/gpu/tftkit-hx8357d.ko

writable /etc
cp -r "$modules/" /run/modules
rm -f /run/modules/build
mount -t tmpfs modules /lib/modules
mkdir "$modules"
mount --bind /run/modules "$modules"

test_spidev_takes_the_chip_select() {
	unbind spi spi0.0
	echo spidev >/sys/bus/spi/devices/spi0.0/driver_override
	modprobe spidev
	echo spi0.0 >/sys/bus/spi/drivers_probe
	[[ -e /dev/spidev0.0 ]]
	finds 1 "display spi0.0: its chip select is taken by spidev" driver_override
	cure
	[[ -e /dev/fb0 ]]
}

test_it_is_reserved_for_another_driver() {
	unbind spi spi0.0
	echo other >/sys/bus/spi/devices/spi0.0/driver_override
	finds 1 "it is reserved for another driver, other"
	cure
}

test_a_module_needs_a_symbol_that_the_kernel_lacks() {
	rmmod tftkit-hx8357d
	cp "$module" /tmp/good.ko
	sed s/tftkit_probe/tftkit_qrobe/g /tmp/good.ko >"$module"
	refuses "" modprobe tftkit-hx8357d
	cp /tmp/good.ko "$module"
	finds 1 "does not fit this kernel, which said" "Unknown symbol tftkit_qrobe"
	provoked "Unknown symbol"
	modprobe tftkit-hx8357d
	eventually /tmp/bin/tftctl doctor
}

test_a_touch_chip_is_unbound() {
	unbind spi spi0.1
	finds 1 "touch chip spi0.1: tftkit-stmpe is loaded, but not bound"
	cure
}

test_a_module_is_not_loaded_or_is_blacklisted() {
	rmmod tftkit-stmpe-touch
	finds 1 "the module tftkit-stmpe-touch is not loaded"

	mkdir -p /etc/modprobe.d
	printf '# blacklist tftkit-stmpe-touch\nblacklist tftkit_stmpe_touch2\n' \
		>"/etc/modprobe.d/my list.conf"
	finds 1 "is not loaded"
	echo ' blacklist tftkit_stmpe-touch' >>"/etc/modprobe.d/my list.conf"
	finds 1 "is blacklisted in /etc/modprobe.d/my list.conf"
	cure
	is "$(wc -l <"/etc/modprobe.d/my list.conf")" 2
}

test_a_module_is_not_built_for_this_kernel() {
	rmmod tftkit-hx8357d
	mv "$module" /tmp/good.ko
	finds 1 "tftkit-hx8357d is not built for this kernel, $release, or any other" \
		"linux-headers-$release"

	install -D /tmp/good.ko /lib/modules/6.1.0-old/updates/dkms/tftkit-hx8357d.ko
	finds 1 "not built for this kernel, $release, only for 6.1.0-old"

	# As if it had been copied from there.
	sed "s/vermagic=6/vermagic=5/" /tmp/good.ko >"$module"
	refuses "" modprobe tftkit-hx8357d
	finds 1 "not built for this kernel, $release, only for 5${release#6}"
	provoked "version magic"

	cp /tmp/good.ko "$module"
	sed -i /tftkit-hx8357d.ko/d "$modules/modules.dep"
	finds 1 "not in modprobe's index" "sudo depmod"
	cure
}

run_tests
