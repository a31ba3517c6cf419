# SPDX-License-Identifier: GPL-2.0-or-later
# The part of tests/guest.mk for the x86 kernels that tests/qemu/kernel builds.

out := build
initramfs := build/initramfs.cpio
busybox := /bin/busybox
tftctl := build/tools/bin/tftctl
tftctl_stamp := build/tools.stamp
kbuild = $(MAKE) -C $(KERNEL) ARCH=x86 $(kbuild_options)

define copy_kernel
cp $(KERNEL)/arch/x86/boot/bzImage $(guest)
cp -a $(KERNEL)/root/lib/modules $(guest)/lib
endef

install_modules = +$(kbuild) INSTALL_MOD_PATH=$(CURDIR)/$(guest) modules_install
