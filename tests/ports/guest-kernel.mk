# SPDX-License-Identifier: GPL-2.0-or-later
# The part of tests/guest.mk for a port. It also takes ROOT, ARCHITECTURE and TRIPLET.

# In the guest this directory takes the place of build/.
out := build/$(ARCHITECTURE)
initramfs = $(guest)/initramfs.cpio
busybox := $(ROOT)/bin/busybox

CC := $(TRIPLET)-gcc --sysroot=$(ROOT)
AR := $(TRIPLET)-ar
PKG_CONFIG := env PKG_CONFIG_SYSROOT_DIR=$(ROOT) \
	PKG_CONFIG_LIBDIR=$(ROOT)/usr/lib/$(TRIPLET)/pkgconfig:$(ROOT)/usr/share/pkgconfig pkg-config
tools_options = CC='$(CC)' PKG_CONFIG='$(PKG_CONFIG)' CFLAGS=-O2 O=../$(out)/tools

# This machine's, for the panels' descriptions.
tftctl := build/tools/bin/tftctl
tftctl_stamp := $(out)/tftctl.stamp

$(tftctl_stamp): $(shell find tools/common tools/tftctl -name '*.[ch]')
	@mkdir -p $(@D)
	$(MAKE) -C tools WERROR=-Werror ./../$(tftctl)
	touch $@

release := $(notdir $(wildcard $(KERNEL)/lib/modules/*))
# Debugging information doubles the time, and its BTF needs pahole.
kbuild = $(MAKE) -C $(KERNEL)/headers CROSS_COMPILE=$(TRIPLET)- $(kbuild_options) \
	 CONFIG_DEBUG_INFO= CONFIG_DEBUG_INFO_BTF_MODULES=

define copy_kernel
mkdir -p $(guest)/lib/modules/$(release)
ln -s $(KERNEL)/vmlinuz $(guest)
ln -s $(KERNEL)/lib/modules/$(release)/kernel $(guest)/lib/modules/$(release)
cp $(KERNEL)/lib/modules/$(release)/modules.* $(guest)/lib/modules/$(release)
endef

prepare_helpers = $(guest)/src/scripts/prepare-helpers $(KERNEL)/headers

# modules_install would sign them with Debian's key.
define install_modules
mkdir $(guest)/lib/modules/$(release)/updates
find $(guest)/src -name '*.ko' -exec cp -t $(guest)/lib/modules/$(release)/updates {} +
/sbin/depmod -b $(guest) $(release)
endef

initramfs_inputs = tests/ports/modules $(ROOT)/.complete $(kernel_stamp)

# Numbered in the order that init must load them in.
define fill_initramfs
ln -s /host$(ROOT) $(basename $@)/foreign-root
mkdir $(basename $@)/modules
/sbin/modprobe -C /dev/null -d $(KERNEL) -S $(release) --show-depends -a \
	$$(sed 's/#.*//' tests/ports/modules) >$(guest)/boot-modules
awk '$$1 == "insmod" && !seen[$$2]++ { print 100 + NR, $$2 }' $(guest)/boot-modules | \
	while read -r number file; do xz -dcf $$file >$(basename $@)/modules/$$number.ko; done
endef
