# SPDX-License-Identifier: GPL-2.0-or-later
subdir-ccflags-y := -I$(src)/include

# The helpers have no prompt in Kconfig, so name a driver that selects each.
# "make clean" reads this file without a configuration.
need = $(if $(CONFIG_$(1)),,$(error This kernel lacks CONFIG_$(1); build it with CONFIG_$(2)=m))
ifdef CONFIG_MODULES
$(call need,DRM_MIPI_DBI,DRM_PANEL_MIPI_DBI)
$(call need,DRM_GEM_SHMEM_HELPER,DRM_VGEM)
endif

obj-m += drivers/gpu/ drivers/gpio/ drivers/input/ drivers/mfd/
ifdef CONFIG_IIO_TRIGGERED_BUFFER
obj-m += drivers/iio/
endif

# The simulator is for the test guest alone.
obj-$(TFTSIM) += tests/sim/
