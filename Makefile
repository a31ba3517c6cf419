# SPDX-License-Identifier: GPL-2.0-or-later
# Documentation/install.md describes the variables.

KDIR ?= /lib/modules/$(shell uname -r)/build
DTC ?= dtc
CC_FOR_BUILD ?= cc
PKG_CONFIG_FOR_BUILD ?= pkg-config

PREFIX ?= /usr/local
override PREFIX := $(PREFIX:/=)
# systemd and udev look below no other prefixes, and the kernel below none.
system_prefix := $(or $(filter /usr,$(PREFIX)),/usr/local)
UNITDIR ?= $(system_prefix)/lib/systemd/system
SYSUSERSDIR ?= $(system_prefix)/lib/sysusers.d
UDEVDIR ?= $(system_prefix)/lib/udev/rules.d
FIRMWAREDIR ?= /lib/firmware
MODULEDIR ?= /lib/modules
DOCDIR ?= $(PREFIX)/share/doc/tftkit
MANIFEST ?= $(PREFIX)/share/tftkit/installed-files
places = $(foreach name,DESTDIR KDIR PREFIX UNITDIR SYSUSERSDIR UDEVDIR FIRMWAREDIR MODULEDIR DOCDIR \
	   MANIFEST,$(name)='$($(name))')

# Whoever brings a compiler brings the libraries too.
own_compiler := $(CROSS_COMPILE)$(filter-out default,$(origin CC))
APT ?= $(if $(own_compiler),no,$(if $(shell command -v apt-get),yes,no))
packages = $(if $(filter yes,$(APT)),scripts/install-packages $(1),:)

.PHONY: modules all modules_install dtbs firmware tools docs setup run test test-all fuzz bench lint
.PHONY: install install-modules install-dkms install-board install-tools install-service
.PHONY: uninstall purge deb clean help kdir board-packages
.DELETE_ON_ERROR:

modules: kdir ## build the modules for the kernel in KDIR (default: the running one)
	@scripts/prepare-helpers $(KDIR)
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

all: $(if $(DKMS),kdir,modules) dtbs firmware tools ## build all that a board needs

# One part after another, since they share the manifest.
install: all ## install it below DESTDIR and PREFIX; with DKMS=1, DKMS builds the modules
	@$(places) scripts/install $(if $(DKMS),dkms,modules) board tools service

install-modules: modules
install-board: dtbs firmware
install-tools: tools
install-modules install-dkms install-board install-tools install-service:
	@$(places) scripts/install $(@:install-%=%)

uninstall: ## remove what was installed
	@$(places) scripts/uninstall

purge: ## remove that, and the service's options, calibration and other stored files
	@$(places) scripts/uninstall --purge

deb: ## build the Debian packages, into build/deb
	@$(call packages,tools board deb)
	@scripts/build-deb

modules_install: kdir ## install only the modules, keeping no record for uninstall
	$(MAKE) -C $(KDIR) M=$(CURDIR) INSTALL_MOD_DIR=$(or $(INSTALL_MOD_DIR),updates) modules_install
	@# Kbuild skips this when KDIR has only headers.
	depmod -a -b $(or $(INSTALL_MOD_PATH),/) "$$(cut -d '"' -f 2 $(KDIR)/include/generated/utsrelease.h)"

dtbs: $(patsubst dts/%-overlay.dts,build/overlays/%.dtbo,$(wildcard dts/*-overlay.dts)) ## build the overlays, into build/overlays

build/overlays/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi) | board-packages
	@mkdir -p $(@D)
	$(DTC) -@ -q -O dtb -o $@ $<

firmware: $(patsubst panels/%.txt,build/firmware/tftkit/%.bin,$(wildcard panels/*.txt)) ## compile the panels' descriptions, into build/firmware

build/firmware/tftkit/%.bin: panels/%.txt build/compile-panel
	@mkdir -p $(@D)
	build/compile-panel $< $@

build/compile-panel: $(wildcard $(addprefix tools/,compile-panel/*.c common/*.[ch] \
		tftctl/panel.c tftctl/firmware.[ch])) | board-packages
	@mkdir -p $(@D)
	$(CC_FOR_BUILD) -std=gnu11 -D_GNU_SOURCE -Itools/common $(CFLAGS_FOR_BUILD) $(LDFLAGS_FOR_BUILD) \
		-o $@ $(filter %.c,$^) $$($(PKG_CONFIG_FOR_BUILD) --cflags --libs glib-2.0)

board-packages:
	@$(call packages,board)

tools: board-packages ## build tftd, tftctl and pixi-pio, into build/tools/bin
	@$(call packages,tools)
	$(MAKE) -C tools

docs: tools ## write the manual's generated pages and pictures
	@scripts/install-packages guest
	scripts/make_docs.py

setup: ## install the packages and build the guest that the targets below need
	@tests/qemu/prepare plain

run: ## boot a simulated board and show a demo on it
	@tests/tools/demo

test: ## run every test but the slow ones
	@tests/run

test-all: ## run those and the slow ones, installing Xorg, Weston, mpv and Mesa for them
	@tests/run --all

fuzz: ## fuzz tftd's parsers, or those in FUZZ_TARGETS, for FUZZ_SECONDS each (default: 600)
	@tests/fuzz/run $(FUZZ_TARGETS)

bench: ## measure tftkit beside the kernel's own driver
	@tests/qemu/prepare plain tests
	@tests/bench/run.py

lint: ## check style, types and device-tree bindings
	@scripts/lint

clean: ## remove what was built, except the cached guest kernels
	rm -rf build drivers/helpers Module.symvers modules.order .*.cmd .module-common.o
	find drivers tests/sim \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name '.*.d' -o -name modules.order \) -delete

help: ## show this list
	@sed -n 's/^\([a-z_-]*\):.*## /\1\t/p' Makefile | expand -t 18

kdir:
	@test -e $(KDIR)/Makefile || { echo "There is no kernel build tree in $(KDIR)." \
		"Install the kernel's headers, or pass KDIR=..." >&2; exit 1; }
