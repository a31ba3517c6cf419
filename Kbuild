# SPDX-License-Identifier: GPL-2.0-or-later

# "make clean" reads this file without a configuration.
ifdef CONFIG_MODULES

# The compatibility header says what to look for in the kernel's headers, and where.
compat := $(src)/include/tftkit/compat.h
lacking := $(shell sed -En 's|^.ifn?def (LACKS_\w+) /\* (.*) \*/$$|\1 \2|p' $(compat) | \
	while read -r macro header pattern; do \
		grep -qsw "$${pattern:-$${macro$(pound)LACKS_}}" $(srctree)/include/$$header || \
			echo -D$$macro; \
	done)
subdir-ccflags-y := -I$(src)/include -idirafter $(src)/include/compat -include $(compat) $(lacking)

# The helpers have no prompt in Kconfig, so name a driver that selects each.
need = $(if $(CONFIG_$(1)),,$(error This kernel lacks CONFIG_$(1); build it with CONFIG_$(2)=m))
$(call need,DRM_GEM_SHMEM_HELPER,DRM_VGEM)

ifndef CONFIG_DRM_MIPI_DBI
ifneq ($(firstword $(shell cat $(src)/drivers/helpers/origin 2>/dev/null)),$(VERSION).$(PATCHLEVEL).$(SUBLEVEL))
$(error This kernel lacks CONFIG_DRM_MIPI_DBI; first run $(src)/scripts/prepare-helpers $(abspath $(objtree)))
endif
obj-m += drivers/helpers/drm_mipi_dbi.o
endif

endif

obj-m += drivers/gpu/ drivers/gpio/ drivers/input/ drivers/mfd/
ifdef CONFIG_IIO_TRIGGERED_BUFFER
obj-m += drivers/iio/
endif

# The simulator is for the test guest alone.
obj-$(TFTSIM) += tests/sim/
