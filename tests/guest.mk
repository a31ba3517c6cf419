# SPDX-License-Identifier: GPL-2.0-or-later
# Builds all that runs in or beside the test guest, under build/.
# tests/qemu/prepare calls it with FLAVOUR, KERNEL and KERNEL_SOURCE.

guest := build/$(FLAVOUR)
include tests/flags.mk

module_sources := Kbuild $(shell find drivers include tests/sim -name Kbuild -o \
			      \( -name '*.[ch]' ! -name '*.mod.c' \))
library := $(patsubst %.c,build/obj/%.o,$(wildcard tests/lib/*.c))
tools := $(patsubst tests/tools/%.c,build/bin/%,$(wildcard tests/tools/*.c))
programs := $(patsubst tests/%.c,build/%,$(wildcard tests/selftests/*.c tests/bench/*.c \
						    tests/programs/*.c))
unit_tests := $(patsubst tests/%.c,build/%,$(wildcard tests/unit/*_test.c))
firmware := $(patsubst panels/%.txt,build/firmware/tftkit/%.bin,$(wildcard panels/*.txt))

# Stands for the kernel in use, so that another one makes the modules stale.
kernel_stamp := $(guest)/kernel-$(notdir $(KERNEL))

.PHONY: all tests
.SECONDARY:
.DELETE_ON_ERROR:
all: $(guest)/modules.stamp build/initramfs.cpio $(tools) build/tools.stamp $(firmware)
tests: all $(programs) $(unit_tests) build/unit/profile

$(kernel_stamp):
	rm -rf $(guest)
	mkdir -p $(guest)/lib
	cp $(KERNEL)/arch/x86/boot/bzImage $(guest)
	cp -a $(KERNEL)/root/lib/modules $(guest)/lib
	touch $@

# Kbuild writes beside the sources, so each kernel gets its own tree of links.
$(guest)/modules.stamp: $(module_sources) $(kernel_stamp)
	mkdir -p $(guest)/src
	find $(guest)/src -xtype l -delete
	for file in $(module_sources); do \
		mkdir -p $(guest)/src/$${file%$${file##*/}} && ln -sf $(CURDIR)/$$file $(guest)/src/$$file; \
	done
	rm -rf $(guest)/lib/modules/*/updates
	+$(kbuild) KCFLAGS=-Werror modules
	+$(kbuild) INSTALL_MOD_PATH=$(CURDIR)/$(guest) modules_install
	touch $@

kbuild = $(MAKE) -C $(KERNEL) ARCH=x86 M=$(CURDIR)/$(guest)/src TFTSIM=m W=1

build/initramfs.cpio: tests/qemu/init tests/qemu/supervise /bin/busybox
	rm -rf build/initramfs
	mkdir -p build/initramfs
	cp $^ build/initramfs
	cd build/initramfs && ls | cpio --quiet -o -H newc >../initramfs.cpio

build/tools.stamp: $(shell find tools -name '*.[ch]' -o -name '*.mk' -o -name Makefile)
	@mkdir -p build
	$(MAKE) -C tools WERROR=-Werror
	touch $@

build/firmware/tftkit/%.bin: panels/%.txt build/tools.stamp
	@mkdir -p $(@D)
	build/tools/bin/tftctl panel compile $< $@

build/obj/%.o: %.c tests/flags.mk
	@mkdir -p $(@D)
	$(CC) $(user_cflags) -MMD -MP -c -o $@ $<

build/libtests.a: $(library)
	rm -f $@
	$(AR) rcs $@ $^

link = mkdir -p $(@D) && $(CC) -o $@ $^ -Wl,--as-needed $(user_libs)

$(tools): build/bin/%: build/obj/tests/tools/%.o build/libtests.a
	$(link)

$(programs): build/%: build/obj/tests/%.o build/libtests.a
	$(link)

# Not part of "all", since SDL is installed only for the slow suites.
build/programs/sdl-paint: tests/programs/sdl/paint.c tests/flags.mk
	@mkdir -p $(@D)
	$(CC) $(sdl_cflags) -o $@ $< $(sdl_libs)

$(unit_tests): build/%: tests/%.c $(pure_sources) tests/flags.mk \
		$(wildcard drivers/*/*.h tests/unit/*.h tests/unit/include/*/*.h)
	@mkdir -p $(@D)
	$(CC) $(unit_cflags) -fsanitize=address,undefined -fno-sanitize-recover=all -o $@ $< \
		$(pure_sources)

# As the kernel would have it: no vector unit, and no sanitizer in the count.
build/unit/profile: tests/unit/profile.c $(pure_sources) $(wildcard drivers/*/*.h)
	@mkdir -p $(@D)
	$(CC) $(unit_cflags) -fno-tree-vectorize -o $@ $< $(pure_sources)

-include $(wildcard build/obj/tests/*/*.d)
