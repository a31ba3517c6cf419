# SPDX-License-Identifier: GPL-2.0-or-later
# How the tools are compiled, for the build and for clang-tidy alike.

PKG_CONFIG ?= pkg-config

comma := ,
tools_dir := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))
tools_packages := glib-2.0 cairo cairo-ft fontconfig libdrm libevdev yaml-0.1 libpng libjpeg \
		  alsa libiio

# Handlers share a signature, and tables leave out the fields they do not need.
tools_cflags := -std=gnu11 -D_GNU_SOURCE -Wall -Wextra -Wno-unused-parameter \
		-Wno-missing-field-initializers -Wformat=2 \
		$(addprefix -I$(tools_dir)/,common $(addprefix tftd/,core draw media pixxi serial system widgets)) \
		$(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $(tools_packages)))
tools_libs := $(shell $(PKG_CONFIG) --libs $(tools_packages)) -lgif -lm
