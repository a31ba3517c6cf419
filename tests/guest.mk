# SPDX-License-Identifier: GPL-2.0-or-later
# Builds all that runs in or beside the test guest, under build/.
# tests/qemu/prepare calls it with FLAVOUR, KERNEL and KERNEL_SOURCE.

include tests/$(if $(ROOT),ports,qemu)/guest-kernel.mk
include tests/flags.mk
guest := $(out)/$(FLAVOUR)

module_sources := Kbuild scripts/prepare-helpers $(shell find drivers include tests/sim \
	-path drivers/helpers -prune -o \( -name Kbuild -o -name '*.[ch]' ! -name '*.mod.c' \) -print)
library := $(patsubst %.c,$(out)/obj/%.o,$(wildcard tests/lib/*.c))
tools := $(patsubst tests/tools/%.c,$(out)/bin/%,$(wildcard tests/tools/*.c))
programs := $(patsubst tests/%.c,$(out)/%,$(wildcard tests/selftests/*.c tests/bench/*.c \
						     tests/programs/*.c))
unit_tests := $(patsubst tests/%.c,build/%,$(wildcard tests/unit/*_test.c))
firmware := $(patsubst panels/%.txt,$(out)/firmware/tftkit/%.bin,$(wildcard panels/*.txt))

# Stands for the kernel in use, so that another one makes the modules stale.
kernel_stamp := $(guest)/kernel-$(notdir $(KERNEL))$(release)

.PHONY: all tests modules
.SECONDARY:
.DELETE_ON_ERROR:
all: modules $(initramfs) $(tools) $(out)/tools.stamp $(firmware)
tests: all $(programs) $(if $(ROOT),,$(unit_tests) build/unit/profile)
modules: $(guest)/modules.stamp

$(kernel_stamp):
	rm -rf $(guest)
	mkdir -p $(guest)/lib
	$(copy_kernel)
	touch $@

kbuild_options = M=$(CURDIR)/$(guest)/src TFTSIM=m W=1

# Kbuild writes beside the sources, so each kernel gets its own tree of links.
$(guest)/modules.stamp: $(module_sources) $(kernel_stamp)
	mkdir -p $(guest)/src
	find $(guest)/src -xtype l -delete
	for file in $(module_sources); do \
		mkdir -p $(guest)/src/$${file%$${file##*/}} && ln -sf $(CURDIR)/$$file $(guest)/src/$$file; \
	done
	rm -rf $(guest)/lib/modules/*/updates
	$(prepare_helpers)
	+$(kbuild) KCFLAGS=-Werror modules
	$(install_modules)
	touch $@

$(initramfs): tests/qemu/init tests/qemu/supervise $(busybox) $(initramfs_inputs)
	rm -rf $(basename $@)
	mkdir -p $(basename $@)
	cp tests/qemu/init tests/qemu/supervise $(busybox) $(basename $@)
	$(fill_initramfs)
	cd $(basename $@) && find . | cpio --quiet -o -H newc >../$(@F)

tools_sources := $(shell find tools -name '*.[ch]' -o -name '*.mk' -o -name Makefile)

$(out)/tools.stamp: $(tools_sources)
	@mkdir -p $(@D)
	$(MAKE) -C tools WERROR=-Werror $(tools_options)
	touch $@

$(out)/firmware/tftkit/%.bin: panels/%.txt $(tftctl_stamp)
	@mkdir -p $(@D)
	$(tftctl) panel compile $< $@

$(out)/obj/%.o: %.c tests/flags.mk
	@mkdir -p $(@D)
	$(CC) $(user_cflags) -MMD -MP -c -o $@ $<

$(out)/libtests.a: $(library)
	rm -f $@
	$(AR) rcs $@ $^

link = mkdir -p $(@D) && $(CC) -o $@ $^ -Wl,--as-needed $(user_libs)

$(tools): $(out)/bin/%: $(out)/obj/tests/tools/%.o $(out)/libtests.a
	$(link)

$(programs): $(out)/%: $(out)/obj/tests/%.o $(out)/libtests.a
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

-include $(wildcard $(out)/obj/tests/*/*.d)
