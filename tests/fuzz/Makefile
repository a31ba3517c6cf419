# SPDX-License-Identifier: GPL-2.0-or-later
# Builds the libFuzzer targets into $(O)/bin, with their seeds. tests/fuzz/run calls it.

fuzz := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))
O := $(fuzz)/../../build/fuzz
CC := clang
CFLAGS := -O1 -g -fsanitize=fuzzer-no-link
SANITIZE := 1
.DEFAULT_GOAL := targets
include $(fuzz)/../../tools/Makefile

own := $(patsubst $(fuzz)/%.c,$(O)/obj/fuzz/%.o,$(wildcard $(fuzz)/*.c))
wraps := $(shell sed -n 's/^typeof(\(.*\)).*/\1/p' $(fuzz)/wraps.h)
renames := $(foreach name,$(wraps),-Dwrap_$(name)=__wrap_$(name) -Dreal_$(name)=__real_$(name))
service := $(filter-out %/server/listener.o,$(call objects,common/*.c tftd/*/*.c tftd/*/*/*.c))
targets := $(patsubst $(fuzz)/%.c,$(O)/bin/%,$(wildcard $(fuzz)/*_fuzz.c))

.PHONY: targets
targets: $(targets) $(O)/bin/tftd
	PYTHONPATH=$(fuzz)/../tftd $(fuzz)/seeds.py $(O)

$(targets): $(O)/bin/%: $(O)/obj/fuzz/%.o $(filter-out %_fuzz.o,$(own)) $(service)
	@mkdir -p $(@D)
	$(CC) $(LDFLAGS) $(sanitize) -fsanitize=fuzzer $(wraps:%=-Wl,--wrap=%) -o $@ $^ \
		$(tools_libs) -lz

# What these loops compare tells the fuzzer nothing, and tracing it takes much of the time.
$(call objects,common/nearest.c tftd/core/canvas.c tftd/draw/blit.c tftd/draw/font.c \
	       tftd/draw/raster.c tftd/gadgets/brush.c): CFLAGS += -fno-sanitize-coverage=trace-cmp

# Their own branches would only distract the fuzzer.
$(O)/obj/fuzz/%.o: $(fuzz)/%.c
	@mkdir -p $(@D)
	$(CC) $(tools_cflags) $(renames) -O1 -g $(WERROR) $(sanitize) -MMD -MP -c -o $@ $<
