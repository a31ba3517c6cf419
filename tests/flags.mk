# SPDX-License-Identifier: GPL-2.0-or-later
# How test programs are compiled, for the build and for clang-tidy alike.

PKG_CONFIG ?= pkg-config
packages := libdrm libpng libvncserver

# Callbacks share a signature, and tables leave out the fields they do not need.
warnings := -Wall -Wextra -Werror -Wno-unused-parameter -Wno-missing-field-initializers

base_cflags := -std=gnu11 -O2 -g -D_GNU_SOURCE $(warnings)
common_cflags := $(base_cflags) -Itests/lib -isystem $(KERNEL_SOURCE)/tools/testing/selftests
user_cflags := $(common_cflags) $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(packages)))
user_libs := $(shell $(PKG_CONFIG) --libs $(packages)) -lm

# Expanded only when used: SDL may not be installed.
sdl_cflags = $(base_cflags) $(patsubst -I%,-isystem %,$(shell pkg-config --cflags sdl2))
sdl_libs = $(shell pkg-config --libs sdl2)

# The driver files that make no kernel calls, and so also build on the host.
pure_sources := $(addprefix drivers/gpu/tftkit_,compare.c convert.c deep.c plan.c rotate.c scroll.c) \
		drivers/gpu/tftkit_shadow.c drivers/input/tftkit_filter.c
unit_cflags := $(common_cflags) -fno-strict-aliasing -Itests/unit/include -Idrivers/gpu \
	       -Idrivers/input
