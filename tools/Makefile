# SPDX-License-Identifier: GPL-2.0-or-later
# Builds tftd, tftctl and pixi-pio into $(O)/bin. SANITIZE=1 adds ASan and UBSan.

here := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))

ifdef CROSS_COMPILE
ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
PKG_CONFIG ?= $(CROSS_COMPILE)pkg-config
endif
include $(here)/flags.mk

O ?= $(here)/../build/$(if $(SANITIZE),asan,tools)
CFLAGS ?= $(if $(SANITIZE),-O1,-O2) -g
sanitize := $(if $(SANITIZE),-fsanitize=address$(comma)undefined -fno-sanitize-recover=all)

objects = $(patsubst $(here)/%.c,$(O)/obj/%.o,$(wildcard $(addprefix $(here)/,$(1))))

PREFIX ?= /usr/local
# PlatformIO has the name "pio" too, so that one is on the PATH only of those who want it.
pio_dir := libexec/pixi

.PHONY: all install libraries
.DELETE_ON_ERROR:
all: $(O)/bin/tftd $(O)/bin/tftctl $(O)/bin/pixi-pio $(O)/$(pio_dir)/pio

$(O)/bin/tftd: $(call objects,common/*.c tftd/*.c tftd/*/*.c tftd/*/*/*.c)
$(O)/bin/tftctl: $(call objects,common/*.c tftctl/*.c tftctl/*/*.c)
$(O)/bin/pixi-pio: $(call objects,common/*.c pio/*.c tftctl/link.c)

$(O)/$(pio_dir)/pio: | $(O)/bin/pixi-pio
	@mkdir -p $(@D)
	ln -sf ../../bin/pixi-pio $@

install: all
	install -D -t $(DESTDIR)$(PREFIX)/bin $(addprefix $(O)/bin/,tftd tftctl pixi-pio)
	install -d $(DESTDIR)$(PREFIX)/$(pio_dir)
	cp -P $(O)/$(pio_dir)/pio $(DESTDIR)$(PREFIX)/$(pio_dir)

$(O)/bin/%:
	@mkdir -p $(@D)
	$(CC) $(LDFLAGS) $(sanitize) -o $@ $^ -Wl,--as-needed $(tools_libs)

libraries:
	@$(PKG_CONFIG) --exists --print-errors $(tools_packages) || { \
		echo "The tools need the development files of: $(tools_packages) giflib" >&2; exit 1; }

$(O)/obj/%.o: $(here)/%.c $(here)/flags.mk | libraries
	@mkdir -p $(@D)
	$(CC) $(tools_cflags) $(CPPFLAGS) $(CFLAGS) $(WERROR) $(sanitize) -MMD -MP -c -o $@ $<

-include $(wildcard $(O)/obj/*/*.d $(O)/obj/*/*/*.d $(O)/obj/*/*/*/*.d)
