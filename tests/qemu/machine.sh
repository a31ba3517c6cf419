# SPDX-License-Identifier: GPL-2.0-or-later
# shellcheck shell=bash
# shellcheck disable=SC2034,SC2154 # the variables are those of tests/qemu/run
# The machines that tests/qemu/run emulates. Each function sets $machine, which is QEMU and
# its first arguments, $images, and $devicetree_options, and adds to $append.

describe_pc() {
	machine=(qemu-system-x86_64 -cpu "qemu64,+rdrand")
	# Only if asked: a nested /dev/kvm may open, and then crawl or stop the guest for good.
	[[ $virtual_time == yes || ${TFTKIT_KVM:-} != 1 ]] || machine+=(-accel kvm)
	images=(-kernel "$build/$flavour/bzImage" -initrd "$build/initramfs.cpio")
	devicetree_options=()
	append=" console=ttyS0 tsc=reliable no_timer_check$append"
	# Under KASAN, asking ACPI for the PCI interrupts takes half a minute a device.
	[[ $flavour != debug ]] || append+=" pci=noacpi"
}

# The processors are those of the Raspberry Pi 3 and 2.
describe_virt() {
	local files=$build/$architecture/$flavour

	case $architecture in
	arm64) machine=(qemu-system-aarch64 -cpu cortex-a53) ;;
	armhf) machine=(qemu-system-arm -cpu cortex-a7) ;;
	esac
	machine+=(-machine "virt,highmem=off")
	images=(-kernel "$files/vmlinuz" -initrd "$files/initramfs.cpio")
	append=" console=ttyAMA0 log_buf_len=1M cryptomgr.notests$append"

	"${machine[@]}" -nodefaults -display none -smp "$cpus" -m "$memory_mib" \
		-machine "dumpdtb=$work/machine.dtb" 2>"$work/qemu.log" ||
		die "QEMU failed: $(cat "$work/qemu.log")"
	devicetree_options=(--machine "$work/machine.dtb")
}
