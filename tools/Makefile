# SPDX-License-Identifier: GPL-2.0-or-later
# Builds tftd and tftctl into $(O)/bin. SANITIZE=1 adds ASan and UBSan.

here := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))
include $(here)/flags.mk

O ?= $(here)/../build/$(if $(SANITIZE),asan,tools)
CFLAGS ?= $(if $(SANITIZE),-O1,-O2) -g
sanitize := $(if $(SANITIZE),-fsanitize=address$(comma)undefined -fno-sanitize-recover=all)

objects = $(patsubst $(here)/%.c,$(O)/obj/%.o,$(wildcard $(addprefix $(here)/,$(1))))

.PHONY: all
.DELETE_ON_ERROR:
all: $(O)/bin/tftd $(O)/bin/tftctl

$(O)/bin/tftd: $(call objects,common/*.c tftd/*.c tftd/*/*.c tftd/*/*/*.c)
$(O)/bin/tftctl: $(call objects,common/*.c tftctl/*.c)

$(O)/bin/%:
	@mkdir -p $(@D)
	$(CC) $(LDFLAGS) $(sanitize) -o $@ $^ -Wl,--as-needed $(tools_libs)

$(O)/obj/%.o: $(here)/%.c $(here)/flags.mk
	@mkdir -p $(@D)
	$(CC) $(tools_cflags) $(CPPFLAGS) $(CFLAGS) $(WERROR) $(sanitize) -MMD -MP -c -o $@ $<

-include $(wildcard $(O)/obj/*/*.d $(O)/obj/*/*/*.d $(O)/obj/*/*/*/*.d)
