# SPDX-License-Identifier: GPL-2.0-or-later

KDIR ?= /lib/modules/$(shell uname -r)/build

.PHONY: modules modules_install dtbs firmware tools docs setup run test test-all fuzz bench lint
.PHONY: clean help kdir

modules: kdir ## build the modules for the kernel in KDIR (default: the running one)
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules

modules_install: kdir ## install them where modprobe and udev find them
	$(MAKE) -C $(KDIR) M=$(CURDIR) modules_install
	@# Kbuild skips this when KDIR has only headers.
	depmod -a -b $(or $(INSTALL_MOD_PATH),/) "$$(cut -d '"' -f 2 $(KDIR)/include/generated/utsrelease.h)"

dtbs: $(patsubst dts/%-overlay.dts,build/overlays/%.dtbo,$(wildcard dts/*-overlay.dts)) ## build the overlays, into build/overlays

build/overlays/%.dtbo: dts/%-overlay.dts $(wildcard dts/*.dtsi)
	@mkdir -p $(@D)
	dtc -@ -q -O dtb -o $@ $<

firmware: $(patsubst panels/%.txt,build/firmware/tftkit/%.bin,$(wildcard panels/*.txt)) ## compile the panels' descriptions, into build/firmware

build/firmware/tftkit/%.bin: panels/%.txt tools
	@mkdir -p $(@D)
	build/tools/bin/tftctl panel compile $< $@

tools: ## build tftd, tftctl and pixi-pio, into build/tools/bin
	@scripts/install-packages tools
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
	rm -rf build Module.symvers modules.order .*.cmd .module-common.o
	find drivers tests/sim \( -name '*.o' -o -name '*.ko' -o -name '*.mod' -o -name '*.mod.c' \
		-o -name '.*.cmd' -o -name '.*.d' -o -name modules.order \) -delete

help: ## show this list
	@sed -n 's/^\([a-z_-]*\):.*## /\1\t/p' Makefile | expand -t 18

kdir:
	@test -e $(KDIR)/Makefile || { echo "There is no kernel build tree in $(KDIR)." \
		"Install the kernel's headers, or pass KDIR=..." >&2; exit 1; }
